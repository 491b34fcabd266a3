"""The kernel that takes a pulse to a geodesic: a trust-region method on the exact pulses.

It minimises the energy ½‖x‖² subject to r(x) = 0; plain.py defines the terms. Gauss-Newton
corrections x ← x − c *land* the pulse on its target, at the start and after each Newton step.

A comparison written `not a < b` is meant to catch NaN too.
"""

from typing import NamedTuple

import numpy as np

from gatesynth.methods.geodesic.kernels.newton import newton_step
from gatesynth.methods.geodesic.kernels.workspace import Iterate, NewtonScratch, Scratch
from gatesynth.methods.steering.ends import absorb, copy_gates
from gatesynth.methods.steering.flow import differentiate, measure, propagate
from gatesynth.methods.steering.linear import (
    add,
    copy,
    dot,
    gram_matrix,
    inverse_cholesky,
    least_norm,
    zero,
)
from gatesynth.methods.steering.tables import AIM, BACKWARDS, FORWARDS, IMAG, REAL, SO_FAR, Tables
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import kernel, subkernel

_LEAST_DAMPING = 1e-11
_FIRST_DAMPING = 1e-4
_LANDING_STEPS = 60
_RELANDING_STEPS = 4
# Sizes of a correction, as fractions of ‖x‖.
_LANDING_REACH = 0.4  # the longest that is taken
_LANDED = 1e-2  # so short that the pulse has landed, if it is near the target
_STUCK = 1e-6  # so short that the pulse will never get near
# A short correction to a cheap control can be a large rotation, so the distance is checked too.
_NEAR = 0.1
# In double precision: the smallest term of a series, and the least distance from the target.
_ROUNDING = 1e-18
_SETTLED = 2e-14
# A step as long as the pulse may turn a free gate by this angle.
_FREE_TURN = 2.0


class Goal(NamedTuple):
    """How far to go. A pulse stops when a step predicts less than `tolerance` of its energy.

    `accuracy` is that of the Jacobian's series, and its square that of the end point's. With
    `exact`, the pulse is landed to rounding.
    """

    free_phase: bool
    tolerance: float
    accuracy: float
    iterations: int
    exact: bool


@subkernel
def _evaluate(
    tables: Tables, iterate: Iterate, target: Array, goal: Goal, scratch: Scratch
) -> float:
    """Bring the residual up to date with x, and return the distance from the target."""
    x, gates, controls, margin = iterate.x, scratch.gates, len(tables.slopes), tables.margin
    if margin:
        norms, generators = tables.spectral_norms[controls:], tables.generators[controls:]
        if not absorb(
            scratch.free_slopes, norms, generators, margin, x, target, gates, iterate.ends
        ):
            return np.inf
        x, target = x[margin:-margin], iterate.ends[AIM]
    # Near the identity the nested commutators are tiny, so the series needs more terms.
    length_squared = min(1.0, dot(x, x) * len(x) / controls)
    accuracy = _ROUNDING if goal.exact else max(goal.accuracy**2 * length_squared**3, _ROUNDING)
    if not propagate(tables.slopes, tables.spectral_norms, tables.generators, x, accuracy, gates):
        return np.inf
    return measure(tables.readout, gates, target, goal.free_phase, iterate.residual)


@subkernel
def _solve_correction(dimension: int, iterate: Iterate, damping: float, scratch: Scratch) -> float:
    """c ← Jᵀ(JJᵀ + damping·diag(JJᵀ))⁻¹r. Returns ‖c‖."""
    inverse_cholesky(scratch.gram, dimension, damping, scratch.partial, iterate.inverse_factor)
    return least_norm(
        iterate.jacobian,
        iterate.inverse_factor,
        iterate.residual,
        scratch.partial,
        scratch.multiplier,
        iterate.correction,
    )


@subkernel
def _linearise(
    tables: Tables, iterate: Iterate, target: Array, goal: Goal, scratch: Scratch
) -> float:
    """Bring the whole iterate up to date with x, and return the distance from the target."""
    distance = _evaluate(tables, iterate, target, goal, scratch)
    if distance < np.inf:
        differentiate(
            tables,
            iterate.x,
            goal.accuracy,
            scratch.free_slopes,
            scratch.angles,
            scratch.adjoint,
            scratch.frames,
            iterate.jacobian,
        )
        gram_matrix(iterate.jacobian, scratch.gram)
        _solve_correction(tables.dimension, iterate, _LEAST_DAMPING, scratch)
    return distance


@subkernel
def _landed_energy(x: Array, correction: Array, margin: int) -> float:
    """½‖x − c‖², over the spends."""
    x, correction = x[margin : len(x) - margin], correction[margin : len(x) - margin]
    return 0.5 * (dot(x, x) + dot(correction, correction)) - dot(x, correction)


@subkernel
def _land(tables: Tables, iterate: Iterate, target: Array, goal: Goal, scratch: Scratch) -> bool:
    """Damped Gauss-Newton corrections from afar, until the next one would be small."""
    x, correction = iterate.x, iterate.correction
    for _ in range(_LANDING_STEPS):
        distance = _linearise(tables, iterate, target, goal, scratch)
        if distance == np.inf:
            return False
        pulse_norm = np.sqrt(dot(x, x))
        correction_norm = np.sqrt(dot(correction, correction))
        if correction_norm <= _LANDED * pulse_norm and distance < _NEAR:
            return True
        if correction_norm <= _STUCK * pulse_norm:
            return False
        damping = _FIRST_DAMPING
        while correction_norm > _LANDING_REACH * pulse_norm and damping < 1:
            correction_norm = _solve_correction(tables.dimension, iterate, damping, scratch)
            damping *= 10
        fraction = min(1.0, _LANDING_REACH * pulse_norm / correction_norm)
        add(x, -fraction, correction, x)
    return False


