"""The least time as a method: T(U) = the first time at which a device can make U."""

from collections.abc import Mapping
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.methods.interface import GAP, Grids, Layer, Method, Slider
from gatesynth.methods.least_time.options import device_of
from gatesynth.methods.options import DRIFT, LIMITS, RATIO, SEARCH, STRENGTH, UP_TO, WEIGHTS
from gatesynth.methods.questions import Answer, GateQuestion, PointAnswer, Question, SliceQuestion
from gatesynth.methods.sheets import Sheet
from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.runtime.progress import Progress

_LAYERS = {
    "cost": Layer("Time T, best found", "T", "The duration of the fastest exact pulse found."),
    "lower_bound": Layer("Speed limit", "limit", "Proven: no pulse within the limits is faster."),
    "gap": GAP,
}


class LeastTime(Method[Any]):
    name = "time"
    title = "Least time"
    heading = "Least time T (best found)"
    help = "is the least time on a device with a drift and limits, and the default given either."
    about = (
        "**T** is the duration of the fastest pulse found that makes the gate exactly, on a "
        "device whose drift is always on and whose drives are limited. r and weights play no part."
    )
    version = 1
    options = (DRIFT, LIMITS, STRENGTH, UP_TO, *SEARCH)
    ignores = (RATIO, WEIGHTS)
    layers = _LAYERS
    most_qubits = limits.MAX_GEODESIC_QUBITS
    slider = Slider(STRENGTH, "strengths", 0.5, 4)
    power = 1
    timed_by: Mapping[str, str] = {}  # type: ignore[misc]

    def system(self, question: Question) -> Device:
        return device_of(question, super().system(question).free)

    def check(self, question: Question) -> None:
        if question.system.qubits > self.most_qubits:
            raise InputError(
                f"The least time is found on up to {self.most_qubits} qubits, and the device has "
                f"{question.system.qubits}; leave a qubit out."
            )

    def check_slice(self, question: SliceQuestion) -> None:
        raise NotImplementedError

    def slice_seconds(self, question: SliceQuestion) -> float:
        return 10.0 if question.system.qubits == 1 else 60.0

    def gate_seconds(self, question: GateQuestion) -> float:
        return {1: 0.2, 2: 1.0, 3: 60.0}[question.system.qubits] * question.effort

    def point_bytes(self, question: SliceQuestion) -> int:
        return 400 * (len(question.controls) + 1)

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> Any:
        raise NotImplementedError

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer:
        raise NotImplementedError

    def lay_out(self, question: SliceQuestion, solution: Any) -> Grids:
        raise NotImplementedError

    def point(self, question: SliceQuestion, solution: Any, a: float, b: float) -> PointAnswer:
        raise NotImplementedError

    def sheet(self, question: SliceQuestion, solution: Any) -> Sheet:
        raise NotImplementedError

    def notes(self, question: SliceQuestion, solution: Any, grids: Grids) -> list[str]:
        raise NotImplementedError

    def to_arrays(self, solution: Any) -> dict[str, Array]:
        raise NotImplementedError

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> Any:
        raise NotImplementedError
