"""Max-plus as a method: V(U) = min over words of c + ‖W − U‖² / ε."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gatesynth.errors import InputError
from gatesynth.methods.interface import Cure, Grids, Layer, Method
from gatesynth.methods.maxplus import diagnosis, problem, reach
from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.options import LATTICE, lattice_of, problem_of
from gatesynth.methods.options import SEARCH, TOLERANCE
from gatesynth.methods.questions import (
    Answer,
    GateQuestion,
    PointAnswer,
    Question,
    SliceQuestion,
    Verdict,
)
from gatesynth.methods.sheets import Sheet, drawn_angles, penalty_share
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.runtime.progress import Progress, part_of

# The fewest and the most points across the live map.
_SHEET_POINTS = (81, 201)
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


class MaxPlus(Method[Basis]):
    name = "maxplus"
    title = "Max-plus (paper)"
    heading = "Max-plus cost V"
    help = "is the paper's relaxed cost V, the default for landscapes."
    about = (
        "**V** prices words of fixed steps, one control at a time, plus a penalty for missing the "
        "gate. It can lie above or below the geodesic cost C₀ of an exact pulse."
    )
    version = 2
    options = (*LATTICE, *SEARCH)
    reach_options = (TOLERANCE,)
    layers = _LAYERS
    power = 1
    has_words = True
    gridless = True

    def check(self, question: Question) -> None:
        caps, steps = question.cap, question.steps
        if caps and len(caps) not in (1, steps):
            raise InputError(
                f"cap: Got {len(caps)} caps for {steps} steps; give one, or one for each."
            )

    def key_facts(self, question: Question) -> dict[str, Any]:
        usual = [problem.DEFAULT_CAPS[question.pruning]]
        caps = usual if question.pruning == "none" else list(question.cap or usual)
        return {"cap": caps[:1] if len(set(caps)) == 1 else caps}

    def check_slice(self, question: SliceQuestion) -> None:
        problem.check_memory(problem_of(question, question.plane))

    def check_gate(self, question: GateQuestion) -> None:
        problem.check_memory(problem_of(question, question.special_target))

    def slice_seconds(self, question: SliceQuestion) -> float:
        return problem.estimate_seconds(problem_of(question, question.plane))

    def gate_seconds(self, question: GateQuestion) -> float:
        return problem.estimate_seconds(problem_of(question, question.special_target))

    def reach_seconds(self, question: GateQuestion) -> float:
        return reach.estimate_seconds(question)

    def point_bytes(self, question: SliceQuestion) -> int:
        return 8 * len(self.layers)

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> Basis:
        from gatesynth.methods.maxplus.solve import solve

        return solve(problem_of(question, question.plane), progress)

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer:
        from gatesynth.methods.maxplus.solve import solve

        target = question.special_target
        basis = solve(problem_of(question, target), part_of(progress, 0, 1))
        best = int(basis.evaluate(target[None]).index[0])
        return Answer(basis.pulse(best), basis.spell(best))

    def reach(self, question: GateQuestion, progress: Progress) -> Verdict:
        return reach.by_words(question, progress)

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
        return Sheet.of(question, self.power, (x, y), pulses, source, {"penalty": best.penalty})

    def penalty(self, question: Question, miss: float) -> float:
        return miss**2 / question.epsilon

    def notes(self, question: SliceQuestion, solution: Basis, grids: Grids) -> list[str]:
        found = diagnosis.of_slice(question, solution, grids["penalty_share"])
        return [f"At most points V is mainly terminal penalty. {found.reason}"] if found else []

    def cures(self, question: SliceQuestion, solution: Basis, grids: Grids) -> list[Cure]:
        found = diagnosis.of_slice(question, solution, grids["penalty_share"])
        return [found.cure] if found and found.cure else []

    def gate_notes(self, question: GateQuestion, pulse: Pulse) -> list[str]:
        found = diagnosis.of_gate(question, pulse)
        return [f"V is mainly terminal penalty. {found.reason}"] if found else []

    def gate_cures(self, question: GateQuestion, pulse: Pulse) -> list[Cure]:
        found = diagnosis.of_gate(question, pulse)
        return [found.cure] if found and found.cure else []

    def summary(self, grids: Grids) -> dict[str, str]:
        return {"penalty": f"{grids['penalty_share'].mean():.0%} of V on average"}

    def by_horizon(self, question: SliceQuestion, solution: Basis) -> dict[int, Array]:
        """V by the kept words of at most k steps. Long horizons and fine grids are thinned out."""
        gates = question.plane.grid(min(question.resolution, _MOST_POINTS_ACROSS_A_HORIZON))
        horizons = np.unique(np.linspace(0, question.steps, _MOST_HORIZONS).round().astype(int))
        return {int(steps): solution.evaluate(gates, steps).value for steps in horizons}

    def to_arrays(self, solution: Basis) -> dict[str, Array]:
        return solution.to_arrays()

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> Basis:
        return Basis.from_arrays(lattice_of(question), arrays)

    def solution_bytes(self, solution: Basis) -> int:
        # Each word comes to hold its product as well.
        return solution.words.nbytes + len(solution) * 16 * solution.lattice.system.dimension**2
