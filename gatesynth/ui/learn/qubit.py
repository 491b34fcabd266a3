"""The two pictures of a pulse of X and Z on one qubit: the pad, and a flat Bloch sphere.

On the pad a pulse is the curve (∫v_x dt, ∫v_z dt), whose length is its cost.
"""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.plots.bloch import bloch_path
from gatesynth.plots.style import GRID
from gatesynth.ui.learn import drawing
from gatesynth.ui.learn.flipbook import Trace

SYSTEM = ControlSystem.priced(["X", "Z"])
ZERO, PLUS = np.array([1, 0]), np.array([1, 1]) / np.sqrt(2)
POLES = {"|0⟩": (0, 0, 1), "|1⟩": (0, 0, -1), "|+⟩": (1, 0, 0)}

# The eye is on the side of −y, where a positive X sends |0⟩.
_AZIMUTH, _ELEVATION = np.radians(-50), np.radians(22)
_EYE = np.append(
    np.cos(_ELEVATION) * np.array([np.cos(_AZIMUTH), np.sin(_AZIMUTH)]), np.sin(_ELEVATION)
)
_RIGHT = np.array([-np.sin(_AZIMUTH), np.cos(_AZIMUTH), 0])
# Takes a Bloch vector to how far it lies to the right, up, and towards the eye.
VIEW = np.array([_RIGHT, np.cross(_EYE, _RIGHT), _EYE])


def pad_curve(pulse: Pulse) -> tuple[Array, Array]:
    x, z = np.vstack([[0, 0], np.cumsum(pulse.angles, axis=0)]).T
    return x, z


def pad_axes(x: tuple[float, float], z: tuple[float, float]) -> tuple[drawing.Axis, drawing.Axis]:
    return drawing.axis("X applied so far", x), drawing.axis("Z applied so far", z, scaleanchor="x")


def wires() -> list[Array]:
    """The sphere's outline, equator and two meridians as they are seen, each (2, points)."""
    turn = np.linspace(0, 2 * np.pi, 73)
    circle = np.array([np.cos(turn), np.sin(turn), 0 * turn])
    return [circle[:2], *(VIEW[:2] @ np.roll(circle, shift, axis=0) for shift in range(3))]


def pole_labels() -> dict[str, Array]:
    """Where each name stands: a little off its pole, and clear of the outline."""
    places = {name: VIEW[:2] @ pole for name, pole in POLES.items()}
    return {name: place * (1 + 0.27 / np.linalg.norm(place)) for name, place in places.items()}


def pad_and_sphere(x: tuple[float, float], z: tuple[float, float]) -> go.Figure:
    unseen = {"visible": False, "range": [-1.3, 1.3]}
    figure = drawing.panels(pad_axes(x, z), (unseen, unseen | {"scaleanchor": "x2"}))
    across, up = (drawing.joined(part) for part in zip(*wires(), strict=True))
    figure.add_trace(drawing.line(across, up, GRID, width=1.5, **drawing.SECOND))
    across, up = np.transpose(list(pole_labels().values()))
    return figure.add_scatter(
        x=across, y=up, text=list(POLES), mode="text", showlegend=False, **drawing.SECOND
    )


def on_sphere(pulse: Pulse, state: Array, colour: str, name: str) -> list[Trace]:
    """A state's path from a hollow dot to a full one, faint where it runs behind the sphere."""
    across, up, near = VIEW @ bloch_path(pulse, state).T
    return [
        drawing.line(across, up, colour, opacity=0.3, **drawing.SECOND),
        drawing.line(across, np.where(near >= 0, up, np.nan), colour, name, **drawing.SECOND),
        drawing.dots(across[0], up[0], colour, symbol="circle-open", **drawing.SECOND),
        drawing.dots(across[-1], up[-1], colour, size=12, **drawing.SECOND),
    ]


def room_for(pulses: Sequence[Pulse]) -> tuple[tuple[float, float], tuple[float, float]]:
    """The ranges of a pad on which all the pulses fit."""
    points = np.hstack([np.array(pad_curve(pulse)) for pulse in pulses])
    margin = 0.08 * np.ptp(points)
    (left, bottom), (right, top) = points.min(axis=1) - margin, points.max(axis=1) + margin
    return (left, right), (bottom, top)
