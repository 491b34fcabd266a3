"""The system and the method go together: a device takes the least time, and nothing else does.

So a change of one brings the other along. Everything here is a link's text, by the option's name.
"""

import contextlib
from collections.abc import Mapping
from typing import Any

from gatesynth.engine.presets import PRESETS, chain
from gatesynth.errors import InputError
from gatesynth.methods.options import DRIFT, LIMITS, NEVER_IGNORED, SLICE, STRENGTH, UP_TO
from gatesynth.methods.table import METHODS
from gatesynth.reading import values
from gatesynth.reading.hamiltonians import show_controls
from gatesynth.reading.operators import read_operators

Texts = Mapping[str, str | None]

# What only some methods take.
BEYOND_CONTROLS = tuple(option.name for option in (*NEVER_IGNORED, STRENGTH))
# The options that choosing a preset resets, even if the preset does not name them.
OF_A_PRESET = ("controls", "weights", "phase", *BEYOND_CONTROLS, *(each.name for each in SLICE))


def is_device(texts: Texts) -> bool:
    return not all(values.is_nothing(texts.get(option.name)) for option in (DRIFT, LIMITS))


def takes(method: str, texts: Texts) -> bool:
    """Whether the method can price this system."""
    own = METHODS[method].options
    free = not values.is_nothing(texts.get(UP_TO.name))
    return is_device(texts) == (LIMITS in own) and (UP_TO in own or not free)


def method_for(texts: Texts, wanted: str) -> str:
    """The wanted method, or else the first that takes the system."""
    return next(name for name in (wanted, *METHODS) if name not in METHODS or takes(name, texts))


def preset_of(texts: Texts) -> str | None:
    """The first preset with this system and this slice, or else the first with this system."""

    def fits(name: str, *options: str) -> bool:
        own, shown = (_with_defaults(each) for each in (PRESETS[name].options, texts))
        return all(own[option] == shown[option] for option in options)

    alike = [name for name in PRESETS if fits(name, "controls", "weights", "drift", "limits")]
    return next(iter([name for name in alike if fits(name, "x", "y")] + alike), None)


def controls_in(texts: Texts) -> str | None:
    """The controls that the limits name, unless they leave some to a bare number."""
    with contextlib.suppress(InputError):
        given = {name: texts[name] for name in ("drift", "limits") if texts.get(name)}
        limits = LIMITS.read(read_operators(given, "big")[0].get("limits"))
        if limits is not None and limits.names_all:
            return show_controls(limits.named)
    return None


def switched(method: str, now: Texts, left: dict[str, Any]) -> dict[str, str | None]:
    """The changes that let another method take over. `left` keeps what they undo, for a return."""
    own = METHODS[method].options
    changes: dict[str, str | None] = {}
    if is_device(now) != (LIMITS in own):
        leaving, entering = ("device", "plain") if is_device(now) else ("plain", "device")
        names = [name for name in OF_A_PRESET if name != "resolution"]
        left[leaving] = {name: now.get(name) for name in names}
        changes = left.pop(entering, None) or dict.fromkeys(names) | _counterpart(now)
    after = {**now, **changes}
    if UP_TO not in own and after.get("up_to"):
        left["free"], changes["up_to"] = {after.get("controls"): after["up_to"]}, None
    elif UP_TO in own and not after.get("up_to"):
        changes["up_to"] = left.pop("free", {}).get(after.get("controls"))
    return changes


def _counterpart(now: Texts) -> dict[str, str | None]:
    """A device for a plain system, or the reverse. A preset is replaced by another preset."""
    one_qubit = _qubits(now) == 1
    if is_device(now):
        return dict(chain(1 if one_qubit else 2))
    if preset_of(now) is None:
        return {name: now.get(name) for name in OF_A_PRESET} | {"limits": "1"}
    return dict(PRESETS["driven-qubit" if one_qubit else "ising"].options)


def _qubits(texts: Texts) -> int:
    try:
        return values.controls(texts.get("controls") or "XX")[0].qubits
    except InputError:
        return 2


def _with_defaults(texts: Texts) -> dict[str, str | None]:
    usual = {**chain(_qubits(texts)), "weights": "auto", "drift": "none", "limits": "none"}
    return {name: texts.get(name) or text for name, text in usual.items()}
