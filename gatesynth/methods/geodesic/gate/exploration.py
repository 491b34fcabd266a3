"""What the searches for one gate share: fresh starts, two ways down, and the minima so far."""

from dataclasses import dataclass, field

import numpy as np

from gatesynth.methods.geodesic.gate.minima import DESCENDED, SAME, Minima
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.relaxation import Heat, Relaxation
from gatesynth.methods.geodesic.race import race
from gatesynth.methods.geodesic.starts import HalfPulses, Scale, resampled, shaken, smooth_pulses
from gatesynth.model.arrays import Array
from gatesynth.runtime.progress import Update

# The scouts' scale is only a guess, so searches try starts that are longer and shorter too.
_STRETCHES = (0.9, 1.1, 0.75, 1.0, 1.25)
# The relaxation is trusted if it foretells a landed length to this fraction, and is this near to
# what the race of exact pulses found.
_FORETOLD = 0.06
_AS_GOOD = 0.015


@dataclass
class Exploration:
    """Starts have the segments of `scale`, and the minima `fineness` times as many.

    Starts go down by the `relaxation` if there is one, and else by a race of exact pulses.
    """

    optimiser: Optimiser
    target: Array
    scale: Scale
    rng: np.random.Generator
    fineness: int = 1
    relaxation: Relaxation | None = None
    starts: int = 0
    minima: Minima = field(init=False)

    def __post_init__(self) -> None:
        shape = (0, self.fineness * self.scale.segments, len(self.optimiser.geometry.norms))
        self.minima = Minima.of(np.empty(shape), np.empty(0), DESCENDED)

    def report(self, share: float) -> None:
        """The last tenth of a solve is left for the refinement."""
        self.optimiser.report(Update(0.9 * min(share, 1), f"{self.starts:,} starts tried"))

    def paired(self, count: int, attempt: int) -> Array:
        """Fresh starts that end near the target. Their length varies with the `attempt`."""
        halves = HalfPulses(self.optimiser, self.rng, self._stretched(attempt), 2 * count)
        return halves.towards(self.target, count)

    def smooth(self, count: int, attempt: int) -> Array:
        """Fresh starts that end anywhere, and so differ more."""
        scale = self._stretched(attempt)
        turns, waves = np.full(count, scale.turn), scale.segments // 4
        return smooth_pulses(self.optimiser.geometry, self.rng, turns, scale.segments, waves)

    def leaders(self, most: int) -> Array:
        """The best distinct minima so far, with the segments of a start."""
        best = self.minima.pulses[self.minima.distinct(most)]
        return np.array([resampled(pulse, self.scale.segments) for pulse in best])

    def descend(self, starts: Array, heats: tuple[Heat, ...]) -> tuple[Array, Array]:
        """The few pulses that went all the way down, and about their lengths, shortest first."""
        self.starts += len(starts)
        starts = shaken(self.rng, starts)
        if self.relaxation:
            return self.relaxation.race(starts, heats)
        pulses, found = race(self.optimiser, starts[None], self.target[None])
        return pulses[0], found[0]

    def keep(self, pulses: Array, origins: Array | int) -> float:
        """Land the pulses, add them to the minima, and return the least of their lengths."""
        finer = np.repeat(pulses, self.fineness, axis=1) / self.fineness
        found = self.optimiser.improve(finer, self.target)
        if self.relaxation:
            # A singular pulse beside the gate can pass a rough landing, so records must be exact.
            records = found < self.minima.least * (1 - SAME)
            exact = finer[records]
            found[records] = self.optimiser.finish(exact, self.target, SAME / 10)
            finer[records] = exact
        self.minima += Minima.of(finer, found, origins)
        return float(found.min(initial=np.inf))

    def begin_relaxing(self) -> None:
        """If the minima so far give the penalty a scale, and the gate is not too near."""
        relaxation = Relaxation(self.optimiser, self.target, self.minima.least)
        if len(self.minima.lengths) and relaxation.can_resolve:
            self.relaxation = relaxation

    def judge_relaxation(self, landed: float, estimate: float) -> None:
        """Give it up if it was deceived, as it is by a gate that lies very near a cheaper one."""
        foretold = abs(landed - estimate) <= _FORETOLD * estimate
        if not (foretold and landed <= self.minima.least * (1 + _AS_GOOD)):
            self.relaxation = None

    def _stretched(self, attempt: int) -> Scale:
        return Scale(self.scale.turn * _STRETCHES[attempt % len(_STRETCHES)], self.scale.segments)
