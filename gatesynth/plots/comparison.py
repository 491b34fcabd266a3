"""Figures that set landscapes against one another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from gatesynth.analysis.level_sets import LevelSet
from gatesynth.engine.results import Landscape
from gatesynth.errors import InputError
from gatesynth.model.slices import Slice
from gatesynth.plots import panels, style
from gatesynth.plots.captions import labels
from gatesynth.plots.panels import Panel, Scale

_DASHES = ("solid", "dash", "dot", "dashdot")


def differences(landscapes: Sequence[Landscape]) -> tuple[list[Panel], Scale]:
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
            Panel(later.request.plane, first.x, first.y, gaps, title, symbol, None, whole, jumps)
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


def against_r(
    series: Mapping[str, Mapping[float, float]], title: str, quantity: str, height: int = 410
) -> go.Figure:
    """Named series of values by r, on a logarithmic axis along which coupling grows dearer."""
    ratios = sorted({r for values in series.values() for r in values})
    across = {
        "title": {"text": "r (coupling is dearer to the right)"},
        "type": "log",
        "autorange": "reversed",
        "tickvals": ratios,
        "ticktext": [style.ratio_text(r) for r in ratios],
    }
    return _series_figure(series, across, title, quantity, height)


def against_strength(
    series: Mapping[str, Mapping[float, float]], title: str, quantity: str, height: int = 410
) -> go.Figure:
    """The same by a device's strength. A time holds from its strength on, so the lines step."""
    strengths = sorted({strength for values in series.values() for strength in values})
    across = {"title": {"text": "drive strength"}, "type": "log", "tickvals": strengths}
    return _series_figure(series, across, title, quantity, height).update_traces(line_shape="hv")


def _series_figure(
    series: Mapping[str, Mapping[float, float]],
    across: Mapping[str, object],
    title: str,
    quantity: str,
    height: int,
) -> go.Figure:
    up = {"title": {"text": quantity}, "rangemode": "tozero", "hoverformat": ".3f"}
    figure = style.new_figure(title, height, xaxis=across, yaxis=up)
    for index, (name, values) in enumerate(series.items()):
        figure.add_scatter(
            x=sorted(values),
            y=[values[r] for r in sorted(values)],
            name=style.escaped(name),
            mode="lines+markers",
            line={"color": style.series_colour(index), "dash": _DASHES[index % 4]},
            marker={"size": 8},
        )
    return figure
