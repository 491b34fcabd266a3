"""A pinned point is solved for itself: no neighbour on the grid stands in for it."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest, Request
from gatesynth.engine.results import Landscape
from gatesynth.live.pins import Place, pin_at
from gatesynth.live.scene import Json, Panel
from gatesynth.methods.interface import Stepwise
from gatesynth.plots.summary import summary_of
from gatesynth.ui.common import solving


def with_pins(
    panels: Sequence[Panel], point: Place | None, name: str, opened: Landscape | None = None
) -> list[Panel]:
    """The panels with what is known of the point. What is not is solved in the background.

    If the map shows a landscape that was `opened` from a file, only that one's words are used.
    """
    unsolved: list[Request] = []

    def pin_of(panel: Panel, point: Place) -> Json:
        if isinstance(panel.request.solver, Stepwise):
            return _from_words(panel, point, opened, unsolved)
        return _from_a_search(panel.request, point, unsolved)

    pinned = [replace(panel, pin=pin_of(panel, point) if point else None) for panel in panels]
    solving.in_background(unsolved, f"{name}-pin")
    return pinned


def _from_words(
    panel: Panel, point: Place, opened: Landscape | None, unsolved: list[Request]
) -> Json:
    """The best word of each landscape along the slider that is at hand."""
    request = panel.request
    wanted = dict.fromkeys([request, *(each.landscape for each in anchors.along_slider(request))])
    known = [opened] if opened else list(filter(None, map(solving.available, wanted)))
    # The cache may still hold a sheet after it has dropped the landscape.
    if panel.sheets and not known and not solving.failure_of(request):
        unsolved.append(request)
    found = [(landscape.request, landscape.at(*point)) for landscape in known]
    return pin_at(request, point, found, "" if known else "Solving…")


def _from_a_search(request: LandscapeRequest, point: Place, unsolved: list[Request]) -> Json:
    """The answers at each position that was tried. A missing search joins `unsolved`."""
    if st.session_state.get("pin-point") != point:
        st.session_state.update({"pin-point": point, "pin-answers": {}})
    tried = st.session_state["pin-answers"].setdefault(request.levelled(), {})
    anchor = anchors.at_own_ratio(request)
    asked = anchor.gate_request(*point)
    if found := solving.available(asked):
        tried[anchor], status = found, summary_of(found).pin_status()
    elif not (status := solving.failure_of(asked)):
        unsolved.append(asked)
        status = "Solving this very point…"
    return pin_at(request, point, list(tried.items()), status)