@subkernel
def _try_step(
    tables: Tables,
    current: Iterate,
    step: Array,
    trial: Iterate,
    target: Array,
    goal: Goal,
    scratch: Scratch,
) -> bool:
    """trial.x ← x − c + δ, landed again. False unless that converges at once."""
    x, correction = trial.x, trial.correction
    step_norm = np.sqrt(dot(step, step))
    add(current.x, -1.0, current.correction, x)
    add(x, 1.0, step, x)
    copy_gates(current.ends, trial.ends)

    # The second-order correction: the new residual, with the Jacobian that is at hand.
    if _evaluate(tables, trial, target, goal, scratch) == np.inf:
        return False
    correction_norm = least_norm(
        current.jacobian,
        current.inverse_factor,
        trial.residual,
        scratch.partial,
        scratch.multiplier,
        correction,
    )
    if not correction_norm < 2 * step_norm:
        return False

    previous_norm = step_norm
    for _ in range(_RELANDING_STEPS):
        add(x, -1.0, correction, x)
        distance = _linearise(tables, trial, target, goal, scratch)
        correction_norm = np.sqrt(dot(correction, correction))
        if correction_norm < 0.1 * step_norm and distance < _NEAR:
            return True
        if not (correction_norm < previous_norm and distance < np.inf):
            return False
        previous_norm = correction_norm
    return False


@subkernel
def _settle(
    tables: Tables,
    iterate: Iterate,
    target: Array,
    goal: Goal,
    scratch: Scratch,
    best: Array,
    ends: Array,
) -> float:
    """Corrections to the last digits. `best`, `ends` ← the nearest pulse; returns its distance."""
    least, stalls = np.inf, 0
    while stalls < 3 and least > _SETTLED:
        distance = _linearise(tables, iterate, target, goal, scratch)
        if not distance < 0.7 * least:
            stalls += 1
        if distance < least:
            least = distance
            copy(iterate.x[tables.margin :], best)
            copy_gates(iterate.ends, ends)
        add(iterate.x, -1.0, iterate.correction, iterate.x)
    return least


@kernel
def descend(
    tables: Tables,
    current: Iterate,
    trial: Iterate,
    scratch: Scratch,
    newton: NewtonScratch,
    goal: Goal,
    pulses: Array,
    ends: Array,
    targets: Array,
    distances: Array,
) -> None:
    """Improve each row of `pulses` in place, with its free gates, towards its own target.

    `distances` ← infinity where that failed; else the last distance if the goal is exact, or 0.
    """
    step, margin = newton.step, tables.margin
    for index in range(len(pulses)):
        pulse, target = pulses[index], targets[index]
        own_ends = ends[index]
        zero(current.x)
        copy(pulse, current.x[margin : margin + len(pulse)])
        copy_gates(own_ends, current.ends)
        for j in range(len(scratch.free_slopes)):
            slope = _FREE_TURN / np.sqrt(dot(pulse, pulse))
            scratch.free_slopes[j, FORWARDS] = scratch.free_slopes[j, BACKWARDS] = slope
        if not _land(tables, current, target, goal, scratch):
            distances[index] = np.inf
            continue

        energy = _landed_energy(current.x, current.correction, margin)
        trust_radius = 0.25 * np.sqrt(2 * energy)
        for _ in range(goal.iterations):
            predicted = newton_step(tables, current, trust_radius, scratch, newton)
            if not predicted > goal.tolerance * energy:
                break
            step_norm = np.sqrt(dot(step, step))
            actual = -np.inf
            if _try_step(tables, current, step, trial, target, goal, scratch):
                actual = energy - _landed_energy(trial.x, trial.correction, margin)
            if actual > 0:
                current, trial = trial, current
                energy -= actual
            # The radius grows if the model predicted the decrease well, and shrinks if not.
            if actual < 0.25 * predicted:
                trust_radius = 0.4 * step_norm
            elif actual > 0.7 * predicted:
                trust_radius = min(max(trust_radius, 1.8 * step_norm), 0.5 * np.sqrt(2 * energy))

        add(current.x[margin:], -1.0, current.correction[margin:], pulse)
        distances[index] = 0.0
        if margin or goal.exact:
            add(current.x, -1.0, current.correction, current.x)
        if goal.exact:
            distances[index] = _settle(tables, current, target, goal, scratch, pulse, own_ends)
        elif margin:
            _evaluate(tables, current, target, goal, scratch)
            copy_gates(current.ends, own_ends)


@kernel
def end_points(tables: Tables, gates: Array, pulses: Array, out: Array) -> None:
    """out[p] ← the gate that row p of `pulses` makes. It stays zero if a segment is too long."""
    for p in range(len(pulses)):
        if propagate(
            tables.slopes, tables.spectral_norms, tables.generators, pulses[p], 1e-5, gates
        ):
            for i in range(out.shape[1]):
                for j in range(out.shape[2]):
                    out[p, i, j] = complex(gates[SO_FAR, REAL, i, j], gates[SO_FAR, IMAG, i, j])
