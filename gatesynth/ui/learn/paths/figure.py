"""The lesson's figure."""

import math
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from gatesynth.plots import style
from gatesynth.plots.style import series_marks
from gatesynth.ui.learn.paths import numbers


def route_costs(angles: Sequence[float], found: Sequence[float], chosen: float) -> go.Figure:
    """The cost of exp(-iθY) by each route, against θ."""
    figure = style.new_figure(
        height=320,
        xaxis={"title": "θ", **style.pi_ticks(0, math.pi)},
        yaxis={"title": "cost", "rangemode": "tozero"},
    )
    theta = math.pi * np.linspace(0, 1, 60) ** 2
    turns = [numbers.three_turns(angle).cost for angle in theta]
    figure.add_scatter(x=theta, y=turns, name="three turns", line={"color": style.SERIES[1]})
    line = {"color": style.SERIES[0]}
    figure.add_scatter(x=theta, y=numbers.least_cost(theta), name="√(θ(2π − θ))", line=line)
    figure.add_scatter(x=angles, y=found, name="best found", mode="markers", **series_marks(0))
    line = {"color": style.MUTED, "dash": "dash"}
    figure.add_scatter(x=theta, y=theta, name="if Y were a control", line=line)
    return figure.add_vline(chosen, line={"color": style.MUTED, "width": 1})
