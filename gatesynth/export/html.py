"""Stand-alone HTML pages, which carry Plotly with them and need no network."""

from collections.abc import Sequence
from html import escape

import plotly.graph_objects as go

from gatesynth.engine.results import Landscape, Reach, Result, Synthesis
from gatesynth.plots.landscape import surface, top_view
from gatesynth.plots.summary import facts_of, headline

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
body {{ font-family: sans-serif; max-width: 70rem; margin: 2rem auto; padding: 0 1rem }}
</style>
</head>
<body>
<h1>{title}</h1>
{body}
</body>
</html>
"""


def figures_html(figures: Sequence[go.Figure], title: str, paragraphs: Sequence[str] = ()) -> str:
    """A page of figures below a title and some paragraphs, both of which are plain text."""
    parts = [f"<p>{escape(text)}</p>" for text in paragraphs]
    for index, figure in enumerate(figures):
        themed = go.Figure(figure)
        themed.layout.template = "plotly_white"
        parts.append(
            themed.to_html(
                full_html=False,
                include_plotlyjs=index == 0,
                auto_play=False,
                config={"displaylogo": False, "showSendToCloud": False},
            )
        )
    return _PAGE.format(title=escape(title), body="\n".join(parts))


def result_html(result: Result | Sequence[Landscape]) -> str:
    """A result, or a sweep's landscapes, with the settings and notes that belong to it."""
    if isinstance(result, Synthesis | Reach):
        return _gate_html(result)
    landscapes = [result] if isinstance(result, Landscape) else result
    assert isinstance(landscapes, Sequence)
    first = landscapes[0]
    figures = [top_view(landscapes, columns=3, height=520 if len(landscapes) == 1 else 400)]
    if len(landscapes) == 1:
        figures.append(surface(first, height=600))
    methods = {each.request.solver.title: each.layer() for each in landscapes}
    meanings = [f"{m}. {layer.title}: {layer.about}" for m, layer in methods.items()]
    notes = dict.fromkeys(note for each in landscapes for note in each.notes)
    paragraphs = [*meanings, _shared_settings(landscapes), *notes]
    return figures_html(figures, "The cost of U(a, b) = exp(−i(aA + bB))", paragraphs)


def _gate_html(result: Synthesis | Reach) -> str:
    from gatesynth.plots.timeline import timeline_figure

    facts = [f"{name}: {value}" for name, value in facts_of(result).items()]
    reason = [result.reason] if isinstance(result, Reach) else []
    figures = [] if result.pulse is None else [timeline_figure(result.pulse)]
    paragraphs = [*reason, *facts, _shared_settings([result]), *result.notes]
    return figures_html(figures, headline(result), paragraphs)


def _shared_settings(results: Sequence[Landscape | Synthesis | Reach]) -> str:
    options = [result.request.options() for result in results]
    shared = [item for item in options[0].items() if all(item in own.items() for own in options)]
    return "Settings: " + "; ".join(f"{name} = {text}" for name, text in shared) + "."
