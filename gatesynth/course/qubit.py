"""The two pictures of a pulse of X and Z on one qubit: the pad, and the Bloch sphere.

On the pad a pulse is the curve (∫v_x dt, ∫v_z dt), whose length is its cost.
"""

from collections.abc import Sequence

import numpy as np

from gatesynth.course.plot import Axis, Colour, Dots, Label, Line, Mark, Plot, joined
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import bloch_vectors
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

SYSTEM = ControlSystem.priced(["X", "Z"])
ZERO, PLUS = np.array([1, 0]), np.array([1, 1]) / np.sqrt(2)
# The sphere's plot reaches this far from its centre, which leaves room for the labels.
MARGIN = 1.35
_POINTS_ON_A_PATH = 120
_SEGMENTS = 120


def view_from(azimuth: float, elevation: float) -> Array:
    """Takes a point to how far it lies to the right, up, and towards an eye at these degrees."""
    turn, tilt = np.radians([azimuth, elevation])
    eye = np.array([np.cos(tilt) * np.cos(turn), np.cos(tilt) * np.sin(turn), np.sin(tilt)])
    right = np.array([-np.sin(turn), np.cos(turn), 0])
    return np.array([right, np.cross(eye, right), eye])


# The eye is on the side of −y, where a positive X sends |0⟩.
VIEW = view_from(-50, 22)


def arc(length: float, bend: float) -> Pulse:
    """A circular arc on the pad. It sets out along X, and its direction turns by `bend` in all."""
    directions = bend * (np.arange(_SEGMENTS) + 0.5) / _SEGMENTS
    strokes = np.stack([np.cos(directions), np.sin(directions)], axis=1) * length / _SEGMENTS
    return Pulse.from_angles(SYSTEM, strokes)


def pad_curve(pulse: Pulse) -> Array:
    """(2, points)."""
    return np.vstack([[0, 0], np.cumsum(pulse.angles, axis=0)]).T


def pad(left: float, bottom: float, side: float, marks: Sequence[Mark] = ()) -> Plot:
    x, z = Axis("X applied", left, left + side), Axis("Z applied", bottom, bottom + side)
    return Plot(x, z, [Dots(0, 0, "grey", style="hollow"), *marks], aspect=1)


def pad_for(pulses: Sequence[Pulse], marks: Sequence[Mark] = ()) -> Plot:
    """A square pad on which all the pulses fit."""
    points = np.hstack([pad_curve(pulse) for pulse in pulses])
    side = 1.16 * np.ptp(points, axis=1).max()
    left, bottom = (points.min(axis=1) + points.max(axis=1) - side) / 2
    return pad(left, bottom, side, marks)


def sphere(title: str = "") -> Plot:
    """The outline, the equator and two meridians, with the three axes and the named states."""
    turn = np.linspace(0, 2 * np.pi, 73)
    circle = np.array([np.cos(turn), np.sin(turn), 0 * turn])
    circles = [VIEW[:2] @ np.roll(circle, shift, axis=0) for shift in range(3)]
    x, y, z = VIEW[:2].T
    axes = [np.outer(end, [0, 1]) for end in (1.4 * x, 1.55 * y, 1.2 * z)]
    names = {"x": 1.53 * x, "y": 1.7 * y, "z": 1.34 * z}
    states = {"|0⟩": (-0.2, 1.14), "|1⟩": (0, -1.16), "|+⟩": (x[0] - 0.12, x[1] - 0.22)}
    marks: list[Mark] = [
        Line.through(circle[:2], "wire", width=1.5, style="shaded"),
        Line.through(joined(circles), "wire", width=1),
        Line.through(joined(axes), "grey", width=1.2),
        Dots([z[0], -z[0], x[0]], [z[1], -z[1], x[1]], "grey", radius=2.5),
        *(Label(across, up, name, "grey") for name, (across, up) in names.items()),
        *(Label(across, up, name) for name, (across, up) in states.items()),
        *([Label(-MARGIN, 1.25, title, anchor="start")] if title else []),
    ]
    reach = Axis("", -MARGIN, MARGIN)
    return Plot(reach, reach, marks, aspect=1, bare=True)


def on_sphere(pulse: Pulse, state: Array, colour: Colour, name: str) -> list[Mark]:
    """A state's path from a hollow dot to a full one, faint where it runs behind the sphere."""
    path = pulse.path(max(_POINTS_ON_A_PATH // max(len(pulse.durations), 1), 1))
    across, up, near = VIEW @ bloch_vectors(path @ state).T
    return [
        Line(across, up, colour, style="faint"),
        Line(across, np.where(near >= 0, up, np.nan), colour, name),
        Dots(across[0], up[0], colour, style="hollow"),
        Dots(across[-1], up[-1], colour, radius=6),
    ]
