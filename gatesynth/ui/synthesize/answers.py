"""The answers about one gate: by any method, and whether it fits in a time."""

from typing import Any, TypeVar

import streamlit as st

from gatesynth.engine.reachability import fastest_request
from gatesynth.engine.requests import OPTIONS, GateRequest, ReachRequest
from gatesynth.engine.results import Reach, Synthesis
from gatesynth.errors import InputError
from gatesynth.methods.options import CONTROLS, NEVER_IGNORED
from gatesynth.methods.table import METHODS
from gatesynth.plots.summary import summary_of
from gatesynth.reading.gates import Gate
from gatesynth.ui.common import charts, fields, passing, sharing, solving, systems
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import show_notes
from gatesynth.ui.common.pulse_view import show_facts, show_pictures, show_verdict
from gatesynth.ui.common.text import plain
from gatesynth.ui.synthesize.figure import time_bracket
from gatesynth.ui.synthesize.source import options_for

Kind = TypeVar("Kind", bound=GateRequest)
_SEARCHES = {"geodesic": "Any pulse", "maxplus": "Words only"}


def show(link: Link, gate: Gate, method: str) -> None:
    if not (result := solving.result_for(_request(GateRequest, link, gate, method), "gate")):
        return
    request, name = result.request, passing.tab_of(method)
    with st.container(horizontal=True, vertical_alignment="center"):
        show_facts(result)
        if st.button("See it on the map →", help="Open Explore on a slice through this gate."):
            passing.to_explore(link, request)
    show_verdict(result)
    show_pictures(result, name)
    if meaning := summary_of(result).error_meaning:
        st.caption(meaning)
    _show_notes(result)
    for cure in filter(None, (note.cure for note in request.solver.gate_notes(request, result))):
        help = "Change the settings, and solve again."
        st.button(cure.label, help=help, type="primary", on_click=link.edit, kwargs=cure.options)
    sharing.show_sharing([result], name)


def show_reach(link: Link, gate: Gate) -> None:
    with st.container(horizontal=True):
        fields.text(link, "time", "Time T", OPTIONS["time"].help, width=140)
        help = "Look for an exact pulse, or try every word of steps τ that fits, as the paper does."
        method = "geodesic"
        if systems.takes("maxplus", link.system):
            method = fields.segments(link, "search", "Search", _SEARCHES, help)
        limit = {"time": link["time"]}
        for option in METHODS[method].reach.options:
            name = option.name
            limit[name] = fields.text(link, name, option.label, option.help, width=140)
    request = _request(ReachRequest, link, gate, method, **limit)
    if not (result := solving.result_for(request, "gate")):
        return
    lead, reason = summary_of(result).verdict()
    st.markdown(f"### {lead}\n{plain(reason)}")
    if fastest := fastest_request(request):
        # A "no" from the bound needs no search, but an earlier one still marks what is enough.
        found = solving.available(fastest)
        enough = found.pulse.duration if found else result.upper_bound
        meaning = request.solver.reach.meaning  # type: ignore[union-attr]
        figure = time_bracket(request.time, result.lower_bound, enough, meaning)
        charts.show_chart(figure, "time", "Which times are enough for the gate", requests=[request])
    show_pictures(result, "fastest")
    _show_notes(result)
    sharing.show_sharing([result], "reach")


def _request(kind: type[Kind], link: Link, gate: Gate, method: str, **more: Any) -> Kind:
    options = options_for(gate.qubits, link.options())
    has_controls = CONTROLS not in METHODS[method].ignores
    solver = METHODS[systems.method_for(options, method) if has_controls else method]
    if gate.qubits > solver.most_qubits:
        raise InputError(
            f"The method {solver.name} takes up to {solver.most_qubits} qubit(s), and this gate "
            f"acts on {gate.qubits}; ask for the max-plus word instead."
        )
    refused = {option.name: None for option in NEVER_IGNORED if option not in solver.options}
    request = kind.parse(gate, method=solver.name, **(options | refused | more))
    if "gates" in link.options().keys() - options and (usual := request.used_texts().get("gates")):
        st.caption(f"The gate set in the settings is for another size, so this is **{usual}**.")
    if has_controls and gate.qubits != link.qubits:
        size = "1 qubit" if gate.qubits == 1 else f"{gate.qubits} qubits"
        st.caption(
            f"A gate on {size} does not fit the system in the settings, so it is made with the "
            f"default controls: **{', '.join(request.system.names)}**."
        )
    return request


def _show_notes(result: Synthesis | Reach) -> None:
    shown = (*result.request.target.notes, *result.request.notes)
    show_notes([note for note in result.notes if note not in shown])
