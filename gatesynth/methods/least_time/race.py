"""Rough local minima from many starts, for one gate or for the points of a slice."""

import numpy as np

from gatesynth.methods.least_time.chart import Chart
from gatesynth.methods.least_time.optimiser import Batch, Optimiser
from gatesynth.methods.least_time.starts import random_starts, segments_for
from gatesynth.methods.steering.ranking import leading_rows
from gatesynth.model.arrays import Array

# The smoothing and the iterations of each heat, and the share of the starts that goes on.
_HEATS = ((0.2, 3, 1 / 4), (0.08, 8, 1 / 3), (0.03, 30, 1))
_SHARP_HEAT = (0.005, 60)
_SCOUTS = 12
_SCOUTING_ROUNDS = 10


def race(optimiser: Optimiser, batch: Batch, targets: int = 1) -> Batch:
    """Descend from starts that come target by target, and drop the poor ones early.

    Returns the last few of each target, the fastest first.
    """
    patience = _patience(optimiser.chart)
    for smoothing, iterations, share in _HEATS:
        optimiser.improve(batch, smoothing, patience * iterations)
        kept = max(2, round(len(batch) // targets * share))
        batch = batch[leading_rows(batch.times, targets, kept).ravel()]
    return batch


def last_heat(optimiser: Optimiser, batch: Batch, sharp: bool) -> Batch:
    """For starts that are near a minimum already. If `sharp`, with hardly any smoothing."""
    smoothing, iterations = _SHARP_HEAT if sharp else _HEATS[-1][:2]
    return optimiser.improve(batch, smoothing, _patience(optimiser.chart) * iterations)


def _patience(chart: Chart) -> int:
    """Large algebras are slow to settle."""
    return max(1, round(chart.tables.dimension / 25))


def scout(
    optimiser: Optimiser, rng: np.random.Generator, target: Array, bound: float
) -> tuple[Batch, int]:
    """A few pulses that show how long good ones are, the fastest first; and the starts tried."""
    chart = optimiser.chart
    duration = max(1.5 * bound, 0.1 * quickest_turn(chart))
    starts = 0
    while starts < _SCOUTING_ROUNDS * _SCOUTS:
        starts += _SCOUTS
        durations = duration * rng.uniform(1, 2, _SCOUTS)
        segments = segments_for(chart, 1.5 * duration)
        found = race(optimiser, random_starts(chart, rng, target, durations, segments)).ranked()
        if len(found):
            break
        duration = max(2.5 * duration, quickest_turn(chart))
    return found, starts


def quickest_turn(chart: Chart) -> float:
    """About the least time in which the device turns a gate by one radian."""
    balls = chart.balls
    drift, drives = chart.tables.slopes[-1, 0], chart.tables.slopes[:-1, 0]
    return float(1 / np.hypot(drift, (drives * (np.abs(balls.centre) + balls.radius)).max()))
