"""The lesson's figure."""

from collections.abc import Mapping

import plotly.graph_objects as go

from gatesynth.plots import style
from gatesynth.plots.style import series_marks
from gatesynth.ui.learn.frame import FIGURE_HEIGHT
from gatesynth.ui.learn.paper.numbers import Cut


def cuts(relaxed: Mapping[str, Cut], geodesic: Mapping[str, Cut]) -> go.Figure:
    """V as a line and the geodesic cost as points, along each named direction."""
    extent = max(cut.angles.max() for cut in relaxed.values())
    figure = style.new_figure(
        height=FIGURE_HEIGHT,
        xaxis={"title": "angle of the turn", **style.pi_ticks(0, extent)},
        yaxis={"title": "cost", "rangemode": "tozero"},
    )
    for index, direction in enumerate(relaxed):
        for name, cut, mode in (
            (f"V along {direction}", relaxed[direction], "lines"),
            (f"C₀ along {direction}, best found", geodesic[direction], "markers"),
        ):
            figure.add_scatter(
                x=cut.angles, y=cut.costs, name=name, mode=mode, **series_marks(index)
            )
    return figure
