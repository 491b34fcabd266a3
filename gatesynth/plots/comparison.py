"""Figures that set landscapes against one another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from gatesynth.analysis.level_sets import LevelSet
from gatesynth.engine.results import Landscape
from gatesynth.errors import InputError
from gatesynth.methods.sliders import Slider
from gatesynth.model.slices import Slice
from gatesynth.plots import panels, style
from gatesynth.plots.captions import labels
from gatesynth.plots.numbers import hover_format
from gatesynth.plots.panels import Scale, Subplot

_DASHES = ("solid", "dash", "dot", "dashdot")


def differences(landscapes: Sequence[Landscape]) -> tuple[list[Subplot], Scale]:
    """Each later landscape less the first. Raises InputError unless they share their grid."""
    first, names = landscapes[0], labels(landscapes)
    terms = [f"{each.layer().symbol}({name})" for each, name in zip(landscapes, names, strict=True)]
    symbols = {each.layer().symbol for each in landscapes}
    symbol = f"Δ{symbols.pop()}" if len(symbols) == 1 else "Δ"
    whole = first.layer().whole
    if any(each.layer().whole != whole for each in landscapes):
        raise InputError(
            "A count and a length are different quantities, and have no difference; look at them "
            "side by side."
        )
    shown = []
    for later, term in zip(landscapes[1:], terms[1:], strict=True):
        if not (np.array_equal(later.x, first.x) and np.array_equal(later.y, first.y)):
            raise InputError(
                "A difference is taken point by point, and these landscapes lie on different "
                "grids; give them the same window and the same resolution."
            )
        gaps = later.cost - first.cost
        title = f"{term} − {terms[0]}"
        jumps = any(each.request.solver.slider.jumps for each in (first, later))
        shown.append(
            Subplot(later.request.plane, first.x, first.y, gaps, title, symbol, None, whole, jumps)
        )
    return shown, replace(Scale.covering([p.values for p in shown], signed=True), whole=whole)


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
    figure = style.new_figure(title, 440, xaxis=horizontal, yaxis=vertical | {"scaleanchor": "x"})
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
