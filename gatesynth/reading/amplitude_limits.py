"""Limits on amplitudes as people give them: "XI,YI<=3; 0<=ZI<=2", a number, or a dictionary."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.device import Limit
from gatesynth.model.pauli import PauliSum
from gatesynth.reading import values
from gatesynth.reading.scalars import format_number
from gatesynth.reading.splitting import split_outside_brackets

_EXAMPLE = "as in XI<=2, 0<=ZI<=2 or, for the norm of several, XI,YI<=3"
_BARS = re.compile(r"(\|{1,2}|‖)(.*)\1", re.DOTALL)


@dataclass(frozen=True)
class NamedLimit:
    """As `Limit`, with the controls by name. With none, it holds for each that has no other."""

    controls: tuple[Any, ...]
    low: float
    high: float

    def __str__(self) -> str:
        names, high = ",".join(map(str, self.controls)), format_number(self.high)
        if not names:
            return high
        low = "" if self.low == -self.high else f"{format_number(self.low)}<="
        return f"{low}{names}<={high}"


@dataclass(frozen=True)
class Limits:
    """`str` reads back."""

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
    found = found.with_names(map(values.hamiltonian, found.named))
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
        entries = [_from_text(line) for line in re.split("[;\n]", value) if line.strip()]
    else:
        items = values.listed(value, limits.MAX_CONTROLS)
        entries = [_from_text(x) if isinstance(x, str) else _within((), x) for x in items]
    if not 1 <= sum(len(entry.controls) or 1 for entry in entries) <= limits.MAX_CONTROLS + 1:
        raise InputError(f"Expected limits on 1 to {limits.MAX_CONTROLS} controls, {_EXAMPLE}.")
    if sum(not entry.controls for entry in entries) > 1:
        raise InputError(f"A bare number bounds every control; give one, or name them, {_EXAMPLE}.")
    return Limits(tuple(entries))


def limits_on(controls: Sequence[PauliSum], given: Limits | None) -> tuple[Limit, ...]:
    """One limit for each control or group, by their indices."""
    given = given or Limits(())
    if strays := [control for control in given.named if control not in controls]:
        raise InputError(f"{quoted(strays[0])} is not among the controls; add it, or drop it.")
    unnamed = [control for control in controls if control not in given.named]
    if unnamed and given.names_all:
        raise InputError(
            f"The control {quoted(unnamed[0])} has no limit, so it would take no time; bound it, "
            f"as in {unnamed[0]}<=1, or give one number that bounds each control."
        )
    return tuple(
        Limit(tuple(map(controls.index, group)), entry.low, entry.high)
        for entry in given.entries
        for group in ([entry.controls] if entry.controls else [(each,) for each in unnamed])
    )


def _from_text(text: str) -> NamedLimit:
    signs = text.replace("≤", "<").replace("≥", ">").replace("<=", "<").replace(">=", ">")
    parts = [part.strip() for part in re.split("[<>]", signs)]
    if ">" in signs:
        parts.reverse()
    numbers = list(map(_is_number, parts))
    if not all(parts):
        raise InputError(
            f"The limit {quoted(text.strip())} is empty on one side; write {_EXAMPLE}."
        )
    if not ("<" in signs and ">" in signs):
        if numbers == [True]:
            return _within((), parts[0])
        if numbers == [True, False]:
            raise InputError(
                f"{quoted(text.strip())} has no upper end; give both ends, as in 0<=ZI<=2."
            )
        if len(parts) == 2:
            return _within(_names(parts[0]), parts[1])
        if len(parts) == 3 and numbers[0] and not _BARS.fullmatch(parts[1]):
            return _between(_names(parts[1]), parts[0], parts[2])
    raise InputError(
        f"{quoted(text.strip())} is no limit; write each {_EXAMPLE}, with semicolons between."
    )


def _from_item(names: Any, ends: Any) -> NamedLimit:
    if isinstance(names, str):
        names = _names(names)
    controls = names if isinstance(names, tuple) else (names,)
    ends = values.listed(ends, 2)
    return _within(controls, ends[0]) if len(ends) == 1 else _between(controls, *ends)


def _names(text: str) -> tuple[str, ...]:
    if barred := _BARS.fullmatch(text):
        text = barred[2].strip()
    names = split_outside_brackets(text, ",")
    if len(names) == 1 and text[:1] + text[-1:] == "()" and "(" not in text[1:]:
        names = text[1:-1].split(",")
    return tuple(name.strip() for name in names)


def _is_number(text: str) -> bool:
    try:
        values.real(text)
    except InputError:
        return False
    return True


def _within(controls: tuple[Any, ...], size: Any) -> NamedLimit:
    high = _end(size)
    return _checked(NamedLimit(controls, -high, high))


def _between(controls: tuple[Any, ...], low: Any, high: Any) -> NamedLimit:
    if len(controls) != 1:
        raise InputError(
            "A lower end bounds one control, and a list bounds a norm; give each control its own, "
            "as in 0<=XI<=2; 0<=YI<=2."
        )
    return _checked(NamedLimit(controls, _end(low), _end(high)))


def _end(value: Any) -> float:
    return values.between(-limits.LARGEST_RATE, limits.LARGEST_RATE)(value) + 0.0


def _checked(limit: NamedLimit) -> NamedLimit:
    if limit.high - limit.low < max(limits.SMALLEST_RATE, 1e-13 * abs(limit.high)):
        raise InputError(
            f"The limit {quoted(limit)} is empty: it leaves no room to steer. Raise its upper "
            "end, or leave the control out; an amplitude that is fixed belongs in the drift."
        )
    return limit
