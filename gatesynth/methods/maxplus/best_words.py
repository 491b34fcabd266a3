"""The best word found so far at each point of the focus, for each horizon."""

from functools import reduce

import numpy as np

from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.kernels import most_missed, winners_at
from gatesynth.methods.maxplus.lattice import distinct_words, lengths
from gatesynth.methods.maxplus.mirrors import focus_symmetries, with_images
from gatesynth.methods.maxplus.pacing import Report, unreported
from gatesynth.methods.maxplus.problem import Problem
from gatesynth.methods.maxplus.sample import sample_points
from gatesynth.methods.maxplus.word_set import WordSet
from gatesynth.model.arrays import Array, allowed_phases
from gatesynth.model.symmetry import one_for_each_action

_MOST_SCORES = 2**24


def among(rows: Array) -> Array:
    """Each of these rows once, in order, and always row 0: the empty word is never dropped."""
    return np.flatnonzero(np.bincount(np.append(rows, 0)))


class BestWords:
    """`winners[h, p]` is the row of `held` that is best at point p within h steps.

    `scores` holds its score there, and `phases` the multiple of the point that it aims at.
    `interest` is the share of the search that each point deserves.
    """

    def __init__(self, problem: Problem) -> None:
        self.lattice = lattice = problem.lattice
        symmetries = focus_symmetries(lattice, problem.focus)
        self.mirrors = one_for_each_action(symmetries)
        self.stabilizers = [symmetry for symmetry in symmetries if symmetry.fixes_plane]
        points = sample_points(lattice, problem.focus)
        self.size = len(points)
        factors = allowed_phases(lattice.system.dimension, lattice.phase)
        self.targets = factors[:, None, None, None] * points  # (phases, points, d, d)
        rows = features(self.targets).reshape(len(factors) * len(points), -1)
        self._axes = _span(rows)
        self._rows = (rows @ self._axes).astype(np.float32)
        # Room is left for every image of every word.
        self.caps = [1, *(max(cap // len(self.mirrors), 1) for cap in problem.step_caps)]
        self.held = WordSet.start(lattice)
        self.offer(self.held.words)

    def best_of(self, costs: Array, products: Array) -> tuple[Array, Array, Array]:
        """At each point: the least score of these words, the word and the phase that give it."""
        scores, winners = winners_at(self._rows, *self._project(costs, products))
        scores, winners = (array.reshape(len(self.targets), -1) for array in (scores, winners))
        if len(scores) == 1:
            return scores[0], winners[0], np.zeros_like(winners[0])
        phases, points = scores.argmin(axis=0), np.arange(scores.shape[1])
        return scores[phases, points], winners[phases, points], phases

    def offer(self, words: Array, report: Report = unreported) -> None:
        """Let these words and their mirror images compete with those held."""
        new = WordSet.of(
            self.lattice, distinct_words(with_images(self.lattice, words, self.mirrors))
        )
        known = self.held.joined(new)
        steps = lengths(known.words)
        kept = np.zeros(1, np.intp)
        tables = []
        for horizon, cap in enumerate(self.caps):
            report()
            rivals = among(np.concatenate([kept, np.flatnonzero(steps == horizon)]))
            scores, winners, phases = self.best_of(known.costs[rivals], known.products[rivals])
            kept = among(rivals[winners])
            if len(kept) > cap:
                rivals = kept = kept[most_missed(self._all_scores(known[kept]), cap)]
                scores, winners, phases = self.best_of(known.costs[kept], known.products[kept])
            tables.append((scores, rivals[winners], phases))
        self.scores, winners, self.phases = (np.array(t) for t in zip(*tables, strict=True))
        rows = among(winners.ravel())
        self.held, self.winners = known[rows], np.searchsorted(rows, winners)
        # Better words are mostly to be found along the ridges, where each winner's patch is small.
        interest = np.bincount(winners[-1])[winners[-1]] ** -0.7
        self.interest = interest / interest.sum()

    def _project(self, costs: Array, products: Array) -> tuple[Array, Array]:
        offsets = self.lattice.offsets(costs)
        return (features(products) @ self._axes).astype(np.float32), offsets.astype(np.float32)

    def _all_scores(self, known: WordSet) -> Array:
        """Each word's score at each point, or at every few points if that is too many."""
        words, offsets = self._project(known.costs, known.products)
        stride = 1 + self.size * len(known) // _MOST_SCORES
        multiples = np.split(self._rows, len(self.targets))
        return reduce(np.minimum, (offsets - rows[::stride] @ words.T for rows in multiples))


def _span(rows: Array) -> Array:
    """Orthonormal columns that span the rows, up to what single precision cannot tell.

    A slice of commuting Paulis, for one, spans 4 dimensions of 2d².
    """
    weights, directions = np.linalg.eigh(rows.T @ rows)
    return directions[:, weights > 1e-13 * weights[-1]]
