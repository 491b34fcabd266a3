"""Stand-alone HTML pages, which carry Plotly with them and need no network."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from gatesynth.engine import anchors
from gatesynth.engine.requests import Request
from gatesynth.engine.results import Landscape, Reach, Result, Synthesis
from gatesynth.export.free_gates import free_gate_texts
from gatesynth.live.page import live_html
from gatesynth.live.scene import MOST_PANELS, Panel, View, titles
from gatesynth.plots.captions import warnings
from gatesynth.plots.gate import gate_figure
from gatesynth.plots.landscape import top_view
from gatesynth.plots.marks import local_gates_are_free, marks_caption
from gatesynth.plots.summary import facts_of, headline, proof_text

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
body {{ font-family: sans-serif; max-width: 70rem; margin: 1rem auto; padding: 0 1rem }}
</style>
<script>{plotly}</script>
</head>
<body>
<h1>{title}</h1>
{body}
</body>
</html>
"""


def figures_html(figures: Sequence[go.Figure], title: str, paragraphs: Sequence[str] = ()) -> str:
    """A page of figures below a title and some paragraphs, both of which are plain text."""
    drawn = []
    for figure in figures:
        themed = go.Figure(figure)
        themed.layout.template = "plotly_white"
        config = {"displaylogo": False, "showSendToCloud": False}
        drawn.append(
            themed.to_html(full_html=False, include_plotlyjs=False, auto_play=False, config=config)
        )
    return _page(title, *map(_paragraph, paragraphs), *drawn)


def panels_html(panels: Sequence[Panel], view: View, notes: Sequence[str] = ()) -> str:
    """The live map, with its sliders and its pointer. The `notes` stand above it."""
    requests = [panel.request for panel in panels]
    sliders = {request.solver.slider.option for request in requests}
    counted = local_gates_are_free(requests)
    below = [*_meanings(requests), marks_caption(requests[0].plane, counted)]
    # The sliders own their options, and the status of a solve would never change.
    below.append(_shared_settings(requests, but=[option.name for option in sliders]))
    sweep = requests[0].solver.slider.sweep
    return _page(
        "How hard is a quantum gate to make?",
        _paragraph(
            "Each point of the map is a gate. Darker gates are cheaper to make. Point at one to "
            f"see how it is made, and drag the slider to watch {sweep}."
        ),
        *(f"<p><b>{escape(note)}</b></p>" for note in notes),
        live_html([replace(panel, status="") for panel in panels], view),
        *map(_paragraph, filter(None, below)),
    )


def result_html(result: Result | Sequence[Landscape]) -> str:
    """A result, or a sweep's landscapes, with the settings and notes that belong to it."""
    if isinstance(result, Synthesis | Reach):
        return _gate_html(result)
    landscapes = [result] if isinstance(result, Landscape) else result
    assert isinstance(landscapes, Sequence)
    requests = [each.request for each in landscapes]
    notes = list(
        dict.fromkeys(n for each in landscapes for n in warnings(each.request, each.notes))
    )
    if len(landscapes) > MOST_PANELS:
        paragraphs = [*notes, *_meanings(requests), _shared_settings(requests)]
        figure = top_view(landscapes, columns=3, height=400)
        return figures_html([figure], "The cost of U(a, b) = exp(−i(aA + bB))", paragraphs)
    panels = [
        Panel(each.request, [anchor.sheet for anchor in anchors.at_hand(each)], title)
        for each, title in zip(landscapes, titles(requests), strict=True)
    ]
    return panels_html(panels, View(), notes)


def remarks_on(result: Synthesis | Reach) -> list[str]:
    """In plain text: how much is proven, and the free gates."""
    proof = [proof_text(result)] if isinstance(result, Synthesis) and result.proven else []
    gates = {} if result.pulse is None else free_gate_texts(result.pulse)
    return proof + [f"Free gate {side} the pulse: {text}." for side, text in gates.items()]


def _page(title: str, *parts: str) -> str:
    return _PAGE.format(title=escape(title), plotly=get_plotlyjs(), body="\n".join(parts))


def _paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def _meanings(requests: Sequence[Request]) -> list[str]:
    costs = {request.solver.title: request.layers["cost"] for request in requests}
    return [f"{method}. {layer.title}: {layer.about}" for method, layer in costs.items()]


def _gate_html(result: Synthesis | Reach) -> str:
    facts = [f"{name}: {value}" for name, value in facts_of(result).items()]
    reason = [result.reason] if isinstance(result, Reach) else []
    figures = [] if (figure := gate_figure(result)) is None else [figure]
    settings = _shared_settings([result.request])
    paragraphs = [*result.notes, *reason, *facts, *remarks_on(result), settings]
    return figures_html(figures, headline(result), paragraphs)


def _shared_settings(requests: Sequence[Request], but: Sequence[str] = ()) -> str:
    options = [request.used_texts() for request in requests]
    shared = [item for item in options[0].items() if all(item in own.items() for own in options)]
    return (
        "Settings: "
        + "; ".join(f"{name} = {text}" for name, text in shared if name not in but)
        + "."
    )
