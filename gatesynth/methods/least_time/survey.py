"""Least times over a slice: search some points hard, and spread every gain to the neighbours.

T jumps where a family of pulses ends, so nothing is ever interpolated: each point keeps a pulse of
its own, and each gets fresh starts in the end, in case it lies on an island.
"""

from dataclasses import replace

import numpy as np

from gatesynth.errors import SearchError
from gatesynth.methods.least_time.budget import sweeps
from gatesynth.methods.least_time.chart import chart_of
from gatesynth.methods.least_time.field import TimeField, moved, rows_of
from gatesynth.methods.least_time.optimiser import Batch, Optimiser
from gatesynth.methods.least_time.race import last_heat, race, scout
from gatesynth.methods.least_time.refinement import refine, replayed
from gatesynth.methods.least_time.search import find_pulse
from gatesynth.methods.least_time.starts import random_starts, segments_for, shaken
from gatesynth.methods.least_time.straight import straight_pulse
from gatesynth.methods.steering.grid import PulseGrid
from gatesynth.methods.steering.standards import ROUNDING
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.device import Device
from gatesynth.model.free_gates import free_pulse
from gatesynth.model.slices import Slice
from gatesynth.runtime.progress import Progress, Update, part_of, silent

_SEARCHING = 0.75
_SCOUTED_POINTS = 7
# A smaller gain is the rough descent's own noise, and is not passed on.
_WORTH_SPREADING = 3e-3
_SLACK = 2e-3
# Rough times overstate the final ones by no more than this fraction.
_ROUGHNESS = 0.05
_STRETCH = (0.65, 1.3)
_VARIABLES_AT_ONCE = 2**19
_RESCUED_LINES, _MOST_FAILURES = 3, 4


class _Grid(PulseGrid[TimeField]):
    field_type = TimeField
    system: Device

    def cost(self, rows: Array) -> float:
        return float(rows[:, -1].sum())

    def try_straight(self, point: int, logarithms: list[Array], phase: Phase) -> None:
        if pulse := straight_pulse(self.system, logarithms, self.targets[point], phase):
            self.keep(point, rows_of(pulse), pulse.ends)

    def times(self) -> Array:
        known = [self.exact.get(point) for point in range(len(self.targets))]
        return np.array([np.inf if rows is None else self.cost(rows) for rows in known])

    def open(self, bounds: Array) -> Array:
        """Whether each point is in the group, and has no pulse yet that meets its bound."""
        return ~self.outside & (self.times() > bounds * (1 + ROUNDING) + 1e-11)


