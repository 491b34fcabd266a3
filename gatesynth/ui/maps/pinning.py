"""A pinned point is solved for itself: no neighbour on the grid stands in for it."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest, Request
from gatesynth.engine.results import Landscape
from gatesynth.live.pins import Candidate, Pin, Place, StairPin, bounds_at
from gatesynth.live.scene import Panel
from gatesynth.ui.common import solving


def with_pins(panels: Sequence[Panel], point: Place | None, name: str) -> list[Panel]:
    """The panels with what is known of the point. What is not is solved in the background."""
    unsolved: list[Request] = []
    pinned = []
    for panel in panels:
        pin: Pin | StairPin | None = None
        if point is not None and panel.has_limit:
            pin = _from_its_stairs(panel.request, point, unsolved)
        elif point is not None and panel.request.solver.gridless:
            known = _landscapes_at_hand(panel.request)
            # Sheets may outlast the landscapes that they were made from.
            if panel.sheets and not known and not solving.failure_of(panel.request):
                unsolved.append(panel.request)
            pin = from_landscapes(panel.request, point, known)
        elif point is not None:
            pin = _from_a_search(panel.request, point, unsolved)
        pinned.append(replace(panel, pin=pin))
    solving.in_background(unsolved, f"{name}-pin")
    return pinned


def from_landscapes(request: LandscapeRequest, point: Place, known: Sequence[Landscape]) -> Pin:
    """By a method whose solutions answer for any point."""
    found = [(landscape.request, landscape.at(*point)) for landscape in known]
    candidates = [Candidate.of(own, at) for own, at in found if at.pulse]
    return Pin(point, bounds_at(request, point), candidates, "" if known else "Solving…")


def _landscapes_at_hand(request: LandscapeRequest) -> list[Landscape]:
    wanted = dict.fromkeys([request, *(each.landscape for each in anchors.along_slider(request))])
    return [found for found in map(solving.available, wanted) if found is not None]


def _from_its_stairs(request: LandscapeRequest, point: Place, unsolved: list[Request]) -> StairPin:
    """One solve, at the slider's tightest limit, serves all of it."""
    asked = anchors.at_own_ratio(request).gate_request(*point)
    if found := solving.available(asked):
        return StairPin.of(point, found)
    if not (failure := solving.failure_of(asked)):
        unsolved.append(asked)
    return StairPin(point, status=failure or "Solving this very point…")


def _from_a_search(request: LandscapeRequest, point: Place, unsolved: list[Request]) -> Pin:
    """The pulses found at each r or strength that was tried. A missing search joins `unsolved`."""
    if st.session_state.get("pin-point") != point:
        st.session_state.update({"pin-point": point, "pin-pulses": {}})
    tried = st.session_state["pin-pulses"].setdefault(request.replace(r=1, strength=1), {})
    asked = request.gate_request(*point)
    if found := solving.available(asked):
        tried[request.solver.slider.q_of(request)] = Candidate.of(request, found)
        status = f"Solved for this very point, and replayed to within {found.error:.0e}."
        if found.settled is False and not found.optimal:
            status = "The search for this very point has not settled: a better pulse may exist."
    elif not (status := solving.failure_of(asked)):
        unsolved.append(asked)
        status = "Solving this very point…"
    return Pin(point, bounds_at(request, point), list(tried.values()), status)
