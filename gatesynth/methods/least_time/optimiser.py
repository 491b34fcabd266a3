"""Batches of pulses through the descent kernel, on every core."""

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.least_time.descent import Goal, descend
from gatesynth.methods.least_time.space import SearchSpace, times
from gatesynth.methods.least_time.workspace import workspace
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.runner import Runner
from gatesynth.methods.steering.standards import LANDED
from gatesynth.model.arrays import Phase
from gatesynth.runtime.progress import Progress, Update

# Variables × iterations × dimension² that one thread gets through in about a tenth of a second.
_CHUNK_WORK = 6e7
_STARTING = Update(0.0, "Trying a few starts")


@dataclass
class Optimiser(Runner):
    """Its methods change a batch in place, and return it. No result depends on the threads."""

    space: SearchSpace
    phase: Phase
    progress: Progress
    status: Update = _STARTING

    def improve(self, batch: Batch, smoothing: float, iterations: int) -> Batch:
        """A rough descent, which leaves the pulses near their targets but not on them."""
        goal = Goal(self.phase == "free", smoothing, 2e-3 * smoothing, 1e-3, iterations, False)
        return self._run(batch, goal)

    def finish(self, batch: Batch, smoothing: float, tolerance: float, iterations: int) -> Batch:
        """Descend until a step gains less than the fraction `tolerance`, and then land exactly."""
        goal = Goal(self.phase == "free", smoothing, tolerance, 1e-6, iterations, True)
        return self._run(batch, goal)

    def _run(self, batch: Batch, goal: Goal) -> Batch:
        tables, balls = self.space.tables, self.space.balls
        count, segments, width = batch.pulses.shape
        flat, distances = batch.pulses.reshape(count, segments * width), np.empty(count)
        work = segments * width * tables.padded**2 * (10 + goal.iterations)

        def run_chunk(part: slice) -> None:
            memory = workspace(tables, balls.number, segments)
            rows = flat[part], batch.ends[part], batch.targets[part], distances[part]
            descend(tables, balls, *memory, goal, *rows)

        self.in_parallel(run_chunk, count, _CHUNK_WORK / work)
        landed = distances <= LANDED
        batch.costs[:] = np.inf
        batch.costs[landed] = times(batch.pulses[landed])
        return batch
