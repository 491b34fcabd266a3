"""Compare's panels, as its link describes them. docs/compare.md lists the parameters.

`vary` names the one option in which the panels differ, and `tau2` is the τ of the second panel.
Without `vary`, each panel takes its place on the slider from a list, such as `ratios`.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from gatesynth.engine.presets import PRESETS, chain
from gatesynth.engine.requests import OPTIONS, LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.live.scene import MOST_PANELS
from gatesynth.methods.interface import Method
from gatesynth.methods.options import LIMITS, NEVER_IGNORED, SLICE, SYSTEM
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.reading import values
from gatesynth.ui.common import systems
from gatesynth.ui.common.link import Link, Parameter, landscape_request

NUMBERS = range(1, MOST_PANELS + 1)
RELAXED, EXACT = "maxplus", "geodesic"
_SLIDERS = {method.slider.plural: method.slider for method in METHODS.values()}
# For each option that some method has on its slider, the list that gives each panel its value.
LISTS = {slider.option.name: plural for plural, slider in _SLIDERS.items()}
# One crosshair serves all panels, so they share the window.
_SHARED = (*LISTS, "extent", "x_range", "y_range", "resolution")
_OWN = [name for name in LandscapeRequest.option_names() if name not in _SHARED]
NUMBERED = [f"{name}{number}" for name in _OWN for number in NUMBERS]
# The first of these that a method uses is what "the system" means for it.
_SYSTEMS = ("drift", "controls", "gates")
# Values for the second panel, by the option and the number of qubits. The first is what auto means.
_WORTH_COMPARING: dict[tuple[str, int], Sequence[str]] = {
    ("controls", 1): ("X,Y,Z", chain(1)["controls"]),
    ("controls", 2): (PRESETS["exchange"].options["controls"], chain(2)["controls"]),
    ("drift", 2): ("XX+YY", "ZZ"),
    ("gates", 1): ("clifford+t", "H=1,S=1,T=1"),
    ("gates", 2): ("cnot", "sqrt_iswap"),
}


def method_of(link: Link) -> Method[Any]:
    """The page's own method. This may be asked before the link has been checked."""
    return METHODS.get(link["method"].strip().lower(), METHODS[link.default("method")])


def choices(link: Link) -> list[str]:
    """The options that can be varied: the system, the method, the phase, and then the rest."""
    method = method_of(link)
    used = {each.name for each in (*SYSTEM, *method.options, *SLICE) if each not in method.ignores}
    rest = [name for name in _OWN if name in used and name not in _SYSTEMS]
    system = next(name for name in _SYSTEMS if name in used)
    return [system, METHOD.name, *sorted(rest, key=lambda name: name != "phase")]


def varied(link: Link) -> str | None:
    """The option in which the panels differ, or None if that is the slider's."""
    name = link["vary"].strip().lower()
    if name not in _OWN:
        return None
    offered = choices(link)
    return offered[0] if name in _SYSTEMS else name if name in offered else None


def _usual(name: str, number: int, link: Link) -> str | None:
    """The first panel follows the page, and the second starts with another value."""
    if number > 2 or varied(link) != name:
        return None
    worth = _WORTH_COMPARING.get((name, link.qubits), ())
    text = worth[0] if worth and values.is_automatic(link[name]) else link[name]
    if number == 1:
        return text
    others = [*worth, *(OPTIONS[name].choices or ())]
    if name == METHOD.name:
        others = [EXACT, RELAXED]
    if text.replace(".", "", 1).isdecimal() and not others:
        return f"{2 * float(text) or 1:g}"
    return next((other for other in others if other != text), text)


def _read_list(what: str, example: str, text: str) -> list[float]:
    entries = text.split(",", MOST_PANELS)
    if len(entries) > MOST_PANELS:
        raise InputError(f"Give one to four {what}, separated by commas, such as {example}.")
    return [values.positive(entry) for entry in entries]


VIEW = {
    "vary": Parameter.choice("auto", *LISTS, *_OWN),
    **{
        name: Parameter(s.usual_list, partial(_read_list, s.list_label.lower(), s.usual_list))
        for name, s in _SLIDERS.items()
    },
    **{
        f"{name}{number}": Parameter("", OPTIONS[name].read, partial(_usual, name, number))
        for number in NUMBERS
        for name in _OWN
    },
}


def requests(link: Link, **changes: Any) -> list[LandscapeRequest]:
    found = []
    for number in _numbers(link):
        own = _own_options(link, number)
        method = link.value(f"method{number}" if "method" in own else "method")
        own |= _fitted(method, {"controls": link["controls"]} | link.options() | own)
        if not varied(link):  # A short list repeats its last value.
            slider = METHODS[method].slider
            own[slider.option.name] = link.value(slider.plural)[:number][-1]
        found.append(landscape_request(link, **own, **changes))
    return found


def share_a_slider(link: Link, shown: Sequence[LandscapeRequest]) -> bool:
    return bool(varied(link)) and len({request.solver.slider.option for request in shown}) == 1


def after_sliding(
    link: Link, shown: Sequence[LandscapeRequest], qs: Sequence[float]
) -> dict[str, str]:
    """The link's changes for these positions of the panels' sliders."""
    changes: dict[str, str] = {}
    for k, (request, q) in enumerate(zip(shown, qs, strict=False)):
        slider = request.solver.slider
        if not varied(link):
            entries = [
                e.strip() for e in changes.get(slider.plural, link[slider.plural]).split(",")
            ]
            entries += entries[-1:] * (k + 1 - len(entries))
            entries[k] = slider.text(q)
            changes[slider.plural] = ", ".join(entries)
        elif not math.isclose(q, slider.position(request)):
            changes[slider.option.name] = slider.text(q)
    return changes


def _numbers(link: Link) -> Sequence[int]:
    """A list of several values sets the number of panels. Otherwise their own options do."""
    if name := varied(link):
        return [number for number in NUMBERS if link[f"{name}{number}"]]
    listed = len(link.value(method_of(link).slider.plural))
    with_own = [number for number in NUMBERS if _own_options(link, number)]
    return NUMBERS[: listed if listed > 1 else max(with_own, default=1)]


def _own_options(link: Link, number: int) -> dict[str, Any]:
    own: dict[str, Any] = {name: text for name in _OWN if (text := link[f"{name}{number}"])}
    if (name := varied(link)) and own[name] == link[name]:
        del own[name]
    if "limits" in own and "controls" not in own and (named := systems.controls_in(own)):
        own["controls"] = named
    if "controls" in own:
        # The page's weights are for the page's controls, and its slice for their size.
        resized = (
            values.named(f"controls{number}", values.controls, own["controls"])[0].qubits
            != link.qubits
        )
        own = (
            dict.fromkeys(("weights", "x", "y", "through", "gates") if resized else ("weights",))
            | own
        )
    return own


def _fitted(method: str, texts: dict[str, Any]) -> dict[str, Any]:
    """What lets a panel's own method take the page's system.

    A plain system becomes a device with limits of 1, and a device's drift becomes a control.
    """
    taken = METHODS[method].options
    changes: dict[str, Any] = {each.name: None for each in NEVER_IGNORED if each not in taken}
    if LIMITS in taken and values.is_nothing(texts.get("limits")):
        changes["limits"] = "1"
    elif LIMITS not in taken and not values.is_nothing(texts.get("drift")):
        changes |= {"controls": f"{texts['controls']},{texts['drift']}", "weights": None}
    return changes
