"""Gate sets: the named ones, and lists of one-qubit gates with prices."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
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
from gatesynth.reading.gates import gate_text, read_gate, read_gate_text
from gatesynth.reading.objects import library_of
from gatesynth.reading.splitting import split_on_spaces, split_outside_brackets

_LONGEST_NAME = 300


@dataclass(frozen=True)
class GateSet:
    """On two qubits it has one gate, and every one-qubit gate is free beside it."""

    text: str
    qubits: int
    names: tuple[str, ...]
    prices: tuple[int, ...]
    title: str = field(default="Gate count", compare=False)

    def __str__(self) -> str:
        return self.text

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """On how the gates' names were read."""
        return tuple(dict.fromkeys(n for name in self.names for n in read_gate_text(name).notes))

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
        GateSet("cnot", 2, ("CNOT",), (1,), "CNOT count"),
        GateSet("sqrt_iswap", 2, ("SQRT_ISWAP",), (1,), "√iSWAP count"),
        GateSet("cz", 2, ("CZ",), (1,), "CZ count"),
        GateSet("ecr", 2, ("ECR",), (1,), "ECR count"),
    )
}
USUAL = {1: NAMED["clifford+t"], 2: NAMED["cnot"]}


def read_gate_set(value: Any) -> GateSet | None:
    """From a name, text such as "H=0,S=0,T=1", a list of gates, or a mapping. None for auto."""
    if isinstance(value, GateSet):
        return value
    if values.is_automatic(value):
        return None
    if isinstance(value, str) and (named := NAMED.get("".join(value.lower().split()))):
        return named
    items = values.listed(_items(value), limits.MAX_GATES_IN_A_SET)
    if len(items) == 1 and (named := _entangler(items[0])):
        return named
    names, prices = zip(*map(_priced, items), strict=True)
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
        items = [value] if library_of(value) else values.listed(value, limits.MAX_GATES_IN_A_SET)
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


def _text(gate: Any) -> str:
    """A matrix or a library's object gets its usual name, or else is written out."""
    if isinstance(gate, str):
        return gate
    matrix = read_gate(gate).matrix
    for name in (*_CLIFFORDS, "T", "Tdg", "SX", "CNOT", "CZ", "ECR", "SQRT_ISWAP"):
        known = read_gate_text(name).matrix
        if known.shape == matrix.shape and distance(special(known), matrix, "free") < 1e-12:
            return name
    return gate_text(matrix)


def _entangler(item: Any) -> GateSet | None:
    """The set whose costly gate is this one, however it is written: cx, CZ or a matrix."""
    with contextlib.suppress(InputError):
        return NAMED.get(_text(read_gate_text(item) if isinstance(item, str) else item).lower())
    return None


def _priced(item: Any) -> tuple[str, int]:
    if len(item := _text(item)) > _LONGEST_NAME:
        raise InputError(f"Expected a one-qubit gate, such as T or T=1; got {quoted(item)}.")
    name, has_price, price = (" ".join(part.split()) for part in item.partition("="))
    try:
        matrix_named(name, 1)
    except InputError as error:
        cause = "It acts on more qubits." if str(error).startswith("Wrong size") else error
        raise InputError(
            f"{quoted(name)} is no one-qubit gate. {cause} A set is {', '.join(NAMED)}, or a list "
            "such as H=0,S=0,T=1."
        ) from None
    if not has_price:
        return name, 1
    whole = values.whole(0, limits.MAX_PRICE)
    return name, values.named(f"The price of {quoted(name)}", whole, price)
