"""From rough local minima to exact pulses."""

from dataclasses import replace

import numpy as np

from gatesynth.methods.least_time.chart import Chart
from gatesynth.methods.least_time.optimiser import Batch, Optimiser
from gatesynth.methods.least_time.starts import add_noise
from gatesynth.methods.steering.standards import MAX_ERROR
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.device import Device
from gatesynth.model.pulse import Pulse

_MOST_HALVINGS = 3
_FINEST = 2048
_NUDGES = (0.02, 0.05, 0.15)
# A control is idle if it turns by less than this share of the busiest one's angle.
_IDLE = 0.05
# An amplitude this near its limit, by ‖y‖, is put on it. A segment this brief is dropped.
_SATURATED = 1.9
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
            _land_again(optimiser, batch, smoothing)
            for k, row in enumerate(rows.tolist()):
                # More segments have to earn their room.
                is_finer = row in best and best[row].pulses.shape[1] < batch.pulses.shape[1]
                margin = 1 + slack / 3 if is_finer else 1
                if batch.times[k] * margin < (best[row].times[0] if row in best else np.inf):
                    best[row] = batch[[k]]
        # The excess falls as 1/segments², so a third of the last gain remains.
        going = (batch.times * (1 + 3 * slack) < before) & (2 * batch.pulses.shape[1] <= _FINEST)
        batch, rows, before = _halved(batch[going]), rows[going], batch.times[going]
    return best


def tidied(optimiser: Optimiser, one: Batch, slack: float) -> Pulse:
    """The pulse with as few segments as its switches need, if that costs less than the `slack`.

    An amplitude that is exactly on its limit stays there while the rest land the pulse again.
    """
    chart, pulse = optimiser.chart, one.pulses[0]
    durations, y = np.exp(pulse[:, -1]), pulse[:, :-1]
    is_interval = np.bincount(chart.balls.ball)[chart.balls.ball] == 1
    y = np.where(is_interval & (np.abs(y) > _SATURATED), 2 * np.sign(y), y)
    kept = durations > _NEGLIGIBLE * durations.mean()
    snapped = replace(one[:], pulses=np.column_stack([y, pulse[:, -1]])[None, kept].copy())
    if optimiser.finish(snapped, slack, slack, iterations=0).times[0] < one.times[0] * (1 + slack):
        one = snapped
    made = chart.pulse(one.pulses[0], one.ends[0])
    switches = np.append(True, (made.amplitudes[1:] != made.amplitudes[:-1]).any(axis=1))
    durations = np.add.reduceat(made.durations, np.flatnonzero(switches))
    return replace(made, durations=durations, amplitudes=made.amplitudes[switches])


def replayed(pulse: Pulse, target: Array, phase: Phase) -> bool:
    """Whether a pulse keeps to its limits and makes the target, by arithmetic of its own."""
    assert isinstance(pulse.system, Device)
    return pulse.system.allows(pulse.amplitudes) and pulse.error(target, phase) <= MAX_ERROR


def _land_again(optimiser: Optimiser, batch: Batch, smoothing: float) -> None:
    """Give the pulses that would not land further tries.

    A minimum that leaves some controls idle is singular, and Gauss-Newton stalls beside it. Once
    those controls are exactly off, they stay off. Failing that, a nudge makes the pulse regular.
    """
    chart, rng = optimiser.chart, np.random.default_rng(0)
    for nudge in (0, *_NUDGES):
        if not len(rows := np.flatnonzero(batch.times == np.inf)):
            return
        tried = (
            add_noise(chart, rng, batch[rows], nudge) if nudge else _idle_off(chart, batch[rows])
        )
        landed = optimiser.finish(tried, smoothing, np.inf, iterations=0).times < np.inf
        for own, new in zip(vars(batch).values(), vars(tried).values(), strict=True):
            own[rows[landed]] = new[landed]


def _idle_off(chart: Chart, batch: Batch) -> Batch:
    durations, amplitudes = np.exp(batch.pulses[..., -1]), chart.amplitudes(batch.pulses)
    work = (np.abs(amplitudes) * durations[..., None]).sum(axis=1) * chart.tables.slopes[:-1, 0]
    is_busy = work > _IDLE * work.max(axis=1, keepdims=True)
    batch.pulses[:] = chart.coordinates(durations, amplitudes * is_busy[:, None])
    return batch


def _halved(batch: Batch) -> Batch:
    pulses = np.repeat(batch.pulses, 2, axis=1)
    pulses[..., -1] -= np.log(2)
    return replace(batch, pulses=pulses)
