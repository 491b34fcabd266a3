"""The lesson's figure."""

from dataclasses import replace

import plotly.graph_objects as go

from gatesynth.plots import style
from gatesynth.ui.learn.curse.numbers import Workload, scientific


def workloads(work: Workload) -> go.Figure:
    """The hours that each method takes, against the number of steps, up to twice those chosen."""
    runs = [replace(work, steps=steps) for steps in range(1, max(2 * work.steps, 10) + 1)]
    figure = style.new_figure(height=340, xaxis={"title": "steps"}, hovermode="x unified")
    for index, (name, updates) in enumerate(
        {
            "mesh": [run.mesh_updates for run in runs],
            "every word": [run.all_words for run in runs],
            "words under the cap": [run.capped_words for run in runs],
        }.items()
    ):
        hours = [work.hours(count) for count in updates]
        figure.add_scatter(
            x=[run.steps for run in runs],
            # The exponents, since the hours themselves can pass the largest float.
            y=[float(value.log10()) for value in hours],
            text=[scientific(value) for value in hours],
            name=name,
            mode="lines",
            line={"width": 3, "dash": ("solid", "dash", "dot")[index]},
            hovertemplate="%{text} hours",
        )
    figure.update_yaxes(title="hours", tickprefix="10<sup>", ticksuffix="</sup>", zeroline=False)
    return figure.add_vline(work.steps, line={"color": style.MUTED, "width": 1})
