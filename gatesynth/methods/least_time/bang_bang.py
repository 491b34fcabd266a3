"""Pulses of a few segments, fitted from starts in which each drive is on its limit or at rest.

A gate that such a pulse makes lies on the edge of the reachable set: a longer time may not reach
it at all, so the descent, which first lands and then shortens, cannot find it.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gatesynth.methods.least_time.fitting import fitted
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.space import SearchSpace, times
from gatesynth.methods.least_time.starts import halved, random_ends, random_starts, resting
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import coordinates
from gatesynth.model.units import within_limits

# A fit has to be faster than the best pulse so far by this fraction.
GAIN = 4e-4
_FINEST_STEP = 2e-5
# A fit with a smaller f has nearly made its target.
_NEAR = 1e-4
_MUCH_SHORTER, _MOST_ROUNDS = 0.9, 4
# The numbers of segments that are tried, and whether from a smooth start.
KINDS = ((1, False), (2, False), (3, False), (4, False), (6, False), (8, True))


@dataclass(frozen=True)
class Fit:
    """A pulse, as a batch of one, and the number of starts that reached about the same time."""

    one: Batch
    hits: int


def fit_within(
    optimiser: Optimiser,
    rng: np.random.Generator,
    targets: Array,
    bounds: Array,
    allowed: Array,
    starts: int,
) -> dict[int, Fit]:
    """The fastest fit for each target that gets one within its `allowed` time.

    `starts` is the number for each target and each of the KINDS.
    """
    found: list[tuple[Array, Batch]] = []
    rows, shortest, longest = np.arange(len(targets)), bounds, allowed
    for _ in range(_MOST_ROUNDS):
        if not len(rows):
            break
        each = np.repeat(rows, starts)
        least, near = np.full(len(targets), _NEAR), np.full(len(targets), np.nan)
        for segments, is_smooth in KINDS:
            # An easy gate often meets its lower bound, so most starts are short.
            shares = rng.uniform(-0.2, 1, len(each)).clip(0) ** 1.5
            durations = shortest[each] + shares * (longest - shortest)[each]
            durations = durations.clip(0.02 * longest[each])
            make = random_starts if is_smooth else _random_starts
            fresh = make(optimiser.space, rng, targets[each], durations, segments)
            for owners, batch, misses in _fit(optimiser, each, fresh, allowed, starts // 12):
                found.append((owners[batch.costs < np.inf], batch[batch.costs < np.inf]))
                for row, miss, time in zip(owners, misses, times(batch.pulses), strict=True):
                    if miss < least[row] and time < _MUCH_SHORTER * allowed[row]:
                        least[row], near[row] = miss, time
        # A much shorter pulse that nearly makes the target suggests that another one does.
        rows = np.setdiff1d(np.flatnonzero(near > 0), np.hstack([owners for owners, _ in found]))
        shortest, longest = np.maximum(bounds, 0.7 * near), np.minimum(allowed, 1.2 * near)
    return _fastest(optimiser, found, bounds)


def _fit(
    optimiser: Optimiser, owners: Array, batch: Batch, allowed: Array, more: int
) -> Iterator[tuple[Array, Batch, Array]]:
    """Fit the starts, and go on with the nearest misses: `more` for each target, in finer segments.

    Yields the index of each pulse's target, the pulses, and how far they miss.
    """
    count = more * len(np.unique(owners))
    for change in (None, None, halved):
        batch, misses = fitted(optimiser, change(batch) if change else batch, allowed[owners])
        yield owners, batch, misses
        going = np.argsort(misses)[:count]
        is_solved = np.isin(owners[going], owners[batch.costs < np.inf])
        going = going[(misses[going] < _NEAR) & ~is_solved]
        if not len(going):
            return
        owners, batch = owners[going], batch[going]


def _fastest(
    optimiser: Optimiser, found: list[tuple[Array, Batch]], bounds: Array
) -> dict[int, Fit]:
    """Each target's best pulse, made as short as possible. In a tie, fewer segments win."""
    best: dict[int, Batch] = {}
    all_times = defaultdict(list)
    for owners, batch in sorted(found, key=lambda each: each[1].pulses.shape[1]):
        for k in batch.ranking().tolist():
            all_times[row := int(owners[k])].append(batch.costs[k])
            if row not in best or batch.costs[k] < best[row].least * (1 - GAIN):
                best[row] = batch[[k]]
    for segments in {one.pulses.shape[1] for one in best.values()}:
        rows = [row for row, one in best.items() if one.pulses.shape[1] == segments]
        batch = Batch.joined([best[row] for row in rows])
        _shorten(optimiser, batch, bounds[rows])
        best |= {row: batch[[k]] for k, row in enumerate(rows)}
    return {
        row: Fit(one, int(np.count_nonzero(np.array(all_times[row]) <= one.least * (1 + 2 * GAIN))))
        for row, one in best.items()
    }


def _shorten(optimiser: Optimiser, batch: Batch, bounds: Array) -> None:
    """Fit again within less and less time, for as long as that makes the target. In place."""
    steps = np.full(len(batch), 0.05)
    floors = bounds * (1 + 1e-7)
    while len(rows := np.flatnonzero((steps > _FINEST_STEP) & (batch.costs > floors * (1 + 1e-7)))):
        allowed = np.maximum(batch.costs[rows] * (1 - steps[rows]), floors[rows])
        steps[rows] = 1 - allowed / batch.costs[rows]
        found, _ = fitted(optimiser, batch[rows], allowed)
        has_landed = np.isfinite(found.costs)
        batch[rows[has_landed]] = found[has_landed]
        steps[rows] = np.minimum(steps[rows] * np.where(has_landed, 1.5, 0.25), 0.3)


def _random_starts(
    space: SearchSpace, rng: np.random.Generator, targets: Array, durations: Array, segments: int
) -> Batch:
    """A pulse of each duration, or a shorter one if its drives would make full rotations."""
    count, balls = len(durations), space.balls
    shape = count, segments, len(balls.ball)
    directions = rng.normal(size=shape)
    amplitudes = balls.centre + 1e9 * balls.radius * directions
    kinds = rng.random((count, segments, balls.number))[..., balls.ball]
    amplitudes = np.where(kinds < 0.2, resting(space), amplitudes)
    amplitudes = np.where(kinds > 0.9 - 0.3 / segments**2, _resonant(space), amplitudes)
    amplitudes = within_limits(space.device, amplitudes)
    shares = rng.exponential(size=shape[:2]) + 0.1
    steps = durations[:, None] * shares / shares.sum(axis=1, keepdims=True)
    driven = np.linalg.norm((amplitudes - resting(space)) * balls.speed / balls.radius, axis=-1)
    turns = rng.uniform(0, np.pi, shape[:2]) * np.where(rng.random((count, 1)) < 0.5, 1, np.inf)
    steps = np.minimum(steps, turns / (driven + 1e-300))
    pulses = space.coordinates(steps, amplitudes)
    return Batch.of(pulses, random_ends(space, rng, count), targets)


def _resonant(space: SearchSpace) -> Array:
    """The amplitudes that cancel most of the drift, whatever the limits."""
    controls, drift = coordinates(space.device.matrices), coordinates(space.device.drift_matrix)
    return -drift @ np.linalg.pinv(controls)
