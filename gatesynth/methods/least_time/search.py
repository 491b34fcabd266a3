"""The fastest pulse for one gate, from many starts."""

from dataclasses import dataclass, replace

import numpy as np

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.least_time.budget import gate_rounds, round_starts
from gatesynth.methods.least_time.chart import chart_of
from gatesynth.methods.least_time.optimiser import Batch, Optimiser
from gatesynth.methods.least_time.race import race, scout
from gatesynth.methods.least_time.refinement import refine, replayed, tidied
from gatesynth.methods.least_time.starts import random_starts, resampled, segments_for, varied
from gatesynth.methods.least_time.straight import straight_pulse
from gatesynth.methods.least_time.tempering import strengthened, tempered
from gatesynth.methods.questions import Answer
from gatesynth.methods.steering.standards import AGREED, ROUNDING
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.device import Device
from gatesynth.model.free_gates import ONLY_AT_THE_ENDS, free_pulse, joint_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse
from gatesynth.runtime.progress import Progress, Update, silent

_SLACK = 2e-4
# Times within this fraction are the same minimum, or meet their bound. Rough ones within
# _IN_THE_RUNNING of the best may yet pass it once the segments are finer.
_SAME = 2e-3
_IN_THE_RUNNING = 0.05
_FINALISTS = 4
_PARENTS = 8
# So many more rounds may follow, for as long as each gains.
_OVERTIME = 4
# The durations of starts, beside the best so far. Short ones land rarely, but in good places.
_STRETCH = (0.7, 1.3)


@dataclass(frozen=True)
class _Minima:
    """Rough minima, the fastest first, and how many fresh starts came to each."""

    batch: Batch
    hits: Array


