"""Five focused sweeps in plain NumPy: the yardstick for the max-plus solver.

It is the textbook version, written to be as fast as NumPy readily allows: merged products, single
precision, and blocked matrix products on all of BLAS's threads. It shares no code with the solver.
"""

import numpy as np

from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.model.arrays import Array, dagger, evolve
from gatesynth.model.slices import Slice

SWEEPS = 5
RANDOM_WITNESSES = 5_000
SLICE_RESOLUTION = 21
BLOCK = 256


def rows_of(matrices: Array) -> Array:
    return matrices.astype(np.complex64, order="C").reshape(len(matrices), -1).view(np.float32)


def envelope(points: Array, costs: Array, products: Array, epsilon: float) -> tuple[Array, Array]:
    """V at each of the unitaries (n, d, d), and the word that gives it."""
    offsets = costs + 2 * products.shape[-1] / epsilon
    words = np.column_stack([-2 / epsilon * rows_of(products), offsets.astype(np.float32)])
    states = np.column_stack([rows_of(points), np.ones(len(points), np.float32)])
    values, winners = np.empty(len(points)), np.empty(len(points), int)
    for start in range(0, len(points), BLOCK):
        table = states[start : start + BLOCK] @ words.T
        winners[start : start + BLOCK] = best = table.argmin(axis=1)
        values[start : start + BLOCK] = table[np.arange(len(best)), best]
    return values, winners


def solve_plainly(lattice: Lattice, plane: Slice, seed: int = 0) -> tuple[Array, Array]:
    """The costs and products of the words that win on the slice, for an exact phase."""
    rng = np.random.default_rng(seed)
    system, steps, d = lattice.system, lattice.steps, lattice.system.dimension
    hamiltonians = np.concatenate([np.zeros((1, d, d)), system.matrices, -system.matrices])
    gates = evolve(lattice.tau * hamiltonians)
    prices = lattice.tau * np.concatenate([[0], *np.transpose(system.weights)])
    points = plane.grid(SLICE_RESOLUTION).reshape(-1, d, d)
    probe = rng.normal(size=2 * d * d)
    best_words, best_costs, best_products = np.zeros((1, steps), int), np.zeros(1), gates[:1]

    for sweep in range(SWEEPS):
        routes = rng.integers(len(gates), size=(RANDOM_WITNESSES, steps))
        for step in range(1, steps):
            repeats = rng.random(RANDOM_WITNESSES) < 0.75
            routes[repeats, step] = routes[repeats, step - 1]
        ends = points[rng.integers(len(points), size=RANDOM_WITNESSES)]
        if sweep:
            own = best_words[envelope(points, best_costs, best_products, lattice.epsilon)[1]]
            changes = rng.integers(len(gates), size=own.shape)
            altered = np.where(rng.random(own.shape) < 0.1, changes, own)
            routes, ends = np.vstack([routes, own, altered]), np.vstack([ends, points, points])
        witnesses = [ends]
        for step in range(steps - 1, 0, -1):
            witnesses.insert(0, dagger(gates)[routes[:, step]] @ witnesses[0])

        words, costs, products = np.zeros((1, 0), int), np.zeros(1), gates[:1]
        for states in witnesses:
            count = len(words)
            costs = (prices[:, None] + costs).ravel()
            products = np.tensordot(gates, products, (2, 1)).swapaxes(1, 2).reshape(-1, d, d)
            keys = np.round(products.reshape(len(costs), -1).view(float) @ probe, 9)
            order = np.argsort(costs, kind="stable")
            distinct = order[np.unique(keys[order], return_index=True)[1]]
            judges = np.vstack([states, points])
            winners = envelope(judges, costs[distinct], products[distinct], lattice.epsilon)[1]
            kept = distinct[np.unique(winners)]
            words = np.column_stack([words[kept % count], kept // count])
            costs, products = costs[kept], products[kept]

        best_words = np.vstack([best_words, words])
        best_costs = np.concatenate([best_costs, costs])
        best_products = np.vstack([best_products, products])
    return best_costs, best_products
