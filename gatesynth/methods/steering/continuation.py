"""Continuation over a slice: search some points hard, and try each gain at the neighbours."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gatesynth.errors import SearchError
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.grid import PulseGrid
from gatesynth.methods.steering.runner import Runner
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.symmetry import Move
from gatesynth.runtime.progress import Progress, Update


class Continuation(ABC):
    """The best rough pulse at each distinct point of a grid, as a row of `best`."""

    optimiser: Runner
    grid: PulseGrid[Any]
    rng: np.random.Generator
    best: Batch
    open: Array  # whether each point may still get a cheaper pulse
    at_once: int  # the most pulses in one batch
    least_gain: float  # a smaller relative gain is noise, and is not passed on

    @abstractmethod
    def search(self, across: int, starts: int) -> None:
        """Try fresh starts on about across × across points, and spread what they gain."""

    @abstractmethod
    def image(self, pulse: Array, move: Move) -> Array:
        """One of `best.pulses` under a symmetry."""

    @abstractmethod
    def rough(self) -> dict[int, tuple[Array, Array]]:
        """The rows and free gates of the pulses so far, as the grid would keep them."""

    def run_passes(self, plan: Sequence[tuple[int, int]], until: float) -> None:
        """Search for each (across, starts), and show the map so far. Progress ends at `until`."""
        fractions = np.linspace(self.optimiser.status.fraction, until, len(plan) + 1).tolist()
        for done, (across, starts) in enumerate(plan):
            label = f"Pass {done + 1} of {len(plan)}"
            self.optimiser.report(Update(fractions[done], label))
            self.search(across, starts)
            self.optimiser.report(
                Update(fractions[done + 1], label, self.grid.pulses(self.rough()))
            )

    def offer(self, points: Array, found: Batch) -> list[int]:
        """Keep the pulses that beat their points' own, and return the points that gained much."""
        best, before = self.best, self.best.costs[points]
        for row, point in enumerate(points.tolist()):
            if found.costs[row] < best.costs[point]:
                best.pulses[point], best.ends[point] = found.pulses[row], found.ends[row]
                best.costs[point] = found.costs[row]
        return list(points[found.costs < before * (1 - self.least_gain)])

    def spread(self, changed: list[int], descend: Callable[[Batch], Batch]) -> None:
        """Let the pulses of changed points `descend` at their neighbours, until no point gains."""
        orbits = self.grid.orbits
        donors, moves, exists = orbits.neighbours()
        while changed:
            pairs = np.argwhere(np.isin(donors, changed) & exists & self.open[:, None])
            changed = []
            for part in in_parts(pairs, self.at_once):
                points, sides = part.T
                starts, numbers = self.best[donors[points, sides]], moves[points, sides]
                for pulse, number in zip(starts.pulses, numbers.tolist(), strict=True):
                    if number:  # The first symmetry is the identity.
                        pulse[:] = self.image(pulse, orbits.symmetries[number].move)
                ends, targets = orbits.moved_ends(starts.ends, numbers), self.grid.targets[points]
                changed += self.offer(points, descend(replace(starts, ends=ends, targets=targets)))

    def solve_missing(
        self, find: Callable[[Array, int, Progress], Pulse], most: int, failures: int
    ) -> None:
        """Give each point without an exact pulse a whole search: `find(target, seed, progress)`.

        It stops after `most` points, or after so many `failures`.
        """
        grid = self.grid
        for point in [p for p in np.flatnonzero(self.open).tolist() if p not in grid.exact][:most]:
            try:
                seed = int(self.rng.integers(2**32))
                grid.keep_pulse(point, find(grid.targets[point], seed, self.optimiser.paused()))
            except SearchError:
                if not (failures := failures - 1):
                    return


def in_parts(items: Array, size: int) -> list[Array]:
    """Consecutive parts of up to `size` items, and of at least one."""
    size = max(size, 1)
    return [items[first : first + size] for first in range(0, len(items), size)]
