"""Gate sets: the named ones, and lists of one-qubit gates with prices."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.methods.circuits import matrix_named
from gatesynth.methods.count import quaternions
from gatesynth.methods.count.groups import Group
from gatesynth.model.arrays import Array
from gatesynth.reading import values
from gatesynth.reading.splitting import split_outside_brackets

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
    )
}
USUAL = {1: NAMED["clifford+t"], 2: NAMED["cnot"]}


def read_gate_set(value: Any) -> GateSet | None:
    """From a name, text such as "H=0,S=0,T=1", a list of its items, or a mapping. None for auto."""
    if isinstance(value, GateSet):
        return value
    if values.is_automatic(value):
        return None
    if isinstance(value, str):
        if named := NAMED.get("".join(value.lower().split())):
            return named
        value = split_outside_brackets(value, ",")
    elif isinstance(value, Mapping):
        value = [f"{name}={price}" for name, price in value.items()]
    names, prices = zip(*map(_priced, values.listed(value, limits.MAX_GATES_IN_A_SET)), strict=True)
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


def _priced(item: Any) -> tuple[str, int]:
    if not isinstance(item, str) or len(item) > _LONGEST_NAME:
        raise InputError(f"Expected a gate as a short text, such as T or T=1; got {quoted(item)}.")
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
