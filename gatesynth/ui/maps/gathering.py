"""The sheets of a page's panels: those at hand at once, and the rest as they are solved.

A panel's own place on its slider is solved first, unless it is an r between two anchors. The other
anchors follow in the background, one at a time.
"""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from gatesynth import engine
from gatesynth.engine import anchors, store
from gatesynth.engine.requests import AnchorRequest, LandscapeRequest
from gatesynth.engine.results import Anchor
from gatesynth.live.scene import Panel
from gatesynth.ui.common import solving

# Anchors that are expected to take longer than this each wait to be asked for.
_QUICK_SECONDS = 12


def gather(
    requests: Sequence[LandscapeRequest], name: str, whole_slider: bool = True
) -> list[Panel]:
    """A panel for each request. While anything is being solved, this draws its progress."""
    panels = [Panel(each, [anchor.sheet for anchor in anchors_at_hand(each)]) for each in requests]
    needed = [anchors.at_own_ratio(panel.request) for panel in panels if not _is_ready(panel)]
    if just_solved := solving.results_for(needed, name):
        # They were missing above: either they have just ended, or memory cannot hold them all.
        solved = iter(just_solved)
        panels = [p if _is_ready(p) else replace(p, sheets=[next(solved).sheet]) for p in panels]
    elif needed:
        solving.in_background([], f"{name}-anchors")
        return [panel if _is_ready(panel) else _unfinished(panel, name) for panel in panels]
    solve_the_sliders(requests if whole_slider else [], name)
    return panels


def anchors_at_hand(request: anchors.Slid) -> list[Anchor]:
    """Those that need no solve, nearest to the request's place on the slider first."""
    found = map(solving.available, anchors.worth_a_look(request))
    return [anchor for anchor in found if anchor is not None]


def _is_ready(panel: Panel) -> bool:
    return panel.request.solver.slider.is_ready(panel.request, panel.sheets)


def _unfinished(panel: Panel, name: str) -> Panel:
    """The best picture that there is meanwhile."""
    if not solving.is_running(name):
        return replace(panel, status="" if panel.sheets else "These settings are not solved.")
    if panel.sheets and panel.priced_by_r:
        return replace(panel, status="Solving this r: the costs can still fall.")
    own = anchors.at_own_ratio(panel.request)
    so_far = solving.available(own.landscape) or solving.partial_of(own, name)
    if so_far is None:
        return replace(panel, status="" if panel.sheets else "Solving these settings…")
    sheets = [anchors.rough_sheet(so_far), *panel.sheets]
    return replace(panel, sheets=sheets, status="Unfinished: this can still change.")


def solve_the_sliders(requests: Sequence[anchors.Slid], name: str) -> None:
    """In the background. This draws how far it is, and asks first if it would take long."""
    # Each panel's nearest anchor comes before any panel's second.
    ranked = sorted(
        (pair for request in requests for pair in enumerate(anchors.along_slider(request))),
        key=lambda pair: pair[0],
    )
    wanted = list(dict.fromkeys(anchor for _, anchor in ranked))
    slot = f"{name}-anchors"
    missing = [anchor for anchor in wanted if solving.available(anchor) is None]
    untried = [anchor for anchor in missing if not solving.failure_of(anchor)]
    going = bool(untried) and _may_go_on(untried, wanted)
    if missing:
        done = f"{len(wanted) - len(missing)} of the slider's {len(wanted)} solves are done."
        st.container(key="solving-slider").caption(done + " The rest will follow." * going)
    solving.in_background(untried[:1] if going else [], slot)


def _may_go_on(missing: Sequence[AnchorRequest], wanted: Sequence[AnchorRequest]) -> bool:
    seconds = [engine.estimate_seconds(anchor) for anchor in missing]
    if max(seconds) <= _QUICK_SECONDS:
        return True
    return st.toggle(
        "Solve the whole slider",
        key=f"whole-slider-{min(map(store.key, wanted))}",
        help=f"That takes roughly {solving.rough_time(sum(seconds))}, in the background.",
    )
