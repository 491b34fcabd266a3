"""Level sets of V and C₀, and both along the axes."""

from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go

from gatesynth.analysis.level_sets import LevelSet
from gatesynth.engine.results import Landscape
from gatesynth.plots import style
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.flipbook import Trace
from gatesynth.ui.learn.paper.numbers import Cut


def plane(landscape: Landscape) -> go.Figure:
    """The empty axes of a landscape's slice."""
    request = landscape.request
    span = (-request.extent, request.extent)
    return drawing.panels(
        (
            drawing.axis(f"a, along {request.x}", span),
            drawing.axis(f"b, along {request.y}", span, scaleanchor="x"),
        )
    )


def shading(relaxed: Landscape, top: float) -> Trace:
    grid = {"type": "heatmap", "x": relaxed.x, "y": relaxed.y, "z": relaxed.cost, "zsmooth": "best"}
    bar = {"title": {"text": "V"}, "thickness": 12}
    return grid | {"zmin": 0, "zmax": top, "colorscale": style.COST_SCALE, "colorbar": bar}


def outlines(of_v: LevelSet, of_c0: LevelSet) -> list[Trace]:
    return [
        drawing.line(of_v.points[:, 0], of_v.points[:, 1], style.SERIES[5], "level set of V"),
        drawing.line(of_c0.points[:, 0], of_c0.points[:, 1], drawing.ORANGE, "of C₀", width=2),
    ]


def exact_cuts(geodesic: Mapping[str, Cut], top: float) -> go.Figure:
    extent = max(np.max(cut.angles) for cut in geodesic.values())
    angles = drawing.axis("angle of the turn", (0, extent), **style.pi_ticks(0, extent))
    figure = drawing.panels((angles, drawing.axis("cost", (0, top))))
    for index, (direction, cut) in enumerate(geodesic.items()):
        colour = style.series_colour(index)
        figure.add_trace(drawing.dots(cut.angles, cut.costs, colour, f"C₀ along {direction}", 6))
    return figure


def relaxed_cuts(relaxed: Mapping[str, Cut]) -> list[Trace]:
    return [
        drawing.line(cut.angles, cut.costs, style.series_colour(index), f"V along {direction}", 2)
        for index, (direction, cut) in enumerate(relaxed.items())
    ]
