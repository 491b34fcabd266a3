"""The lesson's figure."""

from collections.abc import Sequence

import plotly.graph_objects as go

from gatesynth.plots import style
from gatesynth.plots.comparison import against_r
from gatesynth.plots.style import series_marks
from gatesynth.ui.learn.frame import FIGURE_HEIGHT
from gatesynth.ui.learn.ratio.numbers import Approach


def approaches(found: Sequence[Approach], chosen: tuple[float, float]) -> go.Figure:
    """r times each gate's cost, over a dashed line at its limit. `chosen` is ringed."""
    series = {gate.gate: dict(zip(gate.ratios, gate.scaled_costs, strict=True)) for gate in found}
    figure = against_r(series, "", "r × best cost found", FIGURE_HEIGHT)
    for index, gate in enumerate(found):
        figure.data[index].update(series_marks(index), line_dash="solid")
        figure.add_hline(
            gate.limit,
            line={"color": style.series_colour(index), "dash": "dash", "width": 1.5},
            label={
                "text": f"t = {style.pi_text(gate.limit)}",
                "textposition": "end",
                "yanchor": "top",
            },
        )
    ring = {"symbol": "circle-open", "size": 20, "color": style.HIGHLIGHT, "line": {"width": 3}}
    return figure.add_scatter(
        x=chosen[:1], y=chosen[1:], mode="markers", marker=ring, showlegend=False, hoverinfo="skip"
    )
