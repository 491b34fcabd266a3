"""A landscape cut along both axes."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.sheets import Frame
from gatesynth.plots import captions, style
from gatesynth.plots.numbers import hover_format, phase_text


def cuts_figure(
    request: LandscapeRequest,
    frame: Frame,
    layer: str = "cost",
    through: tuple[float, float] = (0.0, 0.0),
) -> go.Figure:
    """The row and the column of the grid that are nearest to a point, with any lower bound."""
    plane, shown = request.plane, request.layers[layer]
    x, y = frame.x, frame.y
    i, j = int(np.abs(x - through[0]).argmin()), int(np.abs(y - through[1]).argmin())
    gate = captions.through_text(request)
    title = f"a or b, in the slice through {style.escaped(gate)}" if gate else "a or b"
    figure = style.new_figure(
        xaxis={"title": {"text": title}, **style.pi_ticks(min(x[0], y[0]), max(x[-1], y[-1]))},
        yaxis={"title": {"text": shown.title}, "rangemode": "tozero", "exponentformat": "e"},
        yaxis_hoverformat="d" if shown.whole else hover_format(1),
        legend_title_text=f"{phase_text(request.phase).capitalize()}:",
        hovermode="x unified",
    )
    cuts: dict[str, Any] = {
        f"along {style.sigma(plane.x)}, at b = {style.pi_text(y[j])}": (x, np.s_[j, :]),
        f"along {style.sigma(plane.y)}, at a = {style.pi_text(x[i])}": (y, np.s_[:, i]),
    }
    for index, (name, (axis, cut)) in enumerate(cuts.items()):
        shared = {"x": axis, "line_color": style.series_colour(index)}
        if request.solver.slider.jumps:
            shared["line_shape"] = "hvh"
        values = frame.grids[layer][cut]
        figure.add_scatter(y=values, name=name, mode="lines+markers", marker_size=5, **shared)
        if layer == "cost" and "lower_bound" in request.layers:
            bound = frame.grids["lower_bound"][cut]
            figure.add_scatter(y=bound, name="lower bound", mode="lines", line_dash="dot", **shared)
    return figure
