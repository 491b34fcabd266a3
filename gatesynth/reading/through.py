"""The gate that a slice passes through, with text that gives it back."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gatesynth.errors import InputError
from gatesynth.reading.gates import Gate, gate_text, read_gate, read_gate_text

IDENTITY = "I"


@dataclass(frozen=True, eq=False)
class Through(Gate):
    """`text` is one line, and never a path. Two are equal if their matrices are."""

    text: str = IDENTITY

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Through) and self.entries == other.entries

    def __hash__(self) -> int:
        return hash(self.entries)

    @property
    def entries(self) -> tuple[tuple[complex, ...], ...]:
        return tuple(map(tuple, self.matrix.tolist()))


def read_through(value: Any, qubits: int | None = None) -> Through:
    """Text is never taken for a path, since it may come from a link or a saved file."""
    if isinstance(value, Through):
        if qubits in (None, value.qubits):
            return value
        value = value.text  # The names I and QFT take any size.
    if isinstance(value, str):
        gate, text = read_gate_text(value, qubits=qubits), value.strip()
    else:
        gate, text = read_gate(value, qubits=qubits), ""
    if not text or not text.isprintable():
        text = gate_text(gate.matrix)
    return Through(gate.matrix, gate.label, gate.notes, text)


def unless_identity(through: Through) -> Through | None:
    return None if np.array_equal(through.matrix, np.eye(len(through.matrix))) else through


def show_through(through: Through | None) -> str:
    return IDENTITY if through is None else through.text


def opened(value: Any) -> Any:
    """The gate in the file that a text names, or else the value itself. For a caller's own text."""
    if isinstance(value, str):
        try:
            read_gate_text(value)
        except InputError:
            return read_gate(value)
    return value
