"""Geodesics over a slice: search some points hard, and spread every gain to the neighbours."""

from dataclasses import replace

import numpy as np

from gatesynth.methods.geodesic.budget import SEED_GRIDS, slice_starts
from gatesynth.methods.geodesic.gate.subsystem import subsystem_of_slice
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.slice.free_survey import survey_of
from gatesynth.methods.geodesic.slice.grid import Grid
from gatesynth.methods.steering.field import PulseField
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
) -> PulseField:
    """An exact pulse for each grid point that has one. Partial fields are only near their gates."""
    grid = Grid(system, plane, plane.axes(resolution), phase, progress)
    start = _WITHOUT_FREE_GATES if system.free else 0.0
    if system.free:  # First the very solve that runs without them, so that they raise no cost.
        fixed, first = replace(system, free=()), part_of(progress, 0, start)
        grid.inherit(solve_slice(fixed, plane, resolution, phase, effort, seed, first))
    if part := subsystem_of_slice(system, plane):
        quietly = part_of(progress, start, start)
        inner = solve_slice(part.system, plane, resolution, phase, effort, seed, quietly)
        grid.inherit(inner, part)
    optimiser = Optimiser(geometry_of(system), phase, progress, Update(start, "Scouting"))
    survey = survey_of(optimiser, grid, np.random.default_rng(seed))
    for done, across in enumerate(SEED_GRIDS):
        label = f"Sweep {done + 1} of {len(SEED_GRIDS)}"
        optimiser.report(Update(optimiser.status.fraction, label))
        survey.sweep(across, slice_starts(system, across) * effort)
        fraction = start + (_SEARCHING - start) * (done + 1) / len(SEED_GRIDS)
        optimiser.report(Update(fraction, label, grid.field(survey.rough())))
    optimiser.report(Update(_SEARCHING, "Refining every pulse"))
    survey.finish()
    return grid.field()
