"""A bowl for each word, and the floor under them."""

import numpy as np
import plotly.graph_objects as go

from gatesynth.plots.style import MUTED
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.envelope.numbers import EXTENT, Envelope
from gatesynth.ui.learn.flipbook import Trace

_TOP = 1.5 * EXTENT


def backdrop() -> go.Figure:
    angles = drawing.axis("θ, in the gate exp(−iθZ)", (-EXTENT, EXTENT))
    return drawing.panels((angles, drawing.axis("cost", (0, _TOP))))


def lower_envelope(found: Envelope, with_true_cost: bool) -> list[Trace]:
    # What is far above the frame is left out, but for the first point of each such stretch.
    costs, angles = drawing.joined(found.curves), drawing.joined([found.angles] * len(found.curves))
    seen = costs < 1.5 * _TOP
    kept = seen | np.roll(seen, 1)
    bowls = angles[kept], np.where(seen, costs, np.nan)[kept]
    traces = [
        drawing.line(found.angles, found.value, drawing.BLUE, "V, the least of them", width=5),
        drawing.line(*bowls, MUTED, "a bowl for each word", width=1, legendrank=1),
    ]
    if with_true_cost:
        traces.append(drawing.line(found.angles, found.true_cost, drawing.ORANGE, "C₀ = |θ|", 2))
    return traces
