"""One propagation from the empty word to the horizon, keeping the words that win at witnesses."""

from collections.abc import Iterator

import numpy as np

from gatesynth.methods.maxplus.annealing import LANES
from gatesynth.methods.maxplus.basis import StepCount
from gatesynth.methods.maxplus.best_words import BestWords, among
from gatesynth.methods.maxplus.choices import EveryLetter, Shortlist
from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.kernels import most_missed, stepped, winners_at
from gatesynth.methods.maxplus.lattice import inverses
from gatesynth.methods.maxplus.plan import Plan
from gatesynth.methods.maxplus.routes import annealed_routes, varied_routes
from gatesynth.methods.maxplus.word_set import Offspring, WordSet
from gatesynth.model.arrays import Array, dagger

_ROUNDING = 2e-6  # A score must beat the record by more than single precision's noise.


class Sweep:
    """Iterate over `work` to run it; `found` gathers the words that beat the best words somewhere.

    A backward sweep builds the words from their last step, by making the inverses of the targets.
    A sweep only reads the best words, so several can run at once.
    """

    def __init__(
        self,
        best_words: BestWords,
        caps: tuple[int, ...],
        plan: Plan,
        backward: bool,
        seed: list[int],
    ) -> None:
        self._best_words, self._backward = best_words, backward
        self._lattice = best_words.lattice.backwards if backward else best_words.lattice
        self._gates = self._lattice.step_gates.astype(np.complex64)
        self._records = best_words.scores[0]
        self.counts: list[StepCount] = []
        self.found: list[Array] = []
        self.work = self._run(caps, plan, np.random.default_rng(seed))

    def _run(self, caps: tuple[int, ...], plan: Plan, rng: np.random.Generator) -> Iterator[None]:
        choices = (EveryLetter if self._lattice.blend == 1 else Shortlist)(self._best_words, rng)
        batches = [varied_routes(self._best_words, choices, plan.varied, rng)]
        for _ in range(0, plan.annealed, LANES):
            batches.append(annealed_routes(self._best_words, choices.for_annealing(), rng))
            yield
        routes, targets = (np.concatenate(parts) for parts in zip(*batches, strict=True))
        if self._backward:
            routes, targets = inverses(routes), dagger(targets)
        moves, everyone = np.ascontiguousarray(routes.T), np.arange(len(routes))
        # Go back to the routes' starts, and then forward a step at a time. That way only the
        # witnesses of one step are in memory.
        witnesses = targets.astype(np.complex64, order="C")
        for letters in moves[::-1]:
            witnesses = stepped(self._gates, -letters, witnesses, everyone)
        generation = WordSet.start(self._lattice)
        for letters, cap in zip(moves, caps, strict=True):
            witnesses = stepped(self._gates, letters, witnesses, everyone)
            offspring = choices.offspring(generation, witnesses, letters)
            generation = self._next_generation(offspring, features(witnesses), cap)
            self._harvest(generation)
            yield

    def _next_generation(self, offspring: Offspring, witnesses: Array, cap: int) -> WordSet:
        lattice, generation = self._lattice, offspring.origin
        letters, parents = offspring.letters, offspring.parents
        words = features(
            stepped(self._gates, letters, generation.products.astype(np.complex64), parents)
        )
        offsets = lattice.offsets(offspring.costs).astype(np.float32)
        kept = useful = among(winners_at(witnesses, words, offsets)[1])
        if len(useful) > cap:
            kept = useful[most_missed(offsets[useful] - witnesses @ words[useful].T, cap)]
        self.counts.append(offspring.count(len(useful), len(kept)))
        products = stepped(lattice.step_gates, letters[kept], generation.products, parents[kept])
        return WordSet(lattice, offspring.words(kept), offspring.costs[kept], products)

    def _harvest(self, generation: WordSet) -> None:
        products = dagger(generation.products) if self._backward else generation.products
        scores, winners, _ = self._best_words.best_of(generation.costs, products)
        records = np.minimum(self._records, self._best_words.scores[len(self.counts)])
        better = generation.words[among(winners[scores < records - _ROUNDING])]
        self.found.append(inverses(better) if self._backward else better)
        self._records = np.minimum(records, scores)
