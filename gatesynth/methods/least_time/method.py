"""The least time as a method: T(U) = the first time at which a device can make U."""

from collections.abc import Mapping

from gatesynth.errors import InputError, quoted
from gatesynth.methods.layers import GAP, Layer
from gatesynth.methods.least_time import budget
from gatesynth.methods.least_time.timed_pulses import TimedPulses
from gatesynth.methods.options import DRIFT, LIMITS, RATIO, SEARCH, STRENGTH, UP_TO, WEIGHTS
from gatesynth.methods.questions import Answer, Estimate, GateQuestion, Question, SliceQuestion
from gatesynth.methods.reaching import FastestPulse
from gatesynth.methods.sheets import Sheet
from gatesynth.methods.sliders import StrengthSlider
from gatesynth.methods.steering.budget import check_memory, distinct_points
from gatesynth.methods.steering.method import PulseSearch
from gatesynth.methods.steering.slice_pulses import NOT_FOUND, OUTSIDE_GROUP
from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.reading.amplitude_limits import limits_on
from gatesynth.reading.scalars import format_number
from gatesynth.reading.values import named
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


class LeastTime(PulseSearch[TimedPulses]):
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
    slider = StrengthSlider()
    reach = FastestPulse({}, "on the device")

    def system(self, question: Question) -> Device:
        controls, drift, free = question.controls, question.drift, super().system(question).free
        if drift is not None and drift.qubits != controls[0].qubits:
            raise InputError(
                f"drift: {quoted(drift)} acts on {drift.qubits} qubit(s) and the controls on "
                f"{controls[0].qubits}; pad the shorter with I."
            )
        given = named("limits", limits_on, controls, question.limits)
        limits = tuple(each.scaled(question.strength) for each in given)
        return Device.of(controls, drift, limits, free)

    def estimate_gate(self, question: GateQuestion) -> float:
        return question.effort * budget.GATE_SECONDS[budget.size_class(question.system)]

    def estimate_slice(self, question: SliceQuestion) -> Estimate:
        check_memory(question, budget.STORED_SEGMENTS)
        point_seconds = budget.POINT_SECONDS[budget.size_class(question.system)]
        seconds = question.effort * point_seconds * distinct_points(question)
        return Estimate(seconds, 400 * (len(question.controls) + 1))

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> TimedPulses:
        from gatesynth.methods.least_time.slice_search import solve_slice

        settings = question.resolution, question.phase, question.effort, question.seed
        return solve_slice(self.system(question), question.plane, *settings, progress)

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer:
        from gatesynth.methods.least_time.search import find_pulse

        settings = question.phase, question.effort, question.seed
        return find_pulse(self.system(question), question.special_target, *settings, progress)

    def sheet(
        self, question: SliceQuestion, solution: TimedPulses, bounds: Array | None = None
    ) -> Sheet:
        axes, pulses = question.plane.axes(question.resolution), solution.distinct_pulses()
        return Sheet.of_times(
            question, axes, pulses, solution.source, solution.move, solution.moves, bounds
        )

    def why_missing(self, question: SliceQuestion) -> Mapping[int, str]:
        return _WITHOUT_PULSE

    def system_facts(self, question: Question) -> dict[str, str]:
        scaled = "" if question.strength == 1 else f", times {format_number(question.strength)}"
        return {
            "drift": str(question.system.drift or "none"),
            "controls": ", ".join(question.system.names),
            "limits": f"{question.limits}{scaled}",
        }

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> TimedPulses:
        found = TimedPulses.from_arrays(question.system, question.resolution, arrays)
        rows = found.angles
        if (rows[:, -1] <= 0).any() or not question.system.allows(rows[:, :-1]):
            raise InputError("The stored pulses exceed the device's limits; compute them again.")
        return found


METHOD = LeastTime()
