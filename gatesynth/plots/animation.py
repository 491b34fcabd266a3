"""Panels as the frames of a film that plays in the browser."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import plotly.graph_objects as go

from gatesynth.plots import panels, style
from gatesynth.plots.panels import ColourScale, Subplot

_HEIGHT = 480
_FRAME_MILLISECONDS = 300


def animation(frames: Sequence[Subplot], scale: ColourScale, prefix: str) -> go.Figure:
    """One colour scale for all frames. The slider shows `prefix` and then a frame's title."""
    figure = panels.top_views([replace(frames[0], title="")], scale, 1, _HEIGHT)
    figure.frames = [
        go.Frame(name=str(k), data=[{"type": t.type, "z": frame.values} for t in figure.data])
        for k, frame in enumerate(frames)
    ]

    def play(which: list[Any] | None, milliseconds: int) -> dict[str, Any]:
        timing = {"frame": {"duration": milliseconds, "redraw": True}, "mode": "immediate"}
        options = timing | {"transition": {"duration": 0}, "fromcurrent": which is None}
        return {"method": "animate", "args": [which, options]}

    buttons = {
        "type": "buttons",
        "direction": "left",
        "buttons": [
            {"label": "Play", **play(None, _FRAME_MILLISECONDS)},
            {"label": "Pause", **play([None], 0)},
        ],
        "showactive": False,
        # Plotly lights a button up in a pale colour whatever the theme, so all are pale.
        "bgcolor": "#e8edf2",
        "font": {"color": "#222"},
        "pad": {"b": 74},
    }
    slider = {
        "steps": [
            {"label": style.escaped(frame.title), **play([str(k)], 0)}
            for k, frame in enumerate(frames)
        ],
        "currentvalue": {"prefix": prefix, "xanchor": "right", "font": {"size": 18}},
        "bgcolor": style.MUTED,
        "bordercolor": style.MUTED,
        "tickcolor": style.MUTED,
        "pad": {"b": 12},
    }
    above = {"x": 0, "xanchor": "left", "y": 1, "yanchor": "bottom"}
    return figure.update_layout(
        margin={"t": 110}, updatemenus=[buttons | above], sliders=[slider | above]
    )