def find_pulse(
    device: Device,
    target: Array,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> Answer:
    """The fastest pulse found for a target in SU(d). It has passed its replay."""
    closure = joint_closure(device)
    member = membership(closure, target, phase)
    if member.outside:
        raise UnreachableError(
            f"The target lies outside the group that the device generates (dimension "
            f"{closure.dimension} of {device.dimension**2 - 1}), so no pulse makes it in any "
            "time; add a control, or a drift that couples the qubits."
        )
    bound = float(lower_bound(device, target, phase))
    simple = free_pulse(device, target, phase) or straight_pulse(
        device, member.logarithms, target, phase
    )
    if simple and simple.duration <= bound * (1 + ROUNDING) + 1e-11:
        return Answer(simple, starts=1, hits=1, settled=True)

    optimiser = Optimiser(chart_of(device), phase, progress, Update(0.0, "Scouting"))
    search = _Search(np.random.default_rng(seed), target, bound, simple)
    groups = search.run(optimiser, effort)
    optimiser.report(Update(0.9, "Refining the best pulses"))
    found = [(simple, 1)] if simple else []
    for minima in groups:
        found += _exact(optimiser, minima, bound)
    if not found:
        raise SearchError(
            f"None of {search.starts:,} starts reached the target. Change the seed, or, if the "
            "drift is far stronger than the drives, go to the frame that turns with it."
            + (f" {ONLY_AT_THE_ENDS}" if device.free else "")
        )
    least = min(pulse.duration for pulse, _ in found)
    simplest = next(pulse for pulse, _ in found if pulse.duration <= least * (1 + ROUNDING))
    hits = max(1, sum(count for pulse, count in found if pulse.duration <= least * (1 + _SAME)))
    settled = hits >= AGREED or least <= bound * (1 + _SAME)
    return Answer(simplest, starts=search.starts, hits=hits, settled=settled)


@dataclass
class _Search:
    rng: np.random.Generator
    target: Array
    bound: float
    simple: Pulse | None
    starts: int = 0

    def run(self, optimiser: Optimiser, effort: int) -> list[_Minima]:
        """The minima on the device itself, and those that came from a tempered one."""
        rounds = effort * gate_rounds(optimiser.chart.device)
        scouts = self._scouts(optimiser)
        if not len(scouts):  # Nothing would land, so more starts would only take long.
            return []
        weak = tempered(optimiser.chart, self._shortest(scouts))
        if weak is None:
            return [self._explore(optimiser, scouts, rounds, 0.9)]
        groups = [self._explore(optimiser, scouts, max(1, rounds // 4), 0.2)]
        gentle = replace(optimiser, chart=weak)
        if groups[0].batch.times[0] > self.bound * (1 + _SAME) and len(
            scouts := self._scouts(gentle)
        ):
            minima = self._explore(gentle, scouts, rounds, 0.9)
            optimiser.status = gentle.status
            batch = strengthened(optimiser, weak, minima.batch[:_PARENTS])
            order = np.argsort(batch.times, kind="stable")
            groups.append(_Minima(batch[order], minima.hits[order]))
        return groups

    def _scouts(self, optimiser: Optimiser) -> Batch:
        scouts, starts = scout(optimiser, self.rng, self.target, self.bound)
        self.starts += starts
        return scouts

    def _shortest(self, batch: Batch) -> float:
        return float(min(batch.times[0], self.simple.duration if self.simple else np.inf))

    def _explore(self, optimiser: Optimiser, best: Batch, rounds: int, until: float) -> _Minima:
        """Each round races fresh starts, and then changed copies of the best pulses so far."""
        chart, rng, independent = optimiser.chart, self.rng, best.times
        fractions = np.linspace(optimiser.status.fraction, until, rounds, endpoint=False)
        for done, fraction in enumerate(np.pad(fractions, (0, _OVERTIME), "edge"), start=1):
            optimiser.report(Update(float(fraction), f"{self.starts:,} starts tried"))
            duration = self._shortest(best)
            # The scouts may have been far too long.
            segments = segments_for(chart, 1.2 * duration)
            if not 0.8 < best.pulses.shape[1] / segments < 1.25:
                pulses = np.array([resampled(chart, each, segments) for each in best.pulses])
                best = replace(best, pulses=pulses)
            segments = best.pulses.shape[1]
            fresh, children = round_starts(chart.device, segments)
            durations = duration * rng.uniform(*_STRETCH, fresh)
            found = race(optimiser, random_starts(chart, rng, self.target, durations, segments))
            independent = np.append(independent, found.times)
            best = _distinct(Batch.joined([best, found]))
            hopped = race(optimiser, varied(chart, rng, best[:_PARENTS], children))
            best = _distinct(Batch.joined([best, hopped]))
            self.starts += fresh + children
            has_gained = best.times[0] * (1 + _SAME) < duration
            if best.times[0] <= self.bound * (1 + _SAME) or (done >= rounds and not has_gained):
                break
        # A start counts for the slowest of the minima that is no slower than it.
        place = np.searchsorted(best.times, independent, side="right") - 1
        is_same = independent <= best.times[place] * (1 + _SAME)
        return _Minima(best, np.bincount(place[is_same], minlength=len(best)))


def _exact(optimiser: Optimiser, minima: _Minima, bound: float) -> list[tuple[Pulse, int]]:
    """The leading minima as exact pulses, with their hits; or the next, while none replays."""
    batch, hits = minima.batch, minima.hits
    while len(batch):
        leaders = batch.times[:_FINALISTS] <= batch.times[0] * (1 + _IN_THE_RUNNING)
        count = 1 if batch.times[0] <= bound * (1 + _SAME) else np.count_nonzero(leaders)
        found = [
            (pulse, int(hits[row]))
            for row, one in refine(optimiser, batch[:count], _SLACK).items()
            if replayed(pulse := tidied(optimiser, one, _SLACK), one.targets[0], optimiser.phase)
        ]
        if found:
            return found
        batch, hits = batch[count:], hits[count:]
    return []


def _distinct(batch: Batch) -> Batch:
    """The fastest few, and one of each minimum."""
    batch = batch.ranked()
    kept: list[int] = []
    last = 0.0
    for row, time in enumerate(batch.times):
        if time > last * (1 + _SAME) and len(kept) < 3 * _PARENTS:
            kept.append(row)
            last = time
    return batch[np.array(kept, int)]
