"""The pictures of whatever makes one gate."""

from collections.abc import Iterator
from typing import NamedTuple

import plotly.graph_objects as go

from gatesynth.engine.results import Count, Reach, Synthesis
from gatesynth.model.pulse import Pulse
from gatesynth.plots.bloch import bloch_figure
from gatesynth.plots.circuit import circuit_figure, stairs_figure
from gatesynth.plots.summary import summary_of
from gatesynth.plots.timeline import limits_caption, timeline_figure
from gatesynth.plots.weyl import CLASSES, weyl_figure

_NARROW_ROW_LENGTH = 10


class Picture(NamedTuple):
    """`name` tells it from the result's other pictures. `title` and `caption` are plain text."""

    name: str
    figure: go.Figure
    title: str
    caption: str = ""


def gate_figure(result: Synthesis | Reach) -> go.Figure | None:
    """Its circuit or its pulse, if it has one."""
    summary = summary_of(result)
    return None if summary.made is None else next(summary.pictures()).figure


def pulse_pictures(pulse: Pulse) -> Iterator[Picture]:
    """The timeline, and then the Bloch sphere for one qubit or the Weyl chamber for two."""
    title = "The controls over time"
    yield Picture("timeline", timeline_figure(pulse), title, limits_caption(pulse))
    alone = "The pulse alone, without its free gates. " if pulse.system.free else ""
    if pulse.system.qubits == 1:
        about = "The Bloch sphere. Where two states go fixes the gate, up to its phase."
        yield Picture("path", bloch_figure(pulse), "The path on the Bloch sphere", alone + about)
    elif pulse.system.qubits == 2:
        title = "The path through the Weyl chamber"
        yield Picture("path", weyl_figure(pulse), title, f"{alone}The Weyl chamber. {CLASSES}")


def count_pictures(result: Count, narrow: bool) -> Iterator[Picture]:
    """The circuit, if there is one, and then the count against the tolerance."""
    if result.circuit is not None:
        figure = circuit_figure(result.circuit, *([_NARROW_ROW_LENGTH] if narrow else []))
        about = "Time runs to the right. Orange gates count, and blue ones are free."
        yield Picture("circuit", figure, "The cheapest circuit", about)
    title = result.request.layers["cost"].title
    figure = stairs_figure(result.steps, result.request.tolerance, title)
    yield Picture("stairs", figure, f"{title} against the tolerance")
