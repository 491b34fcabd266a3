"""The rivals' costs and pulses, and the ridge on the map."""

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.results import Landscape
from gatesynth.plots import style
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.flipbook import Trace
from gatesynth.ui.learn.shortcuts import numbers

_RIVALS = {"direct": drawing.BLUE, "shortcut": drawing.ORANGE}


def searched(found: Landscape) -> go.Figure:
    """What a search over all pulses found along XX."""
    figure = drawing.panels(
        (drawing.axis("time t", (0, np.pi / 2)), drawing.axis("cost", (0, 5.4))),
        (drawing.axis("control", type="category"), drawing.axis("amount applied", (-1.7, 1.7))),
    )
    return figure.add_trace(
        drawing.dots(found.x, found.cost[0], style.MUTED, "best of a search", size=6)
    )


def race(t: float) -> list[Trace]:
    """The rivals' costs up to t, and their pulses at t. The dearer one is faint."""
    times = np.linspace(0, t, 24)
    costs = np.array([[pulse.cost for pulse in numbers.rivals(each)] for each in times]).T
    traces = [drawing.ring(t, costs[:, -1].min())]
    for (name, colour), pulse, cost in zip(_RIVALS.items(), numbers.rivals(t), costs, strict=True):
        bars = {"type": "bar", "x": numbers.CONTROLS, "y": pulse.angles.sum(axis=0)}
        marker = {"color": colour, "opacity": 1 if cost[-1] == costs[:, -1].min() else 0.25}
        traces += [
            drawing.line(times, cost, colour, name),
            bars | {"marker": marker, "showlegend": False} | drawing.SECOND,
        ]
    return traces


def ridge_map(found: Landscape) -> go.Figure:
    span = (0, np.pi / 2)
    ticks = style.pi_ticks(*span)
    figure = drawing.panels(
        (
            drawing.axis("a, along XX", span, **ticks),
            drawing.axis("b, along YY", span, scaleanchor="x", **ticks),
        )
    )
    return figure.add_contour(
        x=found.x,
        y=found.y,
        z=found.cost,
        colorscale=style.COST_SCALE,
        colorbar={"title": "cost", "thickness": 12},
        ncontours=24,
        line={"width": 0.3},
    )
