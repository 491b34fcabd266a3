"""The gate that a slice passes through, with a text that reads back as the same gate."""

import contextlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from gatesynth.errors import InputError
from gatesynth.reading.gates import Gate, gate_text, placed, read_gate_text, unitary
from gatesynth.reading.parsing import succeeds
from gatesynth.reading.readings import Reading
from gatesynth.reading.register import Register
from gatesynth.reading.sources import may_be_path, read_source
from gatesynth.reading.text.dispatch import read_text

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


def read_through(value: Any) -> Through:
    """The gate on its own."""
    if isinstance(value, Through):
        return value
    reading = reading_of(value, None)
    return with_text(placed(reading, Register([reading]), None), value)


def reading_of(value: Any, qubits: int | None) -> Reading:
    """Text is never taken for a path, since it may come from a link or a saved file."""
    if isinstance(value, Through) and qubits not in (None, value.qubits):
        value = value.text  # The names I and QFT take any size.
    read = read_text if isinstance(value, str) else read_source
    return unitary(read(value, qubits), qubits)


def with_text(gate: Gate, value: Any) -> Through:
    """The gate with its original text if that alone reproduces it, or else with its entries."""
    text = value.text if isinstance(value, Through) else value
    if isinstance(text, str) and text.strip().isprintable():
        with contextlib.suppress(InputError):
            if np.array_equal(read_gate_text(text, qubits=gate.qubits).matrix, gate.matrix):
                return Through(gate.matrix, gate.label, gate.notes, text.strip())
    return Through(gate.matrix, gate.label, gate.notes, gate_text(gate.matrix))


def unless_identity(through: Through) -> Through | None:
    return None if np.array_equal(through.matrix, np.eye(len(through.matrix))) else through


def show_through(through: Through | None) -> str:
    return IDENTITY if through is None else through.text


def opened(value: Any) -> Any:
    """The path that a text names, or else the value itself. Never for text from a link."""
    is_path = isinstance(value, str) and may_be_path(value) and not succeeds(read_text, value, None)
    return Path(value.strip()) if is_path else value
