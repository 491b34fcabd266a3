"""The value of an expression: a number, a list or a matrix."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import reduce
from itertools import pairwise

import numpy as np

from gatesynth.errors import InputError, quoted
from gatesynth.reading import parsing
from gatesynth.reading.expressions import algebra, vocabulary
from gatesynth.reading.expressions.algebra import Value
from gatesynth.reading.parsing import Node
from gatesynth.reading.readings import Order
from gatesynth.reading.shapes import on_wires, stack
from gatesynth.reading.standard_gates import STANDARD_GATES

# Several times what a 16 × 16 matrix of symbolic entries takes.
MAX_TOKENS = 20_000

_MODULE = re.compile(
    r"\b(?:(?:np|numpy|jnp|torch|tf|scipy|sp|sympy|math|cmath|qt|qutip|qml|cirq|linalg|la)\.)+"
)
_SUFFIXES = {"†": "dagger", "^†": "dagger", "'": "dagger", ".'": "transpose", ".T": "transpose"}
_SPACED_SITE_NOTE = (
    "A whole number after a Pauli matrix was read as a factor; for a site write Z1, Z_1 or Z(1), "
    "with no space."
)
_KET_NOTE = "In kets and bras, |0⟩ has Z = +1, and the first digit is the leftmost qubit."
_LEVELS_NOTE = "|g⟩ and |↑⟩ were read as |0⟩, which has Z = +1, and |e⟩, |r⟩ and |↓⟩ as |1⟩."
_CONJUGATE_NOTE = "h.c. is the Hermitian conjugate of the terms before it, within its brackets."
_DEGREES = {sign * angle for sign in (1, -1) for angle in (30, 45, 60, 90, 120, 180, 270, 360)}


def parse_expression(text: str) -> Node:
    try:
        return parsing.parse("expressions/grammar.lark", _MODULE.sub("", text), MAX_TOKENS)
    except parsing.UnreadableError as error:
        raise InputError(
            f"The input cannot be read: {error}. Check the brackets, commas and operators."
        ) from None


def evaluate(text: str) -> Value:
    """The value of an expression in which I is the identity, outside matrices."""
    return Evaluation().of(parse_expression(text))


def operands(chain: Node) -> list[tuple[str, Node]]:
    """Each term of a sum or factor of a product, after its operator, which is "" if it has none."""
    found, operator = [], ""
    for child in chain.children:
        if isinstance(child, str):
            operator = "/" if child == "./" else child
        else:
            found.append((operator, child))
            operator = ""
    return found


@dataclass
class Evaluation:
    """Evaluates a parse tree, and records what decides its qubit order, precision and notes."""

    # Mathematica and SymPy write I for √-1. Inside the brackets of a matrix, I always means √-1.
    imaginary_i: bool = False
    # How many sites the text named, before they were spelt out as Pauli strings.
    sites: int = 0
    has_entries: bool = False
    has_named_gates: bool = False
    # The numbers whose rounding can spoil unitarity: angles and exponents are not among them.
    numerals: list[str] = field(default_factory=list)
    notes: dict[str, None] = field(default_factory=dict)
    # The letters that kets and bras have used so far.
    levels: set[str] = field(default_factory=set)

    def of(self, tree: Node) -> Value:
        try:
            with np.errstate(all="ignore"):
                return self._value(tree)
        except ZeroDivisionError:
            raise InputError("The input divides by zero; every number must be finite.") from None
        except OverflowError:
            raise InputError("A number in the input is too large; each must be finite.") from None

    def order(self, of_sites: Order, qubits: int) -> Order:
        """What decides the qubit order of the value, which acts on that many qubits."""
        if self.sites and (self.has_entries or qubits != self.sites):
            raise InputError("Sites cannot be mixed with matrices or kron; use one or the other.")
        if not self.has_entries:
            return of_sites
        return "mixed" if self.has_named_gates else "open"

    def _value(self, node: Node) -> Value:
        return algebra.finite(getattr(self, "_" + node.data)(node))

    def _number(self, node: Node) -> Value:
        self.numerals.append(node.children[0].rstrip("ijJm"))
        return float(self.numerals[-1])

    def _imaginary(self, node: Node) -> Value:
        return complex(0, self._number(node).real)

    def _name(self, node: Node) -> Value:
        return self._lookup(str(node.children[0]))

    def _lookup(self, name: str) -> Value:
        value = 1j if name == "I" and self.imaginary_i else vocabulary.lookup(name)
        if isinstance(value, np.ndarray):
            self.has_named_gates = True
        if name in vocabulary.OPERATORS:
            self.notes[vocabulary.OPERATORS[name][1]] = None
        return value

    def _states(self, node: Node) -> Value:
        ket, _, bra = node.children[0].strip("|").partition("⟨")
        ket = ket.rstrip("⟩")
        self.has_named_gates = True
        self.levels.update(ket, bra)
        self.notes[_LEVELS_NOTE if self.levels - set("01+-") else _KET_NOTE] = None
        column, row = (vocabulary.ket(s, self.levels) if s else np.eye(1) for s in (ket, bra))
        return column @ row.T

    def _group(self, node: Node) -> Value:
        return self._value(node.children[0])

    def _list(self, node: Node) -> Value:
        outside, self.imaginary_i, self.has_entries = self.imaginary_i, True, True
        items = list(map(self._value, node.children))
        self.imaginary_i = outside
        return stack(items)

    def _sum(self, node: Node) -> Value:
        terms: list[Value] = []
        start = 0
        for sign, term in operands(node):
            if term.data == "conjugate":
                value = algebra.conjugate(terms[start:], -1 if sign == "-" else 1)
                start = len(terms) + 1
                self.notes[_CONJUGATE_NOTE] = None
            else:
                value = self._value(term)
            terms.append(-value if sign == "-" else value)
        # NumPy and Mathematica add a number to every entry, so beside their matrices it is refused.
        is_plain = not (self.has_entries or self.imaginary_i)
        return reduce(algebra.add, algebra.with_identities(terms) if is_plain else terms)

    _signed = _sum

    def _factors(self, product: Node) -> list[tuple[str, Node]]:
        """The operands of a product, with a note on each that may have been meant otherwise."""
        found = operands(product)
        _check_juxtaposition(found)
        for (_, left), (operator, right) in pairwise(found):
            if not operator and vocabulary.pauli_string(_word(left)) and _word(right).isdigit():
                self.notes[_SPACED_SITE_NOTE] = None
        if any(_word(factor) in ("e", "E") for _, factor in found):
            self.notes["The factor e or E was read as Euler's number, about 2.718."] = None
        return found

    def _product(self, node: Node) -> Value:
        factors = self._factors(node)
        letters = "".join(map(_pauli_letter, node.children))
        if self.imaginary_i:
            letters = letters.replace("I", "")
        if not self.sites and (pair := re.search("([IXYZ])([IXYZ])", letters)):
            left, right = pair.groups()
            note = (
                f"{left} and {right} side by side were multiplied, as matrices on one qubit; for "
                f"two qubits write {left}{right} or {left}⊗{right}."
            )
            self.notes[note] = None
        total: Value = 1.0
        for operator, factor in factors:
            total = self._times(total, operator, factor)
        return total

    def _times(self, total: Value, operator: str, factor: Node) -> Value:
        return (algebra.divide if operator == "/" else algebra.multiply)(total, self._value(factor))

    def _tensor(self, node: Node) -> Value:
        return algebra.kron(*map(self._tensor_factor, node.children))

    def _tensor_factor(self, node: Node) -> Value:
        return vocabulary.lookup("I") if is_identity(node) else self._value(node)

    def _power(self, node: Node) -> Value:
        base, count = self._value(node.children[0]), len(self.numerals)
        exponent = self._value(node.children[1])
        del self.numerals[count:]
        return algebra.power(base, exponent)

    def _square_root(self, node: Node) -> Value:
        return algebra.sqrt(self._value(node.children[0]))

    def _suffixed(self, node: Node) -> Value:
        value, suffix = self._value(node.children[0]), node.children[1]
        if suffix.startswith("^⊗"):
            return algebra.kron(*[value] * int(suffix[2]))
        if suffix[0] not in vocabulary.PLACES:
            return vocabulary.call(_SUFFIXES.get(suffix, suffix.strip(".()")), [value])
        wires = list(map(vocabulary.PLACES.index, suffix))
        if len(set(wires)) < len(wires) or len(algebra.square(value)) != 2 ** len(wires):
            raise InputError(
                f"{quoted(_edge(node, 0).rstrip('('))} needs one site for each of its qubits, all "
                "different, as in H_1 and CNOT_21."
            )
        return on_wires(algebra.square(value), wires, self.sites)

    def _call(self, node: Node) -> Value:
        opening, *children = node.children
        name, count = opening[:-1], len(self.numerals)
        if not vocabulary.is_function(name):
            return self._times_bracket(name, children)
        is_kron = name.lower() in ("kron", "tensor")
        arguments = list(map(self._tensor_factor if is_kron else self._value, children))
        value = vocabulary.call(name, arguments)
        if name.lower() in STANDARD_GATES and any(angle in _DEGREES for angle in arguments):
            self.notes["Angles are in radians; for degrees write rx(90 deg)."] = None
        if name.lower().startswith("diag"):
            self.has_entries = True
        elif "exp" in name.lower() or np.ndim(value) > max(map(np.ndim, arguments), default=0):
            del self.numerals[count:]
        return value

    def _times_bracket(self, name: str, children: list[Node]) -> Value:
        """For a name that is not a function: i(X+Y) is a product, and sigmax() is the name."""
        value = self._lookup(name)
        if not children:
            return value
        if len(children) > 1 or isinstance(value, np.ndarray):
            raise InputError(
                f"{quoted(name)} takes no arguments; to multiply write {name}*(…), and to place "
                "a gate on qubits write CNOT_21."
            )
        return algebra.multiply(value, self._value(children[0]))


def is_identity(node: Node) -> bool:
    """In a Kronecker product, i, I and 1 all mean the identity."""
    return node.data in ("name", "number") and node.children[0] in ("i", "I", "1")


def _pauli_letter(child: Node) -> str:
    """X for σx, -X or iX; nothing for * or a number; and @ or ? for what separates Paulis."""
    if not hasattr(child, "data"):
        return "@" if child == "@" else ""
    child = _unwrapped(child)
    if child.data == "name":
        string = vocabulary.pauli_string(child.children[0].removeprefix("i")) or "?"
        return string if len(string) == 1 else "?"
    return "" if child.data in ("number", "imaginary") else "?"


def _unwrapped(node: Node) -> Node:
    while node.data in ("signed", "group"):
        node = node.children[-1]
    return node


def _word(node: Node) -> str:
    """The node's text if it is one name or number, ignoring signs and brackets; otherwise ""."""
    node = _unwrapped(node)
    return node.children[0] if node.data in ("name", "number") else ""


