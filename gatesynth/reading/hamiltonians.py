"""Hamiltonians as people give them: XX, X0 X1, σx⊗σx, log(CNOT), matrices and objects."""

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array
from gatesynth.model.logarithms import shortest_logarithm
from gatesynth.model.pauli import PauliSum, pauli_strings, qubit_count
from gatesynth.model.system import check_controls, every_pauli
from gatesynth.reading.characters import plain
from gatesynth.reading.expressions import evaluation, vocabulary
from gatesynth.reading.objects import library_of
from gatesynth.reading.parsing import Node
from gatesynth.reading.readings import Hamiltonian
from gatesynth.reading.register import Register, check_qubits
from gatesynth.reading.shapes import GATE_SHAPES
from gatesynth.reading.sites import spell_out
from gatesynth.reading.sources import read_source
from gatesynth.reading.splitting import split_outside_brackets
from gatesynth.reading.text import latex
from gatesynth.reading.text.literals import with_commas
from gatesynth.reading.text.printouts import left_side_note
from gatesynth.reading.unitarity import nearest_unitary, printed_rounding

# Coefficients by Pauli string; a number is the coefficient of the empty string. Working on these,
# not on matrices, keeps each coefficient to the last bit.
Terms = dict[str, complex]

_EXAMPLE = "such as XX or 0.5*XX + 0.5*YY"
_LOGARITHMS = ("log", "ln", "logm")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])\d{1,20},\d")
_NAMING = re.compile(r"^[^=(\[]{1,30}(?<![-+*/@])=")
# A line that ends with an operator goes on, and so does one before a line that starts with one.
_WRAP = re.compile(r"(?<=[-+*/@⊗=])\n|\\\n|(?<![,;])\n(?=[+*/@⊗]|- )")
_SIGNED_LINE = re.compile(r"(?<![-+*/@⊗=,;])\n[-+]")
_EVERY_PAULI = re.compile(r"\s*all\s*(?::|$)(.*)", re.IGNORECASE | re.DOTALL)
_MAX_PRODUCTS = 200_000


def parse_hamiltonian(source: Any) -> PauliSum:
    """One Hamiltonian on its own. `str` of a sum reads back as that sum."""
    read = read_one(source)
    return placed(read, Register([read], "big", None))[0]


def parse_controls(source: Any) -> tuple[PauliSum, ...]:
    """A list of controls on its own."""
    read = read_list(source)
    return placed_controls(read, Register(read, "big", None))[0]


def show_controls(controls: tuple[PauliSum, ...]) -> str:
    """Text that `parse_controls` reads back."""
    qubits = controls[0].qubits
    if len(controls) > limits.MOST_SPELT_OUT and controls == every_pauli(qubits):
        return f"all:{qubits}"
    return ",".join(map(str, controls))


def read_one(source: Any) -> Hamiltonian:
    """Text is never taken for a path."""
    if isinstance(source, PauliSum):
        return Hamiltonian(dict(source.terms), order="settled")
    if isinstance(source, str):
        return _read_text(_lines(source).replace("\\\n", " "))
    reading = read_source(source, None)
    terms = dict(PauliSum.from_matrix(np.asarray(reading.array, dtype=complex)).terms)
    return Hamiltonian(terms, reading.notes, reading.order, reading.sites, reading.hints_if_big)


def read_list(source: Any) -> list[Hamiltonian]:
    """Text with commas, semicolons or new lines between Hamiltonians, a list of them, or one.

    "all:2" is every Pauli string on two qubits.
    """
    notes = []
    if isinstance(source, str) and (every := _EVERY_PAULI.fullmatch(source)):
        source = _every_pauli(every[1].strip())
    elif isinstance(source, str):
        lines = _lines(source)
        _refuse_decimal_comma(lines)
        source = [
            part for part in split_outside_brackets(_WRAP.sub(" ", lines), ",;\n") if part.strip()
        ]
        if _SIGNED_LINE.search(lines):
            notes.append(
                "A line that starts with + or with a spaced - was joined to the one above, and "
                "one like -XX was not; put commas between controls to be sure."
            )
    elif isinstance(source, Mapping):
        notes.append("Each key of the dictionary is one control; its values were not read.")
    elif not _is_list(source):
        source = [source]
    items = list(itertools.islice(source, limits.MAX_CONTROLS + 1))
    if not 1 <= len(items) <= limits.MAX_CONTROLS:
        raise InputError(
            f"There are {'too many' if items else 'no'} controls; give between 1 and "
            f"{limits.MAX_CONTROLS}, such as IX, IZ, XI, ZI, XX."
        )
    first, *rest = map(read_one, items)
    return [replace(first, notes=(*notes, *first.notes)), *rest]


