"""Why V is mainly penalty, read from the winning words, and which settings would mend that.

A word with more than k steps costs more than k·τ·w, where w is the least weight. So where V is
below that, nothing that happens after step k is to blame: neither a cap, nor the horizon.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gatesynth import limits
from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.growth import product_bounds
from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.methods.maxplus.options import problem_of
from gatesynth.methods.maxplus.plan import SHORTLIST
from gatesynth.methods.maxplus.problem import DEFAULT_CAPS, Problem, estimate_seconds
from gatesynth.methods.questions import Cure, GateQuestion, SliceQuestion
from gatesynth.methods.sheets import penalty_share
from gatesynth.model.arrays import Array, allowed_phases, dagger, evolve
from gatesynth.model.bounds import lower_bound
from gatesynth.model.lie import lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse

_MAINLY = 0.5
_MOST_GATES = 48
# Into how many parts a trial step is cut; the first is a whole step.
_DIVISIONS = 2 ** np.arange(7)
# A trial step matters if it lowers V by this share of the penalty.
_TELLING = 0.1
# `focused` loses little until a generation has room for only a few words for each letter.
_WORDS_PER_LETTER = 3
# Time enough for controls of unit norm to arrive at most gates of a slice.
_USUAL_HORIZON = 4
# A cure may take the longer of these seconds and a few times the present solve, up to the most.
_SECONDS, _SLOWDOWN, _MOST_SECONDS = 10, 4, 30


@dataclass(frozen=True)
class Diagnosis:
    """`cause` is "horizon", "cap", "step", "group" or "bargain". `reason` is plain text."""

    cause: str
    reason: str
    cure: Cure | None = None


def of_slice(question: SliceQuestion, basis: Basis, shares: Array) -> Diagnosis | None:
    """None unless V is mainly penalty at most points. `shares` is the penalty's, on the grid."""
    if np.median(shares) <= _MAINLY:
        return None
    places = np.random.default_rng(0).permutation(np.argwhere(shares > _MAINLY))
    rows, columns = places[:_MOST_GATES].T
    x, y = question.plane.axes(len(shares))
    gates = question.plane.gate(x[columns], y[rows])
    words = [basis.pulse(index) for index in basis.evaluate(gates).index]
    return _diagnose(problem_of(question, question.plane), gates, words)


def of_gate(question: GateQuestion, word: Pulse) -> Diagnosis | None:
    """None unless the word's V is mainly penalty."""
    gate = question.special_target
    penalty = np.array(word.error(gate, question.phase) ** 2 / question.epsilon)
    if penalty_share(penalty, word.cost + penalty) <= _MAINLY:
        return None
    return _diagnose(problem_of(question, gate), gate[None], [word])


def _diagnose(problem: Problem, gates: Array, words: Sequence[Pulse]) -> Diagnosis:
    """The commonest cause among gates (n, d, d) whose best words pay mainly penalty."""
    lattice = problem.lattice
    values, gains = _trials(lattice, gates, words)
    cause = Counter(_causes(problem, gates, words, values, gains)).most_common(1)[0][0]
    if cause == "horizon":
        reason = (
            f"The horizon is too short: steps × τ = {lattice.steps * lattice.tau:.3g} is not "
            "time enough for a word to arrive."
        )
        return _with_cure(cause, reason, problem, _longer(problem, float(np.median(values))))
    if cause == "cap":
        rule = "The rule lp spreads its cap over the whole group"
        if problem.pruning != "lp":
            rule = f"The cap of {min(problem.step_caps)} is too small"
        reason = f"{rule}, so the words that would arrive are pruned away."
        return _with_cure(cause, reason, problem, _uncapped(problem))
    if cause == "step":
        reason = f"The step τ = {lattice.tau:g} is too coarse: words fall short or overshoot."
        by_part = gains[:, 1:].mean(axis=0)
        parts = int(_DIVISIONS[1 + by_part.argmax()]) if by_part.max() > _TELLING else 4
        return _with_cure(cause, reason, problem, _finer(problem, parts, float(values.max())))
    if cause == "group":
        return Diagnosis(
            cause,
            "No word can arrive outside the group that the controls generate; add a Hamiltonian.",
        )
    return Diagnosis(
        cause,
        f"At ε = {lattice.epsilon:g} a miss is cheaper than the way there, as it is close to the "
        "identity or behind an expensive control. So V understates the cost: geodesics give "
        "that, and a smaller τ and ε together raise V towards it.",
    )


# Finding the cause


