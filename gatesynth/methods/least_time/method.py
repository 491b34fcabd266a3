"""The least time as a method: T(U) = the first time at which a device can make U."""

from collections.abc import Mapping

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.methods.gap import gap, slice_proofs
from gatesynth.methods.interface import GAP, Grids, Layer, Method, Slider
from gatesynth.methods.least_time import budget
from gatesynth.methods.least_time.field import TimeField
from gatesynth.methods.least_time.options import device_of
from gatesynth.methods.options import DRIFT, LIMITS, RATIO, SEARCH, STRENGTH, UP_TO, WEIGHTS
from gatesynth.methods.questions import Answer, GateQuestion, PointAnswer, Question, SliceQuestion
from gatesynth.methods.sheets import Sheet
from gatesynth.methods.steering.budget import check_memory
from gatesynth.methods.steering.field import NOT_FOUND, OUTSIDE_GROUP
from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.runtime.progress import Progress

_LAYERS = {
    "cost": Layer("Time T, best found", "T", "The duration of the fastest exact pulse found."),
    "lower_bound": Layer("Speed limit", "limit", "Proven: no pulse within the limits is faster."),
    "gap": GAP,
}
_WITHOUT_PULSE = {
    OUTSIDE_GROUP: "lie outside the group that the device generates, and have no time",
    NOT_FOUND: "have no time because the search found no pulse; raise the effort",
}


class LeastTime(Method[TimeField]):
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
        check_memory(question, budget.STORED_SEGMENTS)

    def slice_seconds(self, question: SliceQuestion) -> float:
        return question.effort * budget.slice_seconds(question)

    def gate_seconds(self, question: GateQuestion) -> float:
        return question.effort * budget.gate_seconds(question.system)

    def point_bytes(self, question: SliceQuestion) -> int:
        return 400 * (len(question.controls) + 1)

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> TimeField:
        from gatesynth.methods.least_time.survey import solve_slice

        settings = question.resolution, question.phase, question.effort, question.seed
        return solve_slice(self.system(question), question.plane, *settings, progress)

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer:
        from gatesynth.methods.least_time.search import find_pulse

        settings = question.phase, question.effort, question.seed
        return find_pulse(self.system(question), question.special_target, *settings, progress)

    def lay_out(self, question: SliceQuestion, solution: TimeField) -> Grids:
        times = solution.costs()
        bounds, _ = slice_proofs(question, question.plane.axes(question.resolution))
        return {"cost": times, "lower_bound": bounds.copy(), "gap": gap(times, bounds)}

    def point(
        self, question: SliceQuestion, solution: TimeField, a: float, b: float
    ) -> PointAnswer:
        return solution.nearest(question.plane.axes(question.resolution), a, b)

    def sheet(
        self, question: SliceQuestion, solution: TimeField, bounds: Array | None = None
    ) -> Sheet:
        axes, pulses = question.plane.axes(question.resolution), solution.distinct_pulses()
        return Sheet.of_times(
            question, axes, pulses, solution.source, solution.move, solution.moves, bounds
        )

    def notes(self, question: SliceQuestion, solution: TimeField, grids: Grids) -> list[str]:
        return solution.count_missing(_WITHOUT_PULSE)

    def to_arrays(self, solution: TimeField) -> dict[str, Array]:
        return solution.to_arrays()

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> TimeField:
        field = TimeField.from_arrays(question.system, question.resolution, arrays)
        rows = field.angles
        if (rows[:, -1] <= 0).any() or not self.system(question).allows(rows[:, :-1]):
            raise InputError("The stored pulses pass the device's limits; compute them again.")
        return field
