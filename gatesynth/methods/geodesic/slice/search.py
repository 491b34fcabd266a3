"""The cheapest pulses over a slice: first those of smaller problems, and then continuation."""

import numpy as np

from gatesynth.methods.geodesic.budget import SEED_GRIDS, slice_starts
from gatesynth.methods.geodesic.gate.subsystem import subsystem_of_slice, without_free_gates
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.slice.continuation import GeodesicContinuation
from gatesynth.methods.geodesic.slice.grid import Grid
from gatesynth.methods.steering.slice_pulses import SlicePulses
from gatesynth.model.arrays import Phase
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update, part_of, silent

# How far the progress has come after each of these steps.
_WITHOUT_FREE_GATES, _SEARCHING = 0.3, 0.85


def solve_slice(
    system: ControlSystem,
    plane: Slice,
    resolution: int,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> SlicePulses:
    """An exact pulse for each point that has one. Those in `progress` are not yet exact."""
    grid = Grid(system, plane, plane.axes(resolution), phase, progress)
    start = _WITHOUT_FREE_GATES if system.free else 0.0
    # Smaller systems come first. So free gates never raise a cost.
    for part, began in (
        (without_free_gates(system), 0.0),
        (subsystem_of_slice(system, plane), start),
    ):
        if part:
            inner = part_of(progress, began, start)
            solved = solve_slice(part.system, plane, resolution, phase, effort, seed, inner)
            grid.inherit(solved, part)
    optimiser = Optimiser(
        geometry_of(system), phase, progress, Update(start, "Trying a few starts")
    )
    continuation = GeodesicContinuation(optimiser, grid, np.random.default_rng(seed))
    plan = [(across, slice_starts(system, across) * effort) for across in SEED_GRIDS]
    continuation.run_passes(plan, _SEARCHING)
    optimiser.report(Update(_SEARCHING, "Refining every pulse"))
    continuation.finish()
    return grid.pulses()