def placed(read: Hamiltonian, register: Register) -> tuple[PauliSum, tuple[str, ...]]:
    """The Hamiltonian in our qubit order, with the notes on it."""
    wires, count, notes = register.place(read)
    terms = {}
    for string, coefficient in read.terms.items():
        letters = dict(zip(wires, string, strict=True))
        terms["".join(letters.get(wire, "I") for wire in range(count))] = coefficient
    return PauliSum.of(terms), read.notes + notes


def placed_controls(
    group: Sequence[Hamiltonian], register: Register
) -> tuple[tuple[PauliSum, ...], tuple[str, ...]]:
    controls = []
    notes: list[str] = []
    for read in group:
        whole, own = placed(read, register)
        control, dropped = traceless(whole)
        controls.append(control)
        notes += own + dropped
    check_controls(controls)
    return tuple(controls), tuple(notes)


def traceless(whole: PauliSum) -> tuple[PauliSum, tuple[str, ...]]:
    """The sum without its multiple of the identity, and a note if it had one."""
    if not whole.has_identity:
        return whole, ()
    if len(whole.terms) == 1:
        raise InputError(f"{quoted(whole)} is the identity, which only turns the phase; drop it.")
    return PauliSum(whole.terms[1:]), (
        f"The trace of {quoted(whole)} only turns the global phase, and was dropped.",
    )


def _every_pauli(qubits: str) -> tuple[PauliSum, ...]:
    if qubits not in ("1", "2", "3"):
        raise InputError(
            "For every Pauli string on 1, 2 or 3 qubits, write all:1, all:2 or all:3, and nothing "
            f"beside it; the limit is {limits.MAX_CONTROLS} controls."
        )
    return every_pauli(int(qubits))


def _is_list(source: Any) -> bool:
    """A matrix has rows and a library's sum has terms, but each is one Hamiltonian."""
    if library_of(source):
        return type(source).__name__ == "PauliList"
    is_matrix = len(getattr(source, "shape", ())) == 2
    return isinstance(source, Iterable) and not is_matrix and not isinstance(source, bytes)


def _lines(text: str) -> str:
    """Plain text with single spaces and no blank lines. LaTeX's spaces are no separators."""
    text = re.sub(r"\\[,;]", " ", plain(text))
    if latex.is_latex(text):
        text = latex.without_alignment(text)
    return "\n".join(" ".join(line.split()) for line in text.split("\n") if line.strip())


def _read_text(text: str) -> Hamiltonian:
    if re.fullmatch("[IXYZ]+|[ixyz]+", text):
        return Hamiltonian(dict(PauliSum.of(text.upper()).terms))
    if not text:
        raise InputError(f"The Hamiltonian is empty; give a sum of Pauli strings, {_EXAMPLE}.")
    _refuse_decimal_comma(text)
    formula = latex.latex_expression(text.replace("\n", " ")) if latex.is_latex(text) else text
    right = _NAMING.sub("", formula)
    spelt = spell_out(right, hamiltonian=True)
    walk = _Expansion(sites=len(spelt.sites))
    terms = walk.terms(evaluation.parse_expression(with_commas(spelt.text)))
    if "" in terms:
        raise InputError(f"{quoted(text)} has no Pauli string; write it {_EXAMPLE}.")
    if any(coefficient.imag for coefficient in terms.values()):
        raise InputError(f"{quoted(text)} is not Hermitian; use real coefficients, {_EXAMPLE}.")
    # Such as cos(π/2) beside sin(π/2). The threshold is relative, so that the unit plays no part.
    rounding = 1e-15 * max((abs(c) for s, c in terms.items() if s.strip("I")), default=0)
    checked = PauliSum.of({s: c.real for s, c in terms.items() if not abs(c) < rounding})
    order = walk.order(spelt.order, checked.qubits)
    notes = (*left_side_note(formula.removesuffix(right)), *spelt.notes, *walk.notes)
    return Hamiltonian(dict(checked.terms), notes, order, spelt.sites)


