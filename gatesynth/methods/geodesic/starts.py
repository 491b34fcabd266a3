"""Where searches start: smooth random pulses, and pairs of them that nearly make the target."""

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.geodesic.kernels.geometry import Geometry
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser, lengths
from gatesynth.model.arrays import Array, allowed_phases, dagger

# The angle of one segment in a search, and the limits on their number.
_SEGMENT_ANGLE = 0.45
_FEWEST_SEGMENTS = 12
MOST_SEGMENTS = 192
# What a unit of squared distance from the target weighs against the length of a typical pair.
_MISS_WEIGHT = 0.75


@dataclass(frozen=True)
class Scale:
    """About how far a good pulse turns, without weights, and how many segments resolve it."""

    turn: float
    segments: int

    @classmethod
    def of(cls, geometry: Geometry, turn: float) -> "Scale":
        # Three variables to a constraint leave room to descend. Cheap controls act in bursts.
        needed = 3 * geometry.closure.dimension / len(geometry.norms)
        wanted = max(_FEWEST_SEGMENTS, needed, turn / _SEGMENT_ANGLE, 2 * geometry.stiffness)
        return cls(turn, min(2 * round(wanted / 2), MOST_SEGMENTS))


def turn_of(geometry: Geometry, pulse: Array) -> float:
    """The length of a pulse if every control had unit norm and weight."""
    return float(lengths(geometry.angles(pulse) * geometry.norms))


def smooth_pulses(
    geometry: Geometry, rng: np.random.Generator, turns: Array, segments: int, waves: int
) -> Array:
    """A random pulse for each of `turns`, of up to `waves` half-waves. Dear controls are rarer."""
    count, slopes = len(turns), geometry.tables.slopes
    # θ_k(t) = Σ_m c_mk·cos(πmt), with normal c_mk up to a random highest m.
    times, modes = (np.arange(segments) + 0.5) / segments, np.arange(waves + 1)
    cosines = np.cos(np.pi * np.outer(times, modes))
    highest = rng.integers(waves + 1, size=(count, 1))
    coefficients = rng.normal(size=(count, waves + 1, len(slopes)))
    coefficients[modes > highest] = 0
    angles = cosines @ coefficients
    # Each pulse shuns dear controls to a random degree, and all shun a control's dearer sign.
    best = slopes.max(axis=1)
    thrift = best ** (rng.random((count, 1, 1)) ** 3)
    by_sign = geometry.slopes(angles) / best
    angles *= thrift * by_sign
    stretch = turns / lengths(angles)
    return geometry.spends(angles * stretch[:, None, None] / geometry.norms)


def shaken(rng: np.random.Generator, pulses: Array, fraction: float = 0.02) -> Array:
    """Pulses with a little noise, since straight and symmetric ones are singular points."""
    size = np.sqrt(np.mean(pulses**2, axis=(-2, -1), keepdims=True))
    return pulses + fraction * size * rng.normal(size=pulses.shape)


def resampled(pulse: Array, segments: int) -> Array:
    """About the same pulse, in another number of segments."""
    so_far = np.vstack([np.zeros(pulse.shape[1]), pulse.cumsum(axis=0)])
    cuts = np.linspace(0, len(pulse), segments + 1)
    at_cuts = [np.interp(cuts, range(len(so_far)), control) for control in so_far.T]
    return np.diff(at_cuts).T


class HalfPulses:
    """n random halves give n² whole pulses for the price of a matrix product."""

    def __init__(
        self, optimiser: Optimiser, rng: np.random.Generator, scale: Scale, count: int
    ) -> None:
        geometry = optimiser.geometry
        turns = scale.turn * rng.uniform(0.3, 0.65, count)
        waves = max(1, scale.segments // 10)
        self.halves = smooth_pulses(geometry, rng, turns, scale.segments // 2, waves)
        self.gates = optimiser.gates(self.halves)
        self.costs = lengths(self.halves).astype(np.float32)
        self.costs /= 2 * self.costs.mean()
        self.phases = allowed_phases(geometry.system.dimension, optimiser.phase)

    def towards(self, target: Array, count: int) -> Array:
        """Short pulses that end near the target, each with another second half.

        Up to a constant, ‖U₂U₁ − T‖² is −2·Re tr(U₁†·U₂†T): a dot product of real rows, one for
        U₁ and one for U₂†T. A pair's merit is a multiple of that product, less its two costs.
        """
        total, d = len(self.gates), len(target)
        first_rows = self.gates.reshape(total, -1).view(np.float32)
        wanted = (dagger(self.gates) @ target).reshape(total, -1) * (8 * _MISS_WEIGHT / d)
        best, partner = np.full(total, -np.inf), np.zeros(total, int)
        # Free phases come in pairs of opposite sign, which one product serves.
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
        return np.concatenate([self.halves[partner[seconds]], self.halves[seconds]], axis=1)
