"""What the Weyl chamber and the Bloch sphere share: a bare 3-D scene with a path in it."""

from collections.abc import Mapping, Sequence

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.plots.style import MUTED, new_figure

_PATH_POINTS = 240
_LABEL_GAP = 0.05


def fine_path(pulse: Pulse) -> Array:
    """The gates along a pulse, close enough together to draw a smooth curve."""
    return pulse.path(max(1, _PATH_POINTS // max(len(pulse.durations), 1)))


def joined(pieces: Sequence[Array]) -> dict[str, Array]:
    """x, y and z of one trace that draws the pieces (points, 3) with gaps between them."""
    gap = np.full((1, 3), np.nan)
    points = np.concatenate([part for piece in pieces for part in (piece, gap)])[:-1]
    return dict(zip("xyz", points.T, strict=True))


def scene_figure(
    wires: Sequence[Array], labels: Mapping[str, ArrayLike], eye: Sequence[float]
) -> go.Figure:
    """A wire frame with named points, seen from `eye`."""
    figure = new_figure()
    quiet = {"hoverinfo": "skip", "showlegend": False}
    figure.add_scatter3d(**joined(wires), mode="lines", line={"color": MUTED, "width": 2}, **quiet)
    places = np.array(list(labels.values()), float)
    figure.add_scatter3d(
        **joined([places]), mode="markers", marker={"color": MUTED, "size": 3}, **quiet
    )
    # Each name stands outside the frame, clear of its lines.
    outwards = places - np.concatenate(wires).mean(axis=0)
    lengths = np.linalg.norm(outwards, axis=1, keepdims=True)
    figure.add_scatter3d(
        **joined([places + _LABEL_GAP * outwards / lengths * lengths.max()]),
        text=list(labels),
        mode="text",
        textposition=_away_from_centre(outwards, eye),
        textfont={"size": 14},
        **quiet,
    )
    hidden = {f"{axis}axis": {"visible": False} for axis in "xyz"}
    return figure.update_layout(
        scene={
            **hidden,
            "aspectmode": "data",
            "camera": {"eye": dict(zip("xyz", eye, strict=True))},
        },
        legend={"orientation": "h", "x": 0.5, "xanchor": "center", "y": 0, "yanchor": "top"},
        height=320,
        margin={"l": 0, "r": 0, "t": 10, "b": 0},
    )


def _away_from_centre(outwards: Array, eye: Sequence[float]) -> list[str]:
    """The side of its point on which each name clears the frame, as the scene is first seen."""
    right = np.array([-eye[1], eye[0], 0]) / np.hypot(eye[0], eye[1])
    up = np.cross(np.divide(eye, np.linalg.norm(eye)), right)
    return [
        ("middle right" if x > 0 else "middle left")
        if abs(x) > abs(y)
        else ("top center" if y > 0 else "bottom center")
        for x, y in zip(outwards @ right, outwards @ up, strict=True)
    ]


def add_path(
    figure: go.Figure, pieces: Sequence[Array], name: str, colour: str, hover: str
) -> None:
    """A curve, with a dot where it ends."""
    shared = {"name": name, "legendgroup": name, "hovertemplate": hover + "<extra></extra>"}
    figure.add_scatter3d(
        **joined(pieces), mode="lines", line={"color": colour, "width": 7}, **shared
    )
    figure.add_scatter3d(
        **joined([pieces[-1][-1:]]),
        mode="markers",
        marker={"color": colour, "size": 6},
        showlegend=False,
        **shared,
    )
