"""A control system: dU/dt = -i (Σ v_k H_k) U, with a price for each control and sign."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Final, Literal

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import PauliSum, body_count, pauli_strings

if TYPE_CHECKING:
    from gatesynth.model.device import Limit

# The weight 1/r, on however many qubits the control acts.
BY_RATIO: Final = "1/r"
# None is the usual weight: 1 for a one-body control, and 1/r for the others.
Weight = float | Literal["1/r"] | None
# The weights of a control's positive and negative sign.
WeightChoice = tuple[Weight, Weight]


@dataclass(frozen=True)
class ControlSystem:
    """Control k costs `weights[k][0]` per unit time at amplitude +1, and `weights[k][1]` at −1.

    The gates of the group that the Hamiltonians `free` generate cost nothing, before and after a
    pulse but not during it.
    """

    controls: tuple[PauliSum, ...]
    weights: tuple[tuple[float, float], ...]
    free: tuple[PauliSum, ...] = ()
    # Only a Device has these.
    drift: PauliSum | None = field(default=None, init=False, repr=False)
    limits: tuple[Limit, ...] = field(default=(), init=False, repr=False)

    def __post_init__(self) -> None:
        check_controls(self.controls)

    @classmethod
    def priced(
        cls,
        controls: Sequence[PauliSum | str],
        r: float = 1.0,
        weights: Sequence[WeightChoice] | None = None,
        free: tuple[PauliSum, ...] = (),
    ) -> ControlSystem:
        """One-body controls weigh 1 and the others 1/r, except where `weights` says otherwise."""
        sums = tuple(PauliSum.of(c) if isinstance(c, str) else c for c in controls)
        pairs = []
        for control, (plus, minus) in zip(sums, weights or [(None, None)] * len(sums), strict=True):
            pairs.append((_weight(plus, control, r), _weight(minus, control, r)))
        return cls(sums, tuple(pairs), free)

    @property
    def qubits(self) -> int:
        return self.controls[0].qubits

    @property
    def dimension(self) -> int:
        return 2**self.qubits

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(str(control) for control in self.controls)

    @property
    def hamiltonians(self) -> tuple[PauliSum, ...]:
        """All that act during a pulse."""
        return self.controls

    @cached_property
    def matrices(self) -> Array:
        """The Hamiltonians H_k, (controls, d, d)."""
        return np.array([control.matrix for control in self.controls])

    def hamiltonian(self, amplitudes: Array) -> Array:
        """What acts under amplitudes (..., controls), (..., d, d)."""
        return np.tensordot(amplitudes, self.matrices, 1)

    def cost(self, durations: Array, amplitudes: Array) -> float:
        """∫ √(vᵀRv) dt over the segments of a pulse."""
        return float(self.speed(amplitudes * durations[:, None]).sum())

    def allows(self, amplitudes: Array) -> bool:
        """Whether amplitudes (..., controls) keep to every limit, with no slack for rounding."""
        return all(limit.allows(amplitudes).all() for limit in self.limits)

    def speed(self, amplitudes: Array) -> Array:
        """The cost per unit time, √(vᵀRv), of amplitudes (..., controls)."""
        plus, minus = np.array(self.weights).T
        return np.linalg.norm(amplitudes * np.where(amplitudes >= 0, plus, minus), axis=-1)


def _weight(choice: Weight, control: PauliSum, r: float) -> float:
    if choice is None:
        return 1.0 if control.bodies == 1 else 1 / r
    return 1 / r if choice == BY_RATIO else choice


def every_pauli(qubits: int) -> tuple[PauliSum, ...]:
    """All 4ⁿ − 1 strings as controls: one-body ones first, then two-body ones, and so on."""
    return tuple(PauliSum.of(s) for s in sorted(pauli_strings(qubits)[1:], key=body_count))


def check_controls(controls: Sequence[PauliSum]) -> None:
    """Refuse a set of controls that no solver can take."""
    if not 1 <= len(controls) <= limits.MAX_CONTROLS:
        raise InputError(
            f"There are {len(controls)} controls; give between 1 and {limits.MAX_CONTROLS}."
        )
    for index, control in enumerate(controls):
        if control.qubits != controls[0].qubits:
            raise InputError(
                f"The controls {quoted(controls[0])} and {quoted(control)} act on different "
                f"numbers of qubits ({controls[0].qubits} and {control.qubits}); "
                "pad the shorter with I."
            )
        if control.has_identity:
            raise InputError(
                f"The control {quoted(control)} holds the identity, which only changes the global "
                "phase; leave that term out."
            )
        if control in controls[:index]:
            raise InputError(f"The control {quoted(control)} is listed twice; list it once.")
