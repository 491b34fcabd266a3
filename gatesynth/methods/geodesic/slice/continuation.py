"""The best rough pulse at each point of a grid, improved by fresh starts and by its neighbours'."""

import numpy as np

from gatesynth.methods.geodesic.budget import SEED_GRIDS, slice_starts
from gatesynth.methods.geodesic.gate.search import find_pulse
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser, lengths
from gatesynth.methods.geodesic.multistart import descend, pilot_run, successive_halving
from gatesynth.methods.geodesic.refinement import refine
from gatesynth.methods.geodesic.slice.grid import Grid
from gatesynth.methods.geodesic.starts import HalfPulses, Scale, resampled, turn_of, with_noise
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.continuation import Continuation, in_parts
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.symmetry import Move
from gatesynth.runtime.progress import Progress

_FINAL_SEGMENTS = 32
_FINAL_SLACK = 3e-3
# So many points draw their starts from the same half-pulses.
_SHARING_HALVES = 8
_PILOT_POINTS = 5
_MOST_MISSING = 24
# A point is searched again if it costs this many times more than those on both sides of it.
_SPIKE = 1.05


class GeodesicContinuation(Continuation):
    optimiser: Optimiser
    at_once = 4096
    least_gain = 1e-3

    def __init__(self, optimiser: Optimiser, grid: Grid, rng: np.random.Generator) -> None:
        self.optimiser, self.grid, self.rng = optimiser, grid, rng
        self.geometry = geometry = optimiser.geometry
        if grid.system.free:
            grid.fit_between_free_gates(optimiser.phase, rng, optimiser.paused())
        known = {p: geometry.spends(angles) for p, angles in grid.exact.items() if len(angles)}
        self.open = ~grid.outside & ~grid.given
        self.open[[point for point in grid.exact if point not in known]] = False  # They cost 0.
        self.scale = self._scale(known)
        pulses = np.zeros((len(self.open), self.scale.segments, len(geometry.norms)))
        self.best = Batch.of(pulses, grid.ends, grid.targets)
        for point, spends in known.items():
            self.best.pulses[point] = resampled(spends, self.scale.segments)
            self.best.costs[point] = lengths(spends)
        self.known_lengths = self.best.costs.copy()
        if grid.system.free:  # Pulses that were found without free gates get shorter with them.
            points = np.flatnonzero(self.open & np.isfinite(self.known_lengths))
            self.offer(points, self._descend(self.best[points]))

    def search(self, across: int, starts: int) -> None:
        points = self.grid.orbits.sampled(across)
        if self.grid.outside.any():  # The group may meet the slice in lines that the grid misses.
            unsolved = np.flatnonzero(self.open & np.isinf(self.best.costs))
            points = np.union1d(points, self.rng.permutation(unsolved)[: across**2])
        self._search_at(points[self.open[points]], starts)

    def fill_in(self, stride: int, starts: int) -> None:
        """Spread the known pulses, and then try fresh starts at every `stride`-th open point."""
        self.spread(np.flatnonzero(np.isfinite(self.best.costs)).tolist(), self._descend)
        self._search_at(np.flatnonzero(self.open)[self.rng.integers(stride) :: stride], starts)

    def image(self, pulse: Array, move: Move) -> Array:
        return self.geometry.spends(move.on_angles(self.geometry.angles(pulse)))

    def rough(self) -> dict[int, tuple[Array, Array]]:
        best, points = self.best, self._improved().tolist()
        return {p: (self.geometry.angles(best.pulses[p]), best.ends[p]) for p in points}

    def finish(self) -> None:
        """Give the grid exact pulses."""
        grid, optimiser = self.grid, self.optimiser
        self._search_at(self._spikes(), slice_starts(grid.system, SEED_GRIDS[1]))
        for part in in_parts(self._improved(), self.at_once):
            exact = refine(optimiser, self.best[part], _FINAL_SEGMENTS, _FINAL_SLACK)
            for row, pulse in exact.items():
                grid.keep_pulse(part[row], pulse)

        def find(target: Array, seed: int, progress: Progress) -> Pulse:
            return find_pulse(grid.system, target, optimiser.phase, 1, seed, progress).pulse

        self.solve_missing(find, _MOST_MISSING, failures=_MOST_MISSING)

    def _improved(self) -> Array:
        return np.flatnonzero(self.best.costs < self.known_lengths)

    def _spikes(self) -> Array:
        """Points that cost more than both neighbours, as happens where those are singular."""
        costs = np.pad(self.best.costs[self.grid.orbits.source], 1, mode="edge")
        beside = np.minimum(
            np.maximum(costs[:-2, 1:-1], costs[2:, 1:-1]),
            np.maximum(costs[1:-1, :-2], costs[1:-1, 2:]),
        )[*self.grid.orbits.points.T]
        return np.flatnonzero(self.open & (self.best.costs > _SPIKE * beside))

    def _scale(self, known: dict[int, Array]) -> Scale:
        """A scale that suits the expensive points, from a few known pulses or pilot runs."""
        given = [point for point in known if self.grid.given[point] and len(known[point]) > 1]
        points = np.array(given) if given else np.flatnonzero(self.open)
        turns = [
            turn_of(self.geometry, known[point])
            if len(known.get(point, ())) > 1
            else pilot_run(self.optimiser, self.rng, self.grid.targets[point])[0].turn
            for point in self.rng.permutation(points)[:_PILOT_POINTS]
        ]
        scale = Scale.of(self.geometry, max(turns, default=1.0))
        return Scale(scale.turn, max(scale.segments, _FINAL_SEGMENTS // 2))

    def _descend(self, starts: Batch) -> Batch:
        return descend(self.optimiser, with_noise(self.rng, starts))

    def _search_at(self, points: Array, starts: int) -> None:
        gained = []
        for part in in_parts(points, self.at_once // starts):
            batch = with_noise(self.rng, self._fresh_starts(part, starts))
            found = successive_halving(self.optimiser, batch, len(part))
            gained += self.offer(part, found[:: len(found) // len(part)])
        self.spread(gained, self._descend)

    def _fresh_starts(self, points: Array, starts: int) -> Batch:
        batches = []
        for group in in_parts(points, _SHARING_HALVES):
            scale = Scale(self.scale.turn * self.rng.uniform(0.7, 1.1), self.scale.segments)
            halves = HalfPulses(self.optimiser, self.rng, scale, max(2 * starts, 256))
            for point in group:
                batches.append(halves.towards(self.grid.targets[point], starts))
                # The pulse of a smaller problem may not be a local minimum of this one.
                if self.best.costs[point] == self.known_lengths[point] < np.inf:
                    batches[-1][-1:] = self.best[[point]]
        return Batch.joined(batches)
