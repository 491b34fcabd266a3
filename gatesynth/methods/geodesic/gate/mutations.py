"""Random changes to good pulses, large enough that a descent ends in a neighbouring minimum.

A changed pulse is only a start, and need not make the gate or keep its cost. So the mutations
serve any control system, whether or not they are symmetries of it. They act on spends, so a
control that changes to its more expensive sign turns less far.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from gatesynth.methods.geodesic.kernels.geometry import Geometry
from gatesynth.methods.geodesic.kernels.optimiser import lengths
from gatesynth.methods.geodesic.starts import smooth_pulses
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import pauli_basis
from gatesynth.model.system import ControlSystem


@dataclass(frozen=True)
class Mutations:
    """Each mutation takes pulses (count, segments, controls), and changes each in its own way."""

    geometry: Geometry
    rng: np.random.Generator

    def offspring(self, parents: Batch, count: int) -> Batch:
        """Changed copies of random parents, which keep their parents' free gates."""
        mutations: list[Callable[[Array], Array]] = [
            self.conjugated,
            self.conjugated,
            self.conjugated,
            self.flipped,
            self.flipped,
            self.spliced,
            self.redrawn,
            self.reversed,
            self.rolled,
        ]
        chosen = parents[self.rng.integers(len(parents), size=count)]
        groups = zip(mutations, np.array_split(chosen.pulses, len(mutations)), strict=True)
        return replace(chosen, pulses=np.concatenate([mutate(each) for mutate, each in groups]))

    def conjugated(self, pulses: Array) -> Array:
        """A stretch is conjugated by a Pauli string, which turns some controls' signs."""
        signs = self.rng.choice(pauli_signs(self.geometry.system), (len(pulses), 1))
        return np.where(self._stretches(pulses, 0.08, 0.7), signs * pulses, pulses)

    def flipped(self, pulses: Array) -> Array:
        """One control changes its sign over a stretch."""
        count, _, controls = pulses.shape
        chosen = np.arange(controls) == self.rng.integers(controls, size=(count, 1, 1))
        return np.where(self._stretches(pulses, 1 / 6, 0.7) & chosen, -pulses, pulses)

    def spliced(self, pulses: Array) -> Array:
        """The start of one pulse is joined to the end of another."""
        count, segments, _ = pulses.shape
        cuts = segments * self.rng.uniform(0.2, 0.8, (count, 1, 1))
        return np.where(np.arange(segments)[:, None] < cuts, pulses, np.roll(pulses, 1, axis=0))

    def redrawn(self, pulses: Array) -> Array:
        """About half of the controls are drawn afresh over a stretch."""
        count, segments, controls = pulses.shape
        fresh = smooth_pulses(self.geometry, self.rng, np.ones(count), segments, segments // 3)
        fresh *= (lengths(pulses) / lengths(fresh))[:, None, None]
        chosen = self.rng.random((count, 1, controls)) < 0.5
        return np.where(self._stretches(pulses, 1 / 6, 0.6) & chosen, fresh, pulses)

    def reversed(self, pulses: Array) -> Array:
        """The segments of a stretch come in the opposite order."""
        inside = self._stretches(pulses, 1 / 6, 1 / 2)
        times = np.arange(pulses.shape[1])[:, None]
        first = inside.argmax(axis=1, keepdims=True)
        last = first + inside.sum(axis=1, keepdims=True) - 1
        return np.take_along_axis(pulses, np.where(inside, first + last - times, times), axis=1)

    def rolled(self, pulses: Array) -> Array:
        """A pulse begins part of the way through, and so makes a conjugate of its gate."""
        count, segments, _ = pulses.shape
        times = np.arange(segments)[:, None] + self.rng.integers(1, segments, (count, 1, 1))
        return np.take_along_axis(pulses, times % segments, axis=1)

    def _stretches(self, pulses: Array, least: float, most: float) -> Array:
        """A mask (count, segments, 1) of a stretch of each pulse, `least` to `most` of it."""
        count, segments, _ = pulses.shape
        size = np.ceil(segments * self.rng.uniform(least, most, (count, 1, 1)))
        # Many lie at an end, where they break the pulse only once.
        first = np.clip(self.rng.uniform(-size / 3, segments - 2 * size / 3), 0, segments - size)
        times = np.arange(segments)[:, None]
        return (first <= times) & (times < first + size)


@lru_cache(maxsize=16)
def pauli_signs(system: ControlSystem) -> Array:
    """The ways (patterns, controls) in which Pauli strings turn signs: P·H_k·P = ±H_k.

    A sum whose terms disagree follows the greater part of them.
    """
    paulis = pauli_basis(system.qubits)[:, None]
    overlaps = np.einsum("pkij,kji->pk", paulis @ system.matrices @ paulis, system.matrices).real
    patterns = np.unique(np.where(overlaps < 0, -1.0, 1.0), axis=0)
    return patterns[(patterns < 0).any(axis=1)]
