"""Matrices in nested lists and dictionaries, from JSON, from .npz files or from Python."""

import math
from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.reading import parsing
from gatesynth.reading.characters import plain
from gatesynth.reading.expressions.algebra import Value
from gatesynth.reading.readings import Reading
from gatesynth.reading.shapes import stack
from gatesynth.reading.text.entries import read_entry
from gatesynth.reading.unitarity import printed_rounding

# Well above 16 × 16, so that a matrix on 5 or 6 qubits gets the error that states its size.
MAX_ENTRIES = 10_000

_REAL_KEYS = ("real", "re", "r")
_IMAGINARY_KEYS = ("imag", "imaginary", "im", "i")
_MATRIX_KEYS = ("matrix", "unitary", "gate", "target", "u", "data")


def read_structure(source: Any) -> Reading:
    walk = _Walk()
    array = np.asarray(walk.value(source, 0))
    return Reading(array, notes=tuple(walk.notes)[:3], rounding=printed_rounding(walk.numerals))


class _Walk:
    def __init__(self) -> None:
        self.numerals: list[str] = []
        self.notes: dict[str, None] = {}
        self.work = 0

    def value(self, item: Any, depth: int) -> Value:
        self._spend(item.size if isinstance(item, np.ndarray) else 1)
        if depth > limits.MAX_NESTING:
            raise parsing.too_deep()
        if isinstance(item, np.ndarray):
            if item.size == 0:  # It has no entries, but `tolist` may make many empty lists.
                self._spend(math.prod(max(length, 1) for length in item.shape))
            item = item.tolist()
        if isinstance(item, Mapping):
            return self._mapping(item, depth + 1)
        if isinstance(item, list | tuple):
            return stack([self.value(part, depth + 1) for part in item])
        if isinstance(item, str):
            self._spend(len(item) // 10)
            number, numerals = read_entry(plain(item))
            self.numerals += numerals
            return number
        return self._number(item)

    def _spend(self, work: int) -> None:
        self.work += work
        if self.work > MAX_ENTRIES:
            raise parsing.too_long(MAX_ENTRIES)

    def _number(self, item: Any) -> complex:
        try:
            number = complex(item)
        except OverflowError:
            number = complex(math.inf)
        except (TypeError, ValueError):
            shown = "an empty value" if item is None else f"a {type(item).__name__}"
            raise InputError(f"The matrix holds {shown}; every entry must be a number.") from None
        if isinstance(item, Number) and not isinstance(item, int):
            self.numerals += [repr(abs(number.real)), repr(abs(number.imag))]
        return number

    def _mapping(self, item: Mapping[Any, Any], depth: int) -> Value:
        keys = {str(key).strip().lower(): key for key in item}
        real = next((keys[name] for name in _REAL_KEYS if name in keys), None)
        imaginary = next((keys[name] for name in _IMAGINARY_KEYS if name in keys), None)
        # A real or an imaginary part alone is accepted only if no other key could hold the rest.
        if (real and imaginary) or ((real or imaginary) and len(item) == 1):
            parts = [self.value(item[key], depth) for key in (real, imaginary) if key]
            if np.shape(parts[0]) != np.shape(parts[-1]):
                raise InputError("The real and imaginary parts differ in shape; make them agree.")
            with np.errstate(invalid="ignore"):
                return (parts[0] if real else 0) + (1j * parts[-1] if imaginary else 0)
        lists = [key for key, part in item.items() if _may_be_matrix(part)]
        named = [key for key in lists if str(key).strip().lower() in _MATRIX_KEYS]
        candidates = named or lists
        if len(candidates) != 1:
            raise InputError(
                f"No single matrix stands out among the keys {quoted(', '.join(keys), 60)}; keep "
                'one, call it "matrix", or give "real" and "imag".'
            )
        key = candidates[0]
        if len(item) > 1:
            self.notes[f"Only the key {quoted(key)} was read."] = None
        return self.value(item[key], depth)


def _may_be_matrix(item: Any) -> bool:
    if isinstance(item, list | tuple):
        return bool(item) and isinstance(item[0], list | tuple | np.ndarray)
    return isinstance(item, Mapping) or getattr(item, "ndim", 0) > 1
