"""Figures that set landscapes against one another."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from gatesynth.analysis.level_sets import LevelSet
from gatesynth.engine.results import Landscape
from gatesynth.model.slices import Slice
from gatesynth.plots import panels, style
from gatesynth.plots.panels import Panel, Scale

_DASHES = ("solid", "dash", "dot", "dashdot")


def differences(landscapes: Sequence[Landscape]) -> tuple[list[Panel], Scale]:
    """Each later landscape less the first, which differs from it in r alone."""
    first, symbol = landscapes[0], landscapes[0].layer().symbol

    def name(landscape: Landscape) -> str:
        return f"{symbol}(r = {style.ratio_text(landscape.request.r)})"

    shown = [
        Panel(first.request.plane, r.cost - first.cost, f"{name(r)} − {name(first)}", f"Δ{symbol}")
        for r in landscapes[1:]
    ]
    return shown, Scale.covering([panel.values for panel in shown], signed=True)


def level_sets_figure(
    plane: Slice, curves: Mapping[float, LevelSet], title: str, to_scale: bool = True
) -> go.Figure:
    """One curve for each r. Unless `to_scale`, the vertical axis is stretched to fit them."""
    horizontal, vertical = panels.slice_axes(plane)
    if to_scale:
        vertical |= {"scaleanchor": "x"}
    else:
        vertical = {"title": {"text": vertical["title"]["text"] + " (stretched)"}}
    grid = {"showgrid": True, "gridcolor": style.GRID}
    figure = style.new_figure(title, 410, xaxis=horizontal | grid, yaxis=vertical | grid)
    for index, (r, curve) in enumerate(curves.items()):
        figure.add_scatter(
            x=curve.points[:, 0],
            y=curve.points[:, 1],
            name=f"r = {style.ratio_text(r)}",
            mode="lines",
            line={"color": style.series_colour(index), "width": 3, "dash": _DASHES[index % 4]},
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
    up = {"title": {"text": quantity}, "rangemode": "tozero", "hoverformat": ".3f"}
    figure = style.new_figure(title, height, xaxis=across, yaxis=up)
    for index, (name, values) in enumerate(series.items()):
        figure.add_scatter(
            x=sorted(values),
            y=[values[r] for r in sorted(values)],
            name=name,
            mode="lines+markers",
            line={"color": style.series_colour(index), "dash": _DASHES[index % 4]},
            marker={"size": 8},
        )
    return figure
