"""The kernel that shortens a pulse: Newton's method on the pulses that make the target.

It minimises objective.py's f subject to r(x) = 0, where r is the residual of the end point.
Gauss-Newton corrections *land* the pulse on its target, at the start and after each step.

A comparison written `not a < b` is meant to catch NaN too.
"""

from typing import NamedTuple

import numpy as np

from gatesynth.methods.least_time.objective import chain, expand, expand_lagrangian, fold_inside
from gatesynth.methods.least_time.riccati import newton_step
from gatesynth.methods.least_time.space import Balls
from gatesynth.methods.least_time.workspace import Iterate, QuadraticModel, Scratch
from gatesynth.methods.steering.ends import absorb, copy_gates
from gatesynth.methods.steering.flow import differentiate, measure, propagate
from gatesynth.methods.steering.linear import (
    copy,
    dot,
    gram_matrix,
    inverse_cholesky,
    least_norm,
    pull,
    push,
    zero,
)
from gatesynth.methods.steering.tables import AIM, Tables
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import kernel, subkernel

_LEAST_GRAM_DAMPING = 1e-11
_LANDING_STEPS, _LANDING_PATIENCE = 60, 8
_RELANDING_STEPS = 4
# The longest step or correction, as the root mean square over the segments.
_REACH = 0.6
# A pulse has landed once its correction is this short, and its end point this near the target.
_LANDED = 5e-3
_NEAR = 0.05
_LEAST_DAMPING = 1e-7
_SETTLED = 1e-13


class Goal(NamedTuple):
    """How far to go. A pulse stops when a step predicts less than `tolerance` of its time.

    `accuracy` is that of the Jacobian's series, and its square that of the end point's. With
    `exact`, the pulse is landed to rounding.
    """

    free_phase: bool
    smoothing: float
    tolerance: float
    accuracy: float
    iterations: int
    exact: bool


class _Problem(NamedTuple):
    tables: Tables
    balls: Balls
    goal: Goal
    target: Array
    unit: float  # τ̄


@subkernel
def _move(at: Iterate, scale: float, step: Array, x: Array) -> None:
    """x ← x + scale·step, for a step in the units of the iterate `at`."""
    for i in range(len(x)):
        x[i] += scale * at.stretch[i] * step[i]


@subkernel
def _evaluate(problem: _Problem, iterate: Iterate, scratch: Scratch) -> float:
    """Bring the residual up to date with x, and return the distance from the target."""
    tables, balls, goal, target, _ = problem
    x, gates, width, margin = iterate.x, scratch.gates, len(tables.slopes), tables.margin
    if margin:
        norms, generators = tables.spectral_norms[width:], tables.generators[width:]
        slopes = scratch.free_slopes
        if not absorb(slopes, norms, generators, margin, x, target, gates, iterate.ends):
            return np.inf
        target = iterate.ends[AIM]
    expand(balls, margin, x, scratch.shrink, scratch.angles)
    angles = scratch.angles[margin : len(x) - margin]
    accuracy = 1e-18 if goal.exact else goal.accuracy**2
    if not propagate(
        tables.slopes, tables.spectral_norms, tables.generators, angles, accuracy, gates
    ):
        return np.inf
    return measure(tables.readout, gates, target, goal.free_phase, iterate.residual)


@subkernel
def _correction(at: Iterate, residual: Array, scratch: Scratch, out: Array) -> float:
    """out ← Jᵀ(JJᵀ)⁻¹·residual. Returns its length."""
    return least_norm(
        at.jacobian, at.inverse_factor, residual, scratch.partial, scratch.motion, out
    )


@subkernel
def _linearise(problem: _Problem, iterate: Iterate, scratch: Scratch) -> tuple[float, float]:
    """Bring the whole iterate up to date with x. Returns the distance, and f once it has landed."""
    tables, balls, goal, _, unit = problem
    fold_inside(balls.ball, tables.margin, iterate.x, scratch.shrink[0])
    distance = _evaluate(problem, iterate, scratch)
    if distance == np.inf:
        return distance, distance
    differentiate(
        tables,
        scratch.angles,
        goal.accuracy,
        scratch.free_slopes,
        scratch.segment_angles,
        scratch.adjoint,
        scratch.frames,
        scratch.by_angle,
    )
    objective = chain(balls, tables.margin, goal.smoothing, unit, iterate, scratch)
    gram_matrix(iterate.jacobian, scratch.gram)
    factor = iterate.inverse_factor
    inverse_cholesky(scratch.gram, tables.dimension, _LEAST_GRAM_DAMPING, scratch.partial, factor)
    _correction(iterate, iterate.residual, scratch, iterate.correction)
    return distance, objective - dot(iterate.gradient, iterate.correction)


@subkernel
def _find_multiplier(iterate: Iterate, scratch: Scratch) -> None:
    """λ ← −(JJᵀ)⁻¹J·gradient."""
    push(iterate.jacobian, iterate.gradient, scratch.motion)
    pull(iterate.inverse_factor, scratch.motion, scratch.partial)
    push(iterate.inverse_factor, scratch.partial, iterate.multiplier)
    for a in range(len(iterate.multiplier)):
        iterate.multiplier[a] *= -1


