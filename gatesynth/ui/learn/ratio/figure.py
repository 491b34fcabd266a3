"""One gate's pulse, and its cost as r falls."""

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.results import Synthesis
from gatesynth.plots.style import MUTED
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.flipbook import Trace
from gatesynth.ui.learn.ratio.numbers import Approach, coupling_share


def approach(found: Approach) -> go.Figure:
    top = 1.08 * found.scaled_costs.max()
    figure = drawing.panels(
        (drawing.axis("r", (0, 1.04)), drawing.axis("r × best cost found", (0, top))),
        (
            drawing.axis(
                "along the pulse",
                (0, 1),
                showgrid=False,
                tickvals=[0.08, 0.94],
                ticktext=["start", "end"],
            ),
            drawing.axis("effort spent on XX", (0, 1.02), tickformat=".0%"),
        ),
    )
    costs = drawing.line(found.ratios, found.scaled_costs, drawing.BLUE, mode="lines+markers")
    limit = drawing.line([0, 1.04], [found.limit] * 2, MUTED, "least coupling time", 2, "dash")
    return figure.add_traces([costs, limit])


def pulse_at(result: Synthesis) -> list[Trace]:
    along, share = coupling_share(result.pulse)
    steps = np.repeat(along, 2)[1:-1], np.repeat(share, 2)
    return [
        drawing.ring(result.request.r, result.request.r * result.cost),
        drawing.line(*steps, drawing.ORANGE, width=2, fill="tozeroy", **drawing.SECOND),
    ]
