"""The rule `lp`, the paper's: drop the words of no importance, then the least important.

Mirror images are equally important, so they are judged once, and stay or go together.
"""

import numpy as np

from gatesynth.methods.maxplus.basis import Basis, StepCount
from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.importance import Importance
from gatesynth.methods.maxplus.lattice import distinct_words
from gatesynth.methods.maxplus.mirrors import focus_symmetries, with_images
from gatesynth.methods.maxplus.pacing import Pacer, Report
from gatesynth.methods.maxplus.problem import Problem
from gatesynth.methods.maxplus.word_set import WordSet
from gatesynth.model.arrays import Array, allowed_phases
from gatesynth.model.symmetry import Symmetry, small_subgroup
from gatesynth.runtime.progress import Progress, Update


def propagate(problem: Problem, progress: Progress) -> Basis:
    lattice = problem.lattice
    group = small_subgroup(focus_symmetries(lattice, problem.focus))
    generation = WordSet.start(lattice)
    words, counts = generation.words, []
    report = Pacer(progress)
    for step, cap in enumerate(problem.step_caps):
        report.update = Update(step / lattice.steps, f"Step {step + 1} of {lattice.steps}")
        offspring = generation.offspring(report)
        candidates, orbits = _close(offspring.grow(report), group)
        ranking = Ranking(candidates, orbits, report)
        useful = ranking.drop_useless()
        kept = ranking.drop_to(cap)
        generation = candidates[ranking.alive[orbits]]
        merged = offspring.generated - len(offspring)
        size = len(candidates)
        counts.append(StepCount(size + merged, merged, size - useful, useful - kept, kept))
        words = distinct_words(np.concatenate([words, generation.words]))
    return Basis(lattice, words, tuple(counts))


def _close(generation: WordSet, group: list[Symmetry]) -> tuple[WordSet, Array]:
    """One word for each product in the generation or its images, and the number of its orbit.

    The empty word is first, and is orbit 0.
    """
    lattice = generation.lattice
    images = WordSet.of(lattice, with_images(lattice, generation.words, group))
    labels = images.product_labels().reshape(len(group), len(generation))
    # The least label among a word's images names its orbit, which its cheapest word leads.
    by_cost = np.argsort(generation.costs, kind="stable")
    leaders = by_cost[_first_of_each(labels.min(axis=0)[by_cost])]
    rows = (leaders[:, None] + len(generation) * np.arange(len(group))).ravel()
    places = _first_of_each(labels.ravel()[rows])
    return images[rows[places]], places // len(group)


def _first_of_each(labels: Array) -> Array:
    """Where each label first occurs, in order."""
    return np.sort(np.unique(labels, return_index=True)[1])


class Ranking:
    """Lower bounds on each orbit's importance. Dropping a rival never lowers one."""

    def __init__(self, generation: WordSet, orbits: Array, report: Report) -> None:
        lattice = generation.lattice
        factors = allowed_phases(lattice.system.dimension, lattice.phase)
        _, leaders, self._sizes = np.unique(orbits, return_index=True, return_counts=True)
        offsets = lattice.offsets(generation.costs)
        self._words, self._offsets = features(generation.products[leaders]), offsets[leaders]
        self._rivals = np.concatenate([features(f * generation.products) for f in factors])
        self._rival_offsets = np.tile(offsets, len(factors))
        self._rival_orbits = np.tile(orbits, len(factors))
        self._importance, self._report = Importance(lattice.system.dimension), report
        self._points = self._words.copy()
        self._lower = np.full(
            len(leaders), np.inf
        )  # The empty word's stays infinite, since V(I) = 0 needs that word.
        self.alive = np.ones(len(leaders), bool)
        self._refresh()

    @property
    def size(self) -> int:
        return int(self._sizes[self.alive].sum())

    def drop_useless(self) -> int:
        """Drop what is proved to have W ≤ 0, and count the words left."""
        for orbit in np.flatnonzero(self._lower <= 0).tolist():
            if self._narrow(orbit, 0.0) <= 0:
                self._drop(orbit)
        return self.size

    def drop_to(self, cap: int) -> int:
        """Drop the least important until the cap holds, and count the words left.

        An orbit goes once it is shown to matter no more than the last that fits under the cap.
        """
        refreshed = self.size
        while self.size > cap:
            if self.size < 0.9 * refreshed:
                self._refresh()
                refreshed = self.size
            living = np.flatnonzero(self.alive)
            ranked = living[np.argsort(-self._lower[living], kind="stable")]
            cut = self._lower[ranked[np.searchsorted(np.cumsum(self._sizes[ranked]), cap, "right")]]
            weakest = ranked[-1]
            self._narrow(weakest, cut)
            if self._lower[weakest] <= cut + 0.01 * abs(cut):
                self._drop(weakest)
        return self.size

    def _narrow(self, orbit: int, threshold: float) -> float:
        """Raise the orbit's lower bound, and return an upper one."""
        self._report()
        handicaps = self._rival_offsets - self._offsets[orbit]
        handicaps[self._rival_orbits == orbit] = np.inf
        bracket = self._importance.bracket(
            self._words[orbit], self._rivals, handicaps, self._points[orbit], threshold
        )
        self._lower[orbit], self._points[orbit] = bracket.lower, bracket.point
        return bracket.upper

    def _drop(self, orbit: int) -> None:
        self.alive[orbit] = False
        self._rival_offsets[self._rival_orbits == orbit] = np.inf

    def _refresh(self) -> None:
        """Forget the dropped rivals, and take each orbit's lead at its best point so far."""
        left = self.alive[self._rival_orbits]
        self._rivals, self._rival_orbits = self._rivals[left], self._rival_orbits[left]
        self._rival_offsets = self._rival_offsets[left]
        living = np.flatnonzero(self.alive)[1:]
        for orbits in np.array_split(living, 1 + len(living) * len(self._rivals) // 2**21):
            self._report()
            points = self._points[orbits]
            scores = self._rival_offsets - points @ self._rivals.T
            scores[orbits[:, None] == self._rival_orbits] = np.inf
            own = self._offsets[orbits] - np.einsum("ok,ok->o", points, self._words[orbits])
            self._lower[orbits] = scores.min(axis=1) - own
