"""Limits on amplitudes as people give them: "XI,YI<=3; 0<=ZI<=2", numbers, or a dictionary."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from numbers import Real
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.device import Limit
from gatesynth.model.pauli import PauliSum
from gatesynth.reading import hamiltonians, values
from gatesynth.reading.characters import plain
from gatesynth.reading.expressions.evaluation import evaluate
from gatesynth.reading.parsing import succeeds
from gatesynth.reading.scalars import format_number
from gatesynth.reading.splitting import split_outside_brackets
from gatesynth.reading.text.literals import with_commas

_EXAMPLE = "as in XI<=2, 0<=ZI<=2 or, for the norm of several, XI,YI<=3"
_BARS = re.compile(r"(\|{1,2}|‖)(?![^|]*⟩)(.*)\1", re.DOTALL)
_END = values.between(-limits.LARGEST_RATE, limits.LARGEST_RATE)


@dataclass(frozen=True)
class NamedLimit:
    """As `Limit`, with the controls by name. With none, it limits those that no other names."""

    controls: tuple[Any, ...]
    low: float
    high: float

    def __str__(self) -> str:
        names, high = ",".join(map(str, self.controls)), format_number(self.high)
        if self.low == -self.high:
            return f"{names}<={high}" if names else high
        low = format_number(self.low)
        return f"{low}<={names}<={high}" if names else f"[({low},{high})]"


@dataclass(frozen=True)
class Limits:
    """`str` gives text that `read_limits` reads back."""

    entries: tuple[NamedLimit, ...]

    def __str__(self) -> str:
        return "; ".join(map(str, self.entries))

    @property
    def named(self) -> tuple[Any, ...]:
        return tuple(control for entry in self.entries for control in entry.controls)

    @property
    def names_all(self) -> bool:
        return all(entry.controls for entry in self.entries)

    def with_names(self, names: Iterable[Any]) -> "Limits":
        """The same limits, with these in place of `named`."""
        left = iter(names)
        renamed = (replace(e, controls=tuple(islice(left, len(e.controls)))) for e in self.entries)
        return Limits(tuple(renamed))


def read_limits(value: Any) -> Limits | None:
    found = split_limits(value)
    if found is None:
        return None
    found = found.with_names(hamiltonians.parse_together(found.named))
    for index, control in enumerate(found.named):
        if control in found.named[:index]:
            raise InputError(
                f"The control {quoted(control)} is in two limits, and groups may not overlap; "
                "keep it in one."
            )
    return found


def split_limits(value: Any) -> Limits | None:
    """The limits, with the controls' names still to be read. None for "none"."""
    if isinstance(value, Limits):
        return value
    if values.is_nothing(value):
        return None
    if isinstance(value, Mapping):
        entries = [_from_item(names, ends) for names, ends in value.items()]
    elif isinstance(value, str):
        lines = re.split("[;\n]", plain(value).replace(r"\;", " "))
        entries = [entry for line in lines if line.strip() for entry in _from_text(line)]
    else:
        entries = _from_list(value)
    if not 1 <= sum(len(entry.controls) or 1 for entry in entries) <= limits.MAX_CONTROLS + 1:
        raise InputError(f"Expected limits on 1 to {limits.MAX_CONTROLS} controls, {_EXAMPLE}.")
    return Limits(tuple(entries))


def limits_on(controls: Sequence[PauliSum], given: Limits | None) -> tuple[Limit, ...]:
    """One limit for each control or group, by their indices."""
    given = given or Limits(())
    if strays := [control for control in given.named if control not in controls]:
        raise InputError(f"{quoted(strays[0])} is not among the controls; add it, or drop it.")
    unnamed = [(control,) for control in controls if control not in given.named]
    bare = sum(not entry.controls for entry in given.entries)
    if unnamed and not bare:
        raise InputError(
            f"The control {quoted(unnamed[0][0])} has no limit, so it would take no time; bound "
            f"it, as in {unnamed[0][0]}<=1, or give one number that bounds each control."
        )
    if bare > 1 and bare != len(unnamed):
        raise InputError(
            f"There are {bare} bare numbers or ranges for {len(unnamed)} controls; give one for "
            f"all, or one for each, or name the controls, {_EXAMPLE}."
        )
    rest = iter(unnamed)
    return tuple(
        Limit(tuple(map(controls.index, group)), entry.low, entry.high)
        for entry in given.entries
        for group in ([entry.controls] if entry.controls else islice(rest, 1 if bare > 1 else None))
    )


