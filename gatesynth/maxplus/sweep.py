"""One propagation from the empty word to the horizon, keeping the words that win at witnesses."""

from collections.abc import Iterator

import numpy as np

from gatesynth.maxplus.basis import StepCount
from gatesynth.maxplus.envelope import features
from gatesynth.maxplus.kernels import most_missed, stepped, winners_at
from gatesynth.maxplus.lattice import inverses
from gatesynth.maxplus.layer import Layer
from gatesynth.maxplus.pool import Pool
from gatesynth.maxplus.routes import draw_routes
from gatesynth.model.arrays import Array, dagger


class Sweep:
    """Iterate over `steps` to run it; `found` gathers the words that beat the pool somewhere.

    A backward sweep builds the words from their last step, by making the inverses of the targets.
    """

    def __init__(
        self, pool: Pool, caps: tuple[int, ...], width: int, backward: bool, seed: list[int]
    ) -> None:
        self.counts: list[StepCount] = []
        self.found: list[Array] = []
        self.steps = self._run(pool, caps, width, backward, np.random.default_rng(seed))

    def _run(
        self,
        pool: Pool,
        caps: tuple[int, ...],
        width: int,
        backward: bool,
        rng: np.random.Generator,
    ) -> Iterator[None]:
        lattice = pool.lattice.backwards if backward else pool.lattice
        routes, targets = draw_routes(pool, width, rng, backward)
        gates = lattice.step_gates.astype(np.complex64)
        witnesses, everyone = targets.astype(np.complex64, order="C"), np.arange(width)
        moves = np.ascontiguousarray(routes.T)
        for letters in moves[::-1]:
            witnesses = stepped(gates, -letters, witnesses, everyone)
        layer, record = Layer.start(lattice), pool.scores[0]
        for letters, cap, standing in zip(moves, caps, pool.scores[1:], strict=True):
            witnesses = stepped(gates, letters, witnesses, everyone)
            offspring = layer.offspring()
            parents = layer.products.astype(np.complex64)
            words = features(stepped(gates, offspring.letters, parents, offspring.parents))
            offsets = (lattice.epsilon / 2 * offspring.costs).astype(np.float32)
            kept = useful = np.union1d(0, winners_at(features(witnesses), words, offsets)[1])
            if len(useful) > cap:
                scores = offsets[useful] - features(witnesses) @ words[useful].T
                kept = useful[most_missed(scores, cap)]
            layer = offspring.grow(kept)
            self.counts.append(offspring.count(len(useful), len(kept)))

            products = dagger(layer.products) if backward else layer.products
            scores, winners, _ = pool.best_of(layer.costs, products)
            record = np.minimum(record, standing)
            better = layer.words[np.unique(winners[scores < record - 2e-6])]
            self.found.append(inverses(better) if backward else better)
            record = np.minimum(record, scores)
            yield
