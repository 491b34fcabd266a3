"""The gates that are free before and after a pulse: "z", "local", or their Hamiltonians."""

from typing import Any

from gatesynth.errors import InputError
from gatesynth.model.pauli import PauliSum
from gatesynth.reading import values
from gatesynth.reading.hamiltonians import read_list
from gatesynth.reading.readings import Hamiltonian

UpTo = str | tuple[PauliSum, ...] | None

# The letters that are free on each qubit.
_LETTERS = {"z": "Z", "local": "XYZ"}


def is_word(value: Any) -> bool:
    """Whether the value is one of the option's words, and so holds no Hamiltonian."""
    return values.is_nothing(value) or (
        isinstance(value, str) and value.strip().lower() in _LETTERS
    )


def read_up_to(value: Any) -> UpTo:
    if values.is_nothing(value):
        return None
    if is_word(value):
        return value.strip().lower()
    hamiltonians = values.controls(value)
    return "z" if hamiltonians == (PauliSum.of("Z"),) else hamiltonians


def read_listed(value: Any) -> list[Hamiltonian]:
    """The Hamiltonians, before they are put in our qubit order."""
    try:
        return read_list(value)
    except InputError as error:
        raise InputError(f"Expected z, local, none or Hamiltonians. {error}") from None


def show_up_to(up_to: UpTo) -> str:
    if isinstance(up_to, tuple):
        return ",".join(map(str, up_to))
    return up_to or "none"


def free_hamiltonians(up_to: UpTo, qubits: int) -> tuple[PauliSum, ...]:
    if not isinstance(up_to, str):
        return up_to or ()
    return tuple(
        PauliSum.of(("I" * qubit + letter).ljust(qubits, "I"))
        for qubit in range(qubits)
        for letter in _LETTERS[up_to]
    )
