"""The kernel that fits a pulse to a gate, within the limits and within a given time.

It minimises  f = ‖T†U − 1‖²/d + (Σ τ / allowed − 1)²  by the Levenberg-Marquardt method. One τ
belongs to a factor that does nothing, so a pulse may be shorter than allowed. Unlike descent.py,
this needs no Jacobian of full rank, so it also reaches gates on the edge of the reachable set.

A step δ minimises ‖r + Jδ‖² + λ‖δ/D‖² with x + δ within the limits, for scales D. By duality,

    δ(y) = Π(x − D²Jᵀy) − x,   where   r + J·δ(y) = λy,

and Π projects onto the limits. Newton's method solves that for y.
"""

from typing import NamedTuple

import numpy as np

from gatesynth.methods.least_time.exponentials import (
    FIRST,
    PRODUCT,
    SLOTS,
    adjoint_times,
    differentiate_factor,
    multiply_factor,
    project,
)
from gatesynth.methods.steering.linear import (
    add,
    copy,
    dot,
    gram_matrix,
    inverse_cholesky,
    pull,
    push,
    zero,
)
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import kernel, subkernel

_MOST_STEPS, _NEWTON_STEPS, _BACKTRACKS, _CORRECTIONS = 60, 8, 12, 3
# A fit ends at this f, or after this many steps that did not halve it.
_EXACT, _PATIENCE = 1e-27, 10

# The rows of `rows`, which have an entry for each variable, and of `columns`, for each equation.
_SCALE, _STEP, _TRIAL = range(3)
_RESIDUAL, _AIM, _DUAL, _NEXT, _MISMATCH, _CHANGE, _SPARE = range(7)


class Ansatz(NamedTuple):
    """The variables come factor by factor: the amplitudes, and then the duration."""

    generators: Array  # [variable]: G_k, or G₀ for a duration
    factors: Array  # where each factor's variables start, and then their number
    groups: Array  # the same for the limits. Several variables in one share a unit ball
    low: Array  # [variable]: the ends of its interval, if it is alone in its group
    high: Array
    speed: Array  # [variable]: the norm of its group's strongest G_k
    is_time: Array  # [variable]: 1 for a duration that counts towards the time, else 0
    basis: Array  # E_a. Equation a is the coordinate along it, and the next is that of the time
    free_phase: bool


@subkernel
def _evaluate(
    ansatz: Ansatz,
    target: Array,
    allowed: float,
    x: Array,
    matrices: Array,
    residual: Array,
    jacobian: Array,
    scale: Array,
) -> float:
    """Returns f, and sets r. Unless `jacobian` is empty, it sets J and D too."""
    generators, factors, basis = ansatz.generators, ansatz.factors, ansatz.basis
    product, error, d, n = matrices[PRODUCT], matrices[FIRST], len(target), len(basis)
    for i in range(d):
        for j in range(d):
            product[i, j] = 1.0 if i == j else 0.0
    for factor in range(len(factors) - 1):
        first, last = factors[factor], factors[factor + 1] - 1
        square = multiply_factor(generators, x, first, last, matrices)
        if len(jacobian):
            differentiate_factor(generators, x, first, last, matrices, basis, jacobian)
            jacobian[last, n] = ansatz.is_time[last] / allowed
            # A unit step neither turns the gate by much more than a radian, nor crosses a limit.
            for k in range(first, last):
                scale[k] = 1 / np.hypot(1.0, x[last] * ansatz.speed[k])
            scale[last] = 1 / np.sqrt(square + (len(factors) / allowed) ** 2)

    adjoint_times(target, product, error)
    trace, squares = 0j, 0.0
    for i in range(d):
        trace += error[i, i]
    phase = trace.conjugate() * (1 / abs(trace)) if ansatz.free_phase and abs(trace) else 1 + 0j
    for i in range(d):
        for j in range(d):
            error[i, j] = 1j * (phase * error[i, j] - (1.0 if i == j else 0.0))
            squares += (error[i, j] * error[i, j].conjugate()).real
    project(basis, error, residual)
    residual[n] = dot(ansatz.is_time, x) / allowed - 1
    return squares / d + residual[n] ** 2


