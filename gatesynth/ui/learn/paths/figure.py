"""Both routes on the pad, and the chosen one on the sphere."""

import plotly.graph_objects as go

from gatesynth.model.pulse import Pulse
from gatesynth.plots.style import MUTED
from gatesynth.ui.learn import drawing, qubit
from gatesynth.ui.learn.flipbook import Trace


def backdrop(pulses: list[Pulse]) -> go.Figure:
    """With room on the pad for each of the pulses."""
    return qubit.pad_and_sphere(*qubit.room_for(pulses))


def routes(chosen: Pulse, other: Pulse) -> list[Trace]:
    x, z = qubit.pad_curve(chosen)
    return [
        drawing.line(*qubit.pad_curve(other), MUTED, width=1.5, dash="dot"),
        drawing.line(x, z, drawing.GREEN, "the pulse"),
        drawing.dots(x[-1], z[-1], drawing.GREEN, size=12),
        *qubit.on_sphere(chosen, qubit.ZERO, drawing.BLUE, "path of |0⟩"),
        *qubit.on_sphere(chosen, qubit.PLUS, drawing.ORANGE, "path of |+⟩"),
    ]