def _trials(lattice: Lattice, gates: Array, words: Sequence[Pulse]) -> tuple[Array, Array]:
    """V at each gate, and the share of its penalty that one more step would save.

    The shares are (gates, divisions): the best for any letter, put in anywhere along the word.
    Of many blends, only the simplest are tried.
    """
    system = lattice.system
    letters = lattice.letters[1:][np.abs(lattice.letters[1:]) <= SHORTLIST // 2]
    hamiltonians = np.tensordot(lattice.amplitudes[letters], system.matrices, 1)
    steps = evolve(np.multiply.outer(lattice.tau / _DIVISIONS, hamiltonians))
    prices = lattice.step_costs[letters] / _DIVISIONS[:, None]
    phases = allowed_phases(system.dimension, lattice.phase)
    values, gains = [], []
    for gate, word in zip(gates, words, strict=True):
        path = word.path(2)
        misses = np.linalg.norm(phases[:, None, None] * gate - path[-1], axis=(1, 2))
        target, penalty = phases[misses.argmin()] * gate, misses.min() ** 2 / lattice.epsilon
        # A step S after the part A of a word W makes W A† S A, and tr(U† W A† S A) = tr(M S).
        m = path @ dagger(target) @ path[-1] @ dagger(path)
        overlaps = np.tensordot(m, steps, ([1, 2], [3, 2])).real.max(axis=0)
        tried = prices + 2 * (system.dimension - overlaps) / lattice.epsilon
        values.append(word.cost + penalty)
        gains.append(1 - tried.min(axis=1) / penalty)
    return np.array(values), np.array(gains)


def _causes(
    problem: Problem, gates: Array, words: Sequence[Pulse], values: Array, gains: Array
) -> Iterator[str]:
    lattice = problem.lattice
    closure = lie_closure(lattice.system.controls)
    cheapest_step, capped_at = lattice.step_costs[1:].min(), _first_tight_step(problem)
    # The penalty for a miss by half a step.
    ripple = len(gates[0]) * (_top_speed(lattice) * lattice.tau / 2) ** 2 / lattice.epsilon
    bounds = lower_bound(lattice.system, gates, lattice.phase)
    for gate, word, value, gain, bound in zip(gates, words, values, gains, bounds, strict=True):
        is_full = round(word.duration / lattice.tau) == lattice.steps
        whole, part = gain[0], gain[1:].max()
        if is_full and whole > max(part, 0):
            yield "horizon"
        elif not closure.is_full and membership(closure, gate, lattice.phase).outside:
            yield "group"
        elif part > max(whole, _TELLING):
            yield "step"
        elif value < bound:
            yield "bargain"
        elif value > capped_at * cheapest_step:
            yield "cap"
        elif value > (lattice.steps + 1) * cheapest_step:
            yield "horizon"
        elif word.duration and ripple > _TELLING * (value - word.cost):
            yield "step"
        else:
            yield "bargain"


def _top_speed(lattice: Lattice) -> float:
    """The greatest √(tr H² / d) of a control, which is 1 for a Pauli string."""
    norms = np.linalg.norm(lattice.system.matrices, axis=(1, 2))
    return float(norms.max()) / math.sqrt(lattice.system.dimension)


def _first_tight_step(problem: Problem) -> float:
    """The first step at which the cap may cost words that matter; infinite if there is none."""
    if problem.pruning == "none":
        return math.inf
    letters = min(problem.lattice.letter_count, SHORTLIST)
    ample = math.inf if problem.pruning == "lp" else _WORDS_PER_LETTER * letters
    generations = enumerate(zip(problem.step_caps, product_bounds(problem.lattice), strict=True), 1)
    return next((step for step, (cap, size) in generations if cap < min(size, ample)), math.inf)


# Finding the cure. Each of these yields changed problems, the most promising first.


def _longer(problem: Problem, value: float) -> Iterator[Problem]:
    """At least twice the horizon, and up to all that a word cheaper than `value` could use."""
    lattice = problem.lattice
    useful = value / lattice.step_costs[1:].min()
    usual = _USUAL_HORIZON / (lattice.tau * _top_speed(lattice))
    factor = max(2, round(min(useful, usual) / lattice.steps))
    yield from _on_lattice(problem, lattice.tau, factor * lattice.steps)
    yield from _on_lattice(problem, float(f"{factor * lattice.tau:.6g}"), lattice.steps)


def _uncapped(problem: Problem) -> Iterator[Problem]:
    yield replace(problem, pruning="focused", caps=None)


def _finer(problem: Problem, parts: int, highest: float) -> Iterator[Problem]:
    """A step cut into equal parts loses no word, if the horizon holds all that could win."""
    lattice = problem.lattice
    useful = min(lattice.steps, math.ceil(highest / lattice.step_costs[1:].min()))
    while parts > 1:
        yield from _on_lattice(problem, lattice.tau / parts, max(lattice.steps, parts * useful))
        parts //= 2


def _on_lattice(problem: Problem, tau: float, steps: int) -> Iterator[Problem]:
    """By `focused`, with an ample cap: other rules cannot keep up with more steps."""
    if steps <= limits.MAX_STEPS and limits.SMALLEST_SCALE <= tau <= limits.LARGEST_SCALE:
        lattice, caps = replace(problem.lattice, tau=tau, steps=steps), problem.caps
        ample = caps and len(caps) == 1 and caps[0] >= (DEFAULT_CAPS["focused"] or 0)
        yield replace(problem, lattice=lattice, pruning="focused", caps=caps if ample else None)


def _with_cure(cause: str, reason: str, problem: Problem, changes: Iterator[Problem]) -> Diagnosis:
    """With the first of the changes that can be afforded, if any can."""
    affordable = min(max(_SECONDS, _SLOWDOWN * estimate_seconds(problem)), _MOST_SECONDS)
    for changed in changes:
        if estimate_seconds(changed) <= affordable:
            cure = _cure(problem, changed)
            return Diagnosis(cause, f"{reason} {cure.label}.", cure)
    return Diagnosis(cause, reason)


def _cure(old: Problem, new: Problem) -> Cure:
    tau, steps = new.lattice.tau, new.lattice.steps
    changes = [
        ("tau", repr(tau), f"τ = {tau:g}", tau != old.lattice.tau),
        ("steps", str(steps), f"{steps} steps", steps != old.lattice.steps),
        ("pruning", new.pruning, f"{new.pruning} pruning", new.pruning != old.pruning),
        ("cap", "auto", "the default cap", new.caps != old.caps),
    ]
    made = [(name, text, words) for name, text, words, differs in changes if differs]
    label = "Take " + " and ".join(words for _, _, words in made)
    return Cure(label, {name: text for name, text, _ in made})
