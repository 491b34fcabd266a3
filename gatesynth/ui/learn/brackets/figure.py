"""The loop, and the power laws."""

from collections.abc import Sequence

import plotly.graph_objects as go

from gatesynth.model.pulse import Pulse
from gatesynth.plots.style import series_colour
from gatesynth.ui.learn import drawing, qubit
from gatesynth.ui.learn.brackets.numbers import PowerLaw
from gatesynth.ui.learn.flipbook import Trace


def square(loop: Pulse) -> list[Trace]:
    shade = {"fill": "toself", "fillcolor": "rgba(0, 158, 115, 0.15)"}
    return [
        drawing.line(*qubit.pad_curve(loop), drawing.GREEN, "the pulse") | shade,
        *qubit.on_sphere(loop, qubit.ZERO, drawing.BLUE, "path of |0⟩"),
    ]


def decades() -> go.Figure:
    return drawing.panels(
        (
            drawing.axis("angle of the turn", (-4.2, 0), **drawing.DECADES),
            drawing.axis("best cost found", (-4.2, 1), **drawing.DECADES),
        )
    )


def power_laws(laws: Sequence[PowerLaw]) -> list[Trace]:
    """Points that were left out of a fit are hollow."""
    traces = []
    for index, law in enumerate(laws):
        colour, fit = series_colour(index), law.factor * law.angles**law.slope
        used, unused = law.fitted, ~law.fitted
        traces += [
            drawing.line(law.angles, fit, colour, f"about {law.direction}", width=2),
            drawing.dots(law.angles[used], law.costs[used], colour),
            drawing.dots(law.angles[unused], law.costs[unused], colour, symbol="circle-open"),
        ]
    return traces
