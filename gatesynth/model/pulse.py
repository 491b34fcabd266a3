"""Piecewise-constant pulses. A word of the max-plus lattice is one too."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gatesynth.model.arrays import Array, Phase, distance, evolve
from gatesynth.model.system import ControlSystem


@dataclass(frozen=True, eq=False)
class Pulse:
    """Segment s applies Σ_k amplitudes[s, k]·H_k for durations[s]. Segment 0 acts first.

    A device's drift acts too, and is not among the amplitudes. Where the system has free gates,
    the target is `after` · `unitary()` · `before`; elsewhere those two are None.
    """

    system: ControlSystem
    durations: Array
    amplitudes: Array
    before: Array | None = None
    after: Array | None = None

    def __repr__(self) -> str:
        size = f"{len(self.durations)} segments on {len(self.controls)} controls"
        return f"<Pulse of {size}: cost={self.cost:.6g}, duration={self.duration:.6g}>"

    @classmethod
    def from_angles(cls, system: ControlSystem, angles: Array, *ends: Array | None) -> Pulse:
        """The pulse with amplitudes of unit norm whose segments turn by `angles[s, k]`.

        `ends` are the free gates `before` and `after`, if there are any.
        """
        durations = np.linalg.norm(angles, axis=1)
        moving = durations > 0
        return cls(system, durations[moving], angles[moving] / durations[moving, None], *ends)

    @property
    def controls(self) -> tuple[str, ...]:
        return self.system.names

    @property
    def angles(self) -> Array:
        """Amplitude times duration, (segments, controls)."""
        return self.amplitudes * self.durations[:, None]

    @property
    def ends(self) -> Array:
        """`before` and `after` as one array (2, d, d), or (0, d, d) without free gates."""
        gates = [gate for gate in (self.before, self.after) if gate is not None]
        return np.array(gates, complex).reshape(-1, self.system.dimension, self.system.dimension)

    @property
    def with_drift(self) -> Array:
        """The amplitudes of all the system's `hamiltonians`, among which a drift's is 1."""
        drifts = len(self.system.hamiltonians) - len(self.controls)
        return np.pad(self.amplitudes, ((0, 0), (0, drifts)), constant_values=1.0)

    @property
    def duration(self) -> float:
        return float(self.durations.sum())

    @property
    def cost(self) -> float:
        """∫ √(vᵀRv) dt, or on a device the duration."""
        return self.system.cost(self.durations, self.amplitudes)

    def path(self, substeps: int = 1) -> Array:
        """The gates made so far, from I on, with `substeps` of them to a segment."""
        steps = self.durations[:, None, None] / substeps
        factors = evolve(steps * self.system.hamiltonian(self.amplitudes))
        gates = [np.eye(self.system.dimension, dtype=complex)]
        for factor in np.repeat(factors, substeps, axis=0):
            gates.append(factor @ gates[-1])
        return np.array(gates)

    def unitary(self) -> Array:
        """The gate that the pulse makes, by diagonalising each segment."""
        return self.path()[-1]

    def completed(self) -> Array:
        """The gate made, between the free gates if there are any."""
        if self.before is None or self.after is None:
            return self.unitary()
        return self.after @ self.unitary() @ self.before

    def error(self, target: Array, phase: Phase) -> float:
        """The Frobenius distance from the gate made, with the free gates, to `target`."""
        return float(distance(self.completed(), target, phase))
