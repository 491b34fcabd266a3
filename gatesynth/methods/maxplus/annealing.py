"""Simulated annealing of routes, sixteen at a time, one in each lane of a vector.

A sweep finds only words that are good at its witnesses. Annealed routes put witnesses near
families of words that random routes would miss.

With every other step fixed, a route's score is linear in the gate G of step t:

    score = offset(G) − Re tr G†E + constant,    E = (later steps)† · target · (earlier steps)†.

A pass carries the environment E along the route, and tries every letter at every step. It draws
from Boltzmann's law exp(−score/T) by the Gumbel-max rule: take the least of score − T·g, with
independent Gumbel variates g. Passes alternate between moving one step and redrawing each.

In the kernels a letter is its row in the alphabet, held as a float, and a matrix is
(d, d, 2, LANES): the real part of an entry in every lane, and then its imaginary part.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.lanes import if_equal, if_less
from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import Vector, fill, kernel, load, store, subkernel

LANES = 16
_PASSES = 60
# Temperatures are in units of the change in score that one wrong step makes. The first is low
# enough that the starting route keeps its runs of equal steps.
_FIRST_TEMPERATURES = (0.2, 0.75)
_LAST_TEMPERATURE = 0.05


class Schedule(NamedTuple):
    """The temperature of each pass, and its random numbers.

    At step t of pass p, lane n gives letter k the variate `gumbel[draws[p, t] + k·LANES + n]`.
    A pass that moves a step takes out step `draws[p, 0]` modulo the length.
    """

    temperatures: Array
    gumbel: Array
    draws: Array


class _Alphabet(NamedTuple):
    """Each letter's offset, and its gate as a sparse matrix.

    The gate of letter k has `values[e]` at the flat position `places[e]` of a matrix, for e from
    `starts[k]` to `starts[k + 1]`. Its inverse is the gate of letter `inverses[k]`.
    """

    offsets: Array
    starts: Array
    places: Array
    values: Array
    inverses: Array


class _Scratch(NamedTuple):
    """Three matrices: the environment E, one step's gate, and a product on its way to E."""

    environment: Array
    gate: Array
    product: Array


def anneal(
    lattice: Lattice, letters: Array, routes: Array, targets: Array, rng: np.random.Generator
) -> Array:
    """Better routes (LANES, steps) to the targets (LANES, d, d), starting from these.

    They use only `letters`, which come with their inverses and in the order of the tables.
    """
    gates = features(lattice.step_gates[letters])
    mean_miss = np.mean(np.sum((gates[1:] - gates[0]) ** 2, axis=1)) / 2
    unit = max(mean_miss, lattice.offsets(lattice.step_costs[letters])[1:].min())
    first = rng.uniform(*_FIRST_TEMPERATURES)
    temperatures = unit * first * (_LAST_TEMPERATURE / first) ** np.linspace(0, 1, _PASSES)
    draws = rng.integers(len(_gumbel()) - LANES * len(gates), size=(_PASSES, routes.shape[1]))
    schedule = Schedule(temperatures.astype(np.float32), _gumbel(), draws)
    return run_schedule(lattice, letters, routes, targets, schedule)


def run_schedule(
    lattice: Lattice, letters: Array, routes: Array, targets: Array, schedule: Schedule
) -> Array:
    """The routes after the schedule's passes, of which the first moves a step."""
    d = lattice.system.dimension
    rows = np.ascontiguousarray((routes.T[..., None] == letters).argmax(axis=-1), np.float32)
    matrices = np.ascontiguousarray(features(targets).T, np.float32).reshape(d, d, 2, LANES)
    _run_passes(_alphabet(lattice, letters), schedule, matrices, rows)
    return letters[rows.T.astype(np.intp)]


@cache
def _gumbel() -> Array:
    return np.random.default_rng(0).gumbel(size=2**15).astype(np.float32)


def _alphabet(lattice: Lattice, letters: Array) -> _Alphabet:
    gates = features(lattice.step_gates[letters])
    # Entries that are mere rounding would hide the sparsity of Pauli steps.
    owners, places = np.nonzero(np.abs(gates) > 1e-12)
    return _Alphabet(
        offsets=lattice.offsets(lattice.step_costs[letters]).astype(np.float32),
        starts=np.searchsorted(owners, np.arange(len(gates) + 1)).astype(np.uint64),
        places=places * LANES,
        values=gates[owners, places].astype(np.float32),
        inverses=(-np.arange(len(gates)) % len(gates)).astype(np.float32),
    )


@kernel
def _run_passes(alphabet: _Alphabet, schedule: Schedule, targets: Array, routes: Array) -> None:
    """Anneal `routes` (steps, LANES) in place."""
    scratch = _Scratch(np.empty_like(targets), np.empty_like(targets), np.empty_like(targets))
    for turn in range(len(schedule.temperatures)):
        if turn % 2 == 0:
            _move_one_step(alphabet, schedule, turn, targets, routes, scratch)
        else:
            _redraw_each_step(alphabet, schedule, turn, targets, routes, scratch)


@subkernel
def _redraw_each_step(
    alphabet: _Alphabet,
    schedule: Schedule,
    turn: int,
    targets: Array,
    routes: Array,
    scratch: _Scratch,
) -> None:
    """A heat-bath pass: draw each step in turn, given all the others."""
    _start_environment(alphabet, targets, routes, scratch)
    for step in range(len(routes)):
        _, letter = _draw_letter(alphabet, schedule, turn, step, scratch.environment)
        _set_letter(routes, step, letter)
        if step + 1 < len(routes):
            _advance_environment(alphabet, _letter(routes, step + 1), letter, scratch)


