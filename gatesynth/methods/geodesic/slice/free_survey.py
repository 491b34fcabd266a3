"""A survey of a slice up to free gates. Its starts differ, and its pulses spread as ever."""

import numpy as np

from gatesynth.methods.geodesic.budget import SEED_GRIDS, slice_starts
from gatesynth.methods.geodesic.free_race import Entrants, scout
from gatesynth.methods.geodesic.gate.free_search import find_pulse_up_to
from gatesynth.methods.geodesic.gate.free_straight import straight_pulses
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.slice.grid import Grid
from gatesynth.methods.geodesic.slice.survey import Survey
from gatesynth.methods.geodesic.starts import Scale, shaken
from gatesynth.model.arrays import Array
from gatesynth.model.free_gates import free_pulse
from gatesynth.model.pulse import Pulse
from gatesynth.runtime.progress import Progress

# Starts of a straight fit at any point, and at one that has a straight pulse or lies beside one.
_GLANCE, _CLOSE_LOOK = 4, 24
_FITS_AT_ONCE = 1024
# A point gets another search if it is this many times dearer than those on both sides of it.
_SPIKE = 1.05


def survey_of(optimiser: Optimiser, grid: Grid, rng: np.random.Generator) -> Survey:
    return (_FreeSurvey if grid.system.free else Survey)(optimiser, grid, rng)


class _FreeSurvey(Survey):
    def __init__(self, optimiser: Optimiser, grid: Grid, rng: np.random.Generator) -> None:
        _keep_straight_pulses(optimiser, grid, rng)
        super().__init__(optimiser, grid, rng)
        # Pulses that were found without free gates descend further with them.
        points = np.flatnonzero(self.open & np.isfinite(self.lengths))
        pulses, ends = shaken(rng, self.pulses[points]), self.ends[points]
        found = optimiser.improve(pulses, grid.targets[points], ends=ends)
        self._offer(points, pulses, ends, found)

    def finish(self) -> None:
        """Beside a singular pulse, those of the neighbours may all fail, which leaves a spike."""
        costs = np.pad(self.lengths[self.grid.orbits.source], 1, mode="edge")
        beside = np.minimum(
            np.maximum(costs[:-2, 1:-1], costs[2:, 1:-1]),
            np.maximum(costs[1:-1, :-2], costs[1:-1, 2:]),
        )
        spikes = self.open & (self.lengths > _SPIKE * beside[*self.grid.orbits.points.T])
        starts = slice_starts(self.grid.system, SEED_GRIDS[1])
        self._search_and_spread(np.flatnonzero(spikes), starts)
        super().finish()

    def _rescue(self, target: Array, seed: int, progress: Progress) -> Pulse:
        system, phase = self.grid.system, self.optimiser.phase
        return find_pulse_up_to(system, target, phase, 1, seed, progress).pulse

    def _scouted_turn(self, target: Array) -> float:
        scale = scout(self.optimiser, self.rng, target)
        return scale.turn if scale else 1.0

    def _search(self, points: Array, starts: int) -> Array:
        scale = Scale(self.scale.turn * self.rng.uniform(0.7, 1.1), self.scale.segments)
        entrants = Entrants.drawn(self.optimiser, self.rng, scale, len(points), starts)
        best, found = entrants.race(self.optimiser, self.grid.targets[points])
        return self._offer(points, best.pulses[:, 0], best.ends[:, 0], found[:, 0])


def _keep_straight_pulses(optimiser: Optimiser, grid: Grid, rng: np.random.Generator) -> None:
    """The descent cannot reach a singular straight pulse, and those lie along lines of a slice.

    So a few fits are tried everywhere, and many wherever a line may lead from one that succeeds.
    """
    waiting = ~grid.outside & ~grid.settled
    for point in np.flatnonzero(waiting).tolist():
        optimiser.progress(optimiser.status)
        if empty := free_pulse(grid.system, grid.targets[point], optimiser.phase):
            grid.keep(point, empty.angles, empty.ends)
            waiting[point] = False

    points, starts = np.flatnonzero(waiting), _GLANCE
    while len(points):
        straight = np.zeros(len(waiting), bool)
        for part in np.array_split(points, 1 + len(points) * starts // _FITS_AT_ONCE):
            optimiser.progress(optimiser.status)
            pulses = straight_pulses(grid.system, grid.targets[part], optimiser.phase, rng, starts)
            for point, pulse in zip(part, pulses, strict=True):
                if pulse:
                    grid.keep(point, pulse.angles, pulse.ends)
                    straight[point] = True
        points, starts = np.flatnonzero(waiting & _around(grid, straight)), _CLOSE_LOOK
        waiting[points] = False


def _around(grid: Grid, marked: Array) -> Array:
    """Whether each distinct point is marked, or touches one that is, if only at a corner."""
    padded = np.pad(marked[grid.orbits.source], 1)
    return np.array([padded[j : j + 3, i : i + 3].any() for j, i in grid.orbits.points])
