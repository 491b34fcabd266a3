"""Weights as people give them: "1,1,1,1,3", "XX=2:20", a list, or a dictionary by control."""

from collections.abc import Mapping
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.pauli import PauliSum
from gatesynth.model.system import WeightChoice
from gatesynth.reading import values
from gatesynth.reading.scalars import format_number
from gatesynth.reading.splitting import split_outside_brackets

Weights = tuple[WeightChoice, ...] | None
_BY_RATIO: WeightChoice = (None, None)


def read_weights(value: Any, controls: tuple[PauliSum, ...]) -> Weights:
    """A (positive, negative) pair for each control, or None if r decides them all."""
    if values.is_automatic(value) or (isinstance(value, Mapping) and not value):
        return None
    if entries := by_name(value):
        chosen = {values.hamiltonian(name): _pair(weight) for name, weight in entries}
        if strays := [control for control in chosen if control not in controls]:
            raise InputError(f"{quoted(strays[0])} is not among the controls; add it, or drop it.")
        pairs = [chosen.get(control, _BY_RATIO) for control in controls]
    else:
        pairs = [_pair(entry) for entry in values.listed(value, limits.MAX_CONTROLS)]
    if len(pairs) != len(controls):
        raise InputError(
            f"Got {len(pairs)} weights for {len(controls)} controls; give one for each, "
            "or name the control, as in XX=2."
        )
    return None if set(pairs) == {_BY_RATIO} else tuple(pairs)


def show_weights(weights: Weights, controls: tuple[PauliSum, ...]) -> str:
    """Text that `read_weights` reads back."""
    if weights is None:
        return "auto"
    if _BY_RATIO not in weights:
        return ",".join(map(_show_pair, weights))
    named = zip(controls, weights, strict=True)
    return ",".join(f"{name}={_show_pair(pair)}" for name, pair in named if pair != _BY_RATIO)


def by_name(value: Any) -> list[tuple[Any, Any]]:
    """Each control that is named, with its weight, both still to be read."""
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
    signs = [
        None if values.is_automatic(weight) else values.positive(weight)
        for weight in values.listed(value, 2, separator=":")
    ]
    return signs[0], signs[-1]


def _show_pair(pair: WeightChoice) -> str:
    plus, minus = ("auto" if weight is None else format_number(weight) for weight in pair)
    return plus if plus == minus else f"{plus}:{minus}"
