"""Kernels for the smoothed time, and for the chain rule from angles to space.py's coordinates.

With z̄ a segment's mean height over the limits, and τ̄ the mean duration, the objective is

    f = Σ_s  τ_s (1 − μ z̄_s) / τ̄  −  μ σ_s.

The smoothing μ draws amplitudes in from their limits and keeps durations alike, so that the problem
is well curved. It costs time of order μ², and as it falls to 0, f becomes T / τ̄.

The derivatives of s(y) are ∂s = a·y and ∂a = b·y, with a = −s²/2 and b = s³/2.
"""

import numpy as np

from gatesynth.methods.least_time.space import Balls
from gatesynth.methods.least_time.workspace import Iterate, QuadraticModel, Scratch
from gatesynth.methods.steering.linear import dot, pull, push, zero
from gatesynth.methods.steering.tables import WIDTH, Tables
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, load, store, subkernel

# A unit step turns a segment by about this angle at most, however strong its drives are.
_STEP_TURN = 0.5
# The constraint is held by a penalty this much stiffer than the objective.
_PENALTY = 1e5


@subkernel
def _quarter_squares(ball: Array, y: Array, out: Array) -> None:
    """out ← ‖y‖²/4 for each limit."""
    zero(out)
    for k in range(len(ball)):
        out[ball[k]] += y[k] ** 2 / 4


@subkernel
def fold_inside(ball: Array, margin: int, x: Array, room: Array) -> None:
    """Replace each y with ‖y‖ > 2 by 4y/‖y‖², which gives the same amplitudes."""
    for first in range(margin, len(x) - margin, len(ball) + 1):
        _quarter_squares(ball, x[first:], room)
        for k in range(len(ball)):
            x[first + k] /= max(room[ball[k]], 1.0)


