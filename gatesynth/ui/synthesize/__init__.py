"""The Synthesize page: one gate, and what it takes to make it."""

import streamlit as st

from gatesynth.engine.requests import OPTIONS, GateRequest
from gatesynth.reading.gates import read_gate_text
from gatesynth.ui.common import fields, sidebar, systems
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.page import open_page, show_notes
from gatesynth.ui.synthesize import answers, entry, named, table
from gatesynth.ui.synthesize.source import Source, method_for, options_for

_TABS = {
    "pulse": "Pulse",
    "word": "Max-plus word",
    "count": "Gate count",
    "time": "Within time T?",
    "table": "Common gates against r",
}
# "Within time T?" has a choice of its own.
_METHOD_OF_TAB = {"pulse": "geodesic", "word": "maxplus", "count": "count", "table": "geodesic"}
_ANSWERS = {
    "pulse": answers.pulse,
    "word": answers.word,
    "count": answers.count,
    "time": answers.reach,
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
}
# The tabs choose the method here, and leave the other pages' choice alone.
_OPTIONS = [name for name in GateRequest.option_names() if name != "method"]


def show() -> None:
    with open_page("Synthesize", GateRequest, _OPTIONS, _VIEW, _check) as link:
        tabs = _tabs(link)
        tab = link.value("tab") if link.value("tab") in tabs else "pulse"
        method = _METHOD_OF_TAB.get(tab) or link.value("search")
        sidebar.settings(link, [method_for(method, link.system)])
        st.title("What does it take to make this gate?", anchor=False)
        gate = entry.show_entry(link)
        with st.container():
            show_notes(gate.notes)
        fields.segments(
            link,
            "tab",
            "Show",
            tabs,
            "An exact pulse, the paper's word, the fewest gates, a time limit, or other gates.",
            label_visibility="collapsed",
        )
        if tab == "table":
            table.show(link)
        else:
            _ANSWERS[tab](link, gate)


def _tabs(link: Link) -> dict[str, str]:
    """Words take no device and no free gates, and the table's gates need two qubits."""
    tabs = dict(_TABS)
    if not systems.takes("maxplus", link.system):
        del tabs["word"]
    if systems.is_device(link.system):
        del tabs["table"]
        tabs |= {"table": "Common gates against strength"} if link.qubits == 2 else {}
    return tabs


def _check(link: Link) -> None:
    gate = entry.gate_in(Source(link["target"]), link)
    options = options_for(gate.qubits, link.options())
    # Max-plus if it can, since it takes gates of every size.
    GateRequest.parse(gate, method=method_for("maxplus", options), **options)
