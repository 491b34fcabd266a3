"""A result as a PNG, an SVG or a PDF. Kaleido draws it, in a browser that is already installed."""

from collections.abc import Sequence
from pathlib import Path

import plotly.graph_objects as go

from gatesynth.engine import anchors
from gatesynth.engine.results import Landscape, Reach, Result, Synthesis
from gatesynth.errors import GatesynthError, InputError
from gatesynth.export.printing import for_print
from gatesynth.export.sizes import Size
from gatesynth.plots import style
from gatesynth.plots.captions import labels
from gatesynth.plots.gate import gate_figure
from gatesynth.plots.landscape import frames_figure
from gatesynth.plots.summary import facts_of, headline

_MOST_PANELS = 24


def check_drawable(panels: int = 1) -> None:
    """Raise GatesynthError if that many panels cannot be drawn here."""
    if panels > _MOST_PANELS:
        raise InputError(
            f"An image holds up to {_MOST_PANELS} landscapes, and this sweep has {panels}; write "
            ".html or .json instead."
        )
    _browser()


def result_image(result: Result | Sequence[Landscape], kind: str, size: Size) -> bytes:
    """`kind` is png, svg or pdf."""
    if isinstance(result, Synthesis | Reach):
        printed = for_print(_gate_figure(result), headline(result), [result.request], size)
    else:
        landscapes = [result] if isinstance(result, Landscape) else result
        assert isinstance(landscapes, Sequence)
        title = "; ".join(dict.fromkeys(each.layer().title for each in landscapes))
        requests = [each.request for each in landscapes]
        frames = [anchors.frame_of(e.request, [anchors.at_hand(e)[0].sheet]) for e in landscapes]
        figure = frames_figure(requests, frames)
        printed = for_print(style.explained(figure, *_notes(landscapes)), title, requests, size)
    return draw(printed.figure, printed.options(kind))


def draw(figure: go.Figure, options: dict[str, str | float]) -> bytes:
    # MathJax would be fetched from the network, and no figure needs it.
    browser = {"path": _browser(), "mathjax": False}
    import kaleido

    try:
        return bytes(kaleido.calc_fig_sync(figure.to_dict(), options, kopts=browser))
    except Exception as error:  # Kaleido's and its driver's errors have no common base.
        raise GatesynthError(
            f"The browser {browser['path']} could not draw the figure "
            f"({type(error).__name__}); set BROWSER_PATH to a Chromium or Chrome that runs."
        ) from error


def _notes(landscapes: Sequence[Landscape]) -> list[str]:
    """The notes that all share, and then the first sentence of each panel's own."""
    shared = [note for note in landscapes[0].notes if all(note in e.notes for e in landscapes)]
    return shared + [
        f"For {label}: {note.partition('. ')[0].rstrip('.')}."
        for label, each in zip(labels(landscapes), landscapes, strict=True)
        for note in each.notes
        if note not in shared
    ]


def _gate_figure(result: Synthesis | Reach) -> go.Figure:
    if (figure := gate_figure(result)) is None:
        raise InputError("There is no pulse or circuit to draw; write .json or .npz instead.")
    facts = "; ".join(f"{name}: {value}" for name, value in facts_of(result).items())
    return style.explained(figure, f"{facts}.", *result.notes)


def _browser() -> str:
    try:
        import kaleido  # noqa: F401
        from choreographer.browsers import Chromium
    except ImportError:
        raise GatesynthError(
            'Images need kaleido; install the extra with pip install ".[images]" in gatesynth\'s '
            "folder, or write .html."
        ) from None
    path = Chromium.find_browser(skip_local=False)
    if not path or not Path(path).is_file():
        raise GatesynthError(
            "Images need Chromium or Chrome, and neither was found; install one, or name its "
            "program in BROWSER_PATH."
        )
    return str(path)
