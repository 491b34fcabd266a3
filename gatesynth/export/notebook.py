"""Results as a notebook shows them. Nothing here starts a long solve."""

from html import escape

import plotly.graph_objects as go

from gatesynth.engine import anchors, store
from gatesynth.engine.results import Anchor, Landscape, Reach, Sample, Synthesis
from gatesynth.errors import InputError
from gatesynth.export import outputs
from gatesynth.export.html import remarks_on
from gatesynth.live.page import live_html
from gatesynth.live.scene import Panel, View
from gatesynth.methods.sliders import AnySheet
from gatesynth.plots.captions import warnings
from gatesynth.plots.gate import gate_figure
from gatesynth.plots.landscape import surface, top_view
from gatesynth.plots.sample import sample_figure
from gatesynth.plots.summary import facts_of, headline
from gatesynth.runtime.progress import silent

_LONGEST_SECONDS = 2.0
_NO_SLIDER = 'The live map needs a further search; save("map.html") writes it as a page.'


def landscape_figure(result: Landscape, layer: str, as_surface: bool) -> go.Figure:
    drawn = [name for name in result.grids if result.layer(name).drawn]
    if layer not in drawn:
        raise InputError(f"layer: There is no {layer!r}; choose from {', '.join(drawn)}.")
    return _themed((surface if as_surface else top_view)(result, layer))


def answer_figure(result: Synthesis | Reach) -> go.Figure:
    if (figure := gate_figure(result)) is None:
        raise InputError("There is no pulse or circuit to draw.")
    return _themed(figure)


def landscape_html(result: Landscape) -> str:
    """The live map, from the result's own pulses and those of any anchors that are stored."""
    request, notes = result.request, _paragraphs(*warnings(result.request, result.notes))
    if (sheet := _own_sheet(result)) is None:
        return notes + outputs.figure_html(_themed(top_view(result))) + _paragraphs(_NO_SLIDER)
    others = map(store.read, anchors.worth_a_look(request)[1:])
    sheets = [sheet, *(anchor.sheet for anchor in others if isinstance(anchor, Anchor))]
    live = live_html([Panel(request, sheets)], View(), outputs.plotly_promise())
    return outputs.UNTRUSTED + notes + live


def _own_sheet(result: Landscape) -> AnySheet | None:
    request, method = result.request, result.request.solver
    own = anchors.at_own_ratio(request)
    if isinstance(stored := store.read(own), Anchor):
        return stored.sheet
    if own.landscape == request:
        return method.sheet(request, result.solution, result.layers.get("lower_bound"))
    # The slider reaches tighter tolerances than this result has searched.
    if method.estimate_slice(request).sheet_seconds <= _LONGEST_SECONDS:
        return method.fine_sheet(request, result.solution, silent)
    return None


def answer_html(result: Synthesis | Reach) -> str:
    """The main figures, above the picture if there is one."""
    facts = " · ".join(f"{name}: {value}" for name, value in facts_of(result).items())
    reason = result.reason if isinstance(result, Reach) else ""
    said = [reason, facts, *remarks_on(result), *result.notes]
    words = f"<p><b>{escape(headline(result))}</b></p>" + _paragraphs(*said)
    if (figure := gate_figure(result)) is None:
        return words
    return words + outputs.figure_html(_themed(figure))


def histogram(result: Sample) -> go.Figure:
    return _themed(sample_figure(result))


def sample_html(result: Sample) -> str:
    return _paragraphs(*result.notes) + outputs.figure_html(histogram(result))


def _themed(figure: go.Figure) -> outputs.Figure:
    themed = outputs.Figure(figure)
    themed.layout.template = "plotly_white"
    return themed


def _paragraphs(*texts: str) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts if text)
