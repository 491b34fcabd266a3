"""Max-plus as a method: V(U) = min over words of c + ‖W − U‖² / ε."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gatesynth.errors import InputError
from gatesynth.methods.interface import Method
from gatesynth.methods.layers import Grids, Layer
from gatesynth.methods.maxplus import diagnosis, problem, reach
from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.options import LATTICE, lattice_of, problem_of
from gatesynth.methods.options import SEARCH, TOLERANCE
from gatesynth.methods.questions import (
    Estimate,
    GateQuestion,
    Note,
    PointAnswer,
    Question,
    SliceQuestion,
    Word,
)
from gatesynth.methods.reaching import ReachSearch
from gatesynth.methods.sheets import Sheet, drawn_angles, penalty_share
from gatesynth.methods.sliders import Found, Json, RatioSlider
from gatesynth.model.arrays import Array
from gatesynth.model.bounds import proof
from gatesynth.runtime.progress import Progress, part_of

# The fewest and the most points across the live map.
_SHEET_POINTS = (81, 201)
_FORMAT_OF_BLENDS = 4
_MOST_HORIZONS = 21
_MOST_POINTS_ACROSS_A_HORIZON = 61

_LAYERS = {
    "cost": Layer("Relaxed cost V", "V", "The best word's control cost plus its penalty."),
    "control_cost": Layer("Control cost", "c", "What the steps of the best word cost."),
    "penalty": Layer(
        "Terminal penalty", "penalty", "‖W − U‖² / ε: what the best word pays for its miss."
    ),
    "penalty_share": Layer(
        "Penalty's share of V",
        "share",
        "Near 1, V measures how far the best word misses the gate, not what the gate costs. "
        "That is natural beside the identity, where doing nothing is the best word.",
        top=1.0,
    ),
}


def _power(question: Question) -> int:
    """With one control at a time a price is linear in 1/r, and a blend's is not: see sheets.py."""
    return 1 if question.blend == 1 else 2


class _WordSlider(RatioSlider):
    """Its power depends on the question."""

    def for_browser(self, question: SliceQuestion, sheets: Sequence[Any]) -> Json:
        return super().for_browser(question, sheets) | {"power": _power(question)}

    def pin(self, found: Sequence[Found]) -> Json:
        return RatioSlider(_power(found[0][0]) if found else self.power).pin(found)


class MaxPlus(Method[Basis]):
    name = "maxplus"
    title = "Max-plus (paper)"
    heading = "Max-plus cost V"
    help = "is the paper's relaxed cost V, the default for landscapes."
    about = (
        "**V** is the cost of the best sequence of fixed steps, plus a penalty for missing "
        "the gate. It can lie above or below the cost C₀ of an exact pulse. A step runs one "
        "control, unless the blend is above 1."
    )
    version = 2
    options = (*LATTICE, *SEARCH)
    layers = _LAYERS
    slider = _WordSlider(1, spelled=True)
    answer = Word
    reach = ReachSearch(reach.by_words, reach.estimate_seconds, (TOLERANCE,))

    def check(self, question: Question) -> None:
        problem.check_blend(lattice_of(question))
        caps, steps = question.cap, question.steps
        if caps and len(caps) not in (1, steps):
            raise InputError(
                f"cap: Got {len(caps)} caps for {steps} steps; give one, or one for each."
            )

    def key_facts(self, question: Question, usual: dict[str, Any]) -> dict[str, Any]:
        """The caps that take effect, and no resolution: the same words serve any grid."""
        default = [problem.DEFAULT_CAPS[question.pruning]]
        caps = default if question.pruning == "none" else list(question.cap or default)
        usual.pop("resolution", None)
        return usual | {"cap": caps[:1] if len(set(caps)) == 1 else caps}

    def first_format(self, question: Question) -> int:
        return super().first_format(question) if question.blend == 1 else _FORMAT_OF_BLENDS

    def estimate_gate(self, question: GateQuestion) -> float:
        return _seconds(problem_of(question, question.special_target))

    def estimate_slice(self, question: SliceQuestion) -> Estimate:
        return Estimate(_seconds(problem_of(question, question.plane)), 8 * len(self.layers))

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> Basis:
        from gatesynth.methods.maxplus.solve import solve

        return solve(problem_of(question, question.plane), progress)

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Word:
        from gatesynth.methods.maxplus.solve import solve

        target = question.special_target
        basis = solve(problem_of(question, target), part_of(progress, 0, 1))
        best = int(basis.evaluate(target[None]).index[0])
        return Word(basis.pulse(best), word=basis.spell(best))

    def bound(self, question: Question, gate: Array) -> tuple[float, int]:
        """It is a bound on C₀. V can be lower, since a word may miss its gate."""
        bound, argument = proof(question.system, gate, question.phase)
        return float(bound), int(argument)

    def lay_out(self, question: SliceQuestion, solution: Basis) -> Grids:
        parts = [solution.evaluate(gates) for gates in question.plane.bands(question.resolution)]
        control_cost = np.concatenate([part.control_cost for part in parts])
        penalty = np.concatenate([part.penalty for part in parts])
        value = control_cost + penalty
        return {
            "cost": value,
            "control_cost": control_cost,
            "penalty": penalty,
            "penalty_share": penalty_share(penalty, value),
        }

    def point(self, question: SliceQuestion, solution: Basis, a: float, b: float) -> PointAnswer:
        best = solution.evaluate(question.plane.gate(a, b)[None])
        index, penalty = int(best.index[0]), float(best.penalty[0])
        return PointAnswer(a, b, solution.pulse(index), solution.spell(index), penalty)

    def sheet(self, question: SliceQuestion, solution: Basis, bounds: Array | None = None) -> Sheet:
        x, y = question.plane.axes(int(np.clip(question.resolution | 1, *_SHEET_POINTS)))
        best = solution.evaluate(question.plane.gate(x, y[:, None]))
        winners, source = np.unique(best.index, return_inverse=True)
        pulses = [drawn_angles(solution.pulse(index), solution.spell(index)) for index in winners]
        source = source.reshape(best.index.shape)
        return Sheet.of(
            question, _power(question), (x, y), pulses, source, {"penalty": best.penalty}
        )

    def slice_notes(self, question: SliceQuestion, solution: Basis, grids: Grids) -> list[Note]:
        found = diagnosis.of_slice(question, solution, grids["penalty_share"])
        head = "At most points V is mainly terminal penalty."
        return [Note(f"{head} {found.reason}", found.cure)] if found else []

    def gate_notes(self, question: GateQuestion, result: Any) -> list[Note]:
        found = diagnosis.of_gate(question, result.pulse)
        return [Note(f"V is mainly terminal penalty. {found.reason}", found.cure)] if found else []

    def slice_facts(self, grids: Grids) -> dict[str, str]:
        return {"penalty": f"{grids['penalty_share'].mean():.0%} of V on average"}

    def by_horizon(self, question: SliceQuestion, solution: Basis) -> dict[int, Array]:
        """V by the kept words of at most k steps. Long horizons and fine grids are thinned out."""
        gates = question.plane.grid(min(question.resolution, _MOST_POINTS_ACROSS_A_HORIZON))
        horizons = np.unique(np.linspace(0, question.steps, _MOST_HORIZONS).round().astype(int))
        return {int(steps): solution.evaluate(gates, steps).value for steps in horizons}

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> Basis:
        return Basis.from_arrays(lattice_of(question), arrays)


def _seconds(asked: problem.Problem) -> float:
    problem.check_memory(asked)
    return problem.estimate_seconds(asked)


METHOD = MaxPlus()
