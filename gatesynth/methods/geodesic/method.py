"""Geodesics as a method: C₀(U) = the least ∫ √(vᵀRv) dt over the pulses that make U."""

from collections.abc import Mapping

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.methods.gap import gap, slice_proofs
from gatesynth.methods.geodesic import budget
from gatesynth.methods.interface import GAP, Grids, Layer, Method
from gatesynth.methods.options import SEARCH, UP_TO
from gatesynth.methods.questions import Answer, GateQuestion, PointAnswer, Question, SliceQuestion
from gatesynth.methods.sheets import Sheet
from gatesynth.methods.steering.budget import check_memory
from gatesynth.methods.steering.field import NOT_FOUND, OUTSIDE_GROUP, PulseField
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Axes
from gatesynth.model.system import ControlSystem
from gatesynth.model.weyl import interaction_time
from gatesynth.runtime.progress import Progress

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
# With every weight 1, a pulse's cost is its time at amplitudes of unit norm.
_EQUAL_WEIGHTS = {"r": "1", "weights": "auto"}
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


class Geodesic(Method[PulseField]):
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
    most_qubits = limits.MAX_GEODESIC_QUBITS
    power = 2
    timed_by = _EQUAL_WEIGHTS

    def check(self, question: Question) -> None:
        if question.system.qubits > self.most_qubits:
            raise InputError(
                f"Geodesics take up to {self.most_qubits} qubits, and the controls act "
                f"on {question.system.qubits}; use the method maxplus."
            )

    def check_slice(self, question: SliceQuestion) -> None:
        check_memory(question, budget.STORED_SEGMENTS)

    def slice_seconds(self, question: SliceQuestion) -> float:
        return question.effort * budget.slice_seconds(question) * _slowdown(question)

    def fine_sheet_seconds(self, question: SliceQuestion) -> float:
        return budget.SUBDIVISION_SHARE * self.slice_seconds(question)

    def gate_seconds(self, question: GateQuestion) -> float:
        return question.effort * budget.gate_seconds(question.system) * _slowdown(question)

    def point_bytes(self, question: SliceQuestion) -> int:
        return 100 * len(question.controls)

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> PulseField:
        from gatesynth.methods.geodesic.slice.continuation import solve_slice

        return solve_slice(
            question.system,
            question.plane,
            question.resolution,
            question.phase,
            question.effort,
            question.seed,
            progress,
        )

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer:
        from gatesynth.methods.geodesic.gate.free_search import find_pulse_up_to
        from gatesynth.methods.geodesic.gate.search import find_pulse

        search = find_pulse_up_to if question.system.free else find_pulse
        found = search(
            question.system,
            question.special_target,
            question.phase,
            question.effort,
            question.seed,
            progress,
        )
        return Answer(found.pulse, starts=found.starts, hits=found.hits, settled=found.settled)

    def layers_for(self, system: ControlSystem) -> Mapping[str, Layer]:
        if system.qubits == 2:
            return self.layers
        return {name: layer for name, layer in self.layers.items() if name != "interaction_time"}

    def lay_out(self, question: SliceQuestion, solution: PulseField) -> Grids:
        bounds, _ = slice_proofs(question, question.plane.axes(question.resolution))
        grids = {
            "cost": solution.costs(),
            "lower_bound": bounds.copy(),
            "two_body_time": solution.two_body_times(),
        }
        if question.system.qubits == 2:
            bands = question.plane.bands(question.resolution)
            grids["interaction_time"] = np.concatenate([interaction_time(each) for each in bands])
        return grids | {"gap": gap(grids["cost"], grids["lower_bound"])}

    def point(
        self, question: SliceQuestion, solution: PulseField, a: float, b: float
    ) -> PointAnswer:
        return solution.nearest(question.plane.axes(question.resolution), a, b)

    def sheet(
        self, question: SliceQuestion, solution: PulseField, bounds: Array | None = None
    ) -> Sheet:
        return self._sheet(question, solution, question.plane.axes(question.resolution), bounds)

    def fine_sheet(
        self, question: SliceQuestion, solution: PulseField, progress: Progress
    ) -> Sheet:
        from gatesynth.methods.geodesic.slice.subdivision import subdivide

        axes, field = subdivide(question, solution, progress)
        return self._sheet(question, field, axes)

    def _sheet(
        self, question: SliceQuestion, field: PulseField, axes: Axes, bounds: Array | None = None
    ) -> Sheet:
        grids = {"two_body_time": field.two_body_times()}
        if question.system.qubits == 2:
            x, y = axes
            grids["interaction_time"] = interaction_time(question.plane.gate(x, y[:, None]))
        pulses = np.split(field.angles, field.offsets[1:])[:-1]
        return Sheet.of(
            question, self.power, axes, pulses, field.source, grids, field.move, field.moves, bounds
        )

    def notes(self, question: SliceQuestion, solution: PulseField, grids: Grids) -> list[str]:
        causes = _WITHOUT_PULSE_UP_TO if question.system.free else _WITHOUT_PULSE
        return solution.count_missing(causes)

    def to_arrays(self, solution: PulseField) -> dict[str, Array]:
        return solution.to_arrays()

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> PulseField:
        return PulseField.from_arrays(question.system, question.resolution, arrays)


def _slowdown(question: Question) -> float:
    """With free gates, the search without them comes first, and one with them follows."""
    return 4.0 if question.system.free else 1.0
