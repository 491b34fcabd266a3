"""The answers about one gate: its pulse, its word, its count, and whether it fits in a time."""

import itertools
from collections.abc import Sequence
from typing import Any, TypeVar

import streamlit as st

from gatesynth.engine.reachability import fastest_request
from gatesynth.engine.requests import OPTIONS, GateRequest, ReachRequest
from gatesynth.engine.results import Reach, Synthesis
from gatesynth.errors import InputError
from gatesynth.methods.options import CONTROLS
from gatesynth.methods.table import METHODS
from gatesynth.model.device import Device
from gatesynth.plots.summary import facts_of, proof_text
from gatesynth.reading.gates import Gate
from gatesynth.ui.common import charts, fields, passing, sharing, solving, systems
from gatesynth.ui.common.circuit_view import show_circuit
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import show_notes
from gatesynth.ui.common.pulse_view import show_facts, show_pulse
from gatesynth.ui.common.text import plain
from gatesynth.ui.synthesize.figure import time_bracket
from gatesynth.ui.synthesize.source import method_for, options_for

Kind = TypeVar("Kind", bound=GateRequest)
_SEARCHES = {"geodesic": "Any pulse", "maxplus": "Words only"}


def pulse(link: Link, gate: Gate) -> None:
    if not (result := solving.result_for(_request(GateRequest, link, gate, "geodesic"), "gate")):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        show_facts(facts_of(result))
        _offer_map(link, result)
    st.markdown(_verdict(result))
    show_pulse(result.pulse, "pulse", [result.request])
    st.caption("The error is the Frobenius distance left by an independent replay.")
    _show_files(result, "pulse")


def _verdict(result: Synthesis) -> str:
    proof = plain(proof_text(result))
    if result.optimal:
        return f"**Optimal.** {proof}"
    if result.settled is False:
        return f"**Best found, but the search has not settled.** {proof}"
    agreed = f"{result.hits:,} of {result.starts:,} starts agree." if result.starts else ""
    return f"**Best found.** {proof} {agreed}"


def word(link: Link, gate: Gate) -> None:
    if not (result := solving.result_for(_request(GateRequest, link, gate, "maxplus"), "gate")):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        show_facts(facts_of(result))
        _offer_map(link, result)
    show_pulse(result.pulse, "word", [result.request])
    st.markdown(
        f"**The best word found**, in steps of τ = {result.request.tau:g}: {_spelled(result.word)}"
        f"\n\nIt misses the gate by {result.error:.3f} in Frobenius norm, and pays the penalty for "
        "that. So V is not the cost of making the gate, and may lie on either side of C₀."
    )
    _show_notes(result)
    for cure in result.request.solver.gate_cures(result.request, result.pulse):
        help = "Change the settings, and solve again."
        st.button(cure.label, help=help, type="primary", on_click=link.edit, kwargs=cure.options)
    sharing.show_sharing([result], "word")


def count(link: Link, gate: Gate) -> None:
    if not (result := solving.result_for(_request(GateRequest, link, gate, "count"), "gate")):
        return
    show_facts(facts_of(result))
    show_circuit(result, "count")
    if result.circuit is not None:
        gates, tolerance = plain(result.request.used_texts()["gates"]), result.request.tolerance
        st.markdown(
            f"**Proven least:** no cheaper circuit over {gates} comes within {tolerance:g}. The "
            "error is the Frobenius distance, up to a global phase, of the circuit multiplied out."
        )
    _show_files(result, "count")


def reach(link: Link, gate: Gate) -> None:
    with st.container(horizontal=True):
        fields.text(link, "time", "Time T", OPTIONS["time"].help, width=140)
        help = "Look for an exact pulse, or try every word of steps τ that fits, as the paper does."
        method = "geodesic"
        if systems.takes("maxplus", link.system):
            method = fields.segments(link, "search", "Search", _SEARCHES, help)
        limit = {"time": link["time"]}
        for option in METHODS[method].reach_options:
            name = option.name
            limit[name] = fields.text(link, name, option.label, option.help, width=140)
    request = _request(ReachRequest, link, gate, method, **limit)
    if not (result := solving.result_for(request, "gate")):
        return
    st.markdown(f"### {result.answer.title()}.\n{plain(result.reason)}")
    if request.solver.timed_by is not None:
        # A "no" from the bound needs no search, but an earlier one still marks what is enough.
        fastest = solving.available(fastest_request(request))
        enough = fastest.pulse.duration if fastest else result.upper_bound
        on_device = isinstance(request.system, Device)
        figure = time_bracket(request.time, result.lower_bound, enough, on_device)
        charts.show_chart(figure, "time", "Which times are enough for the gate", requests=[request])
    if result.pulse is not None:
        show_pulse(result.pulse, "fastest", [request])
    if result.word is not None:
        st.markdown(f"In steps of τ = {request.tau:g}: {_spelled(result.word)}")
    _show_files(result, "reach")


def _request(kind: type[Kind], link: Link, gate: Gate, method: str, **more: Any) -> Kind:
    options = options_for(gate.qubits, link.options())
    method = method_for(method, options)
    solver = METHODS[method]
    if CONTROLS in solver.ignores:
        options = {n: text for n, text in options.items() if n not in systems.BEYOND_CONTROLS}
    if gate.qubits > (most := solver.most_qubits):
        answers = "Gate counts" if solver.makes_circuits else "Exact pulses"
        raise InputError(
            f"{answers} take up to {most} qubits, and this gate acts on {gate.qubits}; ask for "
            "the max-plus word instead."
        )
    request = kind.parse(gate, method=method, **(options | more))
    if CONTROLS in solver.ignores:
        if "gates" in link.options() and "gates" not in options:
            usual = request.used_texts()["gates"]
            st.caption(f"The gate set in the settings is for another size, so this is **{usual}**.")
    elif gate.qubits != link.qubits:
        size = "1 qubit" if gate.qubits == 1 else f"{gate.qubits} qubits"
        system = "device" if systems.is_device(link.system) else "Hamiltonians"
        st.caption(
            f"A gate on {size} does not fit the {system} in the settings, so it is made with the "
            f"default controls: **{', '.join(request.system.names)}**."
        )
    return request


def _offer_map(link: Link, result: Synthesis) -> None:
    if st.button("See it on the map →", help="Open Explore on a slice through this gate."):
        passing.to_explore(link, result.request)


def _spelled(steps: Sequence[str]) -> str:
    runs = ((step, len(list(run))) for step, run in itertools.groupby(steps))
    spelled = (f"`{step}`" if count == 1 else f"`{step}`×{count}" for step, count in runs)
    return " → ".join(spelled) or "no steps at all."


def _show_files(result: Synthesis | Reach, name: str) -> None:
    _show_notes(result)
    sharing.show_sharing([result], name)


def _show_notes(result: Synthesis | Reach) -> None:
    shown = (*result.request.target.notes, *result.request.notes)
    show_notes([note for note in result.notes if note not in shown])
