"""Operators in memory: arrays, lists, dictionaries and other libraries' objects."""

import copy
import importlib
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import pauli_matrix
from gatesynth.reading.expressions.algebra import SIZE_LIMIT
from gatesynth.reading.readings import MEASUREMENTS_NOTE, Reading
from gatesynth.reading.register import check_qubits, name_order
from gatesynth.reading.shapes import on_wires
from gatesynth.reading.structures import MAX_ENTRIES, read_structure
from gatesynth.reading.unitarity import printed_rounding


def library_of(source: Any) -> str | None:
    """Which of the quantum libraries an object belongs to, if any."""
    if isinstance(source, np.ndarray):  # PennyLane's arrays are bare matrices too.
        return None
    # Base classes first, since OpenFermion's gates derive from Cirq's.
    packages = (str(kind.__module__).partition(".")[0] for kind in type(source).__mro__[::-1])
    return next((package for package in packages if package in _READERS), None)


def read_object(source: Any) -> Reading:
    """A library is touched only for one of its own objects, so none has to be installed."""
    try:
        if library := library_of(source):
            title, read = _READERS[library]
            kind = type(source).__name__.removeprefix("_Singleton").lstrip("_")
            return replace(read(source), label=f"{title} {kind}")
        if isinstance(source, list | tuple | Mapping):
            return read_structure(source)
        if hasattr(source, "_unitary_"):
            return replace(read_array(source._unitary_()), order="fixed")
        _check_shape(getattr(source, "shape", ()))
        if hasattr(source, "free_symbols"):
            return read_array(np.array(source, dtype=complex))
        convert = getattr(source, "toarray", None) or getattr(source, "to_matrix", None)
        array = convert() if convert else source
        if hasattr(array, "__array__"):
            return read_array(np.asarray(array))
    except InputError:
        raise
    except Exception as error:  # Each library raises its own kinds of error.
        raise InputError(
            f"The {type(source).__name__} has no matrix: {quoted(error, 120)}. "
            "Give one with no noise, measurement, reset or unbound parameter."
        ) from error
    raise InputError(
        f"A value of type {type(source).__name__} is not a gate or a Hamiltonian; give a matrix, "
        "text such as CNOT or XX+YY, or an object of Qiskit, Cirq, QuTiP, PennyLane or OpenFermion."
    )


def read_array(array: Array) -> Reading:
    _check_shape(array.shape)
    if array.dtype.kind not in "biufc":
        return read_structure(array.tolist())
    parts = np.abs(np.concatenate([array.real.ravel(), array.imag.ravel()]))
    # If the array was rounded, the shortest decimal form of its numbers shows to how many places.
    rounding = printed_rounding(map(str, parts)) if parts.dtype.kind == "f" else 0.0
    if array.dtype == np.float16:
        rounding = float(np.finfo(np.float16).eps) / 2
    return Reading(array, rounding=rounding)


def _check_shape(shape: tuple[int, ...]) -> None:
    if math.prod(max(length, 1) for length in shape) > MAX_ENTRIES:
        raise InputError(f"The matrix is {' × '.join(map(str, shape))}; {SIZE_LIMIT}.")


def _read_qiskit(source: Any) -> Reading:
    check_qubits(qubits := source.num_qubits or 0)
    operator = importlib.import_module("qiskit.quantum_info").Operator
    notes: tuple[str, ...] = ()
    if hasattr(source, "remove_final_measurements") and "measure" in source.count_ops():
        source = source.remove_final_measurements(inplace=False)
        notes += (MEASUREMENTS_NOTE,)
    if getattr(source, "layout", None) is not None:
        source = operator.from_circuit(source)
        notes += ("The transpiler's layout was applied, so the qubits are the original circuit's.",)
    reading = read_array(operator(source).data)
    if qubits > 1:
        reading = replace(reading, array=on_wires(reading.array, range(qubits)[::-1], qubits))
        notes += (
            "Qiskit's qubit 0 was made the leftmost factor, as q[0] is in OpenQASM; "
            "Qiskit prints matrices and Pauli strings with the qubits reversed.",
        )
    return replace(reading, notes=notes, order="qiskit")


