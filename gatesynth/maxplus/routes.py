"""Routes: rows of letters, waits anywhere, that end at a point of the focus.

The state that lies N − k steps back along a route is a witness for layer k.
"""

import numpy as np

from gatesynth.maxplus.lattice import Lattice, inverses
from gatesynth.maxplus.pool import Pool
from gatesynth.model.arrays import Array, dagger

T = dict(repeat=0.75, fresh=0.2, short=0.25, edits=2.0, copy=0.5)


def draw_routes(
    pool: Pool, count: int, rng: np.random.Generator, backward: bool
) -> tuple[Array, Array]:
    """Routes (count, steps) and their targets: random ones, and altered copies of the best words."""
    lattice = pool.lattice
    steps = lattice.steps
    points = rng.integers(pool.targets.shape[1], size=count)
    horizons = np.where(rng.random(count) < T["short"], rng.integers(1, steps + 1, count), steps)
    routes = pool.layer.words[pool.winners[horizons, points]]
    phases = pool.phases[horizons, points]
    routes = _altered(lattice, inverses(routes) if backward else routes, horizons, rng)
    fresh = rng.random(count) < (T["fresh"] if len(pool.layer) > 1 else 1)
    routes[fresh] = _random_runs(lattice, int(fresh.sum()), rng)
    routes[np.arange(steps) >= horizons[:, None]] = 0
    phases[fresh] = rng.integers(len(pool.targets), size=fresh.sum())
    targets = pool.targets[phases, points]
    return routes, dagger(targets) if backward else targets


def _random_runs(lattice: Lattice, count: int, rng: np.random.Generator) -> Array:
    shape = (count, lattice.steps)
    starts = np.where(rng.random(shape) < T["repeat"], 0, np.arange(lattice.steps))
    letters = rng.choice(lattice.letters, shape)
    return np.take_along_axis(letters, np.maximum.accumulate(starts, axis=1), axis=1)


def _altered(lattice: Lattice, words: Array, horizons: Array, rng: np.random.Generator) -> Array:
    """The words after a few edits, each of which takes a step out and puts one in elsewhere."""
    count, steps = words.shape
    rows, columns = np.arange(count), np.arange(steps)
    edits = rng.poisson(T["edits"], count)
    for edit in range(edits.max()):
        rows = np.flatnonzero(edits > edit)
        out, into = rng.integers(horizons[rows], size=(2, len(rows)))[..., None]
        source = columns - (columns > into)
        source = np.minimum(source + (source >= out), steps - 1)
        edited = np.take_along_axis(words[rows], source, axis=1)
        novel = np.flatnonzero(rng.random(len(rows)) >= T["copy"])
        edited[novel, into[novel, 0]] = rng.choice(lattice.letters, len(novel))
        words[rows] = edited
    return words
