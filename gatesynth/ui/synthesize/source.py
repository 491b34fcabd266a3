"""A gate as a visitor gave it, the link that carries it, and the requests made of it."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gatesynth import limits
from gatesynth.engine.requests import OPTIONS
from gatesynth.errors import InputError
from gatesynth.reading import characters, sources, values
from gatesynth.reading.gates import Gate, gate_text, read_gate_bytes, read_gate_text
from gatesynth.reading.hamiltonians import read_list
from gatesynth.reading.up_to import is_word

# Longer text goes into a link as the matrix that it spells, which always fits.
_LONGEST_IN_LINK = 2_000


@dataclass(frozen=True)
class Source:
    """Text, or a file's bytes, in a qubit order. Neither is ever taken for a path."""

    data: str | bytes
    order: str = "big"
    file_name: str = ""

    @property
    def text(self) -> str:
        """What can be shown for editing: nothing of a binary file."""
        if isinstance(self.data, str):
            return self.data
        binary = self.data.startswith(sources.BINARY_MAGIC)
        if not binary and len(self.data) <= limits.MAX_INPUT_BYTES:
            with contextlib.suppress(InputError):
                return characters.decode(self.data)
        return ""

    def gate(self, controls: str | None = None) -> Gate:
        """I, QFT and gates on sites take the size of the controls. Any other keeps its own."""
        if controls:
            with contextlib.suppress(InputError):
                qubits = values.controls(controls)[0].qubits
                return self._read(qubits=qubits, beside=read_list(controls))
        return self._read()

    def for_link(self) -> dict[str, str] | None:
        """Parameters that read back as the same gate, or None if there are none."""
        if self.text.strip() and len(self.text) <= _LONGEST_IN_LINK:
            return {"target": self.text, "order": self.order}
        try:
            return {"target": gate_text(self.gate().matrix), "order": "big"}
        except InputError:
            return None

    def _read(self, **fitting: Any) -> Gate:
        if isinstance(self.data, str):
            return read_gate_text(self.data, qubit_order=self.order, **fitting)
        return read_gate_bytes(self.data, name=self.file_name, qubit_order=self.order, **fitting)


def options_for(qubits: int, options: Mapping[str, str]) -> dict[str, str]:
    """The options, less the system and the gate set if they are for another size of gate."""
    size = values.named("controls", values.controls, options.get("controls", "XX"))[0].qubits
    unfit = [] if size == qubits else ["controls", "weights", "drift", "limits", "strength"]
    # The words z and local suit any size that the methods with free gates take.
    if qubits > limits.MAX_GEODESIC_QUBITS or (unfit and not is_word(options.get("up_to"))):
        unfit.append("up_to")
    gates = values.named("gates", OPTIONS["gates"].read, options.get("gates"))
    if gates is not None and gates.qubits != qubits:
        unfit.append("gates")
    return {name: text for name, text in options.items() if name not in unfit}
