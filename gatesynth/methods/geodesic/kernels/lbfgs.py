"""The kernel that minimises  F = ½‖x‖² + penalty·miss  for LANES pulses at once, by L-BFGS.

Each pulse is in one SIMD lane. All lanes run the same instructions, so there is no line search: an
iteration tries one step in each. Where F rises, the step is rejected and the next one is shorter,
but the estimate of the Hessian is still updated.
"""

from typing import NamedTuple

import numpy as np

from gatesynth.methods.geodesic.kernels.rotations import LANES, Passes, add_gradient, find_miss
from gatesynth.methods.geodesic.kernels.splitting import Splitting
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, kernel, load, store, subkernel

MEMORY = 4
# The longest step, as a fraction of ‖x‖.
_REACH = 0.15


class History(NamedTuple):
    """In single precision, and with a last axis of LANES."""

    # Each (variables,).
    x: Array
    gradient: Array
    trial: Array
    direction: Array
    # Each (MEMORY, variables): the last steps s, and the changes y of the gradient over them.
    steps: Array
    changes: Array
    # Each (MEMORY,).
    rho: Array  # 1 / s·y, or 0 where a step showed no positive curvature
    alpha: Array
    # One number for each lane.
    gamma: Array  # s·y / y·y: the initial estimate of the inverse Hessian
    radius: Array
    value: Array  # F
    miss: Array
    trial_miss: Array
    first: Array  # room for products and factors
    second: Array


@subkernel
def _dot(left: Array, right: Array, out: Array) -> None:
    even = odd = fill(np.float32(0), LANES)
    for at in range(0, left.size, 2 * LANES):  # The segments are even in number.
        even += load(left, at, LANES) * load(right, at, LANES)
        odd += load(left, at + LANES, LANES) * load(right, at + LANES, LANES)
    store(out, 0, even + odd)


@subkernel
def _add(vector: Array, sign: float, factors: Array, change: Array, out: Array) -> None:
    """out ← vector + sign·factors·change."""
    factor = sign * load(factors, 0, LANES)
    for at in range(0, out.size, LANES):
        store(out, at, load(vector, at, LANES) + factor * load(change, at, LANES))


@subkernel
def _scale(factors: Array, vector: Array, out: Array) -> None:
    factor = load(factors, 0, LANES)
    for at in range(0, out.size, LANES):
        store(out, at, factor * load(vector, at, LANES))


@subkernel
def _copy(vector: Array, out: Array) -> None:
    for at in range(0, out.size, LANES):
        store(out, at, load(vector, at, LANES))


@subkernel
def _find_direction(history: History, done: int) -> None:
    """direction ← (the inverse Hessian)·gradient, by Nocedal's two loops over the last steps."""
    direction, product, oldest = history.direction, history.first, max(0, done - MEMORY)
    _copy(history.gradient, direction)
    for step in range(done - 1, oldest - 1, -1):
        slot = step % MEMORY
        _dot(history.steps[slot], direction, product)
        _scale(history.rho[slot], product, history.alpha[slot])
        _add(direction, -1.0, history.alpha[slot], history.changes[slot], direction)
    _scale(history.gamma, direction, direction)
    for step in range(oldest, done):
        slot = step % MEMORY
        _dot(history.changes[slot], direction, product)
        _add(history.alpha[slot], -1.0, history.rho[slot], product, product)
        _add(direction, 1.0, product, history.steps[slot], direction)


@subkernel
def _minimise(
    splitting: Splitting,
    passes: Passes,
    history: History,
    free_phase: bool,
    penalty: float,
    iterations: int,
) -> None:
    x, gradient, trial, direction = history.x, history.gradient, history.trial, history.direction
    first, second, radius = history.first, history.second, history.radius
    find_miss(splitting, x, free_phase, passes, history.miss)
    _copy(x, gradient)
    add_gradient(splitting, passes, penalty, gradient)
    _dot(x, x, first)
    for lane in range(LANES):
        history.value[lane] = 0.5 * first[lane] + penalty * history.miss[lane]
        history.gamma[lane] = 1 / (1 + 0.2 * penalty * splitting.segments)
        radius[lane] = _REACH * np.sqrt(first[lane])

    for done in range(iterations):
        _find_direction(history, done)
        slot = done % MEMORY
        step, change = history.steps[slot], history.changes[slot]
        _dot(direction, direction, first)
        for lane in range(LANES):
            length = np.sqrt(first[lane]) + 1e-30
            radius[lane] = min(radius[lane], length)
            first[lane], second[lane] = -radius[lane] / length, 1.0
        _scale(first, direction, step)
        _add(x, 1.0, second, step, trial)

        find_miss(splitting, trial, free_phase, passes, history.trial_miss)
        _add(trial, -1.0, second, gradient, change)
        add_gradient(splitting, passes, penalty, change)

        _dot(step, change, first)
        _dot(change, change, second)
        for lane in range(LANES):
            curved = first[lane] > 1e-20
            history.rho[slot, lane] = 1 / first[lane] if curved else 0.0
            if curved:
                history.gamma[lane] = first[lane] / second[lane]

        _dot(trial, trial, first)
        for lane in range(LANES):
            value = 0.5 * first[lane] + penalty * history.trial_miss[lane]
            if value < history.value[lane]:
                history.value[lane], history.miss[lane] = value, history.trial_miss[lane]
                radius[lane], second[lane] = _REACH * np.sqrt(first[lane]), 1.0
            else:
                radius[lane], second[lane] = 0.3 * radius[lane], 0.0
        _add(x, 1.0, second, step, x)
        _add(gradient, 1.0, second, change, gradient)


@kernel
def relax_pulses(
    splitting: Splitting,
    passes: Passes,
    history: History,
    free_phase: bool,
    penalty: float,
    iterations: int,
    inverses: Array,
    pulses: Array,
    misses: Array,
) -> None:
    """Improve each row of `pulses` in place, towards its own row of `inverses`, a flat T†."""
    for first in range(0, len(pulses), LANES):
        filled = min(LANES, len(pulses) - first)
        for lane in range(LANES):
            row = first + min(lane, filled - 1)
            for i in range(pulses.shape[1]):
                history.x[i, lane] = pulses[row, i]
            for i in range(inverses.shape[1]):
                passes.inverse[i, lane] = inverses[row, i]
        _minimise(splitting, passes, history, free_phase, penalty, iterations)
        for lane in range(filled):
            misses[first + lane] = history.miss[lane]
            for i in range(pulses.shape[1]):
                pulses[first + lane, i] = history.x[i, lane]
