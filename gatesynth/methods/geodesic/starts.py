"""Where searches start: smooth random pulses, and pairs of them that nearly make the target."""

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.geodesic.kernels.geometry import Geometry
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser, lengths
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.tables import AFTER, BEFORE
from gatesynth.model.arrays import Array, allowed_phases, dagger
from gatesynth.model.free_gates import idle_ends, random_free_gates

# The angle of one segment in a search, and the limits on their number.
_SEGMENT_ANGLE = 0.45
_FEWEST_SEGMENTS = 12
MOST_SEGMENTS = 192
# The price of a unit of squared distance from the target, if a typical pair's length costs 1.
_MISS_WEIGHT = 0.75
_NOISE = 0.02
# The scale is only a guess, so searches also try starts that are longer and shorter.
_STRETCHES = (0.9, 1.1, 0.75, 1.0, 1.25)


@dataclass(frozen=True)
class Scale:
    """About how far a good pulse turns, without weights, and how many segments resolve it."""

    turn: float
    segments: int

    @classmethod
    def of(cls, geometry: Geometry, turn: float) -> "Scale":
        # Three variables for each constraint leave room to descend. Uneven weights need more
        # segments, since the cheap controls act in short bursts.
        needed = 3 * geometry.closure.dimension / len(geometry.norms)
        wanted = max(_FEWEST_SEGMENTS, needed, turn / _SEGMENT_ANGLE, 2 * geometry.stiffness)
        return cls(turn, min(2 * round(wanted / 2), MOST_SEGMENTS))

    def stretched(self, attempt: int) -> "Scale":
        return Scale(self.turn * _STRETCHES[attempt % len(_STRETCHES)], self.segments)


def turn_of(geometry: Geometry, pulse: Array) -> float:
    """The length of a pulse if every control had unit norm and weight."""
    return float(lengths(geometry.angles(pulse) * geometry.norms))


def smooth_pulses(
    geometry: Geometry, rng: np.random.Generator, turns: Array, segments: int, harmonics: int
) -> Array:
    """A random pulse for each of `turns`, as a cosine series of up to so many `harmonics`."""
    count, slopes = len(turns), geometry.tables.slopes
    # θ_k(t) = Σ_m c_mk·cos(πmt), with normal c_mk up to a random highest m.
    times, modes = (np.arange(segments) + 0.5) / segments, np.arange(harmonics + 1)
    cosines = np.cos(np.pi * np.outer(times, modes))
    highest = rng.integers(harmonics + 1, size=(count, 1))
    coefficients = rng.normal(size=(count, harmonics + 1, len(slopes)))
    coefficients[modes > highest] = 0
    angles = cosines @ coefficients
    # Expensive controls are scaled down, by a random degree in each pulse. So is the more
    # expensive sign of a control.
    best = slopes.max(axis=1)
    by_weight = best ** (rng.random((count, 1, 1)) ** 3)
    by_sign = geometry.slopes(angles) / best
    angles *= by_weight * by_sign
    stretch = turns / lengths(angles)
    return geometry.spends(angles * stretch[:, None, None] / geometry.norms)


def as_starts(geometry: Geometry, rng: np.random.Generator, pulses: Array, target: Array) -> Batch:
    """The pulses between random free gates, if the system has any."""
    return Batch.of(pulses, _random_ends(geometry, rng, len(pulses)), target)


def _random_ends(geometry: Geometry, rng: np.random.Generator, count: int) -> Array:
    system = geometry.system
    return random_free_gates(system, rng, count, 2) if system.free else idle_ends(system, count)


def with_noise(rng: np.random.Generator, batch: Batch) -> Batch:
    """A copy with a little noise, since straight and symmetric pulses are singular points."""
    size = np.sqrt(np.mean(batch.pulses**2, axis=(-2, -1), keepdims=True))
    noise = _NOISE * size * rng.normal(size=batch.pulses.shape)
    return Batch.of(batch.pulses + noise, batch.ends, batch.targets)


def resampled(pulse: Array, segments: int) -> Array:
    """About the same pulse, in another number of segments."""
    so_far = np.vstack([np.zeros(pulse.shape[1]), pulse.cumsum(axis=0)])
    cuts = np.linspace(0, len(pulse), segments + 1)
    at_cuts = [np.interp(cuts, range(len(so_far)), control) for control in so_far.T]
    return np.diff(at_cuts).T


class HalfPulses:
    """n random halves give n² whole pulses for the price of a matrix product.

    Each half has a random free gate before it for when it runs first, and one after it for when
    it runs second. U₁ and U₂ are the gates of the two halves, with those free gates.
    """

    def __init__(
        self, optimiser: Optimiser, rng: np.random.Generator, scale: Scale, count: int
    ) -> None:
        geometry = optimiser.geometry
        turns = scale.turn * rng.uniform(0.3, 0.65, count)
        harmonics = max(1, scale.segments // 10)
        self.halves = smooth_pulses(geometry, rng, turns, scale.segments // 2, harmonics)
        self.ends = _random_ends(geometry, rng, count)
        self.firsts = self.seconds = gates = optimiser.gates(self.halves)
        if geometry.system.free:
            self.firsts = (gates @ self.ends[:, BEFORE]).astype(np.complex64)
            self.seconds = self.ends[:, AFTER] @ gates
        self.costs = lengths(self.halves).astype(np.float32)
        self.costs /= 2 * self.costs.mean()
        self.phases = allowed_phases(geometry.system.dimension, optimiser.phase)

    def towards(self, target: Array, count: int) -> Batch:
        """Short pulses that end near the target, no two with the same second half.

        Up to a constant, ‖U₂U₁ − T‖² is −2·Re tr(U₁†·U₂†T): a dot product of real rows, one for
        U₁ and one for U₂†T. A pair's merit is a multiple of that product, less its two costs.
        """
        total, d = len(self.halves), len(target)
        first_rows = self.firsts.reshape(total, -1).view(np.float32)
        wanted = (dagger(self.seconds) @ target).reshape(total, -1) * (8 * _MISS_WEIGHT / d)
        best, partner = np.full(total, -np.inf), np.zeros(total, int)
        # The allowed phases come in pairs of opposite sign, and one product serves both.
        paired = len(self.phases) > 1
        for factor in self.phases[: d // 2]:
            second_rows = (factor * wanted).astype(np.complex64).view(np.float32)
            merit = second_rows @ first_rows.T  # [second half, first half]
            if paired:
                np.abs(merit, out=merit)
            merit -= self.costs
            first = merit.argmax(axis=1)
            found = merit[np.arange(total), first] - self.costs
            partner = np.where(found > best, first, partner)
            best = np.maximum(found, best)
        seconds = np.argsort(-best)[:count]
        firsts = partner[seconds]
        pulses = np.concatenate([self.halves[firsts], self.halves[seconds]], axis=1)
        ends = np.concatenate([self.ends[firsts, :AFTER], self.ends[seconds, AFTER:]], axis=1)
        return Batch.of(pulses, ends, target)
