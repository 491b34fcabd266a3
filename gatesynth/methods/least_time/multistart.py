"""Rough local minima from many starts, for one gate or for the points of a slice."""

import numpy as np

from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.space import SearchSpace
from gatesynth.methods.least_time.starts import random_starts, segments_for
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array

# The smoothing and the iterations of each stage, and the share of the starts that goes on.
_STAGES = ((0.2, 3, 1 / 4), (0.08, 8, 1 / 3), (0.03, 30, 1))
_SHARP_STAGE = (0.005, 60)
PILOT_STARTS = 12
_PILOT_DURATIONS = 10


def successive_halving(optimiser: Optimiser, batch: Batch, targets: int = 1) -> Batch:
    """Descend from starts that come target by target, and drop the poor ones early.

    Returns the last few of each target, the fastest first.
    """
    patience = _patience(optimiser.space)
    for smoothing, iterations, share in _STAGES:
        optimiser.improve(batch, smoothing, patience * iterations)
        kept = max(2, round(len(batch) // targets * share))
        batch = batch.leading(kept, targets)
    return batch


def last_stage(optimiser: Optimiser, batch: Batch, sharp: bool) -> Batch:
    """For starts that are near a minimum already. If `sharp`, with hardly any smoothing."""
    smoothing, iterations = _SHARP_STAGE if sharp else _STAGES[-1][:2]
    return optimiser.improve(batch, smoothing, _patience(optimiser.space) * iterations)


def _patience(space: SearchSpace) -> int:
    """A factor for the iterations, since a descent in a large algebra converges slowly."""
    return max(1, round(space.tables.dimension / 25))


def pilot_durations(space: SearchSpace, bound: float) -> list[float]:
    """Longer and longer durations to try, while nothing is known but a lower bound."""
    durations = [max(1.5 * bound, 0.1 * quickest_turn(space))]
    while len(durations) < _PILOT_DURATIONS:
        durations.append(max(2.5 * durations[-1], quickest_turn(space)))
    return durations


def pilot_run(
    optimiser: Optimiser, rng: np.random.Generator, target: Array, duration: float
) -> Batch:
    """The minima from a few starts of one to two times this duration, the fastest first."""
    durations = duration * rng.uniform(1, 2, PILOT_STARTS)
    segments = segments_for(optimiser.space, 1.5 * duration)
    starts = random_starts(optimiser.space, rng, target, durations, segments)
    return successive_halving(optimiser, starts).ranked()


def quickest_turn(space: SearchSpace) -> float:
    """About the least time in which the device turns a gate by one radian."""
    balls = space.balls
    drift, drives = space.tables.slopes[-1, 0], space.tables.slopes[:-1, 0]
    return float(1 / np.hypot(drift, (drives * (np.abs(balls.centre) + balls.radius)).max()))
