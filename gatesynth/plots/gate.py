"""The picture of whatever makes one gate."""

import plotly.graph_objects as go

from gatesynth.engine.results import Count, Reach, Synthesis
from gatesynth.plots.circuit import circuit_figure
from gatesynth.plots.timeline import timeline_figure


def gate_figure(result: Synthesis | Reach) -> go.Figure | None:
    """Its circuit or its pulse, if it has one."""
    if isinstance(result, Count):
        return None if result.circuit is None else circuit_figure(result.circuit)
    return None if result.pulse is None else timeline_figure(result.pulse)
