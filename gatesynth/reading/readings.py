"""A gate, and the forms that operators have before they are checked and put in our qubit order."""

from dataclasses import dataclass
from typing import Any, Literal

from gatesynth.model.arrays import Array
from gatesynth.model.pauli import qubit_count

MEASUREMENTS_NOTE = "The final measurements were left out."

# What decides the order of an operator's factors.
Order = Literal[
    "open",  # A bare matrix: the option qubit_order decides.
    "fixed",  # Names, circuits and objects fix it.
    "qiskit",  # So do Qiskit's objects, whose own matrices have the other order.
    "mixed",  # An expression has both entries and names.
    "settled",  # It was read before, and is in our order.
    "labels",  # Its `sites` are numbers that count from 0 or from 1.
    "indices",  # Its `sites` count from 0.
    "names",  # Its `sites` are letters, or another library's qubits.
]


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
    order: Order = "open"
    sites: tuple[Any, ...] = ()
    # Notes for when the qubit order is left at big.
    hints_if_big: tuple[str, ...] = ()

    @property
    def qubits(self) -> int:
        return qubit_count(len(self.array))


@dataclass(frozen=True, eq=False)
class Hamiltonian:
    """Real coefficients by Pauli string, in the source's order. The rest is as in `Reading`."""

    terms: dict[str, float]
    notes: tuple[str, ...] = ()
    order: Order = "fixed"
    sites: tuple[Any, ...] = ()
    hints_if_big: tuple[str, ...] = ()

    @property
    def qubits(self) -> int:
        return len(next(iter(self.terms)))


Operator = Reading | Hamiltonian
