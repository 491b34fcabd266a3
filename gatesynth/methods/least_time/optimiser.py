"""Batches of pulses through the descent kernel, on every core, with progress between waves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gatesynth.methods.least_time.chart import Chart, times
from gatesynth.methods.least_time.descent import Goal, descend
from gatesynth.methods.least_time.workspace import workspace
from gatesynth.methods.steering.ranking import ranked
from gatesynth.methods.steering.standards import LANDED
from gatesynth.methods.steering.waves import Waves
from gatesynth.model.arrays import Array, Phase
from gatesynth.runtime.progress import Progress, Update

# Variables × iterations × dimension² that one thread gets through in about a tenth of a second.
_CHUNK_WORK = 6e7


@dataclass(frozen=True, eq=False)
class Batch:
    """Pulses in the chart's coordinates, (count, segments, controls + 1), each with its free gates
    (count, 2 or 0, d, d), its target, and its time, which is infinite until it has landed."""

    pulses: Array
    ends: Array
    targets: Array
    times: Array

    def __len__(self) -> int:
        return len(self.pulses)

    def __getitem__(self, rows: Any) -> Batch:
        """A copy of the rows that a list, a mask or a slice picks."""
        return Batch(*(array[rows].copy() for array in vars(self).values()))

    @classmethod
    def of(cls, pulses: Array, ends: Array, targets: Array) -> Batch:
        # Writable copies in C order, since any other kind of array would compile another kernel.
        count = len(pulses)
        ends = np.array(np.broadcast_to(ends, (count, *ends.shape[-3:])), complex, order="C")
        targets = np.array(
            np.broadcast_to(targets, (count, *targets.shape[-2:])), complex, order="C"
        )
        return cls(np.array(pulses, order="C"), ends, targets, np.full(count, np.inf))

    @classmethod
    def joined(cls, batches: Sequence[Batch]) -> Batch:
        return cls(
            *map(np.concatenate, zip(*(vars(each).values() for each in batches), strict=True))
        )

    def ranked(self) -> Batch:
        """Those that have landed, the fastest first."""
        return self[ranked(self.times)]


@dataclass
class Optimiser(Waves):
    """Its methods change a batch in place, and return it. No result depends on the threads."""

    chart: Chart
    phase: Phase
    progress: Progress
    status: Update

    def improve(self, batch: Batch, smoothing: float, iterations: int) -> Batch:
        """Roughly, and not quite on target."""
        goal = Goal(self.phase == "free", smoothing, 2e-3 * smoothing, 1e-3, iterations, False)
        return self._run(batch, goal)

    def finish(self, batch: Batch, smoothing: float, tolerance: float, iterations: int) -> Batch:
        """Until a step gains less than the fraction `tolerance`; then exactly onto the target."""
        goal = Goal(self.phase == "free", smoothing, tolerance, 1e-6, iterations, True)
        return self._run(batch, goal)

    def _run(self, batch: Batch, goal: Goal) -> Batch:
        tables, balls = self.chart.tables, self.chart.balls
        count, segments, width = batch.pulses.shape
        flat, distances = batch.pulses.reshape(count, segments * width), np.empty(count)
        work = segments * width * tables.padded**2 * (10 + goal.iterations)

        def run_chunk(part: slice) -> None:
            memory = workspace(tables, balls.number, segments)
            rows = flat[part], batch.ends[part], batch.targets[part], distances[part]
            descend(tables, balls, *memory, goal, *rows)

        self.in_waves(run_chunk, count, _CHUNK_WORK / work)
        landed = distances <= LANDED
        batch.times[:] = np.inf
        batch.times[landed] = times(batch.pulses[landed])
        return batch