@subkernel
def _move_one_step(
    alphabet: _Alphabet,
    schedule: Schedule,
    turn: int,
    targets: Array,
    routes: Array,
    scratch: _Scratch,
) -> None:
    """Take one step out, and draw a letter together with the position where it goes in."""
    steps = len(routes)
    # The steps that remain close up as steps 1, 2, …, which leaves a hole at step 0.
    for step in range(schedule.draws[turn, 0] % steps, 0, -1):
        _set_letter(routes, step, _letter(routes, step - 1))

    _start_environment(alphabet, targets, routes, scratch)
    least = fill(np.float32(np.inf), LANES)
    chosen = position = fill(np.float32(0), LANES)
    for hole in range(steps):
        score, letter = _draw_letter(alphabet, schedule, turn, hole, scratch.environment)
        chosen = if_less(score, least, letter, chosen)
        position = if_less(score, least, fill(np.float32(hole), LANES), position)
        least = if_less(score, least, score, least)
        if hole + 1 < steps:
            passed = _letter(routes, hole + 1)  # A later step becomes an earlier one.
            _advance_environment(alphabet, passed, passed, scratch)

    # Steps before the position move down into the hole, and those after it stay.
    for step in range(steps):
        here = fill(np.float32(step), LANES)
        letter = if_equal(here, position, chosen, _letter(routes, step))
        if step + 1 < steps:
            letter = if_less(here, position, _letter(routes, step + 1), letter)
        _set_letter(routes, step, letter)


@subkernel
def _draw_letter(
    alphabet: _Alphabet, schedule: Schedule, turn: int, step: int, environment: Array
) -> tuple[Vector, Vector]:
    """The least of offset(G) − T·g − Re tr G†E over the letters, and the first that has it."""
    temperature, draw = schedule.temperatures[turn], schedule.draws[turn, step]
    least, best = fill(np.float32(np.inf), LANES), fill(np.float32(0), LANES)
    for k in range(len(alphabet.offsets)):
        score = alphabet.offsets[k] - temperature * load(schedule.gumbel, draw + k * LANES, LANES)
        for entry in range(alphabet.starts[k], alphabet.starts[k + 1]):
            score -= load(environment, alphabet.places[entry], LANES) * alphabet.values[entry]
        best = if_less(score, least, fill(np.float32(k), LANES), best)
        least = if_less(score, least, score, least)
    return least, best


@subkernel
def _start_environment(
    alphabet: _Alphabet, targets: Array, routes: Array, scratch: _Scratch
) -> None:
    """E ← G₁† G₂† ⋯ G_last† · target, the environment of step 0."""
    latest = targets
    # The products alternate between two matrices, and that of step 1 lands in E.
    for step in range(len(routes) - 1, 0, -1):
        out = scratch.environment if step % 2 == 1 else scratch.product
        _write_gate(alphabet, _letter(routes, step), True, scratch.gate)
        _multiply(scratch.gate, latest, out)
        latest = out
    if len(routes) == 1:
        for place in range(0, targets.size, LANES):
            store(scratch.environment, place, load(targets, place, LANES))


@subkernel
def _advance_environment(
    alphabet: _Alphabet, leaving: Vector, joining: Vector, scratch: _Scratch
) -> None:
    """E ← L·E·J†, as the gate L leaves the later steps and J joins the earlier ones."""
    _write_gate(alphabet, leaving, False, scratch.gate)
    _multiply(scratch.gate, scratch.environment, scratch.product)
    _write_gate(alphabet, joining, True, scratch.gate)
    _multiply(scratch.product, scratch.gate, scratch.environment)


@subkernel
def _write_gate(alphabet: _Alphabet, letter: Vector, inverse: bool, gate: Array) -> None:
    """gate ← the gate of each lane's letter, or its inverse."""
    zero, one = fill(np.float32(0), LANES), fill(np.float32(1), LANES)
    for place in range(0, gate.size, LANES):
        store(gate, place, zero)
    for k in range(len(alphabet.offsets)):
        wanted = alphabet.inverses[k] if inverse else np.float32(k)
        chosen = if_equal(letter, fill(wanted, LANES), one, zero)
        for entry in range(alphabet.starts[k], alphabet.starts[k + 1]):
            place = alphabet.places[entry]
            store(gate, place, load(gate, place, LANES) + chosen * alphabet.values[entry])


@subkernel
def _multiply(left: Array, right: Array, out: Array) -> None:
    """out ← left · right, by (x + iy)(u + iv) = xu − yv + i(xv + yu), two columns at a time."""
    d = len(left)
    for i in range(d):
        for j in range(0, d, 2):
            real = imaginary = next_real = next_imaginary = fill(np.float32(0), LANES)
            for k in range(d):
                x, y = _entry(left, i * d + k)
                u, v = _entry(right, k * d + j)
                real = real + x * u - y * v
                imaginary = imaginary + x * v + y * u
                u, v = _entry(right, k * d + j + 1)
                next_real = next_real + x * u - y * v
                next_imaginary = next_imaginary + x * v + y * u
            _set_entry(out, i * d + j, real, imaginary)
            _set_entry(out, i * d + j + 1, next_real, next_imaginary)


@subkernel
def _entry(matrix: Array, index: int) -> tuple[Vector, Vector]:
    """The real and imaginary parts of the entry numbered row·d + column."""
    return load(matrix, 2 * index * LANES, LANES), load(matrix, (2 * index + 1) * LANES, LANES)


@subkernel
def _set_entry(matrix: Array, index: int, real: Vector, imaginary: Vector) -> None:
    store(matrix, 2 * index * LANES, real)
    store(matrix, (2 * index + 1) * LANES, imaginary)


@subkernel
def _letter(routes: Array, step: int) -> Vector:
    return load(routes, step * LANES, LANES)


@subkernel
def _set_letter(routes: Array, step: int, letter: Vector) -> None:
    store(routes, step * LANES, letter)
