"""A fan of geodesics, over the straight lines that a flat space would give."""

import numpy as np
import plotly.graph_objects as go

from gatesynth.plots.style import MUTED
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.curvature.numbers import separation
from gatesynth.ui.learn.flipbook import Trace

LENGTH = 0.5
# The angles at which they set out. They are small, so that `separation` holds.
HEADINGS = np.linspace(-0.01, 0.01, 7)
_ALONG = np.linspace(0, LENGTH, 50)
_LENGTHS = drawing.joined([_ALONG] * len(HEADINGS))


def flat_fan(largest_q: float) -> go.Figure:
    top = 1.05 * HEADINGS[-1] * float(separation(largest_q, LENGTH))
    figure = drawing.panels(
        (
            drawing.axis("length travelled, t", (0, LENGTH), showgrid=False),
            drawing.axis("distance from the middle one", (-top, top), showgrid=False),
        )
    )
    corners = [LENGTH, 0, LENGTH], HEADINGS[-1] * np.array([LENGTH, 0, -LENGTH])
    wedge = drawing.line(*corners, MUTED, "their fan, if the space were flat", 0, fill="toself")
    return figure.add_trace(wedge)


def fan(q: float) -> list[Trace]:
    apart = drawing.joined(np.outer(HEADINGS, separation(q, _ALONG)))
    return [drawing.line(_LENGTHS, apart, drawing.BLUE, "geodesics", width=2)]