@subkernel
def _dual(
    ansatz: Ansatz, x: Array, damping: float, jacobians: Array, rows: Array, columns: Array
) -> float:
    """Sets δ(y), the mismatch r + Jδ − λy and the rows of D·Π′^½·Jᵀ, for y = columns[_NEXT].

    Returns the dual function ‖δ/D‖² + 2y·(r + Jδ) − λ‖y‖², which the right y maximises.
    """
    jacobian, free, y, mismatch = jacobians[0], jacobians[1], columns[_NEXT], columns[_MISMATCH]
    scale, step, trial, value = rows[_SCALE], rows[_STEP], rows[_TRIAL], 0.0
    pull(jacobian, y, step)
    for group in range(len(ansatz.groups) - 1):
        first, end, size = ansatz.groups[group], ansatz.groups[group + 1], 0.0
        for k in range(first, end):
            trial[k] = x[k] - scale[k] ** 2 * step[k]
            size += trial[k] ** 2
        size, is_held = np.sqrt(size), False
        if end == first + 1:
            inside = min(max(trial[first], ansatz.low[first]), ansatz.high[first])
            is_held = inside != trial[first] or ansatz.low[first] == ansatz.high[first]
            trial[first] = inside
        is_on_sphere = end > first + 1 and size > 1
        for k in range(first, end):
            trial[k] /= size if is_on_sphere else 1.0
            step[k] = trial[k] - x[k]
            value += (step[k] / scale[k]) ** 2
        weight = 0.0 if is_held else scale[first] / (np.sqrt(size) if is_on_sphere else 1.0)
        for a in range(len(y)):
            outwards = 0.0
            for k in range(first, end if is_on_sphere else first):
                outwards += trial[k] * jacobian[k, a]
            for k in range(first, end):
                free[k, a] = weight * (jacobian[k, a] - trial[k] * outwards)
    push(jacobian, step, mismatch)
    for a in range(len(y)):
        mismatch[a] += columns[_AIM, a] - damping * y[a]
        value += y[a] * (2 * mismatch[a] + damping * y[a])
    return value


@subkernel
def _solve_step(
    ansatz: Ansatz,
    x: Array,
    damping: float,
    jacobians: Array,
    rows: Array,
    columns: Array,
    squares: Array,
) -> None:
    """Sets δ and the trial point x + δ, for the residual columns[_AIM]."""
    y, following, mismatch = columns[_DUAL], columns[_NEXT], columns[_MISMATCH]
    change, spare, gram, factor = columns[_CHANGE], columns[_SPARE], squares[0], squares[1]
    zero(y)
    zero(change)
    value, n = -np.inf, len(ansatz.basis) + 1
    for _ in range(_NEWTON_STEPS):
        length, previous = 1.0, value
        for _ in range(_BACKTRACKS):
            add(y, length, change, following)
            value = _dual(ansatz, x, damping, jacobians, rows, columns)
            if value >= previous:
                break
            length /= 5
        copy(following, y)
        if dot(mismatch, mismatch) < 1e-2 * damping**2 * dot(y, y) + 1e-30:
            return
        gram_matrix(jacobians[1], gram)
        for a in range(n):
            gram[a, a] += damping
        inverse_cholesky(gram, n, 1e-14, spare, factor)
        pull(factor, mismatch, spare)
        push(factor, spare, change)


@kernel
def fit(
    ansatz: Ansatz,
    variables: Array,
    targets: Array,
    allowed: Array,
    misses: Array,
    matrices: Array,
    jacobians: Array,
    rows: Array,
    columns: Array,
    squares: Array,
) -> None:
    """Fit each row of `variables` in place, with λ = μf. `misses` ← f. The rest is workspace."""
    jacobian, scale, step, trial = jacobians[0], rows[_SCALE], rows[_STEP], rows[_TRIAL]
    residual, aim, spare = columns[_RESIDUAL], columns[_AIM], columns[_SPARE]
    for index in range(len(variables)):
        x, target, time = variables[index], targets[index], allowed[index]
        f, mark, stalls, mu, has_moved = np.inf, np.inf, 0, 0.3, True
        for iteration in range(_MOST_STEPS + 1):
            if has_moved:
                f = _evaluate(ansatz, target, time, x, matrices, residual, jacobian, scale)
            mark, stalls = (f, 0) if f < mark / 2 else (mark, stalls + 1)
            if f < _EXACT or stalls > (_PATIENCE if f > 1e-21 else 0) or iteration == _MOST_STEPS:
                break
            copy(residual, aim)
            new = np.inf
            for _ in range(1 + _CORRECTIONS):
                _solve_step(ansatz, x, mu * f, jacobians, rows, columns, squares)
                last = new
                new = _evaluate(ansatz, target, time, trial, matrices, aim, jacobian[:0], scale)
                if new < f or not new < last / 2:
                    break
                # A second-order correction: aim again, with the error that this step had.
                push(jacobian, step, spare)
                add(aim, -1.0, spare, aim)
            has_moved = new < f
            mu *= 0.2 if has_moved else 8.0
            if has_moved:
                copy(trial, x)
        misses[index] = f


def workspace(ansatz: Ansatz, padded: int) -> tuple[Array, ...]:
    """The last arguments of `fit`."""
    variables, d = ansatz.generators.shape[:2]
    shapes = (2, variables, padded), (3, variables), (7, padded), (2, padded, padded)
    return np.zeros((SLOTS, d, d), complex), *map(np.zeros, shapes)
