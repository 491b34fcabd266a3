"""A device: dU/dt = -i (H₀ + Σ u_k H_k) U, with the drift H₀ always on and the u_k limited."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.pauli import PauliSum
from gatesynth.model.system import ControlSystem


@dataclass(frozen=True)
class Limit:
    """low ≤ u ≤ high for one control, or ‖u‖₂ ≤ high = −low for several, given by their indices."""

    controls: tuple[int, ...]
    low: float
    high: float

    @property
    def centre(self) -> float:
        return (self.low + self.high) / 2

    @property
    def radius(self) -> float:
        return (self.high - self.low) / 2

    @property
    def rest(self) -> float:
        """The allowed amplitude that is nearest to 0."""
        return min(max(0.0, self.low), self.high)

    def scaled(self, strength: float) -> Limit:
        """Stretched about `rest`, so that a stronger drive allows all that a weaker one does."""
        low, high = (self.rest + strength * (end - self.rest) for end in (self.low, self.high))
        return self if strength == 1 else Limit(self.controls, low, high)

    def allows(self, amplitudes: Array) -> Array:
        """Whether each row of amplitudes (..., controls) keeps to this limit."""
        own = amplitudes[..., self.controls]
        size = own[..., 0] if len(self.controls) == 1 else np.linalg.norm(own, axis=-1)
        return (self.low <= size) & (size <= self.high)


@dataclass(frozen=True, kw_only=True)
class Device(ControlSystem):
    """Each control is in just one of the `limits`. The cost is time, and `weights` play no part."""

    drift: PauliSum | None
    limits: tuple[Limit, ...]

    @classmethod
    def of(
        cls,
        controls: tuple[PauliSum, ...],
        drift: PauliSum | None,
        limits: tuple[Limit, ...],
        free: tuple[PauliSum, ...] = (),
    ) -> Device:
        return cls(controls, ((1.0, 1.0),) * len(controls), free, drift=drift, limits=limits)

    @property
    def hamiltonians(self) -> tuple[PauliSum, ...]:
        return self.controls if self.drift is None else (*self.controls, self.drift)

    @cached_property
    def drift_matrix(self) -> Array:
        d = self.dimension
        return np.zeros((d, d), complex) if self.drift is None else self.drift.matrix

    def hamiltonian(self, amplitudes: Array) -> Array:
        return self.drift_matrix + super().hamiltonian(amplitudes)

    def cost(self, durations: Array, amplitudes: Array) -> float:
        return float(durations.sum())
