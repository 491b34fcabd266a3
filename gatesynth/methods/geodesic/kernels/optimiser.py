"""Batches of pulses through the descent kernel, on every core."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gatesynth.methods.geodesic.kernels.descent import Goal, descend, end_points
from gatesynth.methods.geodesic.kernels.geometry import Geometry
from gatesynth.methods.geodesic.kernels.workspace import workspace
from gatesynth.methods.steering.runner import Runner
from gatesynth.methods.steering.standards import LANDED
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.free_gates import idle_ends
from gatesynth.runtime.progress import Progress, Update

# Segments × iterations × dimension² that one thread gets through in about a tenth of a second.
_CHUNK_WORK = 2e7
CONVERGED = 400


@dataclass
class Optimiser(Runner):
    """Pulses are spends (count, segments, controls), and `targets` one gate or one for each.

    The methods change pulses in place and return their lengths, infinite where they failed.
    A system with free gates needs `ends`, (count, BEFORE or AFTER, d, d), which change likewise.
    No result depends on how a batch is split among threads.
    """

    geometry: Geometry
    phase: Phase
    progress: Progress
    status: Update

    def improve(
        self, pulses: Array, targets: Array, iterations: int = CONVERGED, ends: Array | None = None
    ) -> Array:
        """Roughly: good to a few parts in 10⁴, and not quite on target."""
        # Near a singular Jacobian a short series stops the descent early. That matters only for
        # a pulse that is meant to converge.
        accuracy = 1e-4 if iterations == CONVERGED else 3e-3
        goal = self._goal(tolerance=1e-4, accuracy=accuracy, iterations=iterations, exact=False)
        return self._run(pulses, ends, targets, goal)

    def finish(
        self, pulses: Array, targets: Array, tolerance: float, ends: Array | None = None
    ) -> Array:
        """Until a step gains less than the fraction `tolerance`; then exactly onto the target."""
        goal = self._goal(tolerance=tolerance, accuracy=1e-6, iterations=CONVERGED, exact=True)
        return self._run(pulses, ends, targets, goal)

    def gates(self, pulses: Array) -> Array:
        """The gate that each pulse makes, to single precision."""
        tables, d = self.geometry.tables, self.geometry.system.dimension
        made = np.zeros((len(pulses), d, d), np.complex64)
        gates = workspace(tables, 0).scratch.gates
        end_points(tables, gates, pulses.reshape(len(pulses), -1), made)
        return made

    def _goal(self, **demands: Any) -> Goal:
        return Goal(free_phase=self.phase == "free", **demands)

    def _run(self, pulses: Array, ends: Array | None, targets: Array, goal: Goal) -> Array:
        if not len(pulses):
            return np.empty(0)
        tables = self.geometry.tables
        count, segments, controls = pulses.shape
        flat = pulses.reshape(count, segments * controls)
        assert np.may_share_memory(flat, pulses) or not flat.size  # The kernel works in place.
        # A writable copy in C order, since any other kind of array would compile another kernel.
        each_target = np.broadcast_to(targets, (count, *targets.shape[-2:]))
        targets = np.array(each_target, complex, order="C")
        if ends is None:
            ends = idle_ends(self.geometry.system, count)
        distances = np.empty(count)
        work = segments * tables.padded**2 * (8 + min(goal.iterations, tables.padded))

        def run_chunk(part: slice) -> None:
            memory = workspace(tables, segments * controls)
            descend(tables, *memory, goal, flat[part], ends[part], targets[part], distances[part])

        self.in_parallel(run_chunk, count, _CHUNK_WORK / work)
        return np.where(distances <= LANDED, lengths(pulses), np.inf)


def lengths(pulses: Array) -> Array:
    """Σ_s ‖x_s‖ for pulses (..., segments, controls)."""
    return np.linalg.norm(pulses, axis=-1).sum(axis=-1)
