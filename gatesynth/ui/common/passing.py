"""Explore and Synthesize pass a gate to each other, with the settings that price it."""

import contextlib

import streamlit as st

from gatesynth.engine.requests import GateRequest, LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.methods.options import PHASE
from gatesynth.model.arrays import Array, distance
from gatesynth.reading.gates import gate_text, read_gate_text
from gatesynth.reading.scalars import format_number
from gatesynth.ui.common import systems
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import page_files
from gatesynth.ui.common.recipes import target_text

_SAME_GATE = 1e-12
_MAPS_PHASE = "phase-is-the-maps"


def tab_of(method: str) -> str:
    """The tab of Synthesize that shows a method's answer, as a link names it."""
    return {"geodesic": "pulse", "time": "pulse", "maxplus": "word"}.get(method, method)


def to_synthesize(link: Link, request: LandscapeRequest, point: tuple[float, float]) -> None:
    """Leave for Synthesize with the gate at a point of the slice. Does not return."""
    a, b = map(format_number, point)
    formula = f"exp(-i*({a}*({request.x}) + {b}*({request.y})))".replace("+ -", "- ")
    gate = request.plane.gate(*point)
    target = formula if _spells(formula, gate) else gate_text(gate)
    phase = {} if PHASE in request.solver.ignores else {"phase": request.phase}
    st.session_state[_MAPS_PHASE] = PHASE.name not in link.options()
    _leave("Synthesize", link, {**phase, "target": target, "tab": tab_of(request.method)})


def receive(link: Link) -> None:
    """On Synthesize. A phase that was only the map's default lasts as long as the map's gate."""
    if st.session_state.pop(_MAPS_PHASE, False):
        link.edit_temporarily(phase=link["phase"])


def to_explore(link: Link, request: GateRequest) -> None:
    """Leave for Explore, on the slice through the gate, with the gate pinned. Does not return."""
    own = {name: text for name, text in request.options().items() if name in ("phase", "method")}
    names = ("controls", "weights", "gates", *systems.BEYOND_CONTROLS)
    system = {name: request.options()[name] for name in names}
    through = {"through": target_text(request.target), "a": "0", "b": "0"}
    _leave("Explore", link, own | system | through)


def _leave(page: str, link: Link, query: dict[str, str]) -> None:
    shared = {name: text for name, text in link.options().items() if name in GateRequest.OPTIONS}
    shared.pop("method", None)
    st.switch_page(page_files()[page], query_params=shared | query)


def _spells(text: str, gate: Array) -> bool:
    with contextlib.suppress(InputError):
        return bool(distance(read_gate_text(text).matrix, gate, "exact") < _SAME_GATE)
    return False
