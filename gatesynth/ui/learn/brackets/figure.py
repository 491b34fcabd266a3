"""The lesson's figure."""

from collections.abc import Sequence

import plotly.graph_objects as go

from gatesynth.plots import style
from gatesynth.plots.style import series_marks
from gatesynth.ui.learn.brackets.numbers import PowerLaw
from gatesynth.ui.learn.frame import FIGURE_HEIGHT


def power_laws(laws: Sequence[PowerLaw]) -> go.Figure:
    """Costs on logarithmic axes. Points that were left out of a fit are hollow."""
    decades = {"type": "log", "dtick": 1, "exponentformat": "power", "showgrid": True}
    figure = style.new_figure(
        height=FIGURE_HEIGHT,
        xaxis=decades | {"title": "angle of the turn"},
        yaxis=decades | {"title": "best cost found"},
    )
    for index, law in enumerate(laws):
        marks = series_marks(index)
        name = f"{law.direction}: slope {law.slope:.3f}"
        line = law.factor * law.angles**law.slope
        figure.add_scatter(x=law.angles, y=line, name=name, mode="lines", hoverinfo="skip", **marks)
        symbol = marks["marker"]["symbol"]
        symbols = [symbol if used else f"{symbol}-open" for used in law.fitted]
        figure.add_scatter(
            x=law.angles,
            y=law.costs,
            name=law.direction,
            mode="markers",
            marker={"symbol": symbols, "size": 10, "color": style.series_colour(index)},
            hovertemplate="angle %{x}<br>cost %{y:.4g}",
            showlegend=False,
        )
    return figure
