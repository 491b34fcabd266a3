"""One propagation from the empty word to the horizon, keeping the words that win at witnesses."""

from collections.abc import Iterator

import numpy as np

from gatesynth.methods.maxplus.annealing import LANES
from gatesynth.methods.maxplus.basis import StepCount
from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.kernels import most_missed, quick_offspring, stepped, winners_at
from gatesynth.methods.maxplus.lattice import inverses
from gatesynth.methods.maxplus.layer import Layer
from gatesynth.methods.maxplus.plan import Plan
from gatesynth.methods.maxplus.pool import Pool, among
from gatesynth.methods.maxplus.routes import annealed_routes, varied_routes
from gatesynth.model.arrays import Array, dagger

_ROUNDING = 2e-6  # A score must beat the record by more than single precision's noise.


class Sweep:
    """Iterate over `work` to run it; `found` gathers the words that beat the pool somewhere.

    A backward sweep builds the words from their last step, by making the inverses of the targets.
    A sweep only reads the pool, so several can run at once.
    """

    def __init__(
        self, pool: Pool, caps: tuple[int, ...], plan: Plan, backward: bool, seed: list[int]
    ) -> None:
        self._pool, self._backward = pool, backward
        self._lattice = pool.lattice.backwards if backward else pool.lattice
        self._gates = self._lattice.step_gates.astype(np.complex64)
        self._records = pool.scores[0]
        self.counts: list[StepCount] = []
        self.found: list[Array] = []
        self.work = self._run(caps, plan, np.random.default_rng(seed))

    def _run(self, caps: tuple[int, ...], plan: Plan, rng: np.random.Generator) -> Iterator[None]:
        batches = [varied_routes(self._pool, plan.varied, rng)]
        for _ in range(0, plan.annealed, LANES):
            batches.append(annealed_routes(self._pool, rng))
            yield
        routes, targets = (np.concatenate(parts) for parts in zip(*batches, strict=True))
        if self._backward:
            routes, targets = inverses(routes), dagger(targets)
        moves, everyone = np.ascontiguousarray(routes.T), np.arange(len(routes))
        # Back to the routes' starts and then forward again, so that one layer's are held at a time.
        witnesses = targets.astype(np.complex64, order="C")
        for letters in moves[::-1]:
            witnesses = stepped(self._gates, -letters, witnesses, everyone)
        layer = Layer.start(self._lattice)
        for letters, cap in zip(moves, caps, strict=True):
            witnesses = stepped(self._gates, letters, witnesses, everyone)
            layer = self._next_layer(layer, features(witnesses), cap)
            self._harvest(layer)
            yield

    def _next_layer(self, layer: Layer, witnesses: Array, cap: int) -> Layer:
        lattice, offspring = self._lattice, quick_offspring(layer)
        letters, parents = offspring.letters, offspring.parents
        words = features(
            stepped(self._gates, letters, layer.products.astype(np.complex64), parents)
        )
        offsets = lattice.offsets(offspring.costs).astype(np.float32)
        kept = useful = among(winners_at(witnesses, words, offsets)[1])
        if len(useful) > cap:
            kept = useful[most_missed(offsets[useful] - witnesses @ words[useful].T, cap)]
        self.counts.append(offspring.count(len(useful), len(kept)))
        products = stepped(lattice.step_gates, letters[kept], layer.products, parents[kept])
        return Layer(lattice, offspring.words(kept), offspring.costs[kept], products)

    def _harvest(self, layer: Layer) -> None:
        products = dagger(layer.products) if self._backward else layer.products
        scores, winners, _ = self._pool.best_of(layer.costs, products)
        records = np.minimum(self._records, self._pool.scores[len(self.counts)])
        better = layer.words[among(winners[scores < records - _ROUNDING])]
        self.found.append(inverses(better) if self._backward else better)
        self._records = np.minimum(records, scores)
