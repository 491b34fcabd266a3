"""The one reader of gates, for the library, the command line and the app."""

import os
import re
import stat
from dataclasses import replace
from pathlib import Path

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import qubit_count
from gatesynth.reading import characters, npy
from gatesynth.reading.expressions.algebra import MAX_DIMENSION, size_text
from gatesynth.reading.objects import read_array, read_object
from gatesynth.reading.readings import Gate, Reading
from gatesynth.reading.shapes import complex_matrix, reverse_qubits
from gatesynth.reading.text.dispatch import read_text
from gatesynth.reading.unitarity import nearest_unitary

__all__ = ["Gate", "gate_text", "read_gate", "read_gate_bytes", "read_gate_text"]

_DEFAULT_QUBITS = 2
_LABEL_WIDTH = 40
_FILE_NAME = re.compile(
    r"\.(m|[A-Za-z][A-Za-z0-9]{1,5})$|^(/|~|\.\.?[/\\]|[A-Za-z]:\\|\w{3,}/[a-z]{3,}[\w/]*$)"
)
_LONGEST_PATH = 4096


def read_gate(source: object, *, qubits: int | None = None, qubit_order: str = "big") -> Gate:
    """The gate in an array, a text, a file, or a Qiskit, Cirq or QuTiP object.

    Args:
        source: Text is a name, an expression, a pasted matrix, OpenQASM, or else a path.
        qubits: The size that the gate must have. The names I and QFT take it.
        qubit_order: "little" reads a matrix that Qiskit printed.

    Returns:
        Its `matrix`, with the first qubit as the leftmost factor, a `label`, and `notes` on what
        the reading changed or assumed.

    Raises:
        InputError: if it cannot be read, is ambiguous, is not unitary or passes a limit.

    >>> read_gate("CNOT @ kron(H, T)").qubits
    2
    """
    _check_options(qubits, qubit_order)
    if isinstance(source, Gate):
        reading = Reading(source.matrix, source.label, source.notes)
        return _checked(reading, qubits, "big")
    if isinstance(source, str):
        return _read_text_or_file(source, qubits, qubit_order)
    if isinstance(source, os.PathLike):
        return _read_file(Path(source), qubits, qubit_order)
    if isinstance(source, bytes | bytearray):
        return read_gate_bytes(bytes(source), qubits=qubits, qubit_order=qubit_order)
    return _checked(read_object(source), qubits, qubit_order)


def read_gate_text(text: str, *, qubits: int | None = None, qubit_order: str = "big") -> Gate:
    """The gate that a text spells out. The text is never taken for a path."""
    _check_options(qubits, qubit_order)
    return _checked(read_text(text, qubits), qubits, qubit_order)


def read_gate_bytes(
    data: bytes, *, name: str = "", qubits: int | None = None, qubit_order: str = "big"
) -> Gate:
    """The gate in a file's contents, which alone decide the format. `name` is just the label."""
    _check_options(qubits, qubit_order)
    characters.check_length(len(data))
    if data.startswith(npy.NPY_MAGIC):
        reading = read_array(npy.read_npy(data))
    elif data.startswith(npy.ZIP_MAGIC) and data[2:3] < b"\t":
        reading = _read_archive(data)
    else:
        reading = read_text(characters.decode(data), qubits)
    return _checked(replace(reading, label=name or reading.label), qubits, qubit_order)


def gate_text(matrix: Array) -> str:
    """One line that reads back as exactly this unitary."""

    def entry(z: complex) -> str:
        real, imaginary = (repr(part).removesuffix(".0") for part in (z.real + 0.0, z.imag))
        if not z.imag:
            return real
        if not z.real:
            return f"{imaginary}j"
        if z.imag > 0:
            return f"{real}+{imaginary}j"
        return f"{real}{imaginary}j"

    rows = np.asarray(matrix, dtype=complex).tolist()
    return "[" + ",".join("[" + ",".join(map(entry, row)) + "]" for row in rows) + "]"


def _check_options(qubits: int | None, qubit_order: str) -> None:
    if qubit_order not in ("big", "little"):
        raise InputError(f"The qubit order is {quoted(qubit_order)}; give big or little.")
    if qubits is not None and qubits not in range(1, limits.MAX_QUBITS + 1):
        raise InputError(f"A gate acts on 1 to {limits.MAX_QUBITS} qubits, not {quoted(qubits)}.")


