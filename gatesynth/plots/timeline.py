"""A pulse or a word over time, with a row for each control that matters."""

import re

import numpy as np
import plotly.graph_objects as go

from gatesynth.model.pauli import PauliSum
from gatesynth.model.pulse import Pulse
from gatesynth.plots import style
from gatesynth.plots.numbers import hover_format

ONE_BODY, COUPLING = style.SERIES[:2]
# The share of the gap between two rows that the largest amplitude takes.
_REACH = 0.44
# On a device, the same for each control's limit.
_REACH_OF_LIMIT = 0.36
# If there are more than _MOST_CONTROLS, only the _STRONGEST are drawn, as in live/js/timeline.js.
_MOST_CONTROLS, _STRONGEST = 12, 8
# A control with less than this share of ∫ Σv² dt counts as switched off.
_OFF = 1e-4


def timeline_figure(pulse: Pulse) -> go.Figure:
    """Each amplitude as a band about its control's line: up for positive, down for negative."""
    shown, left_out = _rows(pulse)
    controls = [pulse.system.controls[k] for k in shown]
    names = list(map(short_name, controls))
    times = np.repeat(np.concatenate([[0.0], np.cumsum(pulse.durations)]), 2)
    peak = np.abs(pulse.amplitudes[:, shown]).max(initial=0) or 1.0
    limits = [limit for k in shown for limit in pulse.system.limits if k in limit.controls]
    units = [_REACH_OF_LIMIT / max(-limit.low, limit.high) for limit in limits]
    time_format, amplitude_format = map(hover_format, (pulse.duration, peak))
    hover = f"t = %{{x:{time_format}}}<br>amplitude %{{customdata:{amplitude_format}}}"
    figure = style.new_figure(height=max(320, 70 + 46 * len(controls)), showlegend=False)
    for row, control in enumerate(controls):
        amplitudes = np.pad(np.repeat(pulse.amplitudes[:, shown[row]], 2), 1)
        colour = ONE_BODY if control.bodies == 1 else COUPLING
        figure.add_scatter(
            x=times,
            y=(units[row] if limits else _REACH / peak) * amplitudes - row,
            customdata=amplitudes,
            name=names[row],
            mode="lines",
            line={"color": colour, "width": 1.5},
            fill="toself",
            hoveron="points",
            hovertemplate=hover,
        )
    if not len(pulse.durations):
        figure.add_annotation(text="No control is switched on", showarrow=False, x=0.5, y=0.5)
        figure.update_annotations(xref="paper", yref="paper")
    figure.update_xaxes(
        title=f"time<br>{left_out}" if left_out else "time",
        range=[0, pulse.duration or 1],
        exponentformat="e",
        showgrid=False,
        zeroline=False,
    )
    figure.update_yaxes(
        tickvals=-np.arange(len(controls)),
        ticktext=names,
        range=[0.5 - len(controls), 0.5],
        showgrid=True,
        zeroline=False,
        fixedrange=True,
        automargin=True,
    )
    for row, (limit, unit) in enumerate(zip(limits, units, strict=True)):
        for end in (limit.low, limit.high):
            dashed = {"color": style.MUTED, "width": 1, "dash": "dash"}
            height = unit * end - row
            figure.add_shape(
                type="line", xref="paper", x0=0, x1=1, y0=height, y1=height, line=dashed
            )
            if limit.low != -limit.high:
                _label(figure, f"{end:.3g}", height)
        if limit.low == -limit.high:
            _label(figure, f"±{limit.high:.3g}", -row)
    for sign in () if limits else (1, -1):  # All rows share the scale beside the first.
        _label(figure, f"{sign * peak:+.2g}", sign * _REACH)
    scales = limits_caption(pulse) or "All rows share a scale."
    style.explained(figure, f"One-body controls are blue, and the others orange. {scales}")
    longest = max(map(len, names))
    return figure.update_layout(margin={"l": 25 + 10 * min(longest, 20), "r": 48, "t": 20})


def short_name(hamiltonian: PauliSum) -> str:
    """With coefficients to three digits."""
    return re.sub(r"\d+\.\d{4,}", lambda number: f"{float(number[0]):.3g}", str(hamiltonian))


def limits_caption(pulse: Pulse) -> str:
    """How to read a device's rows, in plain text. Empty for any other system."""
    if not (system := pulse.system).limits:
        return ""
    groups = [
        f"({', '.join(short_name(system.controls[k]) for k in limit.controls)})"
        for limit in system.limits
        if len(limit.controls) > 1
    ]
    together = f", which bound the length of {' and of '.join(groups)}" if groups else ""
    drift = f" The drift {short_name(system.drift)} is on throughout." if system.drift else ""
    return f"Dashed lines are the limits{together}.{drift}"


def _label(figure: go.Figure, text: str, height: float) -> None:
    place = {"x": 1, "xref": "paper", "xanchor": "left", "y": height}
    figure.add_annotation(place, text=style.tidy_number(text), showarrow=False)


def _rows(pulse: Pulse) -> tuple[list[int], str]:
    """The controls to draw, in their own order, and a remark on any others."""
    energies = pulse.durations @ pulse.amplitudes**2
    if len(energies) <= _MOST_CONTROLS:
        return list(range(len(energies))), ""
    order = np.argsort(-energies, kind="stable")
    on = int(np.count_nonzero(energies > _OFF * energies.sum()))
    count = max(1, min(_STRONGEST, on))
    share = energies[order[count:]].sum() / (energies.sum() or 1)
    remark = f"Not drawn: {len(energies) - count} weaker controls, with {share:.0%} of ∫ Σv² dt."
    return sorted(order[:count].tolist()), remark
