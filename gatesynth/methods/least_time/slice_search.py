"""Least times over a slice: search some points hard, and spread every gain to the neighbours.

T jumps where a family of pulses ends, so nothing is ever interpolated. Each point keeps a pulse of
its own, and each gets fresh starts and fits in the end, in case it is unlike its neighbours.
"""

import contextlib

import numpy as np

from gatesynth.errors import SearchError
from gatesynth.methods.least_time.bang_bang import fit_within
from gatesynth.methods.least_time.budget import PASSES, POINT_FIT_STARTS, size_class
from gatesynth.methods.least_time.multistart import (
    last_stage,
    pilot_durations,
    pilot_run,
    successive_halving,
)
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.refinement import checked, merged, refine
from gatesynth.methods.least_time.search import DIGITS, find_pulse
from gatesynth.methods.least_time.space import search_space
from gatesynth.methods.least_time.starts import perturbed, random_starts, segments_for
from gatesynth.methods.least_time.straight import straight_pulse
from gatesynth.methods.least_time.timed_pulses import TimedPulses, moved
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.continuation import Continuation, in_parts
from gatesynth.methods.steering.grid import PulseGrid
from gatesynth.methods.steering.standards import ROUNDING
from gatesynth.model.arrays import Array, Phase, distance
from gatesynth.model.bounds import lower_bound
from gatesynth.model.device import Device
from gatesynth.model.free_gates import free_pulse
from gatesynth.model.pulse import Pulse
from gatesynth.model.slices import Slice
from gatesynth.model.symmetry import Move
from gatesynth.model.units import negligible_cost, unit_scale
from gatesynth.runtime.progress import Progress, Update, silent

# How far the progress has come after each of these steps.
_SEARCHING, _REFINING = 0.6, 0.8
_PILOT_POINTS = 7
_SLACK = 2e-3
# A rough time is at most this fraction longer than the refined one.
_ROUGHNESS = 0.05
_DURATION_RANGE = (0.65, 1.3)
_VARIABLES_AT_ONCE = 2**19
# The points without a pulse get a search each: up to this many grid lines, or this many failures.
_SEARCHED_LINES, _MOST_FAILURES = 3, 4


class _Grid(PulseGrid[TimedPulses]):
    stored_as = TimedPulses
    system: Device

    def cost(self, rows: Array) -> float:
        return float(rows[:, -1].sum())

    def try_straight(self, point: int, logarithms: list[Array], phase: Phase) -> None:
        if pulse := straight_pulse(self.system, logarithms, self.targets[point], phase):
            self.keep_pulse(point, pulse)

    def times(self) -> Array:
        known = [self.exact.get(point) for point in range(len(self.targets))]
        return np.array([np.inf if rows is None else self.cost(rows) for rows in known])

    def open(self, bounds: Array) -> Array:
        """Whether each point is in the group, and has no pulse yet that meets its bound."""
        least = bounds * (1 + ROUNDING) + negligible_cost(self.system)
        return ~self.outside & (self.times() > least)


