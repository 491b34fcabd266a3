"""The matrix of a list of gate applications, within a budget of work."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array, dagger
from gatesynth.reading.expressions import algebra, vocabulary
from gatesynth.reading.expressions.algebra import Value
from gatesynth.reading.expressions.evaluation import Evaluation, operands
from gatesynth.reading.parsing import Node
from gatesynth.reading.shapes import on_wires
from gatesynth.reading.standard_gates import StandardGate, controlled

# Gates applied and terms of angles evaluated. A gate that recurs with equal angles counts once.
MAX_WORK = 400_000
_MAX_REMEMBERED = 2_000
_CONSTANTS = {
    "pi": math.pi,
    "π": math.pi,
    "tau": math.tau,
    "τ": math.tau,
    "euler": math.e,
    "ℇ": math.e,
}
_DIVISION_NOTE = (
    "Integers were divided as real numbers, as Qiskit does, so 1/2 is 0.5; OpenQASM 3's "
    "specification makes it 0."
)
_CARET_NOTE = "^ was read as a power, as in OpenQASM 2; OpenQASM 3's specification makes it XOR."


@dataclass(frozen=True, eq=False)
class Definition:
    """A gate that the circuit defines. `size` and `depth` describe it when written out."""

    parameters: tuple[str, ...]
    qubits: int
    body: tuple[Application, ...]
    size: int
    depth: int


@dataclass(frozen=True, eq=False)
class Application:
    """A gate on some wires. `modifiers` are (keyword, argument), the outermost first."""

    gate: StandardGate | Definition
    angles: Sequence[Node]
    modifiers: Sequence[tuple[str, Node]]
    wires: tuple[int, ...]
    # The variables of the loops that it stands in.
    counters: Mapping[str, float]


class Simulator(Evaluation):
    """Multiplies out gates. In their angles, a name is a parameter, a counter or a constant."""

    def __init__(self, version_3: bool) -> None:
        super().__init__()
        self.version_3 = version_3
        self.integers: set[str] = set()
        self.constants = dict(_CONSTANTS)
        self.counters: Mapping[str, float] = {}
        self._parameters: dict[str, float] = {}
        self._remembered: dict[tuple[int, tuple[float, ...]], Array] = {}
        self._work = 0

    def angle(self, tree: Node) -> float:
        return algebra.real(self.of(tree), "An angle")

    def matrix(self, body: Sequence[Application], qubits: int) -> Array:
        made = np.eye(2**qubits, dtype=complex)
        for application in body:
            self.counters = application.counters
            gate = self._gate(application.gate, tuple(map(self.angle, application.angles)))
            self.counters = application.counters  # A defined gate has changed them.
            for keyword, argument in reversed(application.modifiers):
                gate = self._modified(gate, keyword, argument)
            made = on_wires(gate, application.wires, qubits) @ made
        return made

    def _gate(self, gate: StandardGate | Definition, angles: tuple[float, ...]) -> Array:
        self.spend(1)
        key = (id(gate), angles)
        if key in self._remembered:
            return self._remembered[key]
        if isinstance(gate, StandardGate):
            matrix = gate.matrix(*angles)
        else:
            outside = self._parameters
            self._parameters = dict(zip(gate.parameters, angles, strict=True))
            matrix = self.matrix(gate.body, gate.qubits)
            self._parameters = outside
        if len(self._remembered) >= _MAX_REMEMBERED:
            self._remembered.clear()
        self._remembered[key] = matrix
        return matrix

    def _modified(self, gate: Array, keyword: str, argument: Node) -> Array:
        self.spend(30 if keyword == "pow" else 1)
        if keyword == "inv":
            return dagger(gate)
        if keyword == "pow":
            return np.asarray(algebra.power(gate, self.angle(argument)))
        return controlled(gate, on=int(keyword == "ctrl"))

    def spend(self, work: int) -> None:
        self._work += work
        if self._work > MAX_WORK:
            raise InputError(
                f"The circuit takes more than {MAX_WORK:,} operations to multiply out; give a "
                "shorter one, or its matrix."
            )

    def _value(self, node: Node) -> Value:
        self.spend(1)
        return super()._value(node)

    def _lookup(self, name: str) -> Value:
        value = self.counters.get(name, self._parameters.get(name, self.constants.get(name)))
        if value is None:
            raise InputError(f"The angle {quoted(name)} has no value; put a number in its place.")
        return value

    def _product(self, node: Node) -> Value:
        # OpenQASM has no factors side by side, and so none to check.
        total: Value = 1.0
        integral = self.version_3
        for operator, factor in operands(node):
            total = self._times(total, operator, factor)
            integral = integral and self._is_integer(factor)
            if integral and total.real % 1:
                self.notes[_DIVISION_NOTE] = None
        return total

    def _is_integer(self, node: Node) -> bool:
        self.spend(1)
        if node.data in ("number", "name"):
            word = node.children[0]
            is_constant = word in self.integers and word not in self._parameters
            return word.isdigit() or is_constant or word in self.counters
        return node.data != "call" and all(self._is_integer(part) for _, part in operands(node))

    def _power(self, node: Node) -> Value:
        base, sign, exponent = node.children
        if self.version_3 and sign == "^":
            self.notes[_CARET_NOTE] = None
        return algebra.power(self._value(base), self._value(exponent))

    def _call(self, node: Node) -> Value:
        name, argument = node.children[0].value, node.children[1]
        if not vocabulary.is_numeric(name) or not vocabulary.is_function(name):
            raise InputError(
                f"{quoted(name)} is not supported as a function; give the angle's value."
            )
        return vocabulary.call(name, [self._value(argument)])
