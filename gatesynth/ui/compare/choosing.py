"""The top of Compare: what to compare, and each panel's value of it."""

from collections.abc import Mapping
from functools import partial

import streamlit as st

from gatesynth.engine.requests import OPTIONS
from gatesynth.methods.options import PHASE, SLICE, SYSTEM
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.ui.common import fields, inputs, sidebar, systems
from gatesynth.ui.common.link import Link
from gatesynth.ui.compare import panels

# Earlier releases had these two views. Each is now a choice of panels, shown side by side.
FORMER_VIEWS = ("animation", "methods")
_NO_OWN_OPTIONS = dict.fromkeys(panels.NUMBERED)


def follow_former_view(link: Link) -> None:
    """Give the link of a former view the panels that it showed. `vary` marks that as done."""
    if link.value("vary") != "auto":
        return
    slider = panels.method_of(link).slider
    if link.value("show") == "animation":
        one = {"vary": slider.option.name, slider.plural: link[slider.option.name]}
        link.edit(**(_NO_OWN_OPTIONS | one))
    elif link.value("show") == "methods" and systems.takes(panels.RELAXED, link.system):
        pair = {"method1": panels.RELAXED, "method2": panels.EXACT}
        link.edit(vary=METHOD.name, **(_NO_OWN_OPTIONS | pair))


def show_subject(link: Link) -> None:
    """The choice between the slider's option, the system, the method and any other setting."""
    system, method, other, *_ = panels.choices(link)
    labels = {
        "slider": panels.method_of(link).slider.option.label,
        "system": OPTIONS[system].label,
        "method": METHOD.label,
        "other": "Another setting",
    }
    options = {"slider": None, "system": system, "method": method, "other": other}
    now = next((key for key in options if options[key] == panels.varied(link)), "other")
    st.segmented_control(
        "What to compare",
        list(labels),
        default=now,
        format_func=labels.__getitem__,
        required=True,
        label_visibility="collapsed",
        **inputs.bound("Compare-subject", now, lambda key: _vary(link, options[key])),
    )


def show_values(link: Link) -> None:
    """The fields for what was chosen. They go in a `fields.row`."""
    name, others = panels.varied(link), panels.choices(link)[2:]
    if name is None:
        slider = panels.method_of(link).slider
        help = f"One to four, separated by commas. {slider.meaning}"
        fields.text(link, slider.plural, slider.list_label, help, width=170)
    else:
        if name in others:
            labels = {other: OPTIONS[other].label for other in others}
            fields.select(
                link, "vary", "Setting", labels, "", on_edit=partial(_vary, link), width=150
            )
        _show_panels(link, name)
    if name != METHOD.name:
        choices, choose = METHOD.choices or {}, partial(_choose_method, link)
        fields.select(link, METHOD.name, METHOD.label, choices, "", on_edit=choose, width=170)


def show_views(link: Link, titles: Mapping[str, str]) -> str:
    """Max-plus takes minutes for all gates. On up to two qubits, geodesics take seconds."""

    def choose(view: str) -> None:
        link.edit(show=view)
        varied, method = panels.varied(link), panels.method_of(link).name
        comparable = varied is None or OPTIONS[varied] in (*SYSTEM, *METHODS[panels.EXACT].options)
        if view == "gates" and method == panels.RELAXED and link.qubits <= 2 and comparable:
            link.edit(method=panels.EXACT)

    more = {"on_edit": choose, "label_visibility": "collapsed"}
    return fields.segments(link, "show", "View", titles, "", **more)


def _choose_method(link: Link, method: str) -> None:
    """Nearly all gates of the usual two-qubit slice have one count, so counts open on all gates."""
    link.edit(method=method)
    has_slice = any(each.name in link.options() for each in SLICE) or link["a"]
    if METHODS[method].slider.jumps and link.qubits == 2 and not has_slice:
        link.edit(show="gates")


def _show_panels(link: Link, name: str) -> None:
    """A field for each panel, and an empty one that adds another."""
    option = OPTIONS[name]
    last = max(number for number in panels.NUMBERS if link[f"{name}{number}"])
    for number in panels.NUMBERS[: last + 1]:
        key, label = f"{name}{number}", f"Panel {number}"
        help = option.help if number == 1 else ""
        if named := sidebar.PHASES if option is PHASE else option.choices:
            choices = {**({"": "none"} if number > 2 else {}), **named}
            fields.select(link, key, label, choices, help, width=170 if link[key] else 110)
        else:
            width = 180 if len(link[key]) > 8 else 110
            fields.text(link, key, label, help, placeholder="none", width=width)


def _vary(link: Link, name: str | None) -> None:
    """Compare another option, with all else equal. The first of the list is kept."""
    changes: dict[str, str | None] = {"vary": name, **_NO_OWN_OPTIONS}
    if link.value("show") in FORMER_VIEWS:
        changes["show"] = None
    slider = panels.method_of(link).slider
    if not panels.varied(link) and slider.plural in link.parameters():
        changes[slider.option.name] = link[slider.plural].split(",")[0].strip()
    link.edit(**changes)
    if link.drafts.pop("vary", None) and name:
        # The usual second value does not suit these settings, so the panels start equal.
        link.edit(**(changes | {f"{name}2": link[name]}))
