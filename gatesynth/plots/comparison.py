"""Figures that set landscapes against one another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from gatesynth.analysis.level_sets import LevelSet
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.methods.sheets import Frame
from gatesynth.methods.sliders import Slider
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice
from gatesynth.plots import panels, style
from gatesynth.plots.captions import labels
from gatesynth.plots.numbers import hover_format
from gatesynth.plots.panels import ColourScale, Subplot

_DASHES = ("solid", "dash", "dot", "dashdot")


def differences(
    requests: Sequence[LandscapeRequest], frames: Sequence[Frame]
) -> tuple[list[Subplot], ColourScale]:
    """Each later map minus the first, at the points that the two have in common."""
    first, layers = frames[0], [request.layers["cost"] for request in requests]
    if len({layer.whole for layer in layers}) > 1:
        raise InputError(
            "A number of gates and the cost of a pulse are different quantities, so one cannot be "
            "subtracted from the other. Look at them side by side."
        )
    terms = [f"{each.symbol}({name})" for each, name in zip(layers, labels(requests), strict=True)]
    symbols = {layer.symbol for layer in layers}
    symbol, whole = f"Δ{symbols.pop()}" if len(symbols) == 1 else "Δ", layers[0].whole
    first_grey, first_reason = requests[0].solver.slider.grey(requests[0], first)
    shown = []
    for request, later, term in zip(requests[1:], frames[1:], terms[1:], strict=True):
        (i, later_i), (j, later_j) = _shared(first.x, later.x), _shared(first.y, later.y)
        gaps = later.grids["cost"][np.ix_(later_j, later_i)] - first.grids["cost"][np.ix_(j, i)]
        grey, reason = request.solver.slider.grey(request, later)
        grey = grey[np.ix_(later_j, later_i)] | first_grey[np.ix_(j, i)]
        reasons = dict.fromkeys([first_reason, reason])
        grid, title = (first.x[i], first.y[j], np.where(grey, np.nan, gaps)), f"{term} − {terms[0]}"
        jumps = any(each.solver.slider.jumps for each in (requests[0], request))
        panel = Subplot(request.plane, *grid, title, symbol, None, whole, jumps, grey=grey)
        shown.append(replace(panel, grey_means=f"{' or '.join(reasons)}, in either panel"))
    return shown, replace(ColourScale.covering([p.values for p in shown], signed=True), whole=whole)


def _shared(one: Array, other: Array) -> tuple[Array, ...]:
    """Where the values that two axes have in common, to within rounding, stand in each."""
    return np.nonzero(np.abs(one[:, None] - other) <= 1e-9 * np.ptp(one))


def phase_sentence(requests: Sequence[LandscapeRequest]) -> str:
    """The convention under which the costs were found."""
    counted = [str(k) for k, request in enumerate(requests, 1) if request.phase == "exact"]
    if 0 < len(counted) < len(requests):
        return f"The global phase is counted only in panel {' and '.join(counted)}."
    return f"The global phase is {'counted' if counted else 'ignored'}."


def level_sets_figure(
    planes: Sequence[Slice], curves: Sequence[tuple[str, LevelSet]], title: str
) -> go.Figure:
    """Named curves from some slices. Both axes have one scale, so that shapes are true."""
    reach = 1.1 * max(float(np.abs(curve.points).max()) for _, curve in curves)
    titles = {panels.axis_titles(plane) for plane in planes}
    horizontal, vertical = (
        panels.angle_axis(text, -reach, reach) | {"showgrid": True, "gridcolor": style.GRID}
        for text in (titles.pop() if len(titles) == 1 else ("<i>a</i>", "<i>b</i>"))
    )
    figure = style.new_figure(title, 410, xaxis=horizontal, yaxis=vertical | {"scaleanchor": "x"})
    for index, (name, curve) in enumerate(curves):
        figure.add_scatter(
            x=curve.points[:, 0],
            y=curve.points[:, 1],
            name=style.escaped(name),
            mode="lines",
            line={"color": style.series_colour(index), "width": 2, "dash": _DASHES[index % 4]},
            showlegend=True,
        )
    return figure


def against(
    slider: Slider,
    series: Mapping[str, Mapping[float, float]],
    title: str,
    quantity: str,
    height: int = 410,
) -> go.Figure:
    """Named series of costs, by the value of a slider's option. The axis runs as it does."""
    ticks = sorted({value for values in series.values() for value in values})
    left, right = map(slider.value, slider.ends)
    across = {
        "title": {"text": slider.axis},
        "type": "log",
        "autorange": "reversed" if left > right else True,
        "tickvals": ticks,
        "ticktext": [style.ratio_text(t) if left > right else f"{t:g}" for t in ticks],
    }
    highest = np.fmax.reduce([0, *(cost for costs in series.values() for cost in costs.values())])
    numbers = {"hoverformat": hover_format(highest), "exponentformat": "e"}
    up = {"title": {"text": quantity}, "rangemode": "tozero", **numbers}
    figure = style.new_figure(title, height, xaxis=across, yaxis=up)
    for index, (name, values) in enumerate(series.items()):
        figure.add_scatter(
            x=sorted(values),
            y=[values[r] for r in sorted(values)],
            name=style.escaped(name),
            mode="lines+markers",
            line={"color": style.series_colour(index), "dash": _DASHES[index % 4]},
            line_shape="hv" if slider.jumps else "linear",
            marker={"size": 8},
        )
    return figure
