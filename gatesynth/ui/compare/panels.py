"""What each of Compare's panels has of its own: its r, and any option with its number after it.

So `ratios=1/2,1/2&tau2=0.1` is two panels at one r, of which the second has another step.
"""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from gatesynth.engine.requests import OPTIONS, LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.live.scene import MOST_PANELS
from gatesynth.methods.options import Option
from gatesynth.reading import values
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link, Parameter, landscape_request

# One crosshair serves all panels, so they share the window. `ratios` gives each its r.
_SHARED = ("r", "extent", "x_range", "y_range", "resolution")
_OWN = [name for name in LandscapeRequest.option_names() if name not in _SHARED]
_FIELDS_IN_A_ROW = 3


def read_ratios(text: str) -> list[float]:
    entries = text.split(",", MOST_PANELS)
    if not 2 <= len(entries) <= MOST_PANELS:
        raise InputError("Give two to four values of r, with commas between, such as 1/1.3, 1/3.")
    return [values.positive(entry) for entry in entries]


VIEW = {
    "ratios": Parameter("1/1.3, 1/3", read_ratios),
    **{
        f"{name}{number}": Parameter("", OPTIONS[name].read)
        for number in range(1, MOST_PANELS + 1)
        for name in _OWN
    },
}


def requests(link: Link, **changes: Any) -> list[LandscapeRequest]:
    return [
        landscape_request(link, r=r, **_own_options(link, number), **changes)
        for number, r in enumerate(link.value("ratios"), 1)
    ]


def show_fields(link: Link) -> None:
    help = "Two to four, with commas between. Coupling costs 1/r, and one-body controls 1."
    fields.text(link, "ratios", "Values of r", help, width=200)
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
    if "controls" in own:
        # The page's weights are for the page's controls, and its slice for their size.
        resized = link.value(f"controls{number}")[0].qubits != link.qubits
        own = dict.fromkeys(("weights", "x", "y", "through") if resized else ("weights",)) | own
    return own
