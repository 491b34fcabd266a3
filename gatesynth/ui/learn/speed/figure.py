"""The least time against the drives' limit, and the pulse at one limit."""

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
            drawing.axis("drive, as a share of Ω", (0, 1.05), tickformat=".0%"),
        ),
    )
    return figure.add_traces(
        [
            drawing.line(found.drives, found.times, drawing.BLUE, mode="lines+markers"),
            drawing.line(ends, [found.limit] * 2, MUTED, "π/4", 2, "dash"),
            drawing.line([found.limit] * 2, [0, 1.05], MUTED, "", 2, "dash", **drawing.SECOND),
        ]
    )


def pulse_at(result: Synthesis, drive: float) -> list[Trace]:
    ends, sizes = numbers.drives(result.pulse)
    times, shares = (
        np.repeat(ends, 2),
        np.pad(np.repeat(sizes / drive, 2, axis=0), ((1, 1), (0, 0))),
    )
    return [
        drawing.ring(drive, result.cost),
        drawing.line(times, shares[:, 0], drawing.GREEN, "qubit 1", 4, **drawing.SECOND),
        drawing.line(times, shares[:, 1], drawing.ORANGE, "qubit 2", 2, **drawing.SECOND),
    ]
