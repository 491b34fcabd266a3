"""A geodesic cut into a circuit, and that circuit read as a path."""

from dataclasses import dataclass

import numpy as np

from gatesynth.engine.requests import GateRequest
from gatesynth.model.pulse import Pulse
from gatesynth.ui.learn import qubit
from gatesynth.ui.learn.paths import numbers as paths

GATE_COUNTS = (2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 96, 128, 192)
# The law holds for short pieces, so only the last few counts are fitted.
_FITTED = 4


@dataclass(frozen=True, eq=False)
class Cutting:
    """A circuit for each of the GATE_COUNTS, its error, and the power of the count that fits."""

    circuits: list[Pulse]
    errors: list[float]
    slope: float


def request() -> GateRequest:
    return paths.request("pi/4")


def cut(pulse: Pulse, gates: int) -> Pulse:
    """Pieces of equal length, each replaced by one turn about x and then one about z."""
    along = np.append(0, np.cumsum(pulse.system.speed(pulse.angles)))
    ends = np.linspace(0, along[-1], gates // 2 + 1)
    pieces = np.diff([np.interp(ends, along, each) for each in qubit.pad_curve(pulse)]).T
    return Pulse.from_angles(pulse.system, (pieces[:, None] * np.eye(2)).reshape(-1, 2))


def cutting(pulse: Pulse) -> Cutting:
    circuits = [cut(pulse, gates) for gates in GATE_COUNTS]
    errors = [circuit.error(pulse.unitary(), "free") for circuit in circuits]
    finer = slice(-_FITTED, None)
    slope, _ = np.polyfit(np.log(GATE_COUNTS[finer]), np.log(errors[finer]), 1)
    return Cutting(circuits, errors, float(slope))
