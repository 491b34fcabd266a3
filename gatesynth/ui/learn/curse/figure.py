"""A bar for the hours that each method takes."""

from collections.abc import Mapping
from decimal import Decimal

import plotly.graph_objects as go

from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.flipbook import Trace


def backdrop() -> go.Figure:
    powers = drawing.axis("hours", tickprefix="10<sup>", ticksuffix="</sup>", tickformat="d")
    # The scale stands still until a bar outgrows it.
    powers["autorangeoptions"] = {"include": [-9, 32]}
    return drawing.panels((drawing.axis("", type="category"), powers))


def bars(hours: Mapping[str, Decimal]) -> list[Trace]:
    # The exponents, since the hours themselves can pass the largest float.
    powers = [float(each.log10()) for each in hours.values()]
    floor = min(*powers, -8) - 1
    return [
        {
            "type": "bar",
            "x": list(hours),
            "y": [power - floor for power in powers],
            "base": floor,
            "marker": {"color": [drawing.BLUE, drawing.ORANGE, drawing.GREEN]},
            "showlegend": False,
        },
    ]
