"""From rough local minima to exact pulses."""

from dataclasses import replace

import numpy as np

from gatesynth.methods.least_time.fitting import fitted
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.space import search_space, times
from gatesynth.methods.least_time.starts import halved
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.standards import MAX_ERROR
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.units import UnitScale, unit_scale

_MOST_HALVINGS = 3
_FINEST = 2048
# An amplitude whose ‖y‖ is larger than this is put exactly on its limit.
_SATURATED = 1.9
# A segment that is shorter than this share of the mean duration is dropped.
_NEGLIGIBLE = 5e-3


def refine(optimiser: Optimiser, batch: Batch, slack: float) -> dict[int, Batch]:
    """An exact pulse, as a batch of one, for each row that gave one.

    The smoothing is taken away, and segments are halved until the time is within about the
    fraction `slack` of its limit.
    """
    best: dict[int, Batch] = {}
    batch, rows = batch[:], np.arange(len(batch))
    before = np.full(len(batch), np.inf)
    # More effort would gain less than the slack.
    iterations = round(2 / np.sqrt(slack))
    for _ in range(_MOST_HALVINGS + 1):
        for smoothing in (np.sqrt(slack) / 3, slack):
            optimiser.finish(batch, smoothing, slack / 100, iterations)
            _land_again(optimiser, batch, slack)
            for k, row in enumerate(rows.tolist()):
                # A pulse with more segments is kept only if it is clearly faster.
                is_finer = row in best and best[row].pulses.shape[1] < batch.pulses.shape[1]
                margin = 1 + slack / 3 if is_finer else 1
                if batch.costs[k] * margin < (best[row].costs[0] if row in best else np.inf):
                    best[row] = batch[[k]]
        # The excess falls as 1/segments², so a third of the last gain remains.
        going = (batch.costs * (1 + 3 * slack) < before) & (2 * batch.pulses.shape[1] <= _FINEST)
        batch, rows, before = halved(batch[going]), rows[going], batch.costs[going]
    return best


def tidied(optimiser: Optimiser, one: Batch, slack: float) -> Pulse:
    """The pulse with as few segments as its switches need, if that costs less than the `slack`.

    An amplitude that is exactly on its limit stays there while the rest land the pulse again.
    """
    space, pulse = optimiser.space, one.pulses[0]
    durations, y = np.exp(pulse[:, -1]), pulse[:, :-1]
    is_interval = np.bincount(space.balls.ball)[space.balls.ball] == 1
    y = np.where(is_interval & (np.abs(y) > _SATURATED), 2 * np.sign(y), y)
    kept = durations > _NEGLIGIBLE * durations.mean()
    snapped = replace(one[:], pulses=np.column_stack([y, pulse[:, -1]])[None, kept].copy())
    if optimiser.finish(snapped, slack, slack, iterations=0).costs[0] < one.costs[0] * (1 + slack):
        one = snapped
    return merged(space.pulse(one))


def merged(made: Pulse) -> Pulse:
    """Without segments of no length, and with equal neighbours joined."""
    kept = made.durations > 1e-15 * made.duration
    made = replace(made, durations=made.durations[kept], amplitudes=made.amplitudes[kept])
    switches = np.append(True, (made.amplitudes[1:] != made.amplitudes[:-1]).any(axis=1))
    durations = np.add.reduceat(made.durations, np.flatnonzero(switches))
    return replace(made, durations=durations, amplitudes=made.amplitudes[switches])


def checked(scale: UnitScale, optimiser: Optimiser, pulse: Pulse, target: Array) -> Pulse | None:
    """A pulse of the search as one of the user's device, if it passes a replay there."""
    restored, phase = scale.restored(pulse), optimiser.phase
    if restored.error(target, phase) > MAX_ERROR:
        # The search's device was rounded, which shows after very many turns.
        exact = unit_scale(scale.original)
        space = search_space(exact.device)
        start = Batch.of(
            space.coordinates(pulse.durations, pulse.amplitudes)[None], pulse.ends, target
        )
        one, _ = fitted(replace(optimiser, space=space), start, pulse.duration * (1 + 1e-6))
        restored = exact.restored(space.pulse(one))
    is_allowed = scale.original.allows(restored.amplitudes)
    return restored if is_allowed and restored.error(target, phase) <= MAX_ERROR else None


def _land_again(optimiser: Optimiser, batch: Batch, slack: float) -> None:
    """Fit the pulses that would not land.

    A minimum that leaves some controls idle is singular, and Gauss-Newton stalls beside it.
    """
    for excess in (slack, 0.01, 0.1):
        if len(rows := np.flatnonzero(batch.costs == np.inf)):
            found, _ = fitted(optimiser, batch[rows], times(batch.pulses[rows]) * (1 + excess))
            has_landed = np.isfinite(found.costs)
            batch[rows[has_landed]] = found[has_landed]
