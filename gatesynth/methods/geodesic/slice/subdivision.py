"""More rows and columns for a solved slice, where its cost bends too sharply to interpolate."""

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.geodesic.budget import SEED_GRIDS, slice_starts
from gatesynth.methods.geodesic.gate.subsystem import subsystem_of_slice
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.slice.continuation import GeodesicContinuation
from gatesynth.methods.geodesic.slice.grid import Grid
from gatesynth.methods.geodesic.slice.lines import MOST_HALVINGS, finer
from gatesynth.methods.questions import SliceQuestion
from gatesynth.methods.steering.slice_pulses import OUTSIDE_GROUP, SlicePulses
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Axes
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update, part_of

# Every fourth new point is also searched from fresh starts.
_POINTS_TO_A_SEARCH = 4


def subdivide(
    question: SliceQuestion, pulses: SlicePulses, progress: Progress
) -> tuple[Axes, SlicePulses]:
    """A finer grid, with an exact pulse at each new point. The old points keep theirs."""
    axes = question.plane.axes(question.resolution)
    rng = np.random.default_rng(question.seed)
    for done in range(MOST_HALVINGS):
        new = finer(axes, pulses.costs(), question.resolution)
        if new is None:
            break
        status = Update(done / MOST_HALVINGS, f"Refining the map to {len(new[0])} × {len(new[1])}")
        progress(status)
        pulses = _Step(question, pulses, axes, new, rng, progress, status).solve()
        axes = new
    return axes, pulses


@dataclass(frozen=True)
class _Step:
    """From the `coarse` pulses on the `old` axes to those on the `new`, which hold the old."""

    question: SliceQuestion
    coarse: SlicePulses
    old: Axes
    new: Axes
    rng: np.random.Generator
    progress: Progress
    status: Update

    def solve(self) -> SlicePulses:
        system = self.question.system
        grid = self._grid(system, np.ones(len(system.controls), bool))
        if part := subsystem_of_slice(system, self.question.plane):
            grid.inherit(self._filled(self._grid(part.system, np.array(part.kept))), part)
        return self._filled(grid)

    def _grid(self, system: ControlSystem, kept: Array) -> Grid:
        """The new grid, in which the old points have the `kept` controls of their pulses.

        With fewer controls those pulses may miss their gates, but they only serve as starts.
        """
        (x, y), question = self.new, self.question
        given = np.outer(np.isin(y, self.old[1]), np.isin(x, self.old[0]))
        waiting = part_of(self.progress, self.status.fraction, self.status.fraction)
        grid = Grid(system, question.plane, self.new, question.phase, waiting, given)
        columns, rows = np.searchsorted(self.old[0], x), np.searchsorted(self.old[1], y)
        for point in np.flatnonzero(grid.given).tolist():
            row, column = grid.orbits.points[point]
            j, i = rows[row], columns[column]
            grid.outside[point] = self.coarse.source[j, i] == OUTSIDE_GROUP
            if (angles := self.coarse.angles_at(j, i)) is not None:
                moving = angles[:, kept].any(axis=1)
                grid.keep(point, angles[moving][:, kept], self.coarse.ends[j, i])
        return grid

    def _filled(self, grid: Grid) -> SlicePulses:
        question = self.question
        optimiser = Optimiser(geometry_of(grid.system), question.phase, self.progress, self.status)
        continuation = GeodesicContinuation(optimiser, grid, self.rng)
        starts = slice_starts(grid.system, SEED_GRIDS[-1]) * question.effort
        continuation.fill_in(_POINTS_TO_A_SEARCH, starts)
        continuation.finish()
        return grid.pulses()
