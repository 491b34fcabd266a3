"""Gates, for the library, the command line and the app: read, checked and put in order."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import qubit_count
from gatesynth.reading.expressions.algebra import MAX_DIMENSION, SIZE_LIMIT, size_text
from gatesynth.reading.readings import Gate, Hamiltonian, Reading
from gatesynth.reading.register import Register
from gatesynth.reading.shapes import GATE_SHAPES, complex_matrix, on_wires
from gatesynth.reading.sources import read_bytes, read_source
from gatesynth.reading.text.dispatch import read_text
from gatesynth.reading.unitarity import nearest_unitary

DEFAULT_QUBITS = 2
_LABEL_WIDTH = 40


def read_gate(source: object, *, qubits: int | None = None, qubit_order: str = "big") -> Gate:
    """The gate in an array, a text, a file, or an object of Qiskit, Cirq, QuTiP or PennyLane.

    Args:
        source: Text is a name, an expression, a pasted matrix, OpenQASM, or else a path.
        qubits: The size that the gate must have. The names I and QFT take it.
        qubit_order: "little" reads a matrix that Qiskit printed.

    Returns:
        Its `matrix`, with the first qubit as the leftmost factor, a `label`, and `notes` on what
        the reading changed or assumed.

    Raises:
        InputError: if it cannot be read, is ambiguous, is not unitary or exceeds a limit.

    >>> read_gate("CNOT @ kron(H, T)").qubits
    2
    """
    return _gate(read_source(source, _size(qubits)), qubits, qubit_order)


def read_gate_text(
    text: str,
    *,
    qubits: int | None = None,
    qubit_order: str = "big",
    beside: Sequence[Hamiltonian] = (),
) -> Gate:
    """The gate in a text, which is never a path. Sites are numbered as in the controls `beside`."""
    return _gate(read_text(text, _size(qubits)), qubits, qubit_order, beside)


def read_gate_bytes(
    data: bytes,
    *,
    name: str = "",
    qubits: int | None = None,
    qubit_order: str = "big",
    beside: Sequence[Hamiltonian] = (),
) -> Gate:
    """The gate in a file's contents, which alone decide the format. `name` is just the label."""
    return _gate(read_bytes(data, name, _size(qubits)), qubits, qubit_order, beside)


def gate_text(matrix: Array) -> str:
    """One line that reads back as exactly this unitary."""

    def entry(z: complex) -> str:
        real, imaginary = (repr(part).removesuffix(".0") for part in (z.real + 0.0, z.imag))
        if not z.imag:
            return real
        if not z.real:
            return f"{imaginary}j"
        return f"{real}+{imaginary}j" if z.imag > 0 else f"{real}{imaginary}j"

    rows = np.asarray(matrix, dtype=complex).tolist()
    return "[" + ",".join("[" + ",".join(map(entry, row)) + "]" for row in rows) + "]"


def _size(qubits: int | None) -> int | None:
    if qubits is not None and qubits not in range(1, limits.MAX_QUBITS + 1):
        raise InputError(f"A gate acts on 1 to {limits.MAX_QUBITS} qubits, not {quoted(qubits)}.")
    return qubits


def _gate(
    reading: Reading, qubits: int | None, qubit_order: str, beside: Sequence[Hamiltonian] = ()
) -> Gate:
    reading = unitary(reading, qubits)
    register = Register([reading, *beside] if reading.sites else [reading], qubit_order, qubits)
    return placed(replace(reading, notes=reading.notes + register.notes), register, qubits)


def unitary(reading: Reading, qubits: int | None) -> Reading:
    """The reading with a unitary for its array. `qubits` is used only in error messages."""
    array = np.array(reading.array, dtype=complex, order="C")
    if not np.isfinite(array).all():
        raise InputError("The matrix holds NaN or infinity; every entry must be finite.")
    if np.abs([array.real, array.imag]).max(initial=0) > 1e100:
        raise InputError("The matrix is not unitary: an entry exceeds 1e100; the most is 1.")
    matrix, layout_notes = complex_matrix(array)
    if matrix.shape not in GATE_SHAPES:
        _refuse_size(matrix, qubits)
    matrix, projection_notes = nearest_unitary(matrix, reading.rounding)
    return replace(reading, array=matrix, notes=reading.notes + layout_notes + projection_notes)


def placed(reading: Reading, register: Register, qubits: int | None) -> Gate:
    """A unitary reading in our qubit order, which must then have the size `qubits`."""
    wires, count, notes = register.place(reading)
    matrix = on_wires(reading.array, wires, count)
    if qubits not in (None, count):
        _refuse_size(matrix, qubits)
    return Gate(matrix, _label(reading.label), reading.notes + notes)


def _refuse_size(matrix: Array, qubits: int | None) -> None:
    need = 2 ** (qubits or DEFAULT_QUBITS)
    if matrix.ndim != 2:
        found = f"a flat list of {matrix.size} numbers" if matrix.ndim == 1 else size_text(matrix)
        raise InputError(f"The input is {found}, not a matrix; give a gate's name or its rows.")
    rows, columns = matrix.shape
    if rows != columns:
        cure = "a gate is square, so check for a missing row or a wrong separator"
    elif rows > MAX_DIMENSION:
        cure = SIZE_LIMIT
    elif rows < 2 or rows.bit_count() > 1:
        cure = "a gate on n qubits has 2ⁿ rows"
    else:
        cure = f"choose controls on {qubit_count(rows)} qubit{'s' * (rows > 2)}, or another gate"
    raise InputError(
        f"Wrong size: the matrix is {rows} × {columns} and the controls need {need} × {need}; "
        f"{cure}."
    )


def _label(text: str) -> str:
    line = "".join(c for c in " ".join(text[: 10 * _LABEL_WIDTH].split()) if c.isprintable())
    return line if len(line) <= _LABEL_WIDTH else line[: _LABEL_WIDTH - 1] + "…"
