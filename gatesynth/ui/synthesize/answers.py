"""The answers about one gate: by any method, and whether it fits in a time."""

from typing import Any

import streamlit as st

from gatesynth.engine.reachability import fastest_request
from gatesynth.engine.requests import OPTIONS, GateRequest, ReachRequest
from gatesynth.engine.results import Reach, Synthesis
from gatesynth.methods.table import METHODS
from gatesynth.plots.numbers import cost_text
from gatesynth.reading.gates import Gate
from gatesynth.ui.common import charts, fields, passing, sharing, solving, systems
from gatesynth.ui.common.link import IGNORE_PHASE, Link
from gatesynth.ui.common.page import show_notes
from gatesynth.ui.common.pulse_view import show_facts, show_pictures, show_verdict
from gatesynth.ui.common.text import plain
from gatesynth.ui.synthesize.asking import request_for
from gatesynth.ui.synthesize.figure import time_bracket

_SEARCHES = {"geodesic": "Any pulse", "maxplus": "Fixed steps only"}
_SEARCH_HELP = (
    "Look for any pulse that makes the gate exactly. Or do as the paper does, and try every "
    "sequence of steps of length τ that fits in the time."
)


def show(link: Link, gate: Gate, method: str) -> None:
    request = request_for(GateRequest, link, gate, method)
    if not (request and (result := solving.result_for(request, "gate"))):
        return
    name = passing.tab_of(method)
    with st.container(horizontal=True, vertical_alignment="center", key="gate-notes"):
        if notes := _own_notes(result):
            with st.container():
                show_notes(notes)
        for note in request.solver.gate_notes(request, result):
            if note.cure:
                fields.show_cure(link, note.cure, "note")
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        show_facts(result)
        if st.button("See it on the map →", help="Open Explore on a slice through this gate."):
            passing.to_explore(link, request)
    show_verdict(result, name)
    with st.container(horizontal=True, vertical_alignment="center", key="phase-saving"):
        if request.phase == "exact":
            _show_saving(link, result)
    show_pictures(result, name)
    sharing.show_sharing([result], name)


def show_reach(link: Link, gate: Gate) -> None:
    with st.container(horizontal=True):
        fields.text(link, "time", "Time T", OPTIONS["time"].help, width=140)
        method = "geodesic"
        if systems.takes("maxplus", link.system):
            method = fields.segments(link, "search", "Search", _SEARCHES, _SEARCH_HELP)
        limit: dict[str, Any] = {"time": link["time"]}
        for option in METHODS[method].reach.options:
            name = option.name
            limit[name] = fields.text(link, name, option.label, option.help, width=140)
    request = request_for(ReachRequest, link, gate, method, **limit)
    if not (request and (result := solving.result_for(request, "gate"))):
        return
    show_notes(_own_notes(result))
    st.header(f"{result.answer.title()}.", anchor=False)
    show_verdict(result, "reach")
    if fastest := fastest_request(request):
        # A "no" from the bound needs no search, but an earlier one still marks what is enough.
        found = solving.available(fastest)
        enough = found.pulse.duration if found else result.upper_bound
        meaning = request.solver.reach.meaning  # type: ignore[union-attr]
        figure = time_bracket(request.time, result.lower_bound, enough, meaning)
        charts.show_chart(figure, "time", "Which times are enough for the gate", requests=[request])
    show_pictures(result, "fastest")
    sharing.show_sharing([result], "reach")


def _show_saving(link: Link, counted: Synthesis) -> None:
    """How much cheaper the gate is with its global phase ignored, once that is known."""
    request = counted.request.replace(**IGNORE_PHASE.options)
    ignored = solving.available(request)
    waiting = ignored is None and not solving.failure_of(request)
    solving.in_background([request] if waiting else [], "phase")
    if ignored and float(cost := cost_text(ignored.value)) < float(cost_text(counted.value)):
        symbol, saving = request.layers["cost"].symbol, 1 - ignored.value / counted.value
        words = f"With the global phase ignored, {symbol} is {cost}, which is {saving:.0%} less."
        st.markdown(plain(words), width="content")
        fields.show_cure(link, IGNORE_PHASE, "saving")


def _own_notes(result: Synthesis | Reach) -> list[str]:
    """Those on how the input was read are shown beside the input."""
    shown = (*result.request.target.notes, *result.request.notes)
    return [note for note in result.notes if note not in shown]
