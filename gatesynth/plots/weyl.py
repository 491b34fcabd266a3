"""A two-qubit pulse as a path through the Weyl chamber, where one-qubit gates do not move it."""

import itertools

import numpy as np
import plotly.graph_objects as go

from gatesynth.model.arrays import Array
from gatesynth.model.gates import NAMED_GATES
from gatesynth.model.pulse import Pulse
from gatesynth.model.weyl import weyl_coordinates
from gatesynth.plots import style
from gatesynth.plots.scene import add_path, fine_path, joined, scene_figure
from gatesynth.plots.style import MUTED
from gatesynth.plots.timeline import COUPLING

_CORNERS = np.pi / 4 * np.array([[0, 0, 0], [1, 0, 0], [1, 1, 1], [1, 1, -1]])
# Brackets say that a point of the chamber is a class, and not the gate itself.
_LANDMARKS = {"[I]": np.eye(4), "[CNOT]": NAMED_GATES["CNOT"], "[iSWAP]": NAMED_GATES["ISWAP"]}
CLASSES = (
    "[CNOT] is a class: CNOT, and all gates that differ from it by one-qubit gates. Each axis runs "
    "from 0 to π/4."
)
_HOVER = "c₁ = %{x:.3f}<br>c₂ = %{y:.3f}<br>c₃ = %{z:.3f}"


def chamber_path(pulse: Pulse) -> list[Array]:
    """The path's (c₁, c₂, c₃), in pieces that end where it crosses the face c₁ = π/4.

    That face is glued to itself with c₃ reversed, so the path comes back in somewhere else.
    """
    points = weyl_coordinates(fine_path(pulse))
    beyond = points * [-1, 1, -1] + [np.pi / 2, 0, 0]
    direct = np.linalg.norm(points[1:] - points[:-1], axis=1)
    folded = np.linalg.norm(beyond[1:] - points[:-1], axis=1)
    return np.split(points, 1 + np.flatnonzero(folded < direct - 1e-6))


def _add_axes(figure: go.Figure) -> None:
    """They run end to end, each from 0 to π/4: from I to CNOT, on to iSWAP, and up to SWAP."""
    ends = np.pi / 4 * np.tril(np.ones((4, 3)), -1)
    quiet = {"hoverinfo": "skip", "showlegend": False}
    figure.add_scatter3d(**joined([ends]), mode="lines", line={"color": MUTED, "width": 5}, **quiet)
    figure.add_scatter3d(
        **joined([(ends[:-1] + ends[1:]) / 2]),
        mode="text",
        text=["c₁", "c₂", "c₃"],
        textposition=["top center", "bottom center", "middle right"],
        **quiet,
    )


def weyl_figure(pulse: Pulse) -> go.Figure:
    labels = {name: weyl_coordinates(gate) for name, gate in _LANDMARKS.items()}
    labels |= {"[SWAP]": _CORNERS[2], "also [SWAP]": _CORNERS[3]}
    edges = [np.array(pair) for pair in itertools.combinations(_CORNERS, 2)]
    figure = scene_figure(edges, labels, eye=(1.6, -1.66, 0.44))
    figure.add_mesh3d(
        **joined([_CORNERS]), alphahull=0, color=MUTED, opacity=0.08, hoverinfo="skip"
    )
    _add_axes(figure)
    pieces = chamber_path(pulse)
    add_path(figure, pieces, "path", COUPLING, _HOVER)
    if jumps := [np.array([a[-1], b[0]]) for a, b in itertools.pairwise(pieces)]:
        figure.add_scatter3d(
            **joined(jumps),
            name="same class",
            mode="lines",
            line={"color": COUPLING, "width": 3, "dash": "dash"},
            hoverinfo="skip",
        )
    return style.explained(figure, CLASSES)
