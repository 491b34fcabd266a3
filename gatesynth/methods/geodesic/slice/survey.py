"""The best rough pulse at each point of a grid, improved by new starts and by its neighbours'."""

import contextlib

import numpy as np

from gatesynth.errors import SearchError
from gatesynth.methods.geodesic.gate.search import find_pulse
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser, lengths
from gatesynth.methods.geodesic.race import race, scout
from gatesynth.methods.geodesic.refinement import refine
from gatesynth.methods.geodesic.slice.grid import Grid
from gatesynth.methods.geodesic.starts import HalfPulses, Scale, resampled, shaken, turn_of
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.runtime.progress import Progress, part_of

# A smaller gain is the rough descent's own noise, and is not passed on.
_WORTH_SPREADING = 1e-3
_FINAL_SEGMENTS = 32
_FINAL_SLACK = 3e-3
_PULSES_AT_ONCE = 4096
_POINTS_TO_A_LIBRARY = 8
_SCOUTED_POINTS = 5
_MOST_RESCUES = 24


class Survey:
    """The pulses' free gates travel with them, in `ends`, which is empty if there are none."""

    def __init__(self, optimiser: Optimiser, grid: Grid, rng: np.random.Generator) -> None:
        self.optimiser, self.geometry, self.grid, self.rng = (
            optimiser,
            optimiser.geometry,
            grid,
            rng,
        )
        known = {p: self.geometry.spends(angles) for p, angles in grid.exact.items() if len(angles)}
        # Points that are left to solve: in the group, not settled, and not the identity.
        self.open = ~grid.outside & ~grid.settled
        self.open[[point for point in grid.exact if point not in known]] = False
        self.scale = self._scale(known)
        self.pulses = np.zeros((len(self.open), self.scale.segments, len(self.geometry.norms)))
        self.ends = grid.ends.copy()
        self.lengths = np.full(len(self.open), np.inf)
        self.improved = np.zeros(len(self.open), bool)
        for point, spends in known.items():
            self.pulses[point] = resampled(spends, self.scale.segments)
            self.lengths[point] = lengths(spends)

    def sweep(self, across: int, starts: int) -> None:
        """Race new starts on about across × across points, and spread what they gain."""
        points = self.grid.orbits.sampled(across)
        if self.grid.outside.any():  # The group may meet the slice in lines that the grid misses.
            stranded = np.flatnonzero(self.open & np.isinf(self.lengths))
            points = np.union1d(points, self.rng.permutation(stranded)[: across**2])
        self._search_and_spread(points[self.open[points]], starts)

    def fill_in(self, stride: int, starts: int) -> None:
        """Spread the known pulses, then race new starts at every `stride`-th open point."""
        self._spread(np.flatnonzero(np.isfinite(self.lengths)))
        points = np.flatnonzero(self.open)
        self._search_and_spread(points[self.rng.integers(stride) :: stride], starts)

    def rough(self) -> dict[int, tuple[Array, Array]]:
        """The angles and ends of each point that has gained."""
        points = np.flatnonzero(self.improved).tolist()
        return {p: (self.geometry.angles(self.pulses[p]), self.ends[p]) for p in points}

    def finish(self) -> None:
        """Give the grid exact pulses. A point that is still without gets a search of its own."""
        grid, optimiser = self.grid, self.optimiser
        for part in _batches(np.flatnonzero(self.improved), _PULSES_AT_ONCE):
            pulses, ends, targets = self.pulses[part], self.ends[part], grid.targets[part]
            exact = refine(optimiser, pulses, targets, _FINAL_SEGMENTS, _FINAL_SLACK, ends)
            for index, angles in exact.items():
                grid.keep(part[index], angles, ends[index])
        waiting = part_of(optimiser.progress, optimiser.status.fraction, optimiser.status.fraction)
        missing = [p for p in np.flatnonzero(self.open).tolist() if p not in grid.exact]
        for point in missing[:_MOST_RESCUES]:
            with contextlib.suppress(SearchError):
                seed = int(self.rng.integers(2**32))
                pulse = self._rescue(grid.targets[point], seed, waiting)
                grid.keep(point, pulse.angles, pulse.ends)

    def _rescue(self, target: Array, seed: int, progress: Progress) -> Pulse:
        return find_pulse(self.grid.system, target, self.optimiser.phase, 1, seed, progress).pulse

    def _scouted_turn(self, target: Array) -> float:
        return scout(self.optimiser, self.rng, target)[0].turn

    def _scale(self, known: dict[int, Array]) -> Scale:
        """A scale for the dearer points, from a few of them. Settled ones need no scouts."""
        settled = [point for point in known if self.grid.settled[point] and len(known[point]) > 1]
        points = np.array(settled) if settled else np.flatnonzero(self.open)
        turns = [
            turn_of(self.geometry, known[point])
            if len(known.get(point, ())) > 1
            else self._scouted_turn(self.grid.targets[point])
            for point in self.rng.permutation(points)[:_SCOUTED_POINTS]
        ]
        scale = Scale.of(self.geometry, max(turns, default=1.0))
        return Scale(scale.turn, max(scale.segments, _FINAL_SEGMENTS // 2))

    def _search_and_spread(self, points: Array, starts: int) -> None:
        parts = _batches(points, max(1, _PULSES_AT_ONCE // starts))
        self._spread(_union([self._search(part, starts) for part in parts]))

    def _search(self, points: Array, starts: int) -> Array:
        entrants = []
        for group in _batches(points, _POINTS_TO_A_LIBRARY):
            scale = Scale(self.scale.turn * self.rng.uniform(0.7, 1.1), self.scale.segments)
            halves = HalfPulses(self.optimiser, self.rng, scale, max(2 * starts, 256))
            entrants += [halves.towards(target, starts) for target in self.grid.targets[group]]
        pulses = np.array(entrants)
        # A pulse from fewer controls may not be a local minimum among all of them.
        inherited = np.isfinite(self.lengths[points]) & ~self.improved[points]
        pulses[inherited, -1] = self.pulses[points[inherited]]
        pulses, found = race(self.optimiser, shaken(self.rng, pulses), self.grid.targets[points])
        return self._offer(points, pulses[:, 0], self.ends[points], found[:, 0])

    def _spread(self, changed: Array) -> None:
        """Try the pulses of changed points at their neighbours, until no point gains."""
        orbits = self.grid.orbits
        donors, moves, exists = orbits.neighbours()
        useful = exists & self.open[:, None]
        while len(changed):
            gained = []
            for part in _batches(np.argwhere(np.isin(donors, changed) & useful), _PULSES_AT_ONCE):
                points, sides = part.T
                angles = self.geometry.angles(self.pulses[donors[points, sides]])
                images = [
                    orbits.symmetries[move].move.on_angles(donated)
                    for move, donated in zip(moves[points, sides], angles, strict=True)
                ]
                pulses = shaken(self.rng, self.geometry.spends(np.array(images)))
                ends = orbits.moved_ends(self.ends[donors[points, sides]], moves[points, sides])
                found = self.optimiser.improve(pulses, self.grid.targets[points], ends=ends)
                gained.append(self._offer(points, pulses, ends, found))
            changed = _union(gained)

    def _offer(self, points: Array, pulses: Array, ends: Array, found: Array) -> Array:
        """Keep the pulses that beat their points' own, and return the points that gained much."""
        before = self.lengths[points]
        for point, pulse, gates, length in zip(points, pulses, ends, found, strict=True):
            if length < self.lengths[point]:
                self.pulses[point], self.lengths[point], self.improved[point] = pulse, length, True
                self.ends[point] = gates
        return points[found < before * (1 - _WORTH_SPREADING)]


def _batches(items: Array, size: int) -> list[Array]:
    return [items[first : first + size] for first in range(0, len(items), size)]


def _union(groups: list[Array]) -> Array:
    return np.unique(np.concatenate([np.empty(0, int), *groups]))
