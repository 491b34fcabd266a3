"""A landscape cut along both axes."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.results import Landscape
from gatesynth.plots import style


def cuts_figure(
    landscape: Landscape, layer: str = "cost", through: tuple[float, float] = (0.0, 0.0)
) -> go.Figure:
    """The row and the column of the grid that are nearest to a point, with any lower bound."""
    plane, axis, shown = landscape.request.plane, landscape.x, landscape.layer(layer)
    i, j = (int(np.abs(axis - value).argmin()) for value in through)
    figure = style.new_figure(
        xaxis={"title": {"text": "a or b"}, **style.pi_ticks(-plane.extent, plane.extent)},
        yaxis={"title": {"text": shown.title}, "rangemode": "tozero"},
        hovermode="x unified",
    )
    cuts: dict[str, Any] = {
        f"along {style.sigma(plane.x)}, at b = {style.pi_text(axis[j])}": np.s_[j, :],
        f"along {style.sigma(plane.y)}, at a = {style.pi_text(axis[i])}": np.s_[:, i],
    }
    for index, (name, cut) in enumerate(cuts.items()):
        shared = {"x": axis, "line_color": style.series_colour(index), "yhoverformat": ".3f"}
        values = landscape.grids[layer][cut]
        figure.add_scatter(y=values, name=name, mode="lines+markers", marker_size=5, **shared)
        if layer == "cost" and "lower_bound" in landscape.layers:
            bound = landscape.layers["lower_bound"][cut]
            figure.add_scatter(y=bound, name="its bound", mode="lines", line_dash="dot", **shared)
    return figure
