"""The cheapest way to carry |0⟩ to a state in the x–z plane, with the controls X and Z.

A geodesic from |0⟩ is U(t) = exp(ictY)·exp(-it(X + cY)): its controls (cos 2ct, sin 2ct) turn at a
steady rate. It is back in the plane when t·√(1 + c²) = π/2, at the polar angle α = π − 2ct.
"""

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.ui.learn.qubit import SYSTEM

# The polar angle of each target.
TARGETS = {"plus": np.pi / 2, "one": np.pi, "near": np.pi / 5}
# A state has arrived when it is within this angle of the target.
REACH = 0.12
_SEGMENTS = 120


def target(alpha: float) -> Array:
    return np.array([np.sin(alpha), 0, np.cos(alpha)])


def target_ring(alpha: float) -> Array:
    """The states at the angle REACH from the target, (3, points)."""
    turn = np.linspace(0, 2 * np.pi, 25)
    around = np.outer(target(alpha + np.pi / 2), np.cos(turn)) + np.outer([0, 1, 0], np.sin(turn))
    return np.cos(REACH) * target(alpha)[:, None] + np.sin(REACH) * around


def least_cost(alpha: float) -> float:
    return float(np.sqrt(alpha * (2 * np.pi - alpha)) / 2)


def geodesic(alpha: float) -> Pulse:
    headings = (np.pi - alpha) * (np.arange(_SEGMENTS) + 0.5) / _SEGMENTS
    amplitudes = np.stack([np.cos(headings), np.sin(headings)], axis=1)
    return Pulse.from_angles(SYSTEM, amplitudes * least_cost(alpha) / _SEGMENTS)
