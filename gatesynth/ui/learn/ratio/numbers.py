"""What r does to the cost of a two-qubit gate, down to the limit of free one-qubit gates."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.weyl import interaction_time

GATES = ("CNOT", "ISWAP", "SWAP")
RATIOS = ("1", "1/1.3", "1/2", "1/3", "1/5", "1/10", "1/20")


@dataclass(frozen=True, eq=False)
class Approach:
    """r times the best cost found, which prices the coupling at 1, and its `limit` as r → 0."""

    gate: str
    ratios: Array
    scaled_costs: Array
    limit: float


def requests(gate: str) -> list[GateRequest]:
    return [GateRequest.parse(gate, r=r) for r in RATIOS]


def approach(results: Sequence[Synthesis]) -> Approach:
    """From syntheses of one gate at several r."""
    ratios = np.array([result.request.r for result in results])
    costs = np.array([result.cost for result in results])
    target = results[0].request.target
    return Approach(target.label, ratios, ratios * costs, float(interaction_time(target.matrix)))


def coupling_time(pulse: Pulse) -> float:
    """∫|v| dt, summed over the controls that act on more than one qubit."""
    couplings = [control.bodies > 1 for control in pulse.system.controls]
    return float(np.abs(pulse.angles[:, couplings]).sum())


def coupling_share(pulse: Pulse) -> tuple[Array, Array]:
    """Where each segment ends, as a part of the cost, and the coupling's part of its speed²."""
    couplings = np.array([control.bodies > 1 for control in pulse.system.controls])
    lengths = pulse.system.speed(pulse.angles)
    coupled = pulse.system.speed(pulse.angles * couplings)
    return np.append(0, np.cumsum(lengths)) / pulse.cost, (coupled / lengths) ** 2
