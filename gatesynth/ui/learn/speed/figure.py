"""The least time against the drives' limit, and how one pulse builds up its coupling."""

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.results import Synthesis
from gatesynth.plots.style import MUTED
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.flipbook import Trace
from gatesynth.ui.learn.speed import numbers


def approach(found: numbers.Approach) -> go.Figure:
    longest, ends = 1.05 * found.times.max(), found.drives[[0, -1]] * [0.85, 1.2]
    ticks = {"type": "log", "tickvals": [1, 2, 5, 10, 20, 50]}
    figure = drawing.panels(
        (
            drawing.axis("limit Ω on the drives", np.log10(ends).tolist(), **ticks),
            drawing.axis("CNOT's time, best found", (0, longest)),
        ),
        (
            drawing.axis("time", (0, longest)),
            drawing.axis("coupling done, c₁ + c₂ + |c₃|", (0, 1.5 * found.limit)),
        ),
    )
    return figure.add_traces(
        [
            drawing.line(found.drives, found.times, drawing.BLUE, mode="lines+markers"),
            drawing.line(ends, [found.limit] * 2, MUTED, "π/4", 2, "dash"),
            drawing.line([0, longest], [found.limit] * 2, MUTED, "", 2, "dash", **drawing.SECOND),
            drawing.line([0, 2], [0, 2], MUTED, "the drift's pace", 2, "dot", **drawing.SECOND),
        ]
    )


def pulse_at(result: Synthesis, drive: float) -> list[Trace]:
    times, done = numbers.entanglement(result.pulse)
    return [
        drawing.ring(drive, result.cost),
        drawing.line(times, done, drawing.ORANGE, "this pulse", 3, **drawing.SECOND),
    ]
