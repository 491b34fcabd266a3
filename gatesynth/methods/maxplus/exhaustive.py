"""Is any word of the lattice within a tolerance of a target? Decided by meeting in the middle.

A shortest word of n steps is a shortest word A of ⌈n/2⌉ steps and then one, B, of ⌊n/2⌋, and
‖BA − U‖ = ‖A − B†U‖. So each n is a search for the nearest pair between two sets.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from gatesynth.methods.maxplus.envelope import Envelope, features
from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.methods.maxplus.pacing import Pacer, Report
from gatesynth.methods.maxplus.word_set import WordSet
from gatesynth.model.arrays import Array, Phase, allowed_phases, dagger, special
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.memory import memory_budget
from gatesynth.runtime.progress import Progress, Update, silent

# In multiplications, not seconds, so that the answer is the same on every machine.
WORK_BUDGET = 4e12
_BLOCK_WORK = 3e10
_OVERHEAD = 12  # what a pair costs beside its multiplications
# A generous bound on how far rounding and merging move a squared distance.
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class WordSearch:
    """`pulse` is a shortest word within the tolerance, the nearest of them, or None.

    `nearest` is the least distance of any word of at most `steps_covered` steps. `exhaustive` says
    that those were all the words and that rounding leaves no doubt, so that None is a proof.
    """

    pulse: Pulse | None
    spelling: tuple[str, ...]
    nearest: float
    exhaustive: bool
    steps_covered: int


def search_words(
    system: ControlSystem,
    target: Array,
    tau: float,
    steps: int,
    tolerance: float,
    phase: Phase,
    progress: Progress = silent,
    blend: int = 1,
) -> WordSearch:
    """Search the words of 0, 1, … `steps` steps for one within `tolerance` in Frobenius norm.

    The search stops short, and says so, at a length that would pass the work or memory budget.
    """
    # At equal weights the cheapest word for a product is a shortest one, and a blend's amplitudes
    # are in the proportions m_k.
    unweighted = replace(system, weights=((1.0, 1.0),) * len(system.controls))
    lattice = Lattice(unweighted, tau, max((steps + 1) // 2, 1), 1.0, phase, blend)
    aim = special(target) if phase == "free" else np.asarray(target, complex)
    report = Pacer(progress)
    spheres = _spheres(lattice, report)
    first = second = WordSet.start(lattice)
    word = first.words[0]
    nearest = lattice.pulse(word).error(aim, phase)
    covered, work = 0, 0.0
    while covered < steps and nearest > tolerance:
        message = f"Searching the words of {covered + 1} steps"
        report.update = Update(max(covered / steps, work / WORK_BUDGET), message)
        progress(report.update)
        if covered % 2:
            second = first
        else:
            sphere = next(spheres, None)
            if sphere is None:  # It would not fit in memory.
                break
            if len(sphere) == 0:  # The products have run out: a finite group.
                covered = steps
                break
            first = sphere
        factors = allowed_phases(system.dimension, phase)
        radius = np.sqrt(nearest**2 + _ROUNDING)
        meetings = [_Meeting(first, second, f * aim, radius) for f in factors]
        if work + sum(meeting.work for meeting in meetings) > WORK_BUDGET:
            break
        for meeting in meetings:
            for spent, distance, found in meeting.blocks():
                if distance < nearest:
                    nearest, word = distance, found
                work += spent
                progress(Update(max(covered / steps, work / WORK_BUDGET), message))
        covered += 1

    if nearest <= tolerance:
        pulse = replace(lattice.pulse(word), system=system)
        return WordSearch(pulse, lattice.spell(word), nearest, covered == steps, covered)
    proved = covered == steps and nearest**2 > tolerance**2 + _ROUNDING
    return WordSearch(None, (), nearest, proved, covered)


def _spheres(lattice: Lattice, report: Report) -> Iterator[WordSet]:
    """The products that need exactly 1, 2, … steps, for as long as memory allows."""
    ball = sphere = WordSet.start(lattice)
    # A product is held in the ball, in its sphere, and in the copies that a meeting makes.
    size = 3 * ball.products.nbytes + 2 * lattice.steps + 130
    growth = len(lattice.letters)
    while len(sphere) * growth * size + 130 * len(ball) * growth < memory_budget():
        offspring = ball.offspring(report)
        ball = offspring.grow(report)
        # The waits come first, so the new products are the last rows.
        sphere = ball[int(np.count_nonzero(offspring.letters == 0)) :]
        yield sphere


class _Meeting:
    """The pairs of a first and a second half that may come within `radius` of the target.

    Along the line from I to the target, A and B†U can be no further apart than they are in all, so
    with both sorted along it, each block of second halves meets only a band of first halves.
    """

    def __init__(self, first: WordSet, second: WordSet, target: Array, radius: float) -> None:
        self._first, self._second, self._target = first, second, target
        line = target - np.eye(len(target))
        line /= max(float(np.linalg.norm(line)), 1e-300)
        starts = features(first.products) @ features(line)
        ends = features(second.products) @ features(target @ dagger(line))
        self._order = np.argsort(starts)
        starts = starts[self._order]
        self._pair_work = 2 * target.size + _OVERHEAD
        size = int(np.clip(_BLOCK_WORK / (self._pair_work * len(first)), 1024, 4096))
        self._plan = []
        for rows in np.array_split(np.argsort(ends), math.ceil(len(second) / size)):
            low, high = np.searchsorted(starts, [ends[rows[0]] - radius, ends[rows[-1]] + radius])
            if low < high:
                self._plan.append((rows, low, high))
        self.work = self._pair_work * sum(len(r) * float(high - low) for r, low, high in self._plan)

    def blocks(self) -> Iterator[tuple[float, float, Array]]:
        """For each block: its work, its least distance, and the word that has it."""
        first, second = self._first, self._second
        starts = features(first.products[self._order])
        for rows, low, high in self._plan:
            ends = features(dagger(second.products[rows]) @ self._target)
            _, partners = Envelope(starts[low:high], np.zeros(high - low)).least(ends)
            distances = np.linalg.norm(starts[low + partners] - ends, axis=1)
            best = distances.argmin()
            halves = first.words[self._order[low + partners[best]]], second.words[rows[best]]
            work = self._pair_work * len(rows) * float(high - low)
            yield work, float(distances[best]), np.concatenate(halves)
