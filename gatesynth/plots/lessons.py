"""The lessons' own figures."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from gatesynth.lessons import paths
from gatesynth.lessons.brackets import PowerLaw
from gatesynth.lessons.curse import Workload, scientific
from gatesynth.lessons.envelope import EXTENT, Envelope
from gatesynth.lessons.ratio import Approach
from gatesynth.lessons.relaxation import Cut
from gatesynth.plots import style
from gatesynth.plots.comparison import against_r
from gatesynth.plots.gates import series_marks

_HEIGHT = 420


def route_costs(angles: Sequence[float], found: Sequence[float], chosen: float) -> go.Figure:
    """The cost of exp(-iθY) by each route, against θ."""
    figure = style.new_figure(
        height=320,
        xaxis={"title": "θ", **style.pi_ticks(0, math.pi)},
        yaxis={"title": "cost", "rangemode": "tozero"},
    )
    theta = math.pi * np.linspace(0, 1, 60) ** 2
    turns = [paths.three_turns(angle).cost for angle in theta]
    figure.add_scatter(x=theta, y=turns, name="three turns", line={"color": style.SERIES[1]})
    line = {"color": style.SERIES[0]}
    figure.add_scatter(x=theta, y=paths.least_cost(theta), name="√(θ(2π − θ))", line=line)
    figure.add_scatter(x=angles, y=found, name="best found", mode="markers", **series_marks(0))
    line = {"color": style.MUTED, "dash": "dash"}
    figure.add_scatter(x=theta, y=theta, name="if Y were a control", line=line)
    return figure.add_vline(chosen, line={"color": style.MUTED, "width": 1})


def power_laws(laws: Sequence[PowerLaw]) -> go.Figure:
    """Costs on logarithmic axes. Points that were left out of a fit are hollow."""
    decades = {"type": "log", "dtick": 1, "exponentformat": "power", "showgrid": True}
    figure = style.new_figure(
        height=_HEIGHT,
        xaxis=decades | {"title": "angle of the turn"},
        yaxis=decades | {"title": "best cost found"},
    )
    for index, law in enumerate(laws):
        marks = series_marks(index)
        name = f"{law.direction}: slope {law.slope:.3f}"
        line = law.factor * law.angles**law.slope
        figure.add_scatter(x=law.angles, y=line, name=name, mode="lines", hoverinfo="skip", **marks)
        symbols = [marks["marker"]["symbol"] + "-open" * (not used) for used in law.fitted]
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


def approaches(found: Sequence[Approach], chosen: tuple[float, float]) -> go.Figure:
    """r times each gate's cost, over a dashed line at its limit. `chosen` is ringed."""
    series = {gate.gate: dict(zip(gate.ratios, gate.scaled_costs, strict=True)) for gate in found}
    figure = against_r(series, "", "r × best cost found", _HEIGHT)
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


def lower_envelope(found: Envelope) -> go.Figure:
    top = 1.15 * max(EXTENT, min(found.value.max(), 2 * EXTENT))
    figure = style.new_figure(
        height=_HEIGHT,
        xaxis={"title": "θ, in the gate exp(−iθZ)", "range": [-EXTENT, EXTENT]},
        yaxis={"title": "cost", "range": [0, top]},
    )
    line = {"color": style.SERIES[0], "width": 5}
    figure.add_scatter(x=found.angles, y=found.value, name="V: the least of them", line=line)
    for index, (turns, curve) in enumerate(zip(found.turns, found.curves, strict=True)):
        figure.add_scatter(
            x=found.angles,
            y=curve,
            name="one curve for each word",
            legendgroup="words",
            legendrank=1,
            showlegend=not index,
            line={"color": style.MUTED, "width": 1},
            hovertemplate=f"{abs(turns)} × {'+−'[int(turns < 0)]}Z: %{{y:.3f}}<extra></extra>",
        )
    line = {"color": style.SERIES[1], "width": 2.5, "dash": "dash"}
    return figure.add_scatter(x=found.angles, y=found.true_cost, name="C₀ = |θ|", line=line)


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


def cuts(relaxed: Mapping[str, Cut], geodesic: Mapping[str, Cut]) -> go.Figure:
    """V as a line and the geodesic cost as points, along each named direction."""
    extent = max(cut.angles.max() for cut in relaxed.values())
    figure = style.new_figure(
        height=_HEIGHT,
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
