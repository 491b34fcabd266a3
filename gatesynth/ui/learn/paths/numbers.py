"""Ways to make exp(-iθY) on one qubit whose only controls are X and Z."""

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.engine.requests import GateRequest
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

ANGLES = ("pi/16", "pi/8", "pi/4", "3*pi/8", "pi/2", "5*pi/8", "3*pi/4", "7*pi/8", "pi")


def request(angle: str) -> GateRequest:
    return GateRequest.parse(f"exp(-i*{angle}*Y)", phase="exact")


def three_turns(theta: float) -> Pulse:
    """Turn Y onto X, turn about X, and turn back."""
    angles = np.array([[0, -np.pi / 4], [theta, 0], [0, np.pi / 4]])
    return Pulse.from_angles(ControlSystem.priced(["X", "Z"]), angles)


def least_cost(theta: ArrayLike) -> Array:
    """C₀ in closed form, for 0 ≤ θ ≤ π."""
    theta = np.asarray(theta)
    return np.sqrt(theta * (2 * np.pi - theta))


def setting_out_along_x(pulse: Pulse) -> Pulse:
    """Turning the pad about its origin keeps a turn about y, so one of many geodesics is picked."""
    strokes = pulse.angles @ [1, 1j]
    strokes *= np.exp(-1j * np.angle(strokes[0]))
    return Pulse.from_angles(pulse.system, np.stack([strokes.real, strokes.imag], axis=1))
