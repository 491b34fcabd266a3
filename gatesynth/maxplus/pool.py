"""The best word found so far at each point of the focus, for each horizon."""

import numpy as np

from gatesynth.maxplus.envelope import features, span
from gatesynth.maxplus.kernels import most_missed, winners_at
from gatesynth.maxplus.lattice import distinct_words, lengths
from gatesynth.maxplus.layer import Layer
from gatesynth.maxplus.mirrors import all_mirrors, one_for_each_plane, with_images
from gatesynth.maxplus.problem import Problem
from gatesynth.maxplus.sample import sample_points
from gatesynth.model.arrays import Array, allowed_phases


class Pool:
    """`winners[h, p]` is the row of `layer` that is best at point p within h steps.

    `scores` holds its score there, and `phases` the multiple of the point that it aims at.
    """

    def __init__(self, problem: Problem) -> None:
        self.lattice = lattice = problem.lattice
        self.symmetries = all_mirrors(lattice, problem.focus)
        self.mirrors = one_for_each_plane(self.symmetries)
        points = sample_points(lattice, problem.focus, self.mirrors)
        factors = allowed_phases(lattice.system.dimension, lattice.phase)
        self.targets = factors[:, None, None, None] * points  # (phases, points, d, d)
        rows = features(self.targets).reshape(len(factors) * len(points), -1)
        self._axes = span(rows)
        self._rows = (rows @ self._axes).astype(np.float32)
        # Room is left for every image of every word.
        self.caps = [1, *(max(cap // len(self.mirrors), 1) for cap in problem.step_caps)]
        self.layer = Layer.start(lattice)
        self.offer(self.layer.words)

    def best_of(self, costs: Array, products: Array) -> tuple[Array, Array, Array]:
        """At each point: the least score of these words, the word and the phase that give it."""
        scores, winners = winners_at(self._rows, *self._project(costs, products))
        scores, winners = (array.reshape(len(self.targets), -1) for array in (scores, winners))
        if len(scores) == 1:
            return scores[0], winners[0], np.zeros_like(winners[0])
        phases, points = scores.argmin(axis=0), np.arange(scores.shape[1])
        return scores[phases, points], winners[phases, points], phases

    def offer(self, words: Array) -> None:
        """Let these words and their mirror images compete with those held."""
        new = Layer.of(self.lattice, distinct_words(with_images(words, self.mirrors)))
        layer = self.layer.joined(new)
        steps = lengths(layer.words)
        held = np.zeros(1, np.intp)
        tables = []
        for horizon, cap in enumerate(self.caps):
            rivals = np.union1d(held, np.flatnonzero(steps == horizon))
            scores, winners, phases = self.best_of(layer.costs[rivals], layer.products[rivals])
            held = np.union1d(0, rivals[winners])
            if len(held) > cap:
                rivals = held = held[most_missed(self._all_scores(layer[held]), cap)]
                scores, winners, phases = self.best_of(layer.costs[held], layer.products[held])
            tables.append((scores, rivals[winners], phases))
        self.scores, winners, self.phases = (np.array(t) for t in zip(*tables, strict=True))
        rows = np.union1d(0, winners)
        self.layer, self.winners = layer[rows], np.searchsorted(rows, winners)

    def _project(self, costs: Array, products: Array) -> tuple[Array, Array]:
        offsets = self.lattice.epsilon / 2 * costs
        return (features(products) @ self._axes).astype(np.float32), offsets.astype(np.float32)

    def _all_scores(self, layer: Layer) -> Array:
        words, offsets = self._project(layer.costs, layer.products)
        scores = np.full((self.targets.shape[1], len(layer)), np.inf, np.float32)
        for rows in np.split(self._rows, len(self.targets)):
            np.minimum(scores, offsets - rows @ words.T, out=scores)
        return scores
