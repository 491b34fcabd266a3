"""A pinned point is solved for itself: no neighbour on the grid stands in for it.

Where the global phase counts, it is then solved with the phase ignored, to say what that saves.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from gatesynth import engine
from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest, Request
from gatesynth.engine.results import Landscape, Synthesis
from gatesynth.live.pins import Place, pin_at
from gatesynth.live.scene import Json, Panel
from gatesynth.methods.gap import OPTIMAL
from gatesynth.methods.interface import Stepwise
from gatesynth.methods.options import CONTROLS
from gatesynth.methods.sliders import Found
from gatesynth.model.free_gates import is_outside
from gatesynth.ui.common import solving

_LONGEST_UNASKED_SECONDS = solving.LONG_SECONDS
_UNSETTLED = "Few starts of the search agree, so a cheaper pulse may exist."


def with_pins(
    panels: Sequence[Panel], point: Place | None, name: str, opened: Landscape | None = None
) -> list[Panel]:
    """The panels with what is known of the point. What is not is solved in the background.

    If the map shows a landscape that was `opened` from a file, only that one's words are used.
    """
    unsolved: list[Request] = []
    pinned = [replace(p, pin=point and _pin(p, point, opened, unsolved)) for p in panels]
    solving.in_background(unsolved, f"{name}-pin")
    return pinned


def _pin(panel: Panel, point: Place, opened: Landscape | None, unsolved: list[Request]) -> Json:
    """The next solve that it needs joins `unsolved`."""
    request, stepwise = panel.request, isinstance(panel.request.solver, Stepwise)
    found, missing = _answers(request, point, opened)
    free: list[Found] = []
    words = {"status": "", "checks": ""}
    if missing:
        words["status"] = solving.failure_of(missing) or "Solving for this point…"
    elif found and not stepwise:
        words = _words_on(found[-1][1])
    if not missing and not opened and _may_save(request, point, found):
        free, missing = _answers(request.replace(phase="free"), point, None)
        if missing and engine.estimate_seconds(missing) > _LONGEST_UNASKED_SECONDS:
            missing = None
    # A landscape that has no sheet yet is being solved already, or waits for a click.
    if missing and not solving.failure_of(missing) and (panel.sheets or not stepwise):
        unsolved.append(missing)
    impossible = _is_impossible(request, point)
    return pin_at(request, point, found, free) | words | {"impossible": impossible}


def _answers(
    request: LandscapeRequest, point: Place, opened: Landscape | None
) -> tuple[list[Found], Request | None]:
    """The answers at hand along the slider, and what has yet to be solved."""
    if _is_impossible(request, point):
        return [], None
    if isinstance(request.solver, Stepwise):
        wanted = dict.fromkeys([request, *(a.landscape for a in anchors.along_slider(request))])
        known = [opened] if opened else list(filter(None, map(solving.available, wanted)))
        return [(each.request, each.at(*point)) for each in known], None if known else request
    if st.session_state.get("pin-point") != point:
        st.session_state.update({"pin-point": point, "pin-answers": {}})
    tried = st.session_state["pin-answers"].setdefault(request.levelled(), {})
    anchor = anchors.at_own_ratio(request)
    asked = anchor.gate_request(*point)
    if answer := solving.available(asked):
        tried.pop(anchor, None)  # The request's own answer comes last.
        tried[anchor] = answer
    return list(tried.items()), None if answer else asked


def _is_impossible(request: LandscapeRequest, point: Place) -> bool:
    uses_controls = CONTROLS in request.used_options()
    return uses_controls and is_outside(request.system, request.plane.gate(*point), request.phase)


def _may_save(request: LandscapeRequest, point: Place, found: Sequence[Found]) -> bool:
    """Whether the phase counts, and no bound rules out a cheaper pulse with the phase ignored."""
    if request.phase == "free":
        return False
    is_exact = found and found[-1][1].word is None
    bound, _ = request.replace(phase="free").bound(request.plane.gate(*point))
    return (found[-1][1].cost if is_exact else math.inf) > bound * (1 + OPTIMAL)


def _words_on(result: Synthesis) -> dict[str, str]:
    """The pin's status and checks, once it has its own answer."""
    checks = "Solved for this point."
    if result.starts and result.starts > 1:
        checks += f" {result.hits:,} of the search's {result.starts:,} starts reached this cost."
    if result.pulse is not None:
        checks += f" A separate simulation gives the gate with an error of {result.error:.0e}."
    unsettled = result.settled is False and not result.optimal
    return {"status": _UNSETTLED if unsettled else "", "checks": checks}
