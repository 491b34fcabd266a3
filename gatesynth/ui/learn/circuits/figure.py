"""A staircase on a geodesic, and its error against its number of gates."""

import plotly.graph_objects as go

from gatesynth.model.pulse import Pulse
from gatesynth.ui.learn import drawing, qubit
from gatesynth.ui.learn.circuits.numbers import GATE_COUNTS, Cutting
from gatesynth.ui.learn.flipbook import Trace


def backdrop(geodesic: Pulse, found: Cutting) -> go.Figure:
    figure = drawing.panels(
        qubit.pad_axes(*qubit.room_for([geodesic, *found.circuits])),
        (
            drawing.axis("gates N", (0.2, 2.4), type="log", dtick=1),
            drawing.axis("error δ", (-2.2, 0.4), type="log", dtick=1),
        ),
    )
    errors = drawing.dots(GATE_COUNTS, found.errors, drawing.BLUE, size=7, **drawing.SECOND)
    curve = drawing.line(*qubit.pad_curve(geodesic), drawing.ORANGE, "geodesic", width=4)
    return figure.add_traces([curve, errors])


def staircase(found: Cutting, index: int) -> list[Trace]:
    return [
        drawing.line(*qubit.pad_curve(found.circuits[index]), drawing.BLUE, "circuit", width=2),
        drawing.ring(GATE_COUNTS[index], found.errors[index], **drawing.SECOND),
    ]
