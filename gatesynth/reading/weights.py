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


def read_weights(value: Any, controls: tuple[PauliSum, ...]) -> Weights:
    """A (positive, negative) pair for each control, or None if all are as usual.

    A weight for one control, such as XX=2, overrides one for its size, such as 2-body=3.
    """
    if values.is_automatic(value) or (isinstance(value, Mapping) and not value):
        return None
    if named := entries(value):
        chosen = by_name([n if is_size(n) else values.hamiltonian(n) for n, _ in named], named)
        if strays := [name for name in chosen if name not in (*controls, *map(_size_of, controls))]:
            raise InputError(
                f"No control is {strays[0]}; add one, or drop that weight."
                if is_size(strays[0])
                else f"{quoted(strays[0])} is not among the controls; add it, or drop it."
            )
        pairs = [_pair(chosen.get(each, chosen.get(_size_of(each)))) for each in controls]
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


def by_name(names: list[Any], named: list[tuple[Any, Any]]) -> dict[Any, Any]:
    """The weights of some `entries`, under these names: controls, or sizes such as "2-body"."""
    found = {}
    for name, (_, weight) in zip(names, named, strict=True):
        if (name := name.strip().lower() if is_size(name) else name) in found:
            raise InputError(f"{quoted(name)} has two weights; for its signs, write 2:20.")
        found[name] = weight
    return found


def is_size(name: Any) -> bool:
    return isinstance(name, str) and bool(re.fullmatch(r"(?i)\s*[1-9]-body\s*", name))


def _size_of(control: PauliSum) -> str:
    return f"{control.bodies}-body"


def entries(value: Any) -> list[tuple[Any, Any]]:
    """Each name that is given a weight, with that weight, both still to be read."""
    if isinstance(value, Mapping):
        return list(value.items())
    if not isinstance(value, str) or "=" not in value:
        return []
    items = values.listed(split_outside_brackets(value, ","), limits.MAX_CONTROLS)
    pairs = [split_outside_brackets(item, "=") for item in items]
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
    return format_number(weight) if isinstance(weight, float) else weight or "auto"