def _read_text_or_file(text: str, qubits: int | None, qubit_order: str) -> Gate:
    """What reads as a gate is one, so a stray file called H cannot change what H means."""
    try:
        reading = read_text(text, qubits)
    except InputError:
        name = text.strip()
        if not name or len(name) > _LONGEST_PATH or not name.isprintable():
            raise
        if not os.path.lexists(name) and not _FILE_NAME.search(name):
            raise
    else:
        return _checked(reading, qubits, qubit_order)
    return _read_file(Path(name), qubits, qubit_order)


def _read_file(path: Path, qubits: int | None, qubit_order: str) -> Gate:
    shown = quoted(path, 200)
    try:
        path = path.expanduser()
        # Opening a pipe or a device can block for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise InputError(f"{shown} is not a regular file; give a file that holds the gate.")
        with path.open("rb") as stream:
            data = stream.read(limits.MAX_INPUT_BYTES + 1)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"The file {shown} does not exist; check the path.") from None
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or "not a usable path"
        raise InputError(f"The file {shown} cannot be read ({cause}); check the path.") from None
    return read_gate_bytes(data, name=path.name, qubits=qubits, qubit_order=qubit_order)


def _read_archive(data: bytes) -> Reading:
    if b"xl/workbook" in data or b"opendocument" in data[:200]:
        raise InputError("The file is a workbook; save the sheet as CSV, or paste its cells.")
    return read_object(npy.read_npz(data, limits.MAX_INPUT_BYTES))


def _checked(reading: Reading, qubits: int | None, qubit_order: str) -> Gate:
    array = np.array(reading.array, dtype=complex, order="C")
    if not np.isfinite(array).all():
        raise InputError("The matrix holds NaN or infinity; every entry must be finite.")
    if np.abs(array.view(float) if array.ndim else array).max(initial=0) > 1e100:
        raise InputError("The matrix is not unitary: an entry exceeds 1e100, and none may pass 1.")
    matrix, layout_notes = complex_matrix(array)
    _check_size(matrix, qubits)
    matrix, projection_notes = nearest_unitary(matrix, reading.rounding)
    notes = reading.notes + layout_notes + projection_notes
    if qubit_order == "little" and len(matrix) > 2:
        matrix, order_note = _from_little(matrix, reading)
        notes += (order_note,)
    elif reading.hint_if_big:
        notes += (reading.hint_if_big,)
    return Gate(matrix, _label(reading.label), notes)


def _check_size(matrix: Array, qubits: int | None) -> None:
    need = 2 ** (qubits or _DEFAULT_QUBITS)
    sizes = [need] if qubits else [2**n for n in range(1, limits.MAX_QUBITS + 1)]
    if any(matrix.shape == (d, d) for d in sizes):
        return
    if matrix.ndim != 2:
        found = f"a flat list of {matrix.size} numbers" if matrix.ndim == 1 else size_text(matrix)
        raise InputError(f"The input is {found}, not a matrix; give a gate's name or its rows.")
    rows, columns = matrix.shape
    if rows != columns:
        cure = "a gate is square, so check for a missing row or a wrong separator"
    elif rows > MAX_DIMENSION:
        cure = f"the limit is {limits.MAX_QUBITS} qubits, {MAX_DIMENSION} × {MAX_DIMENSION}"
    elif rows < 2 or rows.bit_count() > 1:
        cure = "a gate on n qubits has 2ⁿ rows"
    else:
        count = qubit_count(rows)
        noun = "qubit" if count == 1 else "qubits"
        cure = f"choose controls on {count} {noun}, or another gate"
    raise InputError(
        f"Wrong size: the matrix is {rows} × {columns} and the controls need {need} × {need}; "
        f"{cure}."
    )


def _from_little(matrix: Array, reading: Reading) -> tuple[Array, str]:
    if reading.order == "mixed":
        raise InputError(
            "The qubit order little is for matrices, but this expression also has named gates, "
            "whose order is fixed; give the product as one matrix, or use the order big."
        )
    if reading.order == "fixed":
        return matrix, (
            "The qubit order little was not applied: it is for bare matrices, and names, "
            "circuits and objects fix their own order."
        )
    return reverse_qubits(matrix), (
        "The matrix was read in Qiskit's order (little), and its qubits were reversed so that "
        "qubit 0 is the leftmost factor."
    )


def _label(text: str) -> str:
    line = "".join(c for c in " ".join(text[: 10 * _LABEL_WIDTH].split()) if c.isprintable())
    return line if len(line) <= _LABEL_WIDTH else line[: _LABEL_WIDTH - 1] + "…"
