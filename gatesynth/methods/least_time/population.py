"""The best rough minima so far for one gate, and the rounds of descents that improve on them."""

from dataclasses import dataclass, field, replace

import numpy as np

from gatesynth.methods.least_time.budget import ROUND_STARTS, size_class
from gatesynth.methods.least_time.multistart import last_stage, successive_halving
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.starts import (
    mutated,
    perturbed,
    random_starts,
    resampled,
    segments_for,
)
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array
from gatesynth.runtime.progress import Update

# Times within this fraction are the same minimum, or meet their bound.
SAME = 2e-3
_PARENTS = 8
# Up to this many more rounds follow, for as long as each finds a faster pulse.
_EXTRA_ROUNDS = 4
# Pulses with more segments than this get fewer starts.
_MANY_SEGMENTS = 48
# The durations of starts, over the best so far. Short ones seldom land, but find good minima.
_DURATION_RANGE = (0.7, 1.3)


@dataclass
class Population:
    """`minima` are distinct, the fastest first. `fresh` has the times that fresh starts came to."""

    optimiser: Optimiser
    rng: np.random.Generator
    target: Array
    bound: float
    minima: Batch
    fresh: list[float] = field(default_factory=list)
    starts: int = 0

    def evolve(self, duration: float, rounds: int, until: float) -> None:
        """Each round tries fresh starts of about the best `duration` so far, and then mutations
        of the best pulses. The progress goes on to `until`."""
        optimiser, space, rng = self.optimiser, self.optimiser.space, self.rng
        begun = optimiser.status.fraction
        fractions = np.linspace(begun, max(begun, until), rounds, endpoint=False)
        for done, fraction in enumerate(np.pad(fractions, (0, _EXTRA_ROUNDS), "edge"), start=1):
            optimiser.report(Update(float(fraction), f"Round {done} of the search"))
            segments = self._resample(segments_for(space, 1.2 * duration))
            share = min(1, (_MANY_SEGMENTS / segments) ** 0.5)
            fresh, children = (round(share * n) for n in ROUND_STARTS[size_class(space.device)])
            durations = duration * rng.uniform(*_DURATION_RANGE, fresh)
            self.fresh += self._add(random_starts(space, rng, self.target, durations, segments))
            if not len(self.minima):  # Nothing lands, so more rounds would only take long.
                return
            self._add(mutated(space, rng, self.parents(), children))
            has_gained = self.minima.least * (1 + SAME) < duration
            duration = min(duration, self.minima.least)
            if duration <= self.bound * (1 + SAME) or (done >= rounds and not has_gained):
                return

    def parents(self) -> Batch:
        return self.minima[:_PARENTS]

    def hits(self) -> Array:
        """How many fresh starts came to each minimum."""
        fresh, costs = np.array(self.fresh), self.minima.costs
        if not len(costs):
            return np.zeros(0, int)
        # A start counts for the slowest of the minima that is no slower than it.
        place = (np.searchsorted(costs, fresh, side="right") - 1).clip(0)
        return np.bincount(place[fresh <= costs[place] * (1 + SAME)], minlength=len(costs))

    def _resample(self, segments: int) -> int:
        """Bring the minima to about this many segments, and return their number."""
        space, minima = self.optimiser.space, self.minima
        if len(minima) and 0.8 < minima.pulses.shape[1] / segments < 1.25:
            return int(minima.pulses.shape[1])
        pulses = np.array([resampled(space, each, segments) for each in minima.pulses])
        pulses = pulses.reshape(len(minima), segments, minima.pulses.shape[2])
        minima = perturbed(space, self.rng, replace(minima[:], pulses=pulses))
        self.minima = last_stage(self.optimiser, minima, sharp=False).ranked()
        return segments

    def _add(self, starts: Batch) -> list[float]:
        """Descend, keep the fastest few with one of each minimum, and return the new times."""
        self.starts += len(starts)
        found = successive_halving(self.optimiser, starts)
        batch = Batch.joined([self.minima, found]).ranked()
        kept: list[int] = []
        for row, time in enumerate(batch.costs):
            if not kept or time > batch.costs[kept[-1]] * (1 + SAME):
                kept.append(row)
        self.minima = batch[np.array(kept[: 3 * _PARENTS], int)]
        return list(found.costs)