def _read_cirq(source: Any) -> Reading:
    cirq = importlib.import_module("cirq")
    is_circuit = hasattr(source, "all_qubits")
    qubits = sorted(source.all_qubits()) if is_circuit else getattr(source, "qubits", ())
    if isinstance(qubits, set | frozenset):  # A Moment's have no order, and its matrix sorts them.
        qubits = sorted(qubits)
    check_qubits(len(qubits) or cirq.num_qubits(source))
    # Sums and multiples of Pauli strings are not unitary, and have a matrix instead.
    if hasattr(source, "matrix"):
        matrix = source.matrix()
    elif isinstance(source, cirq.BaseDensePauliString):
        line = cirq.LineQubit.range(len(source))
        matrix = source.on(*line).matrix(line)
    else:
        matrix = cirq.unitary(source)
    names = [qubit.x if isinstance(qubit, cirq.LineQubit) else qubit for qubit in qubits]
    return _named(matrix, names, measured=is_circuit and source.has_measurements())


def _read_pennylane(source: Any) -> Reading:
    qml = importlib.import_module("pennylane")
    if isinstance(source, qml.QNode):
        source = qml.workflow.construct_tape(source)()
    wires = sorted(source.wires.tolist(), key=name_order)
    check_qubits(len(wires))
    matrix = qml.matrix(source, wire_order=wires)
    return _named(matrix, wires, measured=bool(getattr(source, "measurements", ())))


def _named(matrix: Any, names: list[Any], measured: bool) -> Reading:
    reading = read_array(np.asarray(matrix))
    if names and reading.array.shape != (2 ** len(names),) * 2:
        raise TypeError("it is not one operator on qubits")
    notes = (MEASUREMENTS_NOTE,) if measured else ()
    return replace(reading, notes=notes, order="names" if names else "fixed", sites=tuple(names))


def _read_openfermion(source: Any) -> Reading:
    if not set(getattr(source, "actions", [0])) <= set("XYZ"):
        raise InputError("The operator does not act on qubits; map it, as jordan_wigner does.")
    sites = tuple(sorted({site for term in source.terms for site, _ in term})) or (0,)
    check_qubits(len(sites))
    matrix = np.zeros((2 ** len(sites),) * 2, dtype=complex)
    for term, coefficient in source.terms.items():
        string = "".join(dict(term).get(site, "I") for site in sites)
        matrix += complex(coefficient) * pauli_matrix(string)
    return Reading(matrix, order="indices", sites=sites)


def _read_qutip(source: Any) -> Reading:
    if source.issuper:
        raise InputError("The Qobj is a superoperator; give the operator itself.")
    _check_shape(source.shape)
    return replace(read_array(source.full()), order="fixed")


def _read_qutip_circuit(source: Any) -> Reading:
    steps = list(getattr(source, "gates", [source]))
    if any(getattr(step, "classical_controls", None) for step in steps):
        raise TypeError("a gate depends on a classical bit")
    if not hasattr(source, "gates"):
        reading, sites = _read_qutip(source.get_compact_qobj()), tuple(source.get_all_qubits())
        return replace(reading, order="indices", sites=sites) if sites else reading
    check_qubits(source.N)
    while steps and type(steps[-1]).__name__ == "Measurement":
        steps.pop()
    circuit = copy.copy(source)
    circuit.gates = steps
    matrix = np.eye(math.prod(source.dims), dtype=complex)
    for step in circuit.propagators():
        matrix = step.full() @ matrix
    notes = (MEASUREMENTS_NOTE,) if len(steps) < len(source.gates) else ()
    return Reading(matrix, notes=notes, order="fixed")


_READERS = {
    "qiskit": ("Qiskit", _read_qiskit),
    "cirq": ("Cirq", _read_cirq),
    "pennylane": ("PennyLane", _read_pennylane),
    "openfermion": ("OpenFermion", _read_openfermion),
    "qutip": ("QuTiP", _read_qutip),
    "qutip_qip": ("QuTiP", _read_qutip_circuit),
}
