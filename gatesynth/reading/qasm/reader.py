"""The gate that an OpenQASM 2 or 3 circuit makes, with q[0] as the leftmost factor."""

import cmath
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.pauli import qubit_count
from gatesynth.reading import parsing
from gatesynth.reading.parsing import Node
from gatesynth.reading.qasm import dialects
from gatesynth.reading.qasm.circuit import Application, Definition, Simulator
from gatesynth.reading.readings import MEASUREMENTS_NOTE, Reading
from gatesynth.reading.register import check_qubits
from gatesynth.reading.standard_gates import BRAKET_GATES, STANDARD_GATES, StandardGate
from gatesynth.reading.unitarity import nearest_unitary

MAX_TOKENS = 150_000
# With all definitions written out. In a longer product, rounding errors would change the gate.
MAX_GATES = 20_000_000

_SIGNATURE = re.compile(
    r"""^[ \t]*(OPENQASM\s+\d|include\s*["']|qreg\s+\w+\s*\[|[a-z]\w*(\([^;\n]*\))? \$\d+[,;]"""
    r"|qubit(\s*\[[^][;\n]+\]\s*|[ \t]+)[A-Za-z_]\w*\s*;(?!;))",
    re.M,
)
_VERSION_2 = re.compile(r"OPENQASM\s+2|\A(?!.*OPENQASM).*qelib1", re.S)
_PHASE_NOTE = (
    "U, u2 and u3 have Qiskit's phases. OpenQASM 3's specification has others, such as e^(iθ/2) "
    "times this U, and under ctrl or pow that makes another gate."
)
_GLOBAL_PHASE = StandardGate(1, lambda angle: np.array([[cmath.exp(1j * angle)]]))

Registers = Mapping[str, Sequence[int]]


def is_qasm(text: str) -> bool:
    return _SIGNATURE.search(text) is not None


def read_qasm(text: str) -> Reading:
    text, notes = dialects.statements_alone(text)
    # A statement has three tokens or more, so such a text is too long without being parsed.
    if 3 * text.count(";") > MAX_TOKENS:
        raise parsing.too_long(MAX_TOKENS)
    version_3 = _VERSION_2.search(text) is None
    try:
        tree = _parsed(text)
        reading = _Program(tree, version_3, {}).reading()
    except InputError:
        dialects.refuse_unsupported(text)
        raise
    if version_3 and "@" in text and re.search(r"\b(U|u2|u3)\b", text):
        specified = _Program(tree, version_3, dialects.SPECIFIED_GATES).reading().array
        overlap = np.vdot(specified, reading.array) / len(specified)
        if np.abs(overlap * specified - reading.array).max() > 1e-9:
            notes.append(_PHASE_NOTE)
    return replace(reading, notes=(*reading.notes, *notes))


def _parsed(text: str) -> Node:
    try:
        return parsing.parse("qasm/grammar.lark", text, MAX_TOKENS)
    except parsing.UnreadableError as error:
        before, after = text[: error.position], text[error.position :]
        ends_line = not after.strip() or (
            "\n" in before[len(before.rstrip()) :] and after[0].isalpha()
        )
        if ends_line and before.rstrip()[-1:] not in ";{}":
            cure = "Check for a missing semicolon or bracket."
        else:
            cure = "It is a typing error, or else a part of OpenQASM that is not supported."
        line = dialects.line_at(text, error.position)
        raise InputError(f"Line {line} of the circuit cannot be read: {error}. {cure}") from None


@contextmanager
def _at(statement: Node) -> Iterator[None]:
    """Add the line of a statement to an error message about it."""
    try:
        yield
    except InputError as error:
        line = next(statement.scan_values(bool)).line
        raise InputError(f"Line {line} of the circuit: {error}") from None