def solve_slice(
    device: Device,
    plane: Slice,
    resolution: int,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> TimeField:
    """An exact pulse for each grid point that has one. Partial fields are only near their gates."""
    grid = _Grid(device, plane, plane.axes(resolution), phase, progress)
    bounds = lower_bound(device, grid.targets, phase)
    for point in np.flatnonzero(bounds < 1e-9).tolist() if device.free else ():
        if pulse := free_pulse(device, grid.targets[point], phase):
            grid.keep(point, rows_of(pulse), pulse.ends)
    if not grid.open(bounds).any():
        return grid.field()

    optimiser = Optimiser(chart_of(device), phase, progress, Update(0.0, "Scouting"))
    survey = _Survey(optimiser, grid, bounds, np.random.default_rng(seed))
    plan = sweeps(device)
    for done, (across, starts) in enumerate(plan):
        label = f"Sweep {done + 1} of {len(plan)}"
        optimiser.report(Update(optimiser.status.fraction, label))
        survey.sweep(across or resolution, starts * effort)
        optimiser.report(Update(_SEARCHING * (done + 1) / len(plan), label, survey.rough_field()))
    survey.sharpen()
    survey.finish()
    return grid.field()


class _Survey:
    """`best` has a row for each distinct point. Those that are `open` may yet get faster."""

    def __init__(
        self, optimiser: Optimiser, grid: _Grid, bounds: Array, rng: np.random.Generator
    ) -> None:
        self.optimiser, self.chart, self.grid, self.rng = optimiser, optimiser.chart, grid, rng
        self.bounds, self.simple = bounds, grid.times()
        self.open = grid.open(bounds)
        found = [
            scout(optimiser, rng, grid.targets[point], float(bounds[point]))[0].times[:1]
            for point in rng.permutation(np.flatnonzero(self.open))[:_SCOUTED_POINTS]
        ]
        # If no scout lands, more starts would only take long.
        times = np.concatenate(found)
        self.has_landed = bool(len(times))
        self.typical = float(np.quantile(times, 0.75)) if len(times) else 1.0
        # A point has only one finalist, so rough times have to be truer than for one gate.
        self.segments = 3 * segments_for(self.chart, 1.2 * self.typical) // 2
        pulses = np.zeros((len(bounds), self.segments, len(grid.system.controls) + 1))
        self.best = Batch.of(pulses, grid.ends, grid.targets)
        self.at_once = max(1, _VARIABLES_AT_ONCE // pulses[0].size)

    def sweep(self, across: int, starts: int) -> None:
        """Race fresh starts on about across × across points, and spread what they gain."""
        points = self.grid.orbits.sampled(across)
        unfinished = self.open & (self.best.times > self.bounds * (1 + _SLACK)) & self.has_landed
        gained = []
        for part in _parts(points[unfinished[points]], self.at_once // starts):
            each = np.repeat(part, starts)
            known = np.minimum(self.best.times[each], self.simple[each])
            usual = np.where(
                known < np.inf, known, np.maximum(self.typical, 1.5 * self.bounds[each])
            )
            durations = usual * self.rng.uniform(*_STRETCH, len(each))
            targets = self.grid.targets[each]
            entrants = random_starts(self.chart, self.rng, targets, durations, self.segments)
            found = race(self.optimiser, entrants, len(part))
            gained += self._offer(part, found[:: len(found) // len(part)])
        self._spread(gained)

    def sharpen(self) -> None:
        """Spread once more with less smoothing, which may reorder minima that nearly tie."""
        landed = np.flatnonzero(self.best.times < np.inf)
        self._offer(landed, last_heat(self.optimiser, self.best[landed], sharp=True))
        self._spread(landed.tolist(), sharp=True)

    def rough_field(self) -> TimeField:
        best, landed = self.best, np.flatnonzero(self.best.times < np.inf).tolist()
        pulses = {p: self.chart.pulse(best.pulses[p], best.ends[p]) for p in landed}
        return self.grid.field({p: (rows_of(pulse), pulse.ends) for p, pulse in pulses.items()})

    def finish(self) -> None:
        """Give the grid exact pulses."""
        grid, optimiser = self.grid, self.optimiser
        parts = _parts(np.flatnonzero(self.best.times < self.simple * (1 + _ROUGHNESS)), 256)
        for done, part in enumerate(parts):
            fraction = _SEARCHING + (1 - _SEARCHING) * done / len(parts)
            optimiser.report(Update(fraction, "Refining every pulse"))
            for row, one in refine(optimiser, self.best[part], _SLACK).items():
                pulse = self.chart.pulse(one.pulses[0], one.ends[0])
                if replayed(pulse, one.targets[0], optimiser.phase):
                    grid.keep(part[row], rows_of(pulse), pulse.ends)
        if self.has_landed:
            self._rescue()

    def _rescue(self) -> None:
        """A point that is still without a pulse gets a search of its own, until some fail.

        Such points lie along lines of gates that need only some controls, where landing is hard.
        """
        grid, optimiser, failures = self.grid, self.optimiser, 0
        waiting = part_of(optimiser.progress, optimiser.status.fraction, optimiser.status.fraction)
        missing = [p for p in np.flatnonzero(self.open).tolist() if p not in grid.exact]
        for point in missing[: _RESCUED_LINES * len(grid.orbits.source)]:
            settings = optimiser.phase, 1, int(self.rng.integers(2**32)), waiting
            try:
                pulse = find_pulse(grid.system, grid.targets[point], *settings).pulse
                grid.keep(point, rows_of(pulse), pulse.ends)
            except SearchError:
                if (failures := failures + 1) == _MOST_FAILURES:
                    return

    def _spread(self, changed: list[int], sharp: bool = False) -> None:
        """Try the pulses of changed points at their neighbours, until no point gains."""
        orbits, chart = self.grid.orbits, self.chart
        donors, moves, is_other = orbits.neighbours()
        while changed:
            pairs = np.argwhere(np.isin(donors, changed) & is_other & self.open[:, None])
            changed = []
            for part in _parts(pairs, self.at_once):
                points, sides = part.T
                given, numbers = self.best[donors[points, sides]], moves[points, sides]
                for pulse, number in zip(given.pulses, numbers.tolist(), strict=True):
                    if number:  # The first symmetry changes nothing.
                        rows = np.column_stack([chart.amplitudes(pulse), np.exp(pulse[:, -1])])
                        pulse[:] = chart.coordinates(*moved(orbits.symmetries[number].move, rows))
                ends, targets = orbits.moved_ends(given.ends, numbers), self.grid.targets[points]
                entrants = shaken(chart, self.rng, replace(given, ends=ends, targets=targets))
                changed += self._offer(points, last_heat(self.optimiser, entrants, sharp))

    def _offer(self, points: Array, found: Batch) -> list[int]:
        """Keep the pulses that beat their points' own, and return the points that gained much."""
        best, before = self.best, self.best.times[points]
        for row, point in enumerate(points.tolist()):
            if found.times[row] < best.times[point]:
                best.pulses[point], best.ends[point] = found.pulses[row], found.ends[row]
                best.times[point] = found.times[row]
        return list(points[found.times < before * (1 - _WORTH_SPREADING)])


def _parts(items: Array, size: int) -> list[Array]:
    return np.array_split(items, -(-len(items) // max(size, 1))) if len(items) else []
