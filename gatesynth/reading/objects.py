"""Gates that are already in memory: arrays, lists, dictionaries and other libraries' objects."""

import importlib
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array
from gatesynth.reading.readings import Reading
from gatesynth.reading.shapes import reverse_qubits
from gatesynth.reading.structures import MAX_ENTRIES, read_structure
from gatesynth.reading.unitarity import printed_rounding


def read_object(source: Any) -> Reading:
    """A library is touched only for one of its own objects, so none has to be installed."""
    if isinstance(source, list | tuple | Mapping):
        return read_structure(source)
    packages = {str(kind.__module__).partition(".")[0] for kind in type(source).__mro__}
    try:
        if "qiskit" in packages:
            return _read_qiskit(source)
        if "cirq" in packages or hasattr(source, "_unitary_"):
            return _read_cirq(source)
        _check_shape(getattr(source, "shape", ()))
        if hasattr(source, "full") and hasattr(source, "dims"):
            return _read_qutip(source)
        if "sympy" in packages:
            return read_array(np.array(source, dtype=complex))
        convert = getattr(source, "toarray", None) or getattr(source, "to_matrix", None)
        array = convert() if convert else source
        if hasattr(array, "__array__"):
            return read_array(np.asarray(array))
    except InputError:
        raise
    except Exception as error:  # Each library has its own kinds.
        raise InputError(
            f"The {type(source).__name__} has no unitary matrix: {quoted(error, 120)}. "
            "Give a gate with no measurement, reset or unbound parameter."
        ) from error
    raise InputError(
        f"A value of type {type(source).__name__} is no gate; give a matrix, a name, an "
        "expression, a file, or a Qiskit, Cirq or QuTiP gate."
    )


def read_array(array: Array) -> Reading:
    _check_shape(array.shape)
    if array.dtype.kind not in "biufc":
        return read_structure(array.tolist())
    parts = np.abs(np.concatenate([array.real.ravel(), array.imag.ravel()]))
    # numpy.round leaves its mark in the shortest decimal form of each number.
    rounding = printed_rounding(map(str, parts)) if parts.dtype.kind == "f" else 0.0
    if array.dtype == np.float16:
        rounding = float(np.finfo(np.float16).eps) / 2
    return Reading(array, rounding=rounding)


def _check_shape(shape: tuple[int, ...]) -> None:
    if math.prod(max(length, 1) for length in shape) > MAX_ENTRIES:
        d = 2**limits.MAX_QUBITS
        raise InputError(
            f"The matrix is {' × '.join(map(str, shape))}; the limit is {limits.MAX_QUBITS} "
            f"qubits, {d} × {d}."
        )


def _check_qubits(count: int) -> None:
    if count > limits.MAX_QUBITS:
        raise InputError(f"The gate acts on {count} qubits; the limit is {limits.MAX_QUBITS}.")


def _read_qiskit(source: Any) -> Reading:
    _check_qubits(source.num_qubits or 0)
    notes: tuple[str, ...] = ()
    label = f"Qiskit {type(source).__name__.removeprefix('_Singleton')}"
    if hasattr(source, "remove_final_measurements") and "measure" in source.count_ops():
        source = source.remove_final_measurements(inplace=False)
        notes += ("The final measurements were left out.",)
    reading = read_array(importlib.import_module("qiskit.quantum_info").Operator(source).data)
    matrix = reading.array
    if (source.num_qubits or 0) > 1:
        matrix = reverse_qubits(matrix)
        notes += (
            "Qiskit's qubit 0 was made the leftmost factor, as q[0] is in OpenQASM; "
            "Qiskit prints this matrix with the qubits reversed.",
        )
    return Reading(matrix, label, notes, reading.rounding, "fixed")


def _read_cirq(source: Any) -> Reading:
    if str(type(source).__module__).startswith("cirq"):
        cirq = importlib.import_module("cirq")
        _check_qubits(cirq.num_qubits(source))
        matrix = cirq.unitary(source)
    else:
        matrix = source._unitary_()
    qubits = sorted(source.all_qubits()) if hasattr(source, "all_qubits") else []
    names = ", ".join(quoted(qubit) for qubit in qubits or getattr(source, "qubits", []))
    notes = (f"From the leftmost factor on, the qubits are {names}.",) if names else ()
    if not isinstance(matrix, np.ndarray):
        raise TypeError("it is not unitary")
    label = f"Cirq {type(source).__name__.lstrip('_')}"
    return replace(read_array(matrix), label=label, notes=notes, order="fixed")


def _read_qutip(source: Any) -> Reading:
    if getattr(source, "issuper", False):
        raise InputError("The Qobj is a superoperator; give the unitary operator itself.")
    return replace(read_array(np.asarray(source.full())), label="QuTiP Qobj", order="fixed")
