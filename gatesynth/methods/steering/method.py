"""What the methods that search for exact pulses have in common."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Any, TypeVar

from gatesynth import limits
from gatesynth.methods.gap import gap, slice_proofs
from gatesynth.methods.interface import Method
from gatesynth.methods.layers import Grids
from gatesynth.methods.questions import (
    Cure,
    GateQuestion,
    Note,
    PointAnswer,
    Question,
    SliceQuestion,
)
from gatesynth.methods.steering.slice_pulses import SlicePulses
from gatesynth.model.arrays import Array
from gatesynth.model.bounds import proof
from gatesynth.model.units import negligible_cost

S = TypeVar("S", bound=SlicePulses)


class PulseSearch(Method[S]):
    most_qubits = limits.MAX_GEODESIC_QUBITS

    @abstractmethod
    def why_missing(self, question: SliceQuestion) -> Mapping[int, str]:
        """What to say of the points that have no pulse, for each code of their `source`."""

    def bound(self, question: Question, gate: Array) -> tuple[float, int]:
        bound, argument = proof(question.system, gate, question.phase)
        return float(bound), int(argument)

    def bounds(self, question: Question, gates: Array) -> list[tuple[float, int]]:
        bounds, arguments = proof(question.system, gates, question.phase)
        return list(zip(bounds.tolist(), arguments.tolist(), strict=True))

    def lay_out(self, question: SliceQuestion, solution: S) -> Grids:
        costs = solution.costs()
        bounds, _ = slice_proofs(question, question.plane.axes(question.resolution))
        gaps = gap(costs, bounds, negligible_cost(question.system))
        return {"cost": costs, "lower_bound": bounds.copy(), "gap": gaps}

    def point(self, question: SliceQuestion, solution: S, a: float, b: float) -> PointAnswer:
        return solution.nearest(question.plane.axes(question.resolution), a, b)

    def slice_notes(self, question: SliceQuestion, solution: S, grids: Grids) -> list[Note]:
        return list(map(Note, solution.count_missing(self.why_missing(question))))

    def gate_notes(self, question: GateQuestion, result: Any) -> list[Note]:
        if result.settled is not False or result.optimal:
            return []
        text = (
            f"The search has not settled: only {result.hits} of its independent tries came to "
            "this cost, so a cheaper pulse may exist. Raise the effort, or change the seed."
        )
        effort = min(4 * question.effort, limits.MAX_EFFORT)
        cure = Cure("Search longer", {"effort": str(effort)})
        return [Note(text, cure if effort > question.effort else None)]
