"""Weights as people give them: "1,1,1,1,3", "XX=2:20", "2-body=1", a list, or a dictionary."""

import re
import statistics
from collections.abc import Mapping
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.pauli import PauliSum
from gatesynth.model.system import BY_RATIO, Weight, WeightChoice
from gatesynth.reading import values
from gatesynth.reading.scalars import format_number
from gatesynth.reading.splitting import split_outside_brackets

Weights = tuple[WeightChoice, ...] | None
_USUAL: WeightChoice = (None, None)
_SIZE = re.compile(r"\s*([1-9])-body\s*", re.IGNORECASE)


def read_weights(value: Any, controls: tuple[PauliSum, ...]) -> Weights:
    """A (positive, negative) pair for each control, or None if all are as usual.

    A control's own weight comes before that of its size.
    """
    if values.is_automatic(value) or (isinstance(value, Mapping) and not value):
        return None
    if _entries(value):
        chosen = {values.hamiltonian(name): _pair(weight) for name, weight in by_name(value)}
        if strays := [control for control in chosen if control not in controls]:
            raise InputError(f"{quoted(strays[0])} is not among the controls; add it, or drop it.")
        shared = {name: _pair(weight) for name, weight in by_size(value).items()}
        if absent := sorted(shared.keys() - set(map(_size_of, controls))):
            raise InputError(f"No control is {absent[0]}; add one, or drop that weight.")
        pairs = [chosen.get(each, shared.get(_size_of(each), _USUAL)) for each in controls]
    else:
        pairs = [_pair(entry) for entry in values.listed(value, limits.MAX_CONTROLS)]
    if len(pairs) != len(controls):
        raise InputError(
            f"Got {len(pairs)} weights for {len(controls)} controls; give one for each, "
            "or name the control, as in XX=2."
        )
    return None if set(pairs) == {_USUAL} else tuple(pairs)


def show_weights(weights: Weights, controls: tuple[PauliSum, ...]) -> str:
    """Text that `read_weights` reads back."""
    if weights is None:
        return "auto"
    if len(controls) > limits.MOST_SPELT_OUT:
        return _show_by_size(dict(zip(controls, weights, strict=True)))
    if _USUAL not in weights:
        return ",".join(map(_show_pair, weights))
    named = zip(controls, weights, strict=True)
    return ",".join(f"{name}={_show_pair(pair)}" for name, pair in named if pair != _USUAL)


def by_name(value: Any) -> list[tuple[Any, Any]]:
    """Each control that is named, with its weight, both still to be read."""
    return [(name, weight) for name, weight in _entries(value) if not _is_size(name)]


def by_size(value: Any) -> dict[str, Any]:
    """Each size that is named, such as "2-body", with its weight, still to be read."""
    found = {}
    for name, weight in _entries(value):
        if _is_size(name):
            if (size := name.strip().lower()) in found:
                raise InputError(f"{size} has two weights; for its signs, write 2:20.")
            found[size] = weight
    return found


def _is_size(name: Any) -> bool:
    return isinstance(name, str) and bool(_SIZE.fullmatch(name))


def _size_of(control: PauliSum) -> str:
    return f"{control.bodies}-body"


def _entries(value: Any) -> list[tuple[Any, Any]]:
    if isinstance(value, Mapping):
        return list(value.items())
    if not isinstance(value, str) or "=" not in value:
        return []
    entries = values.listed(split_outside_brackets(value, ","), limits.MAX_CONTROLS)
    pairs = [split_outside_brackets(entry, "=") for entry in entries]
    if any(len(pair) != 2 for pair in pairs):
        raise InputError("Name every weight, as in XX=2,ZI=3, or name none.")
    return [(name, weight) for name, weight in pairs]


def _pair(value: Any) -> WeightChoice:
    signs = [_weight(weight) for weight in values.listed(value, 2, separator=":")]
    return signs[0], signs[-1]


def _weight(value: Any) -> Weight:
    if isinstance(value, str) and "".join(value.split()) == BY_RATIO:
        return BY_RATIO
    return None if values.is_automatic(value) else values.positive(value)


def _show_by_size(pairs: Mapping[PauliSum, WeightChoice]) -> str:
    """The commonest weight of each size, and then the controls that differ from it."""
    shared = {
        size: statistics.mode(pairs[each] for each in pairs if _size_of(each) == size)
        for size in sorted(set(map(_size_of, pairs)))
    }
    named = {size: pair for size, pair in shared.items() if pair != _USUAL}
    named |= {str(each): pair for each, pair in pairs.items() if pair != shared[_size_of(each)]}
    return ",".join(f"{name}={_show_pair(pair)}" for name, pair in named.items())


def _show_pair(pair: WeightChoice) -> str:
    plus, minus = map(_show_weight, pair)
    return plus if plus == minus else f"{plus}:{minus}"


def _show_weight(weight: Weight) -> str:
    if weight is None:
        return "auto"
    return BY_RATIO if weight == BY_RATIO else format_number(weight)