@subkernel
def expand(balls: Balls, margin: int, x: Array, shrinks: Array, angles: Array) -> None:
    """angles ← (τu, τ) and shrinks ← s, for each segment."""
    controls = len(balls.ball)
    for first in range(margin, len(x) - margin, controls + 1):
        shrink, duration = shrinks[first // (controls + 1)], np.exp(x[first + controls])
        _quarter_squares(balls.ball, x[first:], shrink)
        for g in range(balls.number):
            shrink[g] = 1 / (1 + shrink[g])
        for k in range(controls):
            share = shrink[balls.ball[k]] * x[first + k]
            angles[first + k] = duration * (balls.centre[k] + balls.radius[k] * share)
        angles[first + controls] = duration


@subkernel
def chain(
    balls: Balls, margin: int, smoothing: float, unit: float, iterate: Iterate, scratch: Scratch
) -> float:
    """The iterate's stretch, gradient and Jacobian, from the Jacobian by angle. Returns f."""
    x, stretch, jacobian = iterate.x, iterate.stretch, iterate.jacobian
    by_angle, radial = scratch.by_angle, scratch.radial
    controls, padded = len(balls.ball), jacobian.shape[1]
    for side in range(2):
        for i in range(side * (len(x) - margin), side * (len(x) - margin) + margin):
            stretch[i] = _STEP_TURN
            for a in range(padded):
                jacobian[i, a] = _STEP_TURN * by_angle[i, a]

    objective = 0.0
    for first in range(margin, len(x) - margin, controls + 1):
        last, shrink = first + controls, scratch.shrink[first // (controls + 1)]
        duration, height = scratch.angles[last], 0.0
        for g in range(balls.number):
            height += (2 * shrink[g] - 1) / balls.number
        price = duration * (1 - smoothing * height) / unit
        objective += price - smoothing * x[last]

        # σ stretches the whole segment, so its column is the segment's own generator.
        push(by_angle[first : last + 1], scratch.angles[first : last + 1], jacobian[last])
        turn = dot(jacobian[last], jacobian[last])
        stretch[last] = balls.duration_stretch / np.sqrt(1 + turn)
        iterate.gradient[last] = stretch[last] * (price - smoothing)
        for k in range(controls):
            s, reach = shrink[balls.ball[k]], duration * balls.speed[k] / _STEP_TURN
            stretch[first + k] = 1 / np.sqrt(1 + reach**2)
            rate = smoothing * duration * s**2 / (unit * balls.number)
            iterate.gradient[first + k] = stretch[first + k] * rate * x[first + k]

        # ∂θ/∂y = τR (s·1 + a·yyᵀ) within each limit.
        for a in range(0, padded, WIDTH):
            at = last * padded + a
            store(jacobian, at, stretch[last] * load(jacobian, at, WIDTH))
            for g in range(balls.number):
                store(radial, g * padded + a, fill(0.0, WIDTH))
            for k in range(controls):
                at = balls.ball[k] * padded + a
                column = load(by_angle, (first + k) * padded + a, WIDTH)
                store(radial, at, load(radial, at, WIDTH) + x[first + k] * column)
            for k in range(controls):
                s, at = shrink[balls.ball[k]], (first + k) * padded + a
                inwards = 0.5 * s * x[first + k] * load(radial, balls.ball[k] * padded + a, WIDTH)
                scale = stretch[first + k] * duration * balls.radius[k] * s
                store(jacobian, at, scale * (load(by_angle, at, WIDTH) - inwards))
    return objective


@subkernel
def expand_lagrangian(
    tables: Tables,
    balls: Balls,
    smoothing: float,
    unit: float,
    iterate: Iterate,
    scratch: Scratch,
    model: QuadraticModel,
) -> None:
    """model ← f + λ·r to second order, at the iterate that was linearised last.

    Moves ξ_s = J_s·δ_s of the segments add up to Σ ξ_s − ½ Σ_(s>t) i[ξ_s, ξ_t], by Baker, Campbell
    and Hausdorff. That couples each block to those before it, by C = −½ Jᵀ·pairing.
    """
    jacobian, multiplier = iterate.jacobian, iterate.multiplier
    width, margin = len(balls.ball) + 1, tables.margin
    pull(jacobian, multiplier, model.slope)
    for a in range(len(multiplier)):
        zero(model.pairing[a])
        model.penalty[a] = _PENALTY / (scratch.gram[a, a] + 1e-12)
    for t in range(len(tables.brackets)):
        a, b, c = tables.brackets[t, 0], tables.brackets[t, 1], tables.brackets[t, 2]
        model.pairing[a, b] -= 0.5 * tables.structure_constants[t] * multiplier[c]
    for i in range(len(jacobian)):
        model.slope[i] += iterate.gradient[i]
        push(model.pairing[: tables.dimension], jacobian[i, : tables.dimension], model.couplings[i])
        zero(model.blocks[i])
    for first in range(margin, len(jacobian) - margin, width):
        _coordinate_curvature(balls, smoothing, unit, first, iterate, scratch, model)
        _own_brackets(tables, first, iterate, scratch, model)


@subkernel
def _coordinate_curvature(
    balls: Balls,
    smoothing: float,
    unit: float,
    first: int,
    iterate: Iterate,
    scratch: Scratch,
    model: QuadraticModel,
) -> None:
    """D ← the Hessian of τ·((1 − μz̄)/τ̄ + φ·(u, 1)) by (y, σ), with the pulls φ held fixed."""
    controls, x, stretch = len(balls.ball), iterate.x[first:], iterate.stretch[first:]
    block, pulls = model.blocks[first:], model.pulls
    duration = scratch.angles[first + controls]
    pull(scratch.by_angle[first:], iterate.multiplier, pulls)
    for k in range(controls):
        g = balls.ball[k]
        s = scratch.shrink[first // (controls + 1), g]
        along = -2 * smoothing / (unit * balls.number)
        for j in range(controls):
            if balls.ball[j] == g:
                along += balls.radius[j] * pulls[j] * x[j]
        # The limit's part is τ·s·`along`, and `along` is linear in y.
        for j in range(controls):
            if balls.ball[j] == g:
                linear = balls.radius[k] * (pulls[k] * x[j] + pulls[j] * x[k])
                entry = s * along * x[k] * x[j] - linear - (along if j == k else 0.0)
                block[k, j] = 0.5 * s**2 * duration * entry * stretch[k] * stretch[j]
        block[k, controls] = block[controls, k] = model.slope[first + k] * stretch[controls]
    by_duration = model.slope[first + controls] + smoothing * stretch[controls]
    block[controls, controls] = by_duration * stretch[controls]


@subkernel
def _own_brackets(
    tables: Tables, first: int, iterate: Iterate, scratch: Scratch, model: QuadraticModel
) -> None:
    """Add to D the brackets of a segment with itself: −C·ξ̇ / 6, where ξ̇ = i[G, ξ]."""
    controls, n, turning = len(tables.slopes) - 1, tables.dimension, model.turning
    generator, scale = iterate.jacobian[first + controls], 1 / iterate.stretch[first + controls]
    for a in range(n):
        zero(turning[a])
    for t in range(len(tables.brackets)):
        a, b, c = tables.brackets[t, 0], tables.brackets[t, 1], tables.brackets[t, 2]
        turning[b, c] += tables.structure_constants[t] * generator[a]
    for j in range(controls):
        push(turning[:n], iterate.jacobian[first + j, :n], scratch.motion)
        pull(model.couplings[first:], scratch.motion, model.pulls)
        for k in range(controls + 1):
            model.blocks[first + k, j] -= scale * model.pulls[k] / 6
            model.blocks[first + j, k] -= scale * model.pulls[k] / 6
