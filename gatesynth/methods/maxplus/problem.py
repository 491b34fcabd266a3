"""What the max-plus solver is asked, and what the answer will take. NumPy only."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.methods.maxplus.directions import direction_count
from gatesynth.methods.maxplus.growth import finite_order, product_bounds
from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.methods.maxplus.plan import Plan
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice
from gatesynth.runtime.memory import memory_budget

DEFAULT_CAPS: dict[str, int | None] = {"focused": 4000, "lp": 100, "none": None}
_FEW_STEPS = 24  # A longer blended word starts from one of half as many steps.
_STIFFNESS = (
    4  # the most that a miss by one step should cost at first, in units of that step's cost
)


@dataclass(frozen=True)
class Problem:
    """A lattice, where V should be good (a slice, or one target in SU(d)), and how to prune.

    `caps` has one entry, or one for each step; None takes the rule's default, and `none` ignores
    it. `effort` multiplies the search work of `focused`.
    """

    lattice: Lattice
    focus: Slice | Array
    pruning: str
    caps: tuple[int, ...] | None
    seed: int
    effort: int = 1

    @property
    def step_caps(self) -> tuple[int, ...]:
        """The cap after each step, for the rules that have one."""
        caps = self.caps or (DEFAULT_CAPS[self.pruning] or limits.MAX_CAP,)
        return caps * (self.lattice.steps // len(caps))

    @property
    def plan(self) -> Plan:
        """The size of the search that `focused` makes."""
        return Plan.of(self.lattice, max(self.step_caps), self.effort, self.focus)

    @property
    def coarser(self) -> Problem | None:
        """An easier problem, whose words are the first that `focused` tries on a blended one.

        A sweep changes a few steps at a time. That reshapes a word quickly only if it has few
        steps, and if the penalty is soft enough to let its end move.
        """
        lattice = self.lattice
        joined = 2 if lattice.steps > _FEW_STEPS else 1
        norms = np.linalg.norm(lattice.system.matrices, axis=(1, 2))
        tau = joined * lattice.tau
        soft = tau * float(np.mean(norms**2 / np.max(lattice.system.weights, axis=1))) / _STIFFNESS
        if lattice.blend == 1 or (joined == 1 and soft < 1.5 * lattice.epsilon):
            return None
        steps, epsilon = lattice.steps // joined, max(lattice.epsilon, soft)
        coarse = replace(lattice, tau=tau, steps=steps, epsilon=epsilon)
        return replace(self, lattice=coarse, caps=(max(self.step_caps),))


def check_blend(lattice: Lattice) -> None:
    """Refuse a blend with more directions than words can number."""
    if (count := lattice.letter_count - 1) <= limits.MAX_DIRECTIONS:
        return
    controls = len(lattice.system.controls)
    smaller = (direction_count(controls, blend) for blend in range(1, lattice.blend))
    most = sum(each <= limits.MAX_DIRECTIONS for each in smaller)
    raise InputError(
        f"blend: A blend of {lattice.blend} on {controls} controls has {count:,} directions, whose "
        f"gates would take about {_table_bytes(lattice) / 2**30:.2g} GiB of memory. The limit is "
        f"{limits.MAX_DIRECTIONS:,} directions; take a blend of at most {most}."
    )


def _table_bytes(lattice: Lattice) -> int:
    """The gates of blended steps and their copies, and the search for a letter's neighbours."""
    blends = lattice.letter_count - 1 - 2 * len(lattice.system.controls)
    return blends * (8 * 16 * lattice.system.dimension**2 + 2048)


def check_memory(problem: Problem) -> None:
    """Refuse a problem that is estimated to need more than the memory budget."""
    lattice = problem.lattice
    needs = [_table_bytes(lattice) + need for need in _bytes_by_step(problem)]
    fitting = sum(need <= memory_budget() for need in needs)
    if fitting == len(needs):
        return
    budget = f"{memory_budget() / 2**30:.2g} GiB"
    if lattice.blend > 1:
        cure = "" if problem.pruning == "focused" else ", or take the pruning rule 'focused'"
        raise InputError(
            f"With the {lattice.letter_count - 1:,} directions of a blend of {lattice.blend}, "
            f"step {fitting + 1} would need about {needs[fitting] / 2**30:.2g} GiB of memory, and "
            f"the budget is {budget}; lower the blend{cure}."
        )
    if problem.pruning == "none":
        raise InputError(
            f"Without pruning, {len(needs)} steps would need more memory than the budget of "
            f"{budget}; take at most {fitting} steps, or the pruning rule 'focused'."
        )
    raise InputError(
        f"A cap of {max(problem.step_caps):,} would need about {max(needs) / 2**30:.1f} GiB of "
        f"memory, and the budget is {budget}; lower the cap, or take the pruning rule 'focused'."
    )


def estimate_seconds(problem: Problem) -> float:
    """The rough time of a solve on two cores, once the kernels are compiled."""
    lattice = problem.lattice
    letters, entries = lattice.letter_count, lattice.system.dimension**2
    if problem.pruning == "focused":
        start = estimate_seconds(problem.coarser) if problem.coarser else 0
        return start + problem.plan.seconds(lattice)
    words = sum(_generation_sizes(problem))
    if problem.pruning == "lp":
        return 1.5e-3 * words * letters
    return 1e-7 * words * (letters + entries)


def _generation_sizes(problem: Problem) -> list[int]:
    """Upper bounds on the words kept after each step."""
    bounds = product_bounds(problem.lattice)
    if problem.pruning != "none":
        return [min(pair) for pair in zip(bounds, problem.step_caps, strict=True)]
    # Past any budget, but small enough for floats.
    most = (bounds[-1] > 10**6 and finite_order(problem.lattice)) or 10**30
    return [min(bound, most) for bound in bounds]


def _bytes_by_step(problem: Problem) -> list[int]:
    lattice = problem.lattice
    if problem.pruning == "focused":
        return [0]  # Its sweeps are sized to fit, whatever the cap.
    word = 16 * lattice.system.dimension**2 + 2 * lattice.steps + 8
    sizes = _generation_sizes(problem)
    candidates = [size * lattice.letter_count for size in [1, *sizes[:-1]]]
    if problem.pruning == "lp":
        multiples = lattice.system.dimension if lattice.phase == "free" else 1
        return [count * word * (4 + multiples) for count in candidates]
    return [2 * size * word + 130 * count for size, count in zip(sizes, candidates, strict=True)]
