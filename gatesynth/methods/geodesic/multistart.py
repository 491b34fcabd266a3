"""Rough local minima from many starts, for one gate or for the points of a slice."""

import numpy as np

from gatesynth.methods.geodesic.kernels.optimiser import CONVERGED, Optimiser
from gatesynth.methods.geodesic.starts import Scale, as_starts, smooth_pulses, turn_of
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import coordinates

_PILOT_STARTS = 12
_PILOT_ATTEMPTS = 6
# After each stage of successive halving, this share of the starts goes on.
_SURVIVORS = 1 / 4


def descend(optimiser: Optimiser, batch: Batch, iterations: int = CONVERGED) -> Batch:
    """Land the pulses and shorten them, in place and roughly. Their costs are their lengths."""
    batch.costs[:] = optimiser.improve(batch.pulses, batch.targets, iterations, batch.ends)
    return batch


def successive_halving(optimiser: Optimiser, batch: Batch, targets: int = 1) -> Batch:
    """Descend in stages from starts that come target by target, and drop the long ones early.

    The length after a step or two predicts the final one well. Returns the last few pulses of
    each target, the shortest first.
    """
    iterations = _stage_iterations(optimiser)
    for stage in (iterations // 4, iterations):
        kept = max(2, round(len(batch) // targets * _SURVIVORS))
        batch = descend(optimiser, batch, stage).leading(kept, targets)
    return descend(optimiser, batch).leading(len(batch), targets)


def pilot_run(optimiser: Optimiser, rng: np.random.Generator, target: Array) -> tuple[Scale, Batch]:
    """The scale of good pulses, from a few starts, and the best of those if any landed."""
    geometry = optimiser.geometry
    turn = _guess_turn(optimiser, target)
    for _ in range(_PILOT_ATTEMPTS):
        scale = Scale.of(geometry, turn)
        turns = turn * rng.uniform(0.5, 1.5, _PILOT_STARTS)
        pulses = smooth_pulses(geometry, rng, turns, scale.segments, scale.segments // 3)
        starts = as_starts(geometry, rng, pulses, target)
        best = descend(optimiser, starts, 2 * _stage_iterations(optimiser)).ranked()[:1]
        if len(best):
            return Scale.of(geometry, turn_of(geometry, best.pulses[0])), best
        turn *= 2
    return scale, best


def _stage_iterations(optimiser: Optimiser) -> int:
    """Large algebras and uneven weights converge slowly."""
    geometry = optimiser.geometry
    return max(4, geometry.closure.dimension // 4, round(geometry.stiffness))


def _guess_turn(optimiser: Optimiser, target: Array) -> float:
    """A move of δ along a bracket of depth k takes a path of order δ^(1/k)."""
    closure, d = optimiser.geometry.closure, len(target)
    trace = np.trace(target)
    if optimiser.phase == "free" and abs(trace) > 0:
        target = target * abs(trace) / trace
    far = 0.4 * closure.dimension**0.75 + 1
    if optimiser.geometry.system.free or np.linalg.norm(target - np.eye(d)) > 0.5:
        return far
    moves = np.abs(closure.basis @ coordinates(1j * target))
    moves[moves < 1e-14] = 0
    return min(far, float(np.max(closure.depths * moves ** (1 / closure.depths))) + 1e-14)
