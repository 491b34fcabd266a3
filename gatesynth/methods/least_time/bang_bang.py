"""Pulses of a few segments, fitted from starts in which each drive is on its limit or at rest.

A gate that such a pulse makes lies on the edge of the reachable set: a longer time may not reach
it at all, so the descent, which first lands and then shortens, cannot find it.
"""

import numpy as np

from gatesynth.methods.least_time.chart import Chart
from gatesynth.methods.least_time.fitting import fitted
from gatesynth.methods.least_time.optimiser import Batch, Optimiser
from gatesynth.methods.least_time.starts import random_ends, resting
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import coordinates
from gatesynth.model.units import within_limits


def random_bangs(
    chart: Chart, rng: np.random.Generator, targets: Array, durations: Array, segments: int
) -> Batch:
    """A pulse of each duration, or a shorter one if its drives would wind round and round."""
    count, balls = len(durations), chart.balls
    shape = count, segments, len(balls.ball)
    directions = rng.normal(size=shape)
    amplitudes = balls.centre + 1e9 * balls.radius * directions
    kinds = rng.random((count, segments, balls.number))[..., balls.ball]
    amplitudes = np.where(kinds < 0.2, resting(chart), amplitudes)
    amplitudes = np.where(kinds > 0.9, resonant(chart), amplitudes)
    amplitudes = within_limits(chart.device, amplitudes)
    shares = rng.exponential(size=shape[:2]) + 0.1
    steps = durations[:, None] * shares / shares.sum(axis=1, keepdims=True)
    driven = np.linalg.norm((amplitudes - resting(chart)) * balls.speed / balls.radius, axis=-1)
    turns = rng.uniform(0, np.pi, shape[:2]) * np.where(rng.random((count, 1)) < 0.5, 1, np.inf)
    steps = np.minimum(steps, turns / (driven + 1e-300))
    pulses = chart.coordinates(steps, amplitudes)
    return Batch.of(pulses, random_ends(chart, rng, count), targets)


def resonant(chart: Chart) -> Array:
    """The amplitudes that cancel most of the drift, whatever the limits."""
    controls, drift = coordinates(chart.device.matrices), coordinates(chart.device.drift_matrix)
    return -drift @ np.linalg.pinv(controls)