def _check_juxtaposition(factors: list[tuple[str, Node]]) -> None:
    """Refuse factors side by side that people read in two ways: 1/2pi, e^iπ, and 1 000."""
    for (before, left), (operator, right) in pairwise(factors):
        last, first = _edge(left, -1), _edge(right, 0)
        if operator == "/" and first.type == "IMAGINARY":
            raise _ambiguous("/" + first)
        if operator:
            continue
        if right.data in ("number", "imaginary") and _ends_in_digit(left):
            raise InputError(
                f"{quoted(last.value)} and {quoted(first.value)} stand side by side; put an "
                "operator or a separator between them, and none inside a number."
            )
        divides = before == "/"
        touches = first.start_pos - last.end_pos <= (right.data in ("group", "square_root"))
        if (divides or left.data == "power") and touches and _is_number(right):
            raise _ambiguous(("/" if divides else "^") + last + first)


def _ambiguous(text: str) -> InputError:
    return InputError(
        f"{quoted(text)} can be read in two ways; add brackets, as in 1/(2*pi) or (1/2)*pi."
    )


def _edge(node: Node, side: int) -> Node:
    while hasattr(node, "data"):
        node = node.children[side]
    return node


def _ends_in_digit(node: Node) -> bool:
    while node.data in ("signed", "power", "square_root"):
        node = node.children[-1]
    return node.data in ("number", "imaginary") or (
        node.data == "name" and node.children[0][-1].isdigit()
    )


def _is_number(node: Node) -> bool:
    """Whether a factor holds no matrices, judged by its names alone."""
    if any(part.data == "list" for part in node.iter_subtrees()):
        return False
    words = (t.rstrip("([") for t in node.scan_values(lambda t: t.type in ("NAME", "CALL")))
    return all(word != "I" and vocabulary.is_numeric(word) for word in words)