def _refuse_decimal_comma(text: str) -> None:
    if "[" not in text and (found := _DECIMAL_COMMA.search(text)):
        raise InputError(
            f"The comma in {quoted(text[found.start() :], 20)} may be a decimal comma or a "
            "separator; write decimals with a point, as in 0.5*XX."
        )


class _Expansion(evaluation.Evaluation):
    """Sums and products of Pauli strings stay such. All else is evaluated as in a gate."""

    products = 0

    def terms(self, node: Node) -> Terms:
        children = node.children
        match node.data:
            case "name" if string := vocabulary.pauli_string(children[0]):
                self.has_named_gates = True
                return {string: 1.0}
            case "group":
                return self.terms(children[0])
            case "signed" | "sum":
                return self._added(node)
            case "product":
                return reduce(self._multiplied, self._factors(node), {"": 1.0})
            case "tensor":
                return reduce(_kron, map(self._kron_factor, children))
            case "call" if children[0][:-1].lower() in _LOGARITHMS and len(children) == 2:
                self.numerals.clear()
                if isinstance(gate := self.of(children[1]), np.ndarray):
                    return _logarithm(gate, printed_rounding(self.numerals))
        value = self.of(node)
        if isinstance(value, np.ndarray):
            return dict(PauliSum.from_matrix(value).terms)
        return {"": value}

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
        # Among operators, a number or a lone I is a multiple of the identity of their size.
        identity = "I" * max(map(len, total))
        for string in ("", "I"):
            if string in total and len(string) < len(identity):
                total[identity] = total.get(identity, 0.0) + total.pop(string)
        return total

    def _multiplied(self, total: Terms, step: tuple[str, Node]) -> Terms:
        operator, factor = step[0], self.terms(step[1])
        if operator == "/":
            if set(factor) != {""} or not factor[""]:
                raise InputError("A Hamiltonian can be divided only by a number that is not zero.")
            return {string: coefficient / factor[""] for string, coefficient in total.items()}
        if not any(total) or not any(factor):
            return _kron(total, factor)
        if {len(string) for string in (*total, *factor)} != {self.sites}:
            raise InputError(
                "Two operators stand in one product; write XZ, X⊗Z or X0 Z1 for a term on two "
                "qubits, and put commas between controls."
            )
        self.products += len(total) * len(factor)
        if self.products > _MAX_PRODUCTS:
            raise InputError("The Hamiltonian takes too long to multiply out; give it as a sum.")
        product: Terms = {}
        for (left, a), (right, b) in itertools.product(total.items(), factor.items()):
            string, phase = _pauli_product(left, right)
            product[string] = product.get(string, 0.0) + phase * a * b
        return product


def _pauli_product(left: str, right: str) -> tuple[str, complex]:
    """The string and the phase of a product, by XY = iZ and its cyclic kin."""
    string, phase = "", 1 + 0j
    for a, b in zip(left, right, strict=True):
        string += "IXYZ"["IXYZ".index(a) ^ "IXYZ".index(b)]
        if a != b and "I" not in (a, b):
            phase *= 1j if a + b in "XYZX" else -1j
    return string, phase


def _logarithm(gate: Array, rounding: float) -> Terms:
    """The shortest traceless H for which exp(-iH) is the gate, up to a phase."""
    if gate.shape not in GATE_SHAPES:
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


def _kron(left: Terms, right: Terms) -> Terms:
    check_qubits(max(map(len, left)) + max(map(len, right)))
    if any(len(set(map(len, terms))) > 1 for terms in (left, right)):
        raise InputError("The terms act on different numbers of qubits; pad the shorter with I.")
    return {s + t: a * b for s, a in left.items() for t, b in right.items()}