def solve_slice(
    device: Device,
    plane: Slice,
    resolution: int,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> TimedPulses:
    """An exact pulse for each point that has one. Those in `progress` are not yet exact."""
    grid = _Grid(device, plane, plane.axes(resolution), phase, progress)
    bounds = lower_bound(device, grid.targets, phase)
    for point in np.flatnonzero(bounds < 100 * negligible_cost(device)).tolist():
        if pulse := free_pulse(device, grid.targets[point], phase):
            grid.keep_pulse(point, pulse)
    if grid.open(bounds).any():
        search = _SliceSearch(grid, bounds, phase, seed, progress)
        size = size_class(device)
        plan = [(across or resolution, starts * effort) for across, starts in PASSES[size]]
        search.run_passes(plan, _SEARCHING)
        search.sharpen()
        search.refine()
        search.fit(effort * POINT_FIT_STARTS[size])
        search.search_singly(plane)
    return grid.pulses()


class _SliceSearch(Continuation):
    """It works at unit scale, but the grid keeps the pulses of the user's device."""

    optimiser: Optimiser
    grid: _Grid
    least_gain = 3e-3

    def __init__(
        self, grid: _Grid, bounds: Array, phase: Phase, seed: int, progress: Progress
    ) -> None:
        self.grid, self.rng, self.open = grid, np.random.default_rng(seed), grid.open(bounds)
        self.scale = unit_scale(grid.system, DIGITS)
        self.space = search_space(self.scale.device)
        self.optimiser = Optimiser(self.space, phase, progress)
        self.bounds, self.simple = bounds * self.scale.rate, self._exact_times()
        points = self.rng.permutation(np.flatnonzero(self.open))[:_PILOT_POINTS]
        times = [time for point in points if (time := self._pilot_time(point)) < np.inf]
        # If none of those lands, more descents would only take long.
        self.has_landed = bool(times)
        self.typical = float(np.quantile(times, 0.75)) if times else 1.0
        # Only one pulse is refined at each point, so rough times have to be more accurate here.
        self.segments = 3 * segments_for(self.space, 1.2 * self.typical) // 2
        pulses = np.zeros((len(bounds), self.segments, len(grid.system.controls) + 1))
        self.best = Batch.of(pulses, grid.ends, grid.targets)
        self.at_once = max(1, _VARIABLES_AT_ONCE // pulses[0].size)

    def search(self, across: int, starts: int) -> None:
        points = self.grid.orbits.sampled(across)
        unfinished = self.open & (self.best.costs > self.bounds * (1 + _SLACK)) & self.has_landed
        gained = []
        for part in in_parts(points[unfinished[points]], self.at_once // starts):
            each = np.repeat(part, starts)
            known = np.minimum(self.best.costs[each], self.simple[each])
            durations = self._usual(known, each) * self.rng.uniform(*_DURATION_RANGE, len(each))
            targets = self.grid.targets[each]
            fresh = random_starts(self.space, self.rng, targets, durations, self.segments)
            found = successive_halving(self.optimiser, fresh, len(part))
            gained += self.offer(part, found.leading(1, len(part)))
        self.spread(gained, lambda starts: self._descend(starts, sharp=False))

    def image(self, pulse: Array, move: Move) -> Array:
        rows = np.column_stack([self.space.amplitudes(pulse), np.exp(pulse[:, -1])])
        rows[:, :-1] *= self.scale.amplitude_units
        durations, amplitudes = moved(move, rows)
        return self.space.coordinates(durations, amplitudes / self.scale.amplitude_units)

    def rough(self) -> dict[int, tuple[Array, Array]]:
        pulses = {p: self.space.pulse(self.best, p) for p in self.best.ranking().tolist()}
        return {
            point: (TimedPulses.rows_of(self.scale.restored(pulse)), pulse.ends)
            for point, pulse in pulses.items()
        }

    def sharpen(self) -> None:
        """Spread once more with less smoothing, which may reorder minima that nearly tie."""
        landed = np.flatnonzero(self.best.costs < np.inf)
        self.offer(landed, last_stage(self.optimiser, self.best[landed], sharp=True))
        self.spread(landed.tolist(), lambda starts: self._descend(starts, sharp=True))

    def refine(self) -> None:
        """Give the grid exact pulses."""
        parts = in_parts(np.flatnonzero(self.best.costs < self.simple * (1 + _ROUGHNESS)), 256)
        for done, part in enumerate(parts):
            fraction = _SEARCHING + (_REFINING - _SEARCHING) * done / len(parts)
            self.optimiser.report(Update(fraction, "Refining every pulse"))
            for row, one in refine(self.optimiser, self.best[part], _SLACK).items():
                self._keep(part[row], one)

    def fit(self, starts: int) -> None:
        """Try to beat each pulse with one of a few segments. Where that works, try harder."""
        self.optimiser.report(Update(_REFINING, "Trying pulses of a few segments"))
        points: Array = np.flatnonzero(self.open)
        while len(points):
            known, bounds = self._exact_times()[points], self.bounds[points]
            allowed = np.where(known < np.inf, known * (1 - _SLACK), 2 * self._usual(known, points))
            has_room = allowed > bounds
            points, bounds, allowed = points[has_room], bounds[has_room], allowed[has_room]
            targets = self.grid.targets[points]
            fits = fit_within(self.optimiser, self.rng, targets, bounds, allowed, starts).items()
            points = np.array([points[k] for k, fit in fits if self._keep(points[k], fit.one)], int)
            starts = min(4 * starts, max(starts, len(self.open) // max(len(points), 1)), 32)

    def search_singly(self, plane: Slice) -> None:
        """A whole search for the gate that the slice was laid through, and for points without a
        pulse. Those lie along lines of gates that need only some controls, and are hard to land."""
        grid, phase = self.grid, self.optimiser.phase
        is_origin = self.open & (distance(grid.targets, plane.origin, phase) < 1e-9)
        for point in np.flatnonzero(is_origin).tolist():
            with contextlib.suppress(SearchError):
                grid.keep_pulse(point, self._find(grid.targets[point], 0, self.optimiser.paused()))
        self.solve_missing(self._find, _SEARCHED_LINES * len(grid.orbits.source), _MOST_FAILURES)

    def _find(self, target: Array, seed: int, progress: Progress) -> Pulse:
        return find_pulse(self.grid.system, target, self.optimiser.phase, 1, seed, progress).pulse

    def _pilot_time(self, point: int) -> float:
        for duration in pilot_durations(self.space, float(self.bounds[point])):
            found = pilot_run(self.optimiser, self.rng, self.grid.targets[point], duration)
            if len(found):
                return found.least
        return np.inf

    def _usual(self, known: Array, points: Array) -> Array:
        """The times that are `known`, and a guess where none is."""
        return np.where(known < np.inf, known, np.maximum(self.typical, 1.5 * self.bounds[points]))

    def _descend(self, starts: Batch, sharp: bool) -> Batch:
        return last_stage(self.optimiser, perturbed(self.space, self.rng, starts), sharp)

    def _exact_times(self) -> Array:
        return self.grid.times() * self.scale.rate

    def _keep(self, point: int, one: Batch) -> bool:
        made = merged(self.space.pulse(one))
        if pulse := checked(self.scale, self.optimiser, made, one.targets[0]):
            self.grid.keep_pulse(point, pulse)
        return pulse is not None
