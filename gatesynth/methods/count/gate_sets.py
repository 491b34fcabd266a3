"""Gate sets: the named ones, any two-qubit gate, and lists of one-qubit gates with prices."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from numbers import Number
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.methods.circuits import matrix_named
from gatesynth.methods.count import quaternions
from gatesynth.methods.count.groups import Group
from gatesynth.model.arrays import Array, distance, special
from gatesynth.reading import values
from gatesynth.reading.gates import Gate, gate_text, read_gate, read_gate_text
from gatesynth.reading.objects import library_of
from gatesynth.reading.parsing import succeeds
from gatesynth.reading.splitting import split_on_spaces, split_outside_brackets

_LONGEST_NAME = 300
# Titles go into figures and Markdown, so only short and plain names serve as one.
_TITLE = re.compile(r"[\w(),./^°√ +-]{1,24}")
_WHAT_A_SET_IS = (
    "A set is clifford+t, a list such as H=0,S=0,T=1, or one two-qubit gate with no price, such "
    "as cnot or fsim(pi/2,pi/6)."
)


@dataclass(frozen=True)
class GateSet:
    """On two qubits it has one gate, and every one-qubit gate is free beside it.

    `top` is where the colours of its maps end, if that is the same for all of them.
    """

    text: str
    qubits: int
    names: tuple[str, ...]
    prices: tuple[int, ...]
    title: str = field(default="Gate count", compare=False)
    top: int | None = field(default=None, compare=False)
    source_notes: tuple[str, ...] = field(default=(), compare=False)

    def __str__(self) -> str:
        return self.text

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """On how the gates' names were read, and the file or the matrix behind them."""
        own = [note for name in self.names for note in read_gate_text(name).notes]
        return tuple(dict.fromkeys([*self.source_notes, *own]))

    @cached_property
    def quaternions(self) -> Array:
        return quaternions.of(np.array([matrix_named(name, 1) for name in self.names]))

    @cached_property
    def free_group(self) -> Group | None:
        """What the gates of price 0 make, if that is a small finite group."""
        return Group.generated(self.quaternions, np.flatnonzero(np.equal(self.prices, 0)))

    @cached_property
    def order(self) -> int | None:
        """How many gates the set makes, up to a phase, if that is a small finite group."""
        if self.qubits == 2:
            return None
        group = Group.generated(self.quaternions, np.arange(len(self.names)))
        return None if group is None else len(group)


# H and S make all the Cliffords. The others only shorten the words.
_CLIFFORDS = ("H", "S", "X", "Y", "Z", "Sdg")
NAMED = {
    each.text: each
    for each in (
        GateSet("clifford+t", 1, (*_CLIFFORDS, "T"), (0,) * len(_CLIFFORDS) + (1,), "T count"),
        GateSet("cnot", 2, ("CNOT",), (1,), "CNOT count", 3),
        GateSet("sqrt_iswap", 2, ("SQRT_ISWAP",), (1,), "√iSWAP count", 3),
        GateSet("cz", 2, ("CZ",), (1,), "CZ count", 3),
        GateSet("ecr", 2, ("ECR",), (1,), "ECR count", 3),
        GateSet("iswap", 2, ("ISWAP",), (1,), "iSWAP count", 3),
        GateSet("sqrt_swap", 2, ("SQRT_SWAP",), (1,), "√SWAP count"),
        # In an expression B could be a field or a mode, so only here is it the B gate.
        GateSet("b", 2, ("BERKELEY",), (1,), "B gate count", 3),
    )
}
_BY_GATE = {each.names[0]: each for each in NAMED.values() if each.qubits == 2}
USUAL = {1: NAMED["clifford+t"], 2: NAMED["cnot"]}


def read_gate_set(value: Any, qubit_order: str = "big") -> GateSet | None:
    """From a name, a gate, text such as "H=0,S=0,T=1", a list or a mapping. None for auto.

    Text is never taken for a path, since it may come from a link or a saved file.
    """
    if isinstance(value, GateSet):
        return value
    if values.is_automatic(value):
        return None
    if isinstance(value, str) and (named := NAMED.get("".join(value.lower().split()))):
        return named
    return (_read_text if isinstance(value, str) else _read)(value, qubit_order)


@lru_cache(maxsize=16)
def _read_text(text: str, qubit_order: str) -> GateSet:
    """A request is read several times over, and that takes longer than counting one gate."""
    return _read(text, qubit_order)


