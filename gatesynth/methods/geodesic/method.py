"""Geodesics as a method: C₀(U) = the least ∫ √(vᵀRv) dt over the pulses that make U."""

from collections.abc import Mapping, Sequence

import numpy as np

from gatesynth.methods.geodesic import budget
from gatesynth.methods.layers import GAP, Grids, Layer
from gatesynth.methods.options import SEARCH, UP_TO
from gatesynth.methods.questions import (
    Answer,
    Estimate,
    GateQuestion,
    Outcome,
    Question,
    SliceQuestion,
)
from gatesynth.methods.reaching import FastestPulse
from gatesynth.methods.sheets import Sheet
from gatesynth.methods.sliders import RatioSlider
from gatesynth.methods.steering.budget import check_memory
from gatesynth.methods.steering.method import PulseSearch
from gatesynth.methods.steering.slice_pulses import NOT_FOUND, OUTSIDE_GROUP, SlicePulses
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Axes
from gatesynth.model.weyl import interaction_time
from gatesynth.runtime.progress import Progress, part_of

_LAYERS = {
    "cost": Layer("Cost C₀, best found", "C₀", "The cost of the cheapest exact pulse found."),
    "lower_bound": Layer("Lower bound on C₀", "bound", "Proven: no exact pulse costs less."),
    "two_body_time": Layer(
        "Two-body time", "time", "How long the pulse runs the controls that couple qubits."
    ),
    "interaction_time": Layer(
        "Least two-body time",
        "t",
        "c₁ + c₂ + |c₃| in Weyl coordinates: the least time under one two-body Pauli control.",
    ),
    "gap": GAP,
}
# All controls run at once, so the price is a root of squares: see sheets.py.
_POWER = 2
_WITHOUT_PULSE = {
    OUTSIDE_GROUP: "lie outside the group that the controls generate, and have no cost",
    NOT_FOUND: "have no cost because the search found no pulse; raise the effort",
}
_WITHOUT_PULSE_UP_TO = {
    OUTSIDE_GROUP: "lie outside the group that the controls and the free gates generate together, "
    "and have no cost",
    NOT_FOUND: "have no cost because the search found no pulse. The free gates act only before "
    "and after it, so they may be out of reach; add controls, or raise the effort",
}


class Geodesic(PulseSearch[SlicePulses]):
    name = "geodesic"
    title = "Geodesic"
    heading = "Geodesic cost (best found)"
    help = "is the cost of a pulse that makes the gate exactly, the default for gates."
    about = (
        "**C₀** is the cost of the cheapest pulse found that makes the gate exactly, with all "
        "controls at once. The paper's V uses fixed steps instead, and pays for missing."
    )
    version = 1
    options = (UP_TO, *SEARCH)
    layers = _LAYERS
    slider = RatioSlider(_POWER)
    # With every weight 1, a pulse's cost is its duration.
    reach = FastestPulse({"r": "1", "weights": "auto"}, "at amplitudes of unit norm")

    def estimate_gate(self, question: GateQuestion) -> float:
        return question.effort * budget.gate_seconds(question.system) * _slowdown(question)

    def estimate_gates(self, question: GateQuestion) -> float:
        share = budget.TOGETHER_SHARE if budget.searches_together(question.system) else 1
        return share * self.estimate_gate(question)

    def estimate_slice(self, question: SliceQuestion) -> Estimate:
        check_memory(question, budget.STORED_SEGMENTS)
        seconds = question.effort * budget.slice_seconds(question) * _slowdown(question)
        return Estimate(seconds, 100 * len(question.controls), budget.SUBDIVISION_SHARE * seconds)

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> SlicePulses:
        from gatesynth.methods.geodesic.slice.search import solve_slice

        settings = question.resolution, question.phase, question.effort, question.seed
        return solve_slice(question.system, question.plane, *settings, progress)

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer:
        from gatesynth.methods.geodesic.gate.search import find_pulse

        settings = question.phase, question.effort, question.seed
        return find_pulse(question.system, question.special_target, *settings, progress)

    def solve_gates(self, questions: Sequence[GateQuestion], progress: Progress) -> list[Outcome]:
        """Together, where that is possible. A gate that this leaves open gets its own search."""
        from gatesynth.methods.geodesic.random_gates import find_pulses

        first, targets = questions[0], np.array([each.special_target for each in questions])
        if not budget.searches_together(first.system):
            return super().solve_gates(questions, progress)
        settings = first.phase, first.effort, first.seed
        found = find_pulses(first.system, targets, *settings, part_of(progress, 0, 0.9))
        still_open = [each for each, answer in zip(questions, found, strict=True) if not answer]
        alone = iter(super().solve_gates(still_open, part_of(progress, 0.9, 1)))
        return [answer or next(alone) for answer in found]

    def layers_for(self, question: Question) -> Mapping[str, Layer]:
        if question.system.qubits == 2:
            return self.layers
        return {name: layer for name, layer in self.layers.items() if name != "interaction_time"}

    def lay_out(self, question: SliceQuestion, solution: SlicePulses) -> Grids:
        axes = question.plane.axes(question.resolution)
        return {**super().lay_out(question, solution), **_times(question, solution, axes)}

    def sheet(
        self, question: SliceQuestion, solution: SlicePulses, bounds: Array | None = None
    ) -> Sheet:
        return _sheet(question, solution, question.plane.axes(question.resolution), bounds)

    def fine_sheet(
        self, question: SliceQuestion, solution: SlicePulses, progress: Progress
    ) -> Sheet:
        from gatesynth.methods.geodesic.slice.subdivision import subdivide

        axes, finer = subdivide(question, solution, progress)
        return _sheet(question, finer, axes)

    def why_missing(self, question: SliceQuestion) -> Mapping[int, str]:
        return _WITHOUT_PULSE_UP_TO if question.system.free else _WITHOUT_PULSE

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> SlicePulses:
        return SlicePulses.from_arrays(question.system, question.resolution, arrays)


METHOD = Geodesic()


def _times(question: SliceQuestion, found: SlicePulses, axes: Axes) -> dict[str, Array]:
    times = {"two_body_time": found.two_body_times()}
    if question.system.qubits == 2:
        bands = question.plane.bands_of(*axes)
        times["interaction_time"] = np.concatenate([interaction_time(each) for each in bands])
    return times


def _sheet(
    question: SliceQuestion, found: SlicePulses, axes: Axes, bounds: Array | None = None
) -> Sheet:
    pulses, times = np.split(found.angles, found.offsets[1:])[:-1], _times(question, found, axes)
    return Sheet.of(
        question, _POWER, axes, pulses, found.source, times, found.move, found.moves, bounds
    )


def _slowdown(question: Question) -> float:
    """With free gates, the search without them comes first, and one with them follows."""
    return 4.0 if question.system.free else 1.0
