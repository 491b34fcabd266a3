"""What each of Compare's panels has of its own: its slider, and any option with its number.

So `ratios=1/2,1/2&tau2=0.1` is two panels at one r, of which the second has another step.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from gatesynth.engine.requests import OPTIONS, LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.live.scene import MOST_PANELS
from gatesynth.methods.options import LIMITS, NEVER_IGNORED, Option
from gatesynth.methods.sliders import Slider
from gatesynth.methods.table import METHODS
from gatesynth.reading import values
from gatesynth.ui.common import fields, systems
from gatesynth.ui.common.link import Link, Parameter, landscape_request

_SLIDERS = {method.slider.plural: method.slider for method in METHODS.values()}
# For each option that some method has on its slider, the list that gives each panel its value.
LISTS = {slider.option.name: plural for plural, slider in _SLIDERS.items()}
# One crosshair serves all panels, so they share the window.
_SHARED = (*LISTS, "extent", "x_range", "y_range", "resolution")
_OWN = [name for name in LandscapeRequest.option_names() if name not in _SHARED]
_FIELDS_IN_A_ROW = 3


def _read_list(what: str, example: str, text: str) -> list[float]:
    entries = text.split(",", MOST_PANELS)
    if not 2 <= len(entries) <= MOST_PANELS:
        raise InputError(f"Give two to four {what}, with commas between, such as {example}.")
    return [values.positive(entry) for entry in entries]


VIEW = {
    **{
        name: Parameter(s.usual_list, partial(_read_list, s.list_label.lower(), s.usual_list))
        for name, s in _SLIDERS.items()
    },
    **{
        f"{name}{number}": Parameter("", OPTIONS[name].read)
        for number in range(1, MOST_PANELS + 1)
        for name in _OWN
    },
}


def requests(link: Link, **changes: Any) -> list[LandscapeRequest]:
    """The list of the page's own method sets the number of panels. Others repeat their last."""
    found = []
    for k in range(len(link.value(_own_slider(link).plural))):
        listed = {name: link.value(plural)[: k + 1][-1] for name, plural in LISTS.items()}
        own = _own_options(link, k + 1)
        method = link.value(f"method{k + 1}" if "method" in own else "method")
        own |= _fitted(method, {"controls": link["controls"]} | link.options() | own)
        name = METHODS[method].slider.option.name
        found.append(landscape_request(link, **{name: listed[name]}, **own, **changes))
    return found


def lists_for(link: Link, shown: Sequence[LandscapeRequest], qs: Sequence[float]) -> dict[str, str]:
    """The lists, with the values of the panels' sliders put in."""
    lists: dict[str, list[str]] = {}
    for k, (request, q) in enumerate(zip(shown, qs, strict=False)):
        slider = request.solver.slider
        entries = lists.setdefault(
            slider.plural, [e.strip() for e in link[slider.plural].split(",")]
        )
        entries += entries[-1:] * (k + 1 - len(entries))
        entries[k] = slider.text(q)
    return {name: ", ".join(entries) for name, entries in lists.items()}


def _own_slider(link: Link) -> Slider:
    return METHODS[link.value("method")].slider


def show_fields(link: Link) -> None:
    slider = _own_slider(link)
    help = f"Two to four, with commas between. {slider.meaning}"
    fields.text(link, slider.plural, slider.list_label, help, width=200)
    for number, request in enumerate(requests(link), 1):
        own = st.popover(
            f"Change panel {number}",
            help="Give this panel other Hamiltonians, another method, or any other setting.",
            key=f"panel-{number}",
            on_change="rerun",
        )
        if own.open:
            with own:
                st.caption("For this panel alone. An empty field follows the page's setting.")
                _show_own(link, number, [o for o in request.used_options() if o.name in _OWN])


def _show_own(link: Link, number: int, options: Sequence[Option]) -> None:
    for first in range(0, len(options), _FIELDS_IN_A_ROW):
        with fields.row(link):
            for option in options[first : first + _FIELDS_IN_A_ROW]:
                name, shared = f"{option.name}{number}", link[option.name]
                if option.choices:
                    choices = {"": "as the page", **option.choices}
                    fields.select(link, name, option.label, choices, option.help, width=150)
                else:
                    more = {"placeholder": shared, "width": 150}
                    fields.text(link, name, option.label, option.help, **more)


def _own_options(link: Link, number: int) -> dict[str, Any]:
    own: dict[str, Any] = {name: text for name in _OWN if (text := link[f"{name}{number}"])}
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
