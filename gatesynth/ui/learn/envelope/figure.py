"""The lesson's figure."""

import plotly.graph_objects as go

from gatesynth.plots import style
from gatesynth.ui.learn.envelope.numbers import EXTENT, Envelope
from gatesynth.ui.learn.frame import FIGURE_HEIGHT


def lower_envelope(found: Envelope) -> go.Figure:
    top = 1.15 * max(EXTENT, min(found.value.max(), 2 * EXTENT))
    figure = style.new_figure(
        height=FIGURE_HEIGHT,
        xaxis={"title": "θ, in the gate exp(−iθZ)", "range": [-EXTENT, EXTENT]},
        yaxis={"title": "cost", "range": [0, top]},
    )
    line = {"color": style.SERIES[0], "width": 5}
    figure.add_scatter(x=found.angles, y=found.value, name="V: the least of them", line=line)
    for index, (turns, curve) in enumerate(zip(found.turns, found.curves, strict=True)):
        figure.add_scatter(
            x=found.angles,
            y=curve,
            name="one curve for each word",
            legendgroup="words",
            legendrank=1,
            showlegend=not index,
            line={"color": style.MUTED, "width": 1},
            hovertemplate=f"{abs(turns)} × {'+−'[int(turns < 0)]}Z: %{{y:.3f}}<extra></extra>",
        )
    line = {"color": style.SERIES[1], "width": 2.5, "dash": "dash"}
    return figure.add_scatter(x=found.angles, y=found.true_cost, name="C₀ = |θ|", line=line)
