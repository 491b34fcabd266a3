"""Rough local minima from many starts, for one gate or for the points of a slice."""

import numpy as np

from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.starts import Scale, resampled, smooth_pulses, turn_of
from gatesynth.methods.steering.ranking import leading_rows
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import coordinates

_SCOUTS = 12
_SCOUTING_ROUNDS = 6
# After each heat, this share of the starts goes on.
_SURVIVORS = 1 / 4


def scout(optimiser: Optimiser, rng: np.random.Generator, target: Array) -> tuple[Scale, Array]:
    """The scale of good pulses, and the few that showed it, best first: none if none landed."""
    geometry = optimiser.geometry
    turn = _guess_turn(optimiser, target)
    for _ in range(_SCOUTING_ROUNDS):
        scale = Scale.of(geometry, turn)
        turns = turn * rng.uniform(0.5, 1.5, _SCOUTS)
        pulses = smooth_pulses(geometry, rng, turns, scale.segments, scale.segments // 3)
        found = optimiser.improve(pulses, target, iterations=2 * _heat(optimiser))
        if np.isfinite(found).any():
            scale = Scale.of(geometry, turn_of(geometry, pulses[found.argmin()]))
            # Failures have infinite length, and sort last.
            landed = np.argsort(found)[: np.count_nonzero(np.isfinite(found))]
            return scale, np.array([resampled(pulse, scale.segments) for pulse in pulses[landed]])
        turn *= 2
    return scale, pulses[:0]


def race(optimiser: Optimiser, pulses: Array, targets: Array) -> tuple[Array, Array]:
    """Descend from starts (targets, starts, segments, controls), dropping poor ones early.

    The length after a step or two foretells the end well. Returns the last few pulses of each
    target and their lengths, shortest first.
    """
    heat = _heat(optimiser)
    for iterations in (heat // 4, heat, None):  # None runs to the end.
        count, starts, segments, controls = pulses.shape
        flat = pulses.reshape(count * starts, segments, controls)
        each_target = np.repeat(targets, starts, axis=0)
        if iterations is None:
            found = optimiser.improve(flat, each_target)
            kept = starts
        else:
            found = optimiser.improve(flat, each_target, iterations)
            kept = max(min(starts, 2), round(starts * _SURVIVORS))
        rows = leading_rows(found, count, kept)
        pulses = flat[rows]
    return pulses, found[rows]


def _heat(optimiser: Optimiser) -> int:
    """Iterations in the second heat: large algebras and uneven weights are slow to settle."""
    geometry = optimiser.geometry
    return max(4, geometry.closure.dimension // 4, round(geometry.stiffness))


def _guess_turn(optimiser: Optimiser, target: Array) -> float:
    """A move of δ along a bracket of depth k takes a path of order δ^(1/k)."""
    closure, d = optimiser.geometry.closure, len(target)
    trace = np.trace(target)
    if optimiser.phase == "free" and abs(trace) > 0:
        target = target * abs(trace) / trace
    far = 0.4 * closure.dimension**0.75 + 1
    if np.linalg.norm(target - np.eye(d)) > 0.5:
        return far
    moves = np.abs(closure.basis @ coordinates(1j * target))
    moves[moves < 1e-14] = 0
    return min(far, float(np.max(closure.depths * moves ** (1 / closure.depths))) + 1e-14)
