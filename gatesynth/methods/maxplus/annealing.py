"""Simulated annealing of routes, sixteen at a time, one in each lane of a vector.

A sweep only recombines what its witnesses lead it to. Annealed routes show it the families of
words that random ones would miss.

With every other step fixed, a route's score is linear in the gate of step t: Re tr G†E, where the
environment E is (later steps)† · target · (earlier steps)†. A pass carries E along the route and
tries every letter at every step. Passes alternate between redrawing each step, and taking one step
out to put a letter in anywhere, which shifts the steps between.
"""

from functools import cache

import numpy as np

from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.lanes import if_less
from gatesynth.methods.maxplus.lattice import LETTER, Lattice
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, kernel, load, store

LANES = 16
_PASSES = 60
# In units of what a wrong step does to the score. A mild start keeps the first route's runs.
_FIRST_TEMPERATURES = (0.2, 0.75)
_LAST_TEMPERATURE = 0.05


def anneal(lattice: Lattice, routes: Array, targets: Array, rng: np.random.Generator) -> Array:
    """Better routes (LANES, steps) to the targets (LANES, d, d), starting from these."""
    gates = features(lattice.step_gates)
    # Entries that are mere rounding would hide the sparsity of Pauli steps.
    owners, places = np.nonzero(np.abs(gates) > 1e-12)
    table = (
        np.searchsorted(owners, np.arange(len(gates) + 1)),
        places * LANES,
        gates[owners, places].astype(np.float32),
    )
    offsets = lattice.offsets(lattice.step_costs)
    unit = max(np.mean(np.sum((gates[1:] - gates[0]) ** 2, axis=1)) / 2, offsets[1:].min())
    first = rng.uniform(*_FIRST_TEMPERATURES)
    temperatures = unit * first * (_LAST_TEMPERATURE / first) ** np.linspace(0, 1, _PASSES)
    rows = np.ascontiguousarray(routes.T % np.intp(len(gates)), np.float32)
    _run_passes(
        table,
        offsets.astype(np.float32),
        np.ascontiguousarray(features(targets).T, np.float32),
        temperatures.astype(np.float32),
        _noise(),
        rng.integers(len(_noise()) - LANES * len(gates), size=(_PASSES, routes.shape[1])),
        rows,
    )
    return lattice.letters[rows.T.astype(LETTER)]


@cache
def _noise() -> Array:
    """The least of scores less temperature times Gumbel noise is a draw from Boltzmann's law."""
    return -np.random.default_rng(0).gumbel(size=2**15).astype(np.float32)


@kernel
def _gather(table: tuple[Array, ...], rows: Array, step: int, inverse: int, gate: Array) -> None:
    """Write each lane's gate at this step, or its inverse if `inverse` is 1."""
    starts, places, entries = table
    count = len(starts) - 1
    zero, one = fill(np.float32(0), LANES), fill(np.float32(1), LANES)
    for place in range(0, gate.size, LANES):
        store(gate, place, zero)
    for row in range(count):
        apart = load(rows, step * LANES, LANES) - (count - row if inverse and row else row)
        chosen = if_less(apart * apart, one, one, zero)
        for entry in range(np.uint64(starts[row]), np.uint64(starts[row + 1])):
            store(gate, places[entry], load(gate, places[entry], LANES) + chosen * entries[entry])


@kernel
def _multiply(left: Array, right: Array, out: Array, d: int) -> None:
    """The product of complex matrices laid out as (d, d, 2, LANES), two columns at a time."""
    for i in range(d):
        for j in range(0, d, 2):
            re = im = next_re = next_im = fill(np.float32(0), LANES)
            for k in range(d):
                a, b = 2 * LANES * (i * d + k), 2 * LANES * (k * d + j)
                x, y = load(left, a, LANES), load(left, a + LANES, LANES)
                u, v = load(right, b, LANES), load(right, b + LANES, LANES)
                re, im = re + x * u - y * v, im + x * v + y * u
                u, v = load(right, b + 2 * LANES, LANES), load(right, b + 3 * LANES, LANES)
                next_re, next_im = next_re + x * u - y * v, next_im + x * v + y * u
            place = 2 * LANES * (i * d + j)
            store(out, place, re)
            store(out, place + LANES, im)
            store(out, place + 2 * LANES, next_re)
            store(out, place + 3 * LANES, next_im)


@kernel
def _run_passes(
    table: tuple[Array, ...],
    offsets: Array,
    targets: Array,
    temperatures: Array,
    noise: Array,
    draws: Array,
    rows: Array,
) -> None:
    """Anneal `rows` (steps, LANES) in place: each entry is a letter's row in the tables."""
    starts, places, entries = table
    steps, d = len(rows), int(np.sqrt(len(targets) / 2))
    forward, inverse = np.intp(0), np.intp(1)
    environment, spare, gate = (
        np.empty_like(targets),
        np.empty_like(targets),
        np.empty_like(targets),
    )
    for turn in range(len(temperatures)):
        shifting = turn % 2 == 0
        if shifting:  # Step 0 becomes the hole, and the pass carries it along.
            for step in range(draws[turn, 0] % steps, 0, -1):
                store(rows, step * LANES, load(rows, (step - 1) * LANES, LANES))
        for place in range(0, targets.size, LANES):
            store(environment, place, load(targets, place, LANES))
        for step in range(steps - 1, 0, -1):
            _gather(table, rows, step, inverse, gate)
            _multiply(gate, environment, spare, d)
            environment, spare = spare, environment

        least = unbeaten = fill(np.float32(np.inf), LANES)
        letter = position = fill(np.float32(0), LANES)
        for step in range(steps):
            for row in range(len(offsets)):
                score = load(noise, draws[turn, step] + row * LANES, LANES) * temperatures[turn]
                score += offsets[row]
                for entry in range(np.uint64(starts[row]), np.uint64(starts[row + 1])):
                    score -= load(environment, places[entry], LANES) * entries[entry]
                letter = if_less(score, least, fill(np.float32(row), LANES), letter)
                position = if_less(score, least, fill(np.float32(step), LANES), position)
                least = if_less(score, least, score, least)
            if not shifting:
                store(rows, step * LANES, letter)
                least = unbeaten
            if step + 1 < steps:
                _gather(table, rows, step + 1, forward, gate)
                _multiply(gate, environment, spare, d)
                _gather(table, rows, step + shifting, inverse, gate)
                _multiply(spare, gate, environment, d)

        for step in range(steps if shifting else 0):
            here = fill(np.float32(step), LANES)
            later = load(rows, min(step + 1, steps - 1) * LANES, LANES)
            rest = if_less(position, here, load(rows, step * LANES, LANES), letter)
            store(rows, step * LANES, if_less(here, position, later, rest))
