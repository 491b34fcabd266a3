"""The gates that have names. The first qubit is the leftmost factor, and controls CNOT."""

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.pauli import pauli_matrix


def fourier(qubits: int) -> Array:
    """The quantum Fourier transform."""
    d = 2**qubits
    return np.exp(2j * np.pi * (np.outer(range(d), range(d)) % d) / d) / np.sqrt(d)


def _on_01_and_10(diagonal: complex, off_diagonal: complex) -> Array:
    gate = np.eye(4, dtype=complex)
    gate[1:3, 1:3] = [[diagonal, off_diagonal], [off_diagonal, diagonal]]
    return gate


def _frozen(gate: Array) -> Array:
    gate = gate.astype(complex)
    gate.flags.writeable = False
    return gate


NAMED_GATES: dict[str, Array] = {
    name: _frozen(gate)
    for name, gate in {
        **{letter: pauli_matrix(letter) for letter in "IXYZ"},
        "H": (pauli_matrix("X") + pauli_matrix("Z")) / np.sqrt(2),
        "S": np.diag([1, 1j]),
        "T": np.diag([1, np.exp(1j * np.pi / 4)]),
        "CNOT": np.eye(4)[[0, 1, 3, 2]],
        "CZ": np.diag([1, 1, 1, -1]),
        "SWAP": _on_01_and_10(0, 1),
        "ISWAP": _on_01_and_10(0, 1j),
        "SQRT_SWAP": _on_01_and_10((1 + 1j) / 2, (1 - 1j) / 2),
        "QFT": fourier(2),
        "TOFFOLI": np.eye(8)[[0, 1, 2, 3, 4, 5, 7, 6]],
    }.items()
}
