"""The law of the mean T-count, and how many gates a T-count reaches."""

import numpy as np
import plotly.graph_objects as go

from gatesynth.plots.style import MUTED
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.counting.numbers import BITS, Law, most_covered
from gatesynth.ui.learn.flipbook import Trace


def fitted(found: Law) -> go.Figure:
    top = found.counts.max()
    figure = drawing.panels(
        (drawing.axis("log₂(1/δ)", (1.5, 8.5), dtick=1), drawing.axis("mean T-count", (0, top))),
        (
            drawing.axis("T gates allowed, n", (0, top)),
            drawing.axis("gates reached", (0, 1.03), tickformat=".0%"),
        ),
    )
    fit = drawing.line(BITS, found.slope * BITS + found.intercept, MUTED, width=1.5)
    means = drawing.dots(BITS, found.counts.mean(axis=1), drawing.BLUE, "the sample")
    return figure.add_traces([fit, means])


def reached(found: Law, index: int) -> list[Trace]:
    counts, allowed = found.counts[index], np.arange(found.counts.max() + 1)
    ceiling = most_covered(allowed, 2.0 ** -BITS[index])
    share = (counts <= allowed[:, None]).mean(axis=1)
    return [
        drawing.ring(BITS[index], counts.mean()),
        drawing.line(allowed, ceiling, drawing.ORANGE, "ceiling for all gates", **drawing.SECOND),
        drawing.dots(allowed, share, drawing.BLUE, size=7, **drawing.SECOND),
    ]
