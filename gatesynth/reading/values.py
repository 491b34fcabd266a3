"""Readers that turn one option, as text or as a Python value, into its checked form."""

import math
import numbers
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.pauli import PauliSum
from gatesynth.reading.hamiltonians import parse_controls, parse_hamiltonian, traceless
from gatesynth.reading.scalars import parse_number

hamiltonian = parse_hamiltonian
controls = parse_controls


def real(value: Any) -> float:
    if isinstance(value, str):
        return parse_number(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputError(f"Expected a number, such as 0.5 or 1/3; got {quoted(value)}.")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise InputError(f"Expected a finite number; got {number}.")
    return number


def positive(value: Any) -> float:
    """A positive number that has no unit, such as a ratio or a weight."""
    return between(limits.SMALLEST_SCALE, limits.LARGEST_SCALE)(value)


def between(low: float, high: float) -> Callable[[Any], float]:
    def read(value: Any) -> float:
        number = real(value)
        if not low <= number <= high:
            kind = "a positive number" if low > 0 else "a number"
            raise InputError(f"Expected {kind} from {low:g} to {high:g}; got {number:g}.")
        return number

    return read


def whole(low: int, high: int) -> Callable[[Any], int]:
    def read(value: Any) -> int:
        number = real(value)
        if not number.is_integer() or not low <= number <= high:
            raise InputError(f"Expected a whole number from {low} to {high:,}; got {number:.12g}.")
        return int(number)

    return read


def one_of(*choices: str) -> Callable[[Any], str]:
    def read(value: Any) -> str:
        if not isinstance(value, str) or value.strip().lower() not in choices:
            raise InputError(f"Expected one of {', '.join(choices)}; got {quoted(value)}.")
        return value.strip().lower()

    return read


def listed(value: Any, most: int, separator: str = ",") -> list[Any]:
    """The items of separated text or of an iterable; any other value is a list of one."""
    if isinstance(value, str):
        value = value.split(separator, most)
    elif not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        value = [value]
    items = list(islice(value, most + 1))
    if not 1 <= len(items) <= most:
        raise InputError(f"Expected 1 to {most:,} values; got {'more' if items else 'none'}.")
    return items


def caps(value: Any) -> tuple[int, ...] | None:
    if is_automatic(value):
        return None
    return tuple(whole(1, limits.MAX_CAP)(cap) for cap in listed(value, limits.MAX_STEPS))


def span(value: Any) -> tuple[float, float] | None:
    """The two ends of a range, from "low,high" or a pair. None for "auto"."""
    if is_automatic(value):
        return None
    ends = listed(value, limits.MAX_STEPS)
    if len(ends) != 2:
        raise InputError(f"Expected the two ends of a range, such as 0,0.2; got {quoted(value)}.")
    low, high = (between(-limits.LARGEST_SCALE, limits.LARGEST_SCALE)(end) + 0.0 for end in ends)
    if high - low < limits.SMALLEST_SCALE:
        raise InputError(
            f"Expected the lower end first, and the upper at least {limits.SMALLEST_SCALE:g} "
            f"above it; got {low:g} and {high:g}."
        )
    return low, high


def is_automatic(value: Any) -> bool:
    return value is None or (isinstance(value, str) and value.strip().lower() in ("", "auto"))


def is_nothing(value: Any) -> bool:
    return value is None or (isinstance(value, str) and value.strip().lower() in ("", "none"))


def drift(value: Any) -> PauliSum | None:
    """A Hamiltonian with no trace, or None for "none" or 0."""
    return None if is_no_drift(value) else traceless(parse_hamiltonian(value))[0]


def is_no_drift(value: Any) -> bool:
    return is_nothing(value) or (isinstance(value, str | numbers.Real) and value in (0, "0"))


def named(name: str, read: Callable[..., Any], *arguments: Any) -> Any:
    """`read(*arguments)`, with the option's name before any error message."""
    try:
        return read(*arguments)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
