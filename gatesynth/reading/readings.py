"""A gate, and what a reader hands over before the checks that make it one."""

from dataclasses import dataclass
from typing import Literal

from gatesynth.model.arrays import Array
from gatesynth.model.pauli import qubit_count


@dataclass(frozen=True, eq=False)
class Gate:
    """A unitary whose first qubit is the leftmost Kronecker factor, with how it was read."""

    matrix: Array
    label: str
    notes: tuple[str, ...] = ()

    @property
    def qubits(self) -> int:
        return qubit_count(len(self.matrix))


@dataclass(frozen=True, eq=False)
class Reading:
    """An array as its source gave it, whose shape and unitarity are still to be checked."""

    array: Array
    label: str = "matrix"
    notes: tuple[str, ...] = ()
    # How far printing may have moved the real or the imaginary part of an entry.
    rounding: float = 0.0
    # Bare entries leave the qubit order to the user; names, circuits and objects fix it.
    order: Literal["open", "fixed", "mixed"] = "open"
    # A note for when the qubit order is left at big.
    hint_if_big: str = ""
