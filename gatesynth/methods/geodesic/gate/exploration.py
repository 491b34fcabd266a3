"""The state of a search for one gate: its starts, its way of descending, and its minima so far."""

from dataclasses import dataclass, field, replace

import numpy as np

from gatesynth.methods.geodesic.gate.minima import SAME, Minima
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.relaxation import Relaxation, Stage
from gatesynth.methods.geodesic.multistart import descend, successive_halving
from gatesynth.methods.geodesic.starts import (
    HalfPulses,
    Scale,
    as_starts,
    resampled,
    smooth_pulses,
    with_noise,
)
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array
from gatesynth.runtime.progress import Update

# The relaxation is trusted if it predicts a landed length to the first fraction, and comes within
# the second of what the exact descent found.
_PREDICTED, _AS_GOOD = 0.06, 0.015
# If even the best estimate is this many times a known length, the pulses have stopped at some
# cheap gate on the way. They then descend again under a stiffer penalty, up to a limit.
_STOPPED_SHORT, _STIFFER, _STIFFEST = 1.3, 3, 20


@dataclass
class Exploration:
    """Starts have the segments of `scale`, and the minima `fineness` times as many."""

    optimiser: Optimiser
    target: Array
    scale: Scale
    rng: np.random.Generator
    fineness: int = 1
    relaxation: Relaxation | None = None
    starts: int = 0
    minima: Minima = field(init=False)

    def __post_init__(self) -> None:
        geometry = self.optimiser.geometry
        none = np.empty((0, self.fineness * self.scale.segments, len(geometry.norms)))
        self.minima = Minima(as_starts(geometry, self.rng, none, self.target), np.empty(0, int))

    def report(self, share: float) -> None:
        """The last tenth of a solve is left for the refinement."""
        self.optimiser.report(Update(0.9 * min(share, 1), f"{self.starts:,} starts tried"))

    def paired(self, count: int, attempt: int) -> Batch:
        """Fresh starts that end near the target. Their length varies with the `attempt`."""
        halves = HalfPulses(self.optimiser, self.rng, self.scale.stretched(attempt), 2 * count)
        return halves.towards(self.target, count)

    def smooth(self, count: int, attempt: int) -> Batch:
        """Fresh starts that end anywhere, and so differ more."""
        geometry, scale = self.optimiser.geometry, self.scale.stretched(attempt)
        turns = np.full(count, scale.turn)
        pulses = smooth_pulses(geometry, self.rng, turns, scale.segments, scale.segments // 4)
        return as_starts(geometry, self.rng, pulses, self.target)

    def leaders(self, most: int) -> Batch:
        """The best distinct minima so far, with the segments of a start."""
        best = self.minima.distinct(most)
        pulses = [resampled(pulse, self.scale.segments) for pulse in best.pulses]
        return replace(best, pulses=np.array(pulses))

    def descend(self, starts: Batch, stages: tuple[Stage, ...]) -> Batch:
        """The few best of the starts after a descent, with rough lengths, the shortest first.

        They go through the `stages` of the relaxation if it is in use, or else descend exactly.
        """
        self.starts += len(starts)
        starts = with_noise(self.rng, starts)
        if not self.relaxation:
            return successive_halving(self.optimiser, starts)
        least = self.minima.batch.least
        while True:
            found, unit = self.relaxation.in_stages(starts[:], stages), self.relaxation.unit
            if found.least < _STOPPED_SHORT * least or unit > _STIFFEST * least**2:
                return found
            self.relaxation = replace(self.relaxation, unit=_STIFFER * unit)

    def keep(self, batch: Batch, origins: Array | int) -> float:
        """Land the pulses, add them to the minima, and return the least of their lengths."""
        finer = np.repeat(batch.pulses, self.fineness, axis=1) / self.fineness
        found = descend(self.optimiser, Batch.of(finer, batch.ends, self.target))
        if self.relaxation:
            # A singular pulse that just misses the gate can pass a rough landing. So a pulse that
            # beats the best so far must land exactly.
            rows = found.costs < self.minima.batch.least * (1 - SAME)
            exact = found[rows]
            exact.costs[:] = self.optimiser.finish(exact.pulses, self.target, SAME / 10, exact.ends)
            found[rows] = exact
        self.minima = self.minima.extended(found, origins)
        return found.least

    def begin_relaxing(self) -> None:
        """Use the relaxation from now on, if there is a pulse to set its penalty by."""
        if len(self.minima.batch):
            self.relaxation = Relaxation.suited_to(self.optimiser, self.minima.batch[:1])

    def judge_relaxation(self, landed: float, estimate: float) -> None:
        """Stop using it if it misleads, as it does for a gate very near to a cheaper one."""
        predicted = abs(landed - estimate) <= _PREDICTED * estimate
        if not (predicted and landed <= self.minima.batch.least * (1 + _AS_GOOD)):
            self.relaxation = None
