"""Landscapes as the paper draws them: from above with level sets, or as surfaces."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.methods.sheets import Frame
from gatesynth.model.arrays import Array
from gatesynth.plots import captions, panels, style
from gatesynth.plots.marks import Place, local_gates_are_free, mark_gates, mark_point, marks_caption
from gatesynth.plots.numbers import phase_text
from gatesynth.plots.panels import ColourScale, Subplot

Landscapes = Landscape | Sequence[Landscape]

_ROW_HEIGHT = 420
# A spiky layer's colours cover this share of its points, and no less than this range.
_COVERED, _LEAST_TOP = 0.95, 0.05


def frames_figure(
    requests: Sequence[LandscapeRequest],
    frames: Sequence[Frame],
    layer: str = "cost",
    surface: bool = False,
    marks: bool = True,
    pin: Place | None = None,
) -> go.Figure:
    """A panel for each frame, all on one colour scale, with the words for a caption in print.

    Each request has the r of its frame. A layer that some panel lacks gives way to the cost.
    The marks and the pinned point are drawn on top views only.
    """
    if not all(layer in request.layers for request in requests):
        layer = "cost"
    shown = _panels(requests, frames, layer)
    columns = 2 if len(shown) == 4 else 3
    words = [f"The point (a, b) is the gate {captions.slice_formula(requests)}."]
    if not all(panel.jumps for panel in shown):
        words.append(f"Each line joins equal values, in steps of {scale_of(shown).level_step:g}.")
    if surface and not any(panel.jumps for panel in shown):
        figure = panels.surfaces(shown, scale_of(shown), columns, _ROW_HEIGHT)
        return style.explained(figure, *words)
    figure = panels.top_views(shown, scale_of(shown), columns, _ROW_HEIGHT)
    counted = local_gates_are_free(requests)
    for index, panel in enumerate(shown):
        if marks:
            mark_gates(figure, panel.plane, index)
            words.append(marks_caption(panel.plane, counted))
        if pin and _holds(panel, pin):
            mark_point(figure, pin, index)
            words.append(f"The ring is at ({style.pi_text(pin[0])}, {style.pi_text(pin[1])}).")
    return style.explained(figure, *dict.fromkeys(words))


def top_view(
    landscapes: Landscapes, layer: str = "cost", columns: int = 4, height: int = _ROW_HEIGHT
) -> go.Figure:
    """On the even grid alone, in rows of `columns` that are each `height` high."""
    shown = panels_of(landscapes, layer)
    return panels.top_views(shown, scale_of(shown), columns, height)


def surface(landscapes: Landscapes, layer: str = "cost") -> go.Figure:
    shown = panels_of(landscapes, layer)
    return panels.surfaces(shown, scale_of(shown), 4, _ROW_HEIGHT)


def panels_of(landscapes: Landscapes, layer: str = "cost") -> list[Subplot]:
    results = [landscapes] if isinstance(landscapes, Landscape) else landscapes
    frames = [Frame(result.x, result.y, result.grids) for result in results]
    return _panels([result.request for result in results], frames, layer)


def scale_of(shown: Sequence[Subplot]) -> ColourScale:
    """For the panels that have no scale of their own."""
    shown = [panel for panel in shown if not panel.own_scale]
    tops = [np.array(panel.top) if panel.top else panel.values for panel in shown]
    return replace(ColourScale.covering(tops), whole=shown[0].whole)


def _panels(
    requests: Sequence[LandscapeRequest], frames: Sequence[Frame], layer: str
) -> list[Subplot]:
    """Each is titled by the layer, or by the settings that differ, and by its phase convention."""
    names = captions.labels(requests) if len(requests) > 1 else [requests[0].layers[layer].title]
    gates = {captions.through_text(request) for request in requests}
    if len(gates) == 1 and (gate := gates.pop()):
        names = [f"{name}, through {gate}" for name in names]
    shown = [_panel(*each, layer) for each in zip(requests, frames, names, strict=True)]
    counts = [panel for panel in shown if panel.whole]
    if len(counts) in (0, len(shown)):
        return shown
    return [replace(each, own_scale=scale_of(counts)) if each.whole else each for each in shown]


def _panel(request: LandscapeRequest, frame: Frame, name: str, layer: str) -> Subplot:
    own, slider, phase = request.layers[layer], request.solver.slider, phase_text(request.phase)
    grey, grey_means = slider.grey(request, frame)
    values = np.where(grey, np.nan, frame.grids[layer])
    title = name if phase in name else f"{name}, {phase}"
    return Subplot(
        *(request.plane, frame.x, frame.y, values, title, own.symbol),
        top=_below_spikes(values) if own.spiky else own.top,
        whole=own.whole,
        jumps=slider.jumps,
        grey=grey,
        grey_means=grey_means,
    )


def _below_spikes(values: Array) -> float:
    known = values[np.isfinite(values)]
    return max(float(np.quantile(known, _COVERED)) if known.size else 0.0, _LEAST_TOP)


def _holds(panel: Subplot, place: Place) -> bool:
    spans = zip(panel.plane.window, place, strict=True)
    return all(low <= value <= high for (low, high), value in spans)