class _Program:
    """The gates in `overrides` take the place of the standard ones."""

    def __init__(self, tree: Node, version_3: bool, overrides: Mapping[str, StandardGate]) -> None:
        self.tree, self.overrides = tree, overrides
        self.simulator = Simulator(version_3)
        self.definitions: dict[str, Definition] = {}
        self.registers: dict[str, Sequence[int]] = {}
        self.body: list[Application] = []
        self.assigned: set[str] = set()
        self.measured: set[int] = set()
        self.qubits = 0

    def reading(self) -> Reading:
        for statement in self.tree.children:
            with _at(statement):
                self._take(statement)
        if not self.qubits:
            raise InputError("The circuit has no qubits; declare them, as in qreg q[2];")
        _written_out(self.body)
        notes = []
        if self.qubits > 1:
            first = next(name for name, wires in self.registers.items() if wires[0] == 0)
            shown = f"{first}[0]" if len(self.registers[first]) > 1 else first
            notes.append(
                f"The circuit's first qubit, {quoted(shown)[1:-1]}, is the leftmost factor."
            )
        if self.measured:
            notes.append(MEASUREMENTS_NOTE)
        # The rounding errors of a long product are not the user's, so they get no note.
        matrix, _ = nearest_unitary(self.simulator.matrix(self.body, self.qubits), 0.0)
        return Reading(matrix, "OpenQASM circuit", (*notes, *self.simulator.notes), order="fixed")

    def _take(self, statement: Node) -> None:
        parts = statement.children
        match statement.data:
            case "register":
                self._declare(parts[0].value, self._whole(parts[1]) if len(parts) > 1 else 1)
            case "modern_register":
                self._declare(parts[-1].value, self._whole(parts[0]) if len(parts) > 1 else 1)
            case "constant":
                self._assign(parts[0].children[0], parts[-2].value, parts[-1])
            case "definition":
                self._define(parts[0].value, *parts[1:])
            case "measure" | "assigned_measure":
                qubits = parts[0 if statement.data == "measure" else -1]
                self.measured.update(self._wires(qubits, self.registers))
            case "alias":
                name, *operands = parts
                wires = [wire for each in operands for wire in self._wires(each, self.registers)]
                self._name(name.value, wires)
            case "application" | "loop":
                for application in self._unrolled([statement], self.registers):
                    if self.measured.intersection(application.wires):
                        raise InputError("A gate follows a measurement; leave the latter out.")
                    self.body.append(application)

    def _whole(self, tree: Node) -> int:
        value = self.simulator.of(tree)
        if value.imag or value.real % 1:
            raise InputError(f"A whole number is needed in place of {value:g}; round it.")
        return int(value.real)

    def _assign(self, kind: str, name: str, tree: Node) -> None:
        # Angles are worked out at the end, when a name can have only one value.
        if name in self.assigned:
            raise InputError(f"A second {quoted(name)} is not supported, even in a box; rename it.")
        self.assigned.add(name)
        value = self._whole(tree) if kind.endswith("int") else self.simulator.angle(tree)
        self.simulator.constants[name] = float(value)
        if kind.endswith("int"):
            self.simulator.integers.add(name)
        elif kind == "angle":
            note = "An angle was kept as a real number; the specification wraps and rounds it."
            self.simulator.notes[note] = None

    def _declare(self, name: str, count: int) -> None:
        check_qubits(self.qubits + count)
        self._name(name, range(self.qubits, self.qubits + max(count, 0)))
        self.qubits += count

    def _name(self, name: str, wires: Sequence[int]) -> None:
        if name in self.registers or not wires:
            raise InputError(f"The register {quoted(name)} is empty or declared twice; fix it.")
        check_qubits(len(wires))
        self.registers[name] = wires

    def _define(self, name: str, parameters: Node, wires: Node, statements: Node) -> None:
        names = [*parameters.children, *wires.children]
        if name in self.definitions or len(set(names)) < len(names):
            raise InputError(f"The gate {quoted(name)} or one of its names is defined twice.")
        check_qubits(len(wires.children))
        local = {wire: range(n, n + 1) for n, wire in enumerate(wires.children)}
        body = tuple(self._unrolled(statements.children, local))
        depth = 1 + max((getattr(part.gate, "depth", 0) for part in body), default=0)
        if depth > limits.MAX_NESTING:
            raise parsing.too_deep()
        self.definitions[name] = Definition(
            tuple(map(str, parameters.children)), len(local), body, _written_out(body), depth
        )

    def _unrolled(self, statements: list[Node], registers: Registers) -> Iterator[Application]:
        for statement in statements:
            self.simulator.spend(5 if self.simulator.counters else 0)
            if statement.data == "application":
                yield from self._applications(statement, registers)
            elif statement.data == "loop":
                *_, name, _, values, body = statement.children
                outside = self.simulator.counters
                for value in self._selected(values, None):
                    self.simulator.spend(5)
                    self.simulator.counters = {**outside, name.value: float(value)}
                    inside = body.children if body.data == "body" else [body]
                    yield from self._unrolled(inside, registers)
                self.simulator.counters = outside

    def _applications(self, statement: Node, registers: Registers) -> Iterator[Application]:
        """One application, or one for each qubit where an operand is a whole register."""
        *prefixes, word, angles, operands = statement.children
        name = word.value
        gate, angle_count, qubits = self._gate(name)
        modifiers = [modifier for prefix in prefixes for modifier in self._modifiers(prefix)]
        qubits += sum(keyword.endswith("ctrl") for keyword, _ in modifiers)
        if (len(angles.children), len(operands.children)) != (angle_count, qubits):
            raise InputError(
                f"{quoted(name)} takes {angle_count} angle(s) and {qubits} qubit(s), but has "
                f"{len(angles.children)} and {len(operands.children)}."
            )
        groups = [self._wires(operand, registers) for operand in operands.children]
        count = max(map(len, groups), default=1)
        for index in range(count):
            wires = tuple(group[index % len(group)] for group in groups)
            if len(set(wires)) < qubits or any(len(group) not in (1, count) for group in groups):
                raise InputError(f"{quoted(name)} needs distinct qubits, in registers of one size.")
            yield Application(gate, angles.children, modifiers, wires, self.simulator.counters)

    def _gate(self, name: str) -> tuple[StandardGate | Definition, int, int]:
        """The gate of that name, with its counts of angles and qubits."""
        if defined := self.definitions.get(name):
            return defined, len(defined.parameters), defined.qubits
        gate = _GLOBAL_PHASE if name == "gphase" else STANDARD_GATES.get(name.lower())
        gate = self.overrides.get(name, gate)
        if gate is None and (gate := BRAKET_GATES.get(name)):
            self.simulator.notes["Gates that are not standard were read as Amazon Braket's."] = None
        if gate is None:
            raise InputError(f"{quoted(name)} is not a standard gate; define it before its use.")
        return gate, gate.angles, qubit_count(len(gate.matrix(*[0.0] * gate.angles)))

    def _modifiers(self, prefix: Node) -> list[tuple[str, Node]]:
        keyword = str(prefix.children[0])
        argument = prefix.children[2] if len(prefix.children) > 2 else None
        if keyword in ("inv", "pow"):
            if (keyword == "pow") != (argument is not None):
                raise InputError("pow takes a number and inv none, as in pow(2) @ inv @ s q;")
            return [(keyword, argument)]
        count = 1 if argument is None else self.simulator.angle(argument)
        if count not in range(1, limits.MAX_QUBITS + 1):
            raise InputError(f"{keyword} takes from 1 to {limits.MAX_QUBITS} control qubits.")
        return [(keyword, None)] * int(count)

    def _wires(self, operand: Node, registers: Registers) -> Sequence[int]:
        name, indices = str(operand.children[0]), operand.children[1:]
        if name.startswith("$") and registers is self.registers:
            self._declare_physical(int(name[1:10]))
        if name not in registers:
            raise InputError(f"The qubit {quoted(name)} is unknown; declare it, as in qreg q[2];")
        if not indices:
            return registers[name]
        size = len(registers[name])
        chosen = self._selected(indices[0], size)[: size + 1]
        if strays := [index for index in chosen if not -size <= index < size]:
            raise InputError(f"{quoted(name)} has no qubit {strays[0]:g}; its last is {size - 1}.")
        if not chosen or len({index % size for index in chosen}) < len(chosen):
            raise InputError(f"The selection from {quoted(name)} is empty, or has a qubit twice.")
        return [registers[name][index] for index in chosen]

    def _selected(self, node: Node, size: int | None) -> Sequence[int]:
        """An index, a set, or a range start:step:stop, in a register of that size or in a loop."""
        if node.data != "range":
            return list(map(self._whole, node.children if node.data == "set" else [node]))
        self.simulator.notes["A range includes its last value, so 0:2 is 0, 1 and 2."] = None
        ends = [self._whole(end.children[0]) if end.children else None for end in node.children]
        step = ends.pop(1) if len(ends) == 3 else 1
        if not step or (size is None and None in ends):
            raise InputError("A range needs both ends, and a step that is not 0, as in [0:2:4].")
        defaults = (0, -1) if step > 0 else (-1, 0)
        start, stop = (own if end is None else end for end, own in zip(ends, defaults, strict=True))
        if size:
            start, stop = (end + size if -size <= end < 0 else end for end in (start, stop))
        return range(start, stop + (1 if step > 0 else -1), step)

    def _declare_physical(self, last: int) -> None:
        if any(not name.startswith("$") for name in self.registers):
            raise InputError("Physical qubits such as $0 cannot be mixed with declared ones.")
        for index in range(self.qubits, last + 1):
            self._declare(f"${index}", 1)


def _written_out(body: Sequence[Application]) -> int:
    """How many standard gates a list stands for, if that is within the limit."""
    size = sum(max(getattr(application.gate, "size", 1), 1) for application in body)
    if size > MAX_GATES:
        raise InputError(
            f"Written out, the circuit has more than {MAX_GATES:,} gates; give a shorter one."
        )
    return size
