"""CNOT's least time on an Ising pair, as its drives get stronger."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.weyl import interaction_time

DRIVES = ("1", "1.5", "2", "3", "5", "8", "12", "20", "50")


@dataclass(frozen=True, eq=False)
class Approach:
    """The best time found for each limit on the drives, and the time that the drift needs."""

    drives: Array
    times: Array
    limit: float


def requests() -> list[GateRequest]:
    return [
        GateRequest.parse("CNOT", drift="ZZ", limits=f"XI,YI<={drive}; IX,IY<={drive}")
        for drive in DRIVES
    ]


def approach(results: Sequence[Synthesis]) -> Approach:
    """From the answers to `requests`."""
    times = np.array([result.cost for result in results])
    limit = float(interaction_time(results[0].request.special_target))
    return Approach(np.array(DRIVES, float), times, limit)


def entanglement(pulse: Pulse) -> tuple[Array, Array]:
    """The ends of the segments, and c₁ + c₂ + |c₃| of the gate that is made by then."""
    return np.append(0, np.cumsum(pulse.durations)), interaction_time(pulse.path())
