"""The Synthesize page: one gate, and what it takes to make it."""

from functools import partial
from typing import Any

import streamlit as st

from gatesynth.engine.requests import OPTIONS, GateRequest
from gatesynth.methods.options import CONTROLS, PHASE
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.reading.gates import read_gate_text
from gatesynth.ui.common import fields, passing, sidebar, systems
from gatesynth.ui.common.link import CHOSEN_METHOD, Link, Parameter
from gatesynth.ui.common.page import open_page, show_notes
from gatesynth.ui.synthesize import answers, entry, named, table
from gatesynth.ui.synthesize.source import Source, options_for

# Each method has a tab, named by its title unless it is listed here.
_TITLES = {"pulse": "Pulse", "word": "Max-plus (paper)"}
_TABS = {
    **_TITLES,
    **{tab: m.title for name, m in METHODS.items() if (tab := passing.tab_of(name)) not in _TITLES},
    "time": "Within time T?",
    "table": "Common gates",
}


def _first_gate(link: Link) -> str | None:
    """One that suits the system, where CNOT does not."""
    if systems.is_device(link.system) and link.qubits == 1:
        return named.FIRST_GATES["driven-qubit"]
    return named.FIRST_GATES.get(systems.preset_of(link.system) or "")


_VIEW = {
    "target": Parameter("CNOT", read_gate_text, _first_gate),
    "order": Parameter.choice("big", "little"),
    "tab": Parameter.choice(*_TABS),
    "time": Parameter("3", OPTIONS["time"].read),
    "search": Parameter.choice("geodesic", "maxplus"),
    # It only chooses the tab, and does not stay in the link.
    "method": Parameter("", lambda text: text and METHOD.read(text)),
}
# The tabs choose the method here, and leave the other pages' choice alone.
_OPTIONS = [name for name in GateRequest.option_names() if name != "method"]


def show() -> None:
    by_link = bool(st.query_params)
    with open_page("Synthesize", GateRequest, _OPTIONS, _VIEW, _check) as link:
        passing.receive(link)
        _follow_method(link, by_link)
        methods = _methods(link)
        tabs = _tabs(link, methods)
        tab = link.value("tab") if link.value("tab") in tabs else "pulse"
        method = link.value("search") if tab == "time" else methods.get(tab, "geodesic")
        shown = methods.get(tab) or systems.method_for(link.system, method)
        sidebar.settings(link, [shown], [PHASE.name] if tab == "table" else [])
        st.title("What does it take to make this gate?", anchor=False)
        gate = entry.show_entry(link)
        with st.container():
            show_notes(gate.notes if gate else ())
        choose = partial(_choose_tab, link)
        fields.segments(link, "tab", "Show", tabs, "", label_visibility="collapsed", on_edit=choose)
        if tab == "table":
            table.show(link)
        elif gate is None:
            st.markdown("There is no result until the gate above can be read.")
        elif tab == "time":
            answers.show_reach(link, gate)
        else:
            answers.show(link, gate, method)


def _follow_method(link: Link, by_link: bool) -> None:
    """Open the tab of the method that the link names, or that the visitor chose on another page."""
    chosen = st.session_state.pop(CHOSEN_METHOD, None)
    if named_method := link.value("method"):
        link.edit(tab=passing.tab_of(named_method), method=None)
    elif chosen and not by_link:
        _choose_tab(link, passing.tab_of(chosen))


def _choose_tab(link: Link, tab: str) -> None:
    """The paper's horizon is too short for most named gates, so a click asks for a longer one."""
    link.drop_temporary(*named.LONGER_HORIZON)
    link.edit(tab=tab)
    own = {option.name for option in METHODS["maxplus"].options}
    if tab == "word" and not own & link.options().keys():
        link.edit_temporarily(**named.LONGER_HORIZON)


def _methods(link: Link) -> dict[str, str]:
    """The method of each tab: one that takes the system, or has no use for any."""
    return {
        passing.tab_of(name): name
        for name, method in METHODS.items()
        if systems.takes(name, link.system) or CONTROLS in method.ignores
    }


def _tabs(link: Link, methods: dict[str, str]) -> dict[str, str]:
    tabs = {tab: title for tab, title in _TABS.items() if tab in methods or tab == "time"}
    # The table's gates have two qubits, and only a plain system has a default of that size.
    if link.qubits == 2 or not systems.is_device(link.system):
        tabs["table"] = f"{_TABS['table']} against {named.slider_of(link.system).option.name}"
    return tabs


def _check(link: Link) -> None:
    gate = entry.gate_in(Source(link["target"]), link)
    options: dict[str, Any] = options_for(gate.qubits, link.options())
    # Max-plus if it can, since it takes gates of every size. A gate that is impossible with its
    # global phase is still shown, with the reason.
    options |= {"method": systems.method_for(options, "maxplus"), "phase": "free"}
    GateRequest.parse(gate, **options)
