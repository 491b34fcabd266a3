"""The time that a gate needs."""

import math

import plotly.graph_objects as go

from gatesynth.plots import style
from gatesynth.plots.numbers import cost_text


def time_bracket(allowed: float, lower: float, upper: float, meaning: str) -> go.Figure:
    """Which times are proven too short, which are enough, and which are open.

    `meaning` completes "the time …".
    """
    end = 1.2 * max(t for t in (allowed, lower, upper) if math.isfinite(t)) or 1.0
    lower, upper = min(lower, end), min(upper, end)
    figure = style.new_figure(
        height=150,
        barmode="overlay",
        xaxis={"title": f"time, {meaning}", "range": [0, end], "exponentformat": "e"},
        yaxis={"visible": False, "range": [-0.4, 0.4]},
        margin={"l": 10, "t": 45},
        showlegend=False,
    )
    for name, start, stop, colour in (
        ("no", 0.0, lower, style.SERIES[4]),
        ("unknown", lower, upper, style.MUTED),
        ("yes", upper, end, style.SERIES[0]),
    ):
        since, until = (cost_text(time, scale=end) for time in (start, stop))
        figure.add_bar(
            x=[max(stop - start, 0)],
            y=[0],
            base=[start],
            orientation="h",
            name=name,
            text=name,
            textposition="inside",
            insidetextanchor="middle",
            textfont={"color": "white", "size": 16},
            marker={"color": colour},
            hovertemplate=f"from {since} to {until}" if stop < end else f"from {since}",
        )
    label = style.tidy_number(f"T = {allowed:.4g}")
    return figure.add_annotation(
        x=allowed, y=0.4, text=label, ax=0, ay=-30, arrowhead=2, arrowwidth=2
    ).update_annotations(arrowcolor=style.HIGHLIGHT)
