"""The value of an expression as a sum of Pauli strings."""

import itertools
from functools import partial, reduce

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.model.arrays import Array
from gatesynth.model.logarithms import shortest_logarithm
from gatesynth.model.pauli import expansion, pauli_strings, qubit_count, string_product
from gatesynth.reading.expressions import evaluation, vocabulary
from gatesynth.reading.parsing import Node
from gatesynth.reading.register import check_qubits
from gatesynth.reading.shapes import GATE_SHAPES
from gatesynth.reading.unitarity import nearest_unitary, printed_rounding

# Coefficients by Pauli string; a number is the coefficient of the empty string. Working on these,
# not on matrices, keeps each coefficient to the last bit.
Terms = dict[str, complex]

_LOGARITHMS = ("log", "ln", "logm")
_MAX_PRODUCTS = 200_000


class Expansion(evaluation.Evaluation):
    """Adds and multiplies Pauli strings exactly. Anything else is first evaluated as a matrix."""

    products = 0

    def terms(self, node: Node) -> Terms:
        children = node.children
        match node.data:
            case "name" if string := vocabulary.pauli_string(children[0]):
                self.has_named_gates = True
                return {string: 1.0}
            case "group":
                return self.terms(children[0])
            case "signed" | "sum" if all(getattr(c, "data", "") != "conjugate" for c in children):
                return self._added(node)
            case "product" if not any(node.scan_values(_is_ket_or_bra)):
                # With no sites, Z X may mean Z ⊗ X. But σ+ σ- and H Z H can only be products.
                is_clear = bool(self.sites) or any(node.scan_values(_is_no_pauli_string))
                return reduce(partial(self._multiplied, is_clear), self._factors(node), {"": 1.0})
            case "tensor":
                return reduce(_kron, map(self._kron_factor, children))
            case "call" if children[0][:-1].lower() in _LOGARITHMS and len(children) == 2:
                self.numerals.clear()
                if isinstance(gate := self.of(children[1]), np.ndarray):
                    return _logarithm(gate, printed_rounding(self.numerals))
        value = self.of(node)
        return expansion(value) if isinstance(value, np.ndarray) else {"": value}

    def _kron_factor(self, node: Node) -> Terms:
        terms: Terms = {"I": 1.0} if evaluation.is_identity(node) else self.terms(node)
        if "" in terms:
            raise InputError("A number stands beside ⊗; write I for the identity, or * for times.")
        return terms

    def _added(self, node: Node) -> Terms:
        total: Terms = {}
        for sign, term in evaluation.operands(node):
            for string, size in self.terms(term).items():
                total[string] = total.get(string, 0.0) + (-size if sign == "-" else size)
        # In a sum of operators, a number c or c·I means c times the identity of their size.
        identity = "I" * max(map(len, total))
        for string in ("", "I"):
            if string in total and len(string) < len(identity):
                total[identity] = total.get(identity, 0.0) + total.pop(string)
        return total

    def _multiplied(self, is_clear: bool, total: Terms, step: tuple[str, Node]) -> Terms:
        operator, factor = step[0], self.terms(step[1])
        if operator == "/":
            if set(factor) != {""} or not factor[""]:
                raise InputError("A Hamiltonian can be divided only by a number that is not zero.")
            return {string: coefficient / factor[""] for string, coefficient in total.items()}
        if not any(total) or not any(factor):
            return _kron(total, factor)
        if not is_clear or len({len(string) for string in (*total, *factor)}) > 1:
            raise InputError(
                "Two operators stand in one product; write XZ, X⊗Z or X0 Z1 for a term on two "
                "qubits, and put commas between controls."
            )
        self.products += len(total) * len(factor)
        if self.products > _MAX_PRODUCTS:
            raise InputError("The Hamiltonian takes too long to multiply out; give it as a sum.")
        product: Terms = {}
        for (left, a), (right, b) in itertools.product(total.items(), factor.items()):
            string, phase = string_product(left, right)
            product[string] = product.get(string, 0.0) + phase * a * b
        return product


def _is_ket_or_bra(token: Node) -> bool:
    return token.type == "STATES" and "⟩⟨" not in token


def _is_no_pauli_string(token: Node) -> bool:
    return token.type == "STATES" or token in vocabulary.OPERATORS or token in ("H", "S", "T")


def _logarithm(gate: Array, rounding: float) -> Terms:
    """The shortest traceless H for which exp(-iH) is the gate, up to a phase."""
    if gate.shape not in GATE_SHAPES:
        raise InputError(f"log takes a number, or a gate on 1 to {limits.MAX_QUBITS} qubits.")
    # No entry of a unitary exceeds 1, and huge ones would overflow the test.
    if np.abs(gate).max() > 2:
        raise InputError("The matrix in log(…) is not unitary; give a gate, as in log(CNOT).")
    vector = shortest_logarithm(nearest_unitary(gate, rounding)[0])
    # Rounded in units of π, equal coefficients are equal to the last bit, on any machine.
    vector = np.pi * (vector / np.pi).round(13)
    terms = zip(pauli_strings(qubit_count(len(gate))), vector.tolist(), strict=True)
    if kept := {string: size for string, size in terms if abs(size) >= limits.SMALLEST_SCALE}:
        return kept
    raise InputError("The gate in log(…) is the identity up to a phase, so it has no direction.")


def _kron(left: Terms, right: Terms) -> Terms:
    check_qubits(max(map(len, left)) + max(map(len, right)))
    if any(len(set(map(len, terms))) > 1 for terms in (left, right)):
        raise InputError("The terms act on different numbers of qubits; pad the shorter with I.")
    return {s + t: a * b for s, a in left.items() for t, b in right.items()}