def _from_list(value: Any) -> list[NamedLimit]:
    """Each item is a text, a size or a range. Only a range can start below 0, as (-1, 2) does."""
    items = values.listed(value, limits.MAX_CONTROLS)
    if len(items) == 2 and isinstance(items[0], Real) and items[0] < 0:
        items = [items]
    parts = (_from_text(plain(x)) if isinstance(x, str) else [_from_item((), x)] for x in items)
    return [entry for part in parts for entry in part]


def _from_text(text: str) -> list[NamedLimit]:
    signs = re.sub(r"≥|>=|\\geq?\b", ">", re.sub(r"≤|<=|\\leq?\b", "<", text))
    parts = [part.strip() for part in re.split("[<>]", signs)]
    if ">" in signs:
        parts.reverse()
    shown = quoted(text.strip())
    if not all(parts):
        raise InputError(f"The limit {shown} is empty on one side; write {_EXAMPLE}.")
    if len(parts) == 1 and not re.search("[XYZ]", text):
        return _from_numbers(parts[0])
    if not ("<" in signs and ">" in signs):
        if [succeeds(values.real, part) for part in parts] == [True, False]:
            raise InputError(f"{shown} has no upper end; give both ends, as in 0<=ZI<=2.")
        if len(parts) == 2:
            return [_from_item(parts[0], [parts[1]])]
        if len(parts) == 3 and not re.search("[XYZ]", parts[0]) and not _BARS.fullmatch(parts[1]):
            return [_from_item(parts[1], parts[::2])]
    raise InputError(f"{shown} is not a limit; write each {_EXAMPLE}, with semicolons between.")


def _from_numbers(text: str) -> list[NamedLimit]:
    """One number, or a list of numbers or of ranges. The comma in 1,5 may be a decimal one."""
    if not re.search(r"^\[|,", text) or re.fullmatch(r"\d+,\d+", text):
        return [_from_item((), [text])]
    listed = np.atleast_1d(evaluate(with_commas(text) if text[0] == "[" else f"({text})"))
    return _from_list((listed if listed.imag.any() else listed.real).tolist())


def _from_item(names: Any, ends: Any) -> NamedLimit:
    names = _names(plain(names)) if isinstance(names, str) else names
    controls = names if isinstance(names, tuple) else (names,)
    *lower, high = (_END(end) + 0.0 for end in values.listed(ends, 2))
    if lower and len(controls) > 1:
        raise InputError(
            "A lower end bounds one control, and a list bounds a norm; give each control its own, "
            "as in 0<=XI<=2; 0<=YI<=2."
        )
    limit = NamedLimit(controls, lower[0] if lower else -high, high)
    if high - limit.low < max(limits.SMALLEST_RATE, 1e-13 * abs(high)):
        raise InputError(
            f"The limit {quoted(limit)} is empty: it leaves no room to steer. Raise its upper "
            "end, or leave the control out; an amplitude that is fixed belongs in the drift."
        )
    return limit


def _names(text: str) -> tuple[str, ...]:
    if barred := _BARS.fullmatch(text):
        text = barred[2].strip()
    names = split_outside_brackets(text, ",")
    if len(names) == 1 and text[:1] + text[-1:] == "()" and "(" not in text[1:]:
        names = text[1:-1].split(",")
    return tuple(name.strip() for name in names)
