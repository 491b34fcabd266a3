"""Hamiltonians as people type them: XX, σx⊗σx, 0.5*XX + 0.5*YY, log(CNOT)."""

import re
from functools import reduce

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array
from gatesynth.model.logarithms import shortest_logarithm
from gatesynth.model.pauli import PauliSum, pauli_strings, qubit_count
from gatesynth.reading.characters import plain
from gatesynth.reading.expressions import evaluation, vocabulary
from gatesynth.reading.parsing import Node
from gatesynth.reading.splitting import split_outside_brackets
from gatesynth.reading.unitarity import nearest_unitary, printed_rounding

# Coefficients by Pauli string; a number is the coefficient of the empty string. Working on these,
# not on matrices, keeps each coefficient to the last bit.
Terms = dict[str, complex]

_EXAMPLE = "such as XX or 0.5*XX + 0.5*YY"
_LOGARITHMS = ("log", "ln", "logm")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])\d{1,20},\d")


def parse_hamiltonian(text: str) -> PauliSum:
    """The real sum of Pauli strings that a text means. `str` of a sum reads back as that sum."""
    text = plain(text).strip()
    if re.fullmatch("[IXYZ]+|[ixyz]+", text):
        return PauliSum.of(text.upper())
    if not text:
        raise InputError(f"The Hamiltonian is empty; give a sum of Pauli strings, {_EXAMPLE}.")
    _refuse_decimal_comma(text)
    terms = _terms(evaluation.parse_expression(text))
    if "" in terms:
        raise InputError(f"{quoted(text)} has a term with no Pauli string; write it {_EXAMPLE}.")
    if any(coefficient.imag for coefficient in terms.values()):
        raise InputError(f"{quoted(text)} is not Hermitian; use real coefficients, {_EXAMPLE}.")
    return PauliSum.of({string: coefficient.real for string, coefficient in terms.items()})


def parse_controls(text: str) -> tuple[PauliSum, ...]:
    """The Hamiltonians in a list that is separated by commas, semicolons or new lines."""
    text = plain(text)
    _refuse_decimal_comma(text)
    parts = [part for part in split_outside_brackets(text, ",;\n") if part.strip()]
    if not 1 <= len(parts) <= limits.MAX_CONTROLS:
        raise InputError(
            f"There are {len(parts)} controls; give between 1 and {limits.MAX_CONTROLS}, "
            "such as IX, IZ, XI, ZI, XX."
        )
    return tuple(parse_hamiltonian(part) for part in parts)


def _refuse_decimal_comma(text: str) -> None:
    if "[" not in text and (found := _DECIMAL_COMMA.search(text)):
        raise InputError(
            f"The comma in {quoted(text[found.start() :], 20)} may be a decimal comma or a "
            "separator; write decimals with a point, as in 0.5*XX."
        )


def _terms(node: Node) -> Terms:
    children = node.children
    match node.data:
        case "name" if string := vocabulary.pauli_string(children[0]):
            return {string: 1.0}
        case "group":
            return _terms(children[0])
        case "signed":
            return _sum(children)
        case "sum":
            return _sum(["+", *children])
        case "product":
            return _product(node)
        case "tensor":
            identity: Terms = {"I": 1.0}
            return reduce(
                _kron, (identity if evaluation.is_letter_i(c) else _terms(c) for c in children)
            )
        case "call" if children[0][:-1].lower() in _LOGARITHMS and len(children) == 2:
            walk = evaluation.Evaluation()
            if isinstance(gate := walk.of(children[1]), np.ndarray):
                return _logarithm(gate, printed_rounding(walk.numerals))
    value = evaluation.Evaluation().of(node)
    if isinstance(value, np.ndarray):
        return dict(PauliSum.from_matrix(value).terms)
    return {"": value}


def _logarithm(gate: Array, rounding: float) -> Terms:
    """The shortest traceless H for which exp(-iH) is the gate, up to a phase."""
    if gate.shape not in [(2**n, 2**n) for n in range(1, limits.MAX_QUBITS + 1)]:
        raise InputError(f"log takes a number, or a gate on 1 to {limits.MAX_QUBITS} qubits.")
    # No entry of a unitary passes 1, and huge ones would overflow the test.
    if np.abs(gate).max() > 2:
        raise InputError("The matrix in log(…) is not unitary; give a gate, as in log(CNOT).")
    vector = shortest_logarithm(nearest_unitary(gate, rounding)[0])
    # Rounded in units of π, equal coefficients are equal to the last bit, on any machine.
    vector = np.pi * (vector / np.pi).round(13)
    terms = zip(pauli_strings(qubit_count(len(gate))), vector.tolist(), strict=True)
    if kept := {string: size for string, size in terms if abs(size) >= limits.SMALLEST_SCALE}:
        return kept
    raise InputError("The gate in log(…) is the identity up to a phase, so it has no direction.")


def _sum(signs_and_terms: list[Node]) -> Terms:
    total: Terms = {}
    for sign, term in zip(signs_and_terms[::2], signs_and_terms[1::2], strict=True):
        for string, coefficient in _terms(term).items():
            total[string] = total.get(string, 0.0) + (-coefficient if sign == "-" else coefficient)
    return total


def _product(node: Node) -> Terms:
    evaluation.check_juxtaposition(node)
    total: Terms = {"": 1.0}
    for divides, child in evaluation.factors(node):
        factor = _terms(child)
        if divides:
            if set(factor) != {""} or not factor[""]:
                raise InputError("A Hamiltonian can be divided only by a number that is not zero.")
            total = {string: coefficient / factor[""] for string, coefficient in total.items()}
        elif any(total) and any(factor):
            raise InputError(
                "Two operators stand in one product; write XZ or X⊗Z for a term on two qubits, "
                "and put commas between controls."
            )
        else:
            total = _kron(total, factor)
    return total


def _kron(left: Terms, right: Terms) -> Terms:
    qubits = max(map(len, left)) + max(map(len, right))
    if qubits > limits.MAX_QUBITS:
        raise InputError(
            f"The Hamiltonian acts on {qubits} qubits or more; the limit is {limits.MAX_QUBITS}."
        )
    if any(len(set(map(len, terms))) > 1 for terms in (left, right)):
        raise InputError("The terms act on different numbers of qubits; pad the shorter with I.")
    return {s + t: a * b for s, a in left.items() for t, b in right.items()}
