"""How the cost of a small turn grows with its angle, by the bracket depth of its direction."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.model.arrays import Array
from gatesynth.model.lie import lie_closure
from gatesynth.model.pauli import PauliSum, coordinates
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

DIRECTIONS = ("XX", "Y", "YY")
ANGLES = ("0.0001", "0.0003", "0.001", "0.003", "0.01", "0.03", "0.1", "0.3", "0.7")


@dataclass(frozen=True, eq=False)
class PowerLaw:
    """Costs along one direction, and the line cost = factor · angle^slope through the `fitted`."""

    direction: str
    depth: int | None
    angles: Array
    costs: Array
    fitted: Array
    slope: float
    factor: float


def requests(direction: str) -> list[GateRequest]:
    return [GateRequest.parse(f"exp(-i*{angle}*{direction})") for angle in ANGLES]


def power_law(direction: str, results: Sequence[Synthesis], largest: float) -> PowerLaw:
    """Fit the answers to `requests(direction)`, at the angles up to `largest`."""
    angles, costs = np.array(ANGLES, float), np.array([result.cost for result in results])
    fitted = angles <= largest
    slope, intercept = np.polyfit(np.log(angles[fitted]), np.log(costs[fitted]), 1)
    depth = lie_closure(results[0].request.controls).depth_of(PauliSum.of(direction))
    return PowerLaw(direction, depth, angles, costs, fitted, float(slope), float(np.exp(intercept)))


def square_loop(side: float) -> Pulse:
    """+X, +Z, −X and −Z, each for the time `side`: they cancel but for their bracket."""
    angles = side * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
    return Pulse.from_angles(ControlSystem.priced(["X", "Z"]), angles)


def turn_about_y(pulse: Pulse) -> float:
    """The coefficient of Y in H, where the one-qubit pulse makes exp(-iH)."""
    gate = pulse.unitary()
    angle = np.arccos(np.clip(np.trace(gate).real / 2, -1, 1))
    return float(coordinates(1j * gate)[2] / np.sinc(angle / np.pi))