def _read(value: Any, qubit_order: str) -> GateSet:
    items = values.listed(_items(value), limits.MAX_GATES_IN_A_SET)
    try:
        names, prices = zip(*map(_priced, items), strict=True)
    except InputError:
        # The rows of a pasted matrix and the lines of OpenQASM look like a list.
        whole = isinstance(value, str) and not _is_list(items)
        item = value if whole else items[0]
        if (whole or len(items) == 1) and (found := _two_qubit_set(item, qubit_order)):
            return found
        raise
    text = ",".join(f"{name}={price}" for name, price in zip(names, prices, strict=True))
    gates = GateSet(text, 1, names, prices)
    if gates.free_group is None:
        free = ", ".join(name for name, price in zip(names, prices, strict=True) if not price)
        raise InputError(
            f"The free gates {quoted(free)} make more than {limits.MAX_GROUP_ORDER} different "
            "gates by themselves, so not even the count 0 can be searched through; give one of "
            "them a price."
        )
    return gates


def _items(value: Any) -> Any:
    """The gates of a set, each as a text with or without its price, a matrix or an object."""
    if isinstance(value, Mapping):
        return [f"{_text(gate)}={price}" for gate, price in value.items()]
    if not isinstance(value, str):
        alone = library_of(value) or isinstance(value, os.PathLike | Gate)
        items = [value] if alone else values.listed(value, limits.MAX_GATES_IN_A_SET)
        row: Any = items[0] if isinstance(items[0], list | tuple | np.ndarray) else ()
        is_matrix = np.iterable(row) and any(isinstance(entry, Number) for entry in row)
        return [items] if is_matrix else items
    if re.fullmatch("(?!SX$)[XYZ]*[HST][HSTXYZ]+|[XYZ]+[HST]", value.strip()):
        raise InputError(f"{quoted(value)} may be one gate or several; put commas between gates.")
    items = split_outside_brackets(re.sub(r"^\{([^{}]*)\}$", r"\1", value.strip()), ",;\n")
    if len(items) == 1 and len(items[0]) <= _LONGEST_NAME:
        (words,) = split_on_spaces([re.sub(" *= *", "=", items[0])])
        # H S and H=0 S=1 are two gates. H S=1 is one, as is H S in a list that has commas.
        if len(words) > 1 and len({"=" in word for word in words}) == 1:
            with contextlib.suppress(InputError):
                return [f"{name}={price}" for name, price in map(_priced, words)]
    return items


def _is_list(items: list[str]) -> bool:
    priced = any("=" in item and succeeds(_priced, item) for item in items)
    return priced or all(succeeds(read_gate_text, item) for item in items)


def _text(gate: Any) -> str:
    """A matrix or a library's object gets its usual name, or else is written out."""
    if isinstance(gate, str):
        return gate
    found = read_gate(gate)
    for name in {1: (*_CLIFFORDS, "T", "Tdg", "SX"), 2: _BY_GATE}.get(found.qubits, ()):
        if distance(special(matrix_named(name, found.qubits)), found.matrix, "free") < 1e-12:
            return name
    return gate_text(found.matrix)


def _two_qubit_set(item: Any, qubit_order: str) -> GateSet | None:
    """The set whose costly gate is this one, however it is written. None if it is no such gate."""
    read: Any = read_gate_text if isinstance(item, str) else read_gate
    try:
        gate = read(item, qubit_order=qubit_order)
    except InputError:
        return None
    if gate.qubits != 2:
        return None
    if (name := _text(gate)) in _BY_GATE:
        return _BY_GATE[name]
    # A name is read again in our own qubit order, so it must mean the same gate there.
    as_written = read(item) if qubit_order != "big" else gate
    if not np.array_equal(as_written.matrix, gate.matrix):
        notes = tuple(f"gates: {note}" for note in gate.notes)
        return GateSet(name, 2, (name,), (1,), source_notes=notes)
    if isinstance(item, str) and len(item) <= _LONGEST_NAME and item.strip().isprintable():
        name = item.strip()
        (words,) = split_on_spaces([name])
        if len(words) > 1 and all(succeeds(read_gate_text, word) for word in words):
            raise InputError(
                f"{quoted(name)} may be one gate or several. One two-qubit gate is counted at a "
                "time; write @ for a product."
            )
    title = f"{name.replace('pi', 'π')} count" if _TITLE.fullmatch(name) else "Gate count"
    return GateSet(name, 2, (name,), (1,), title, source_notes=as_written.notes)


def _priced(item: Any) -> tuple[str, int]:
    if len(item := _text(item)) > _LONGEST_NAME:
        raise InputError(f"Expected a one-qubit gate, such as T or T=1; got {quoted(item)}.")
    name, has_price, price = (" ".join(part.split()) for part in item.partition("="))
    try:
        matrix_named(name, 1)
    except InputError as error:
        cause = f"cannot be read as a gate. {error}"
        if str(error).startswith("Wrong size"):
            cause = "is no one-qubit gate. It acts on more qubits."
        raise InputError(f"{quoted(name)} {cause} {_WHAT_A_SET_IS}") from None
    if not has_price:
        return name, 1
    whole = values.whole(0, limits.MAX_PRICE)
    return name, values.named(f"The price of {quoted(name)}", whole, price)