@subkernel
def _land(problem: _Problem, iterate: Iterate, size: float, scratch: Scratch) -> float:
    """Apply damped corrections until the next would be small. Returns f, or infinity."""
    correction, nearest, stalls = iterate.correction, np.inf, 0
    for _ in range(_LANDING_STEPS):
        distance, objective = _linearise(problem, iterate, scratch)
        length = np.sqrt(dot(correction, correction))
        if length <= _LANDED * size and distance < _NEAR:
            return objective
        stalls = 0 if distance < 0.95 * nearest else stalls + 1
        nearest = min(nearest, distance)
        if stalls > _LANDING_PATIENCE or distance == np.inf:
            break
        damping, n = 1e-4, problem.tables.dimension
        while length > _REACH * size and damping < 2:
            inverse_cholesky(scratch.gram, n, damping, scratch.partial, iterate.inverse_factor)
            length = _correction(iterate, iterate.residual, scratch, correction)
            damping *= 10
        _move(iterate, -min(1.0, _REACH * size / length), correction, iterate.x)
    return np.inf


@subkernel
def _try_step(
    problem: _Problem, current: Iterate, step: Array, trial: Iterate, scratch: Scratch
) -> float:
    """trial ← the pulse after the step. Returns f, or infinity unless it lands again at once."""
    correction, step_length = trial.correction, np.sqrt(dot(step, step))
    copy(current.x, trial.x)
    copy_gates(current.ends, trial.ends)
    _move(current, -1.0, current.correction, trial.x)
    _move(current, 1.0, step, trial.x)

    # The second-order correction: the new residual, with the Jacobian that is at hand.
    if _evaluate(problem, trial, scratch) == np.inf:
        return np.inf
    if not _correction(current, trial.residual, scratch, correction) < 2 * step_length:
        return np.inf
    _move(current, -1.0, correction, trial.x)

    previous = step_length
    for _ in range(_RELANDING_STEPS):
        distance, objective = _linearise(problem, trial, scratch)
        length = np.sqrt(dot(correction, correction))
        if length < 0.05 * step_length and distance < _NEAR:
            return objective
        if not (length < previous and distance < np.inf):
            break
        previous = length
        _move(trial, -1.0, correction, trial.x)
    return np.inf


@subkernel
def _settle(
    problem: _Problem, iterate: Iterate, scratch: Scratch, best: Array, ends: Array
) -> float:
    """Correct down to rounding. `best`, `ends` ← the nearest pulse. Returns its distance."""
    least, stalls = np.inf, 0
    while stalls < 4 and least > _SETTLED:
        distance, _ = _linearise(problem, iterate, scratch)
        if not distance < 0.7 * least:
            stalls += 1
        if distance < least:
            least = distance
            copy(iterate.x[problem.tables.margin :], best)
            copy_gates(iterate.ends, ends)
        _move(iterate, -1.0, iterate.correction, iterate.x)
    return least


@kernel
def descend(
    tables: Tables,
    balls: Balls,
    current: Iterate,
    trial: Iterate,
    scratch: Scratch,
    model: QuadraticModel,
    goal: Goal,
    pulses: Array,
    ends: Array,
    targets: Array,
    distances: Array,
) -> None:
    """Shorten each row of `pulses` in place, with its free gates, towards its own target.

    `distances` ← infinity where that failed; else the last distance if the goal is exact, or 0.
    """
    margin, width = tables.margin, len(tables.slopes)
    segments = pulses.shape[1] // width
    size = np.sqrt(segments)
    for index in range(len(pulses)):
        pulse, unit = pulses[index], 0.0
        for last in range(width - 1, len(pulse), width):
            unit += np.exp(pulse[last]) / segments
        problem = _Problem(tables, balls, goal, targets[index], unit)
        zero(current.x)
        copy(pulse, current.x[margin : margin + len(pulse)])
        copy_gates(ends[index], current.ends)
        objective = _land(problem, current, size, scratch)
        if objective == np.inf:
            distances[index] = np.inf
            continue

        damping, is_new = 0.3 * goal.smoothing, True
        for _ in range(goal.iterations):
            if is_new:
                _find_multiplier(current, scratch)
                expand_lagrangian(tables, balls, goal.smoothing, unit, current, scratch, model)
            predicted = -1.0
            while damping < 1e6:
                predicted = newton_step(current.jacobian, tables.dimension, damping, model)
                if predicted >= 0 and dot(model.step, model.step) < (_REACH * size) ** 2:
                    break
                damping *= 3
            # A heavily damped step is short even far from the minimum.
            if not predicted * (1 + 10 * damping) > goal.tolerance * segments or damping > 1e6:
                break
            actual = objective - _try_step(problem, current, model.step, trial, scratch)
            is_new = actual > 0
            if is_new:
                current, trial, objective = trial, current, objective - actual
            if actual > 0.6 * predicted:
                damping = max(damping / 2.5, _LEAST_DAMPING)
            elif not actual > 0.2 * predicted:
                damping *= 2 if is_new else 4

        _move(current, -1.0, current.correction, current.x)
        if goal.exact:
            distances[index] = _settle(problem, current, scratch, pulse, ends[index])
        else:
            _evaluate(problem, current, scratch)
            copy(current.x[margin:], pulse)
            copy_gates(current.ends, ends[index])
            distances[index] = 0.0
