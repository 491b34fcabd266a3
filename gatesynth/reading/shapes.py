"""Making one square matrix from rows of numbers, and placing a matrix on chosen qubits."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.model.arrays import Array
from gatesynth.reading.unitarity import defect

GATE_SHAPES = [(2**n, 2**n) for n in range(1, limits.MAX_QUBITS + 1)]
# Even a matrix that was printed to two decimals is nearer to unitary than this.
_ROUGHLY_UNITARY = 0.1


def _check_lengths(lengths: Sequence[int]) -> None:
    """Name the first row that is too short or too long."""
    if len(set(lengths)) <= 1:
        return
    expected = len(lengths) if len(lengths) in lengths else Counter(lengths).most_common(1)[0][0]
    row, length = next((row, n) for row, n in enumerate(lengths, 1) if n != expected)
    raise InputError(
        f"In the matrix, row {row} has {length} {'entry' if length == 1 else 'entries'} where "
        f"{expected} are expected; check its separators, and write every zero."
    )


def stack(items: Sequence[complex | Array]) -> Array:
    """The array of a list's items, which must have one shape."""
    shapes = [getattr(item, "shape", ()) for item in items]
    if len(set(shapes)) > 1:
        _check_lengths([shape[0] if shape else 1 for shape in shapes])
        raise InputError("The matrix mixes numbers and lists; write every entry the same way.")
    if shapes and len(shapes[0]) >= 3:
        raise InputError("The lists are nested too deep for a matrix; give a list of rows.")
    return np.array(items, dtype=complex)


def complex_matrix(array: Array) -> tuple[Array, tuple[str, ...]]:
    """The matrix that an array holds, whole or as real and imaginary parts, with a note if so."""
    if array.ndim == 3 and len(array) == 1:
        array = array[0]
    layouts = {} if array.imag.any() else _layouts(array.real)
    matrices = {note: real + 1j * imaginary for note, (real, imaginary) in layouts.items()}
    defects = {note: defect(matrix) for note, matrix in matrices.items()}
    allowed = min(_ROUGHLY_UNITARY, 10 * min(defects.values(), default=0) + 1e-3)
    fitting = {note: matrix for note, matrix in matrices.items() if defects[note] < allowed}
    if array.ndim == 3 and matrices:
        # If a 2 × 2 × 2 array fits both layouts, the more common one is taken: pairs.
        note, matrix = next(iter((fitting or matrices).items()))
        return matrix, (note,) if len(matrices) > 1 or array.shape[-1] != 2 else ()
    if len(fitting) > 1 and not (np.diff(list(fitting.values()), axis=0) == 0).all():
        raise InputError(
            "The real and imaginary parts may alternate or stand in two blocks, and both give a "
            "unitary; write each entry as one number, such as 0.5+0.5i."
        )
    if fitting:
        note, matrix = next(iter(fitting.items()))
        return matrix, (note,)
    return array, ()


def _layouts(array: Array) -> dict[str, tuple[Array, Array]]:
    layouts = {}
    d = array.shape[1] if array.ndim == 3 else len(array) if array.ndim else 0
    if array.shape == (d, d, 2):
        layouts["Each pair was read as [real, imaginary]."] = (array[..., 0], array[..., 1])
    if array.shape == (2, d, d):
        layouts["The two matrices were read as real and imaginary parts."] = (array[0], array[1])
    if array.shape == (d, 2 * d) and d > 1:
        layouts["The columns were read as real and imaginary parts in turn."] = (
            array[:, ::2],
            array[:, 1::2],
        )
        # Without this, the top half of a controlled gate would be read as the identity.
        if array[:, d:].any():
            layouts["The left half was read as the real part, the right as the imaginary."] = (
                array[:, :d],
                array[:, d:],
            )
    return layouts


def on_wires(matrix: Array, wires: Sequence[int], qubits: int) -> Array:
    """The operator on all qubits that has the matrix's k-th factor on `wires[k]`."""
    rows, columns, untouched = _placement(tuple(wires), qubits)
    return np.where(untouched, matrix[rows, columns], 0)


@cache
def _placement(wires: tuple[int, ...], qubits: int) -> tuple[Array, Array, Array]:
    """Indices and a mask that spread a gate on some wires over all of them."""
    states = np.arange(2**qubits)
    inner, rest = np.zeros_like(states), states
    for wire in wires:
        bit = 1 << (qubits - 1 - wire)
        inner = 2 * inner + np.where(states & bit, 1, 0)
        rest = rest & ~bit
    return inner[:, None], inner[None, :], rest[:, None] == rest[None, :]
