"""The Compare page: live landscapes side by side, which differ in r or in anything else."""

import streamlit as st

from gatesynth import engine
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.ui.common import fields, sharing, sidebar, solving, systems
from gatesynth.ui.common.link import Link, Parameter, landscape_request
from gatesynth.ui.common.page import open_page, show_notes
from gatesynth.ui.compare import levels, panels, views
from gatesynth.ui.maps import linking

_TABS = {
    "maps": "Side by side",
    "difference": "Difference",
    "levels": "Level sets",
    "animation": "Animation",
    "methods": "Both methods",
}
_TABS_HELP = (
    "The landscapes on one colour scale; each less the first; one level set of each; a sweep over "
    "the slider; or max-plus beside geodesics at one r."
)
_RELAXED_AND_EXACT = ("maxplus", "geodesic")
VIEW = {"show": Parameter.choice(*_TABS), **panels.VIEW, **levels.VIEW, **linking.VIEW}


def show() -> None:
    options = LandscapeRequest.option_names()
    with open_page("Compare", options=options, view=VIEW, check=_check) as link:
        tab, requests = _tab(link), _requests(link)
        skipped = [] if tab in ("methods", "animation") else list(panels.LISTS)
        # The sidebar has no options for a panel whose method does not take the page's system.
        methods = [each.method for each in requests if systems.takes(each.method, link.system)]
        sidebar.settings(link, methods, skipped)
        _show_switches(link, tab)
        if tab == "maps":
            views.show_maps(link, requests)
        elif tab == "animation":
            views.show_animation(link, requests[0])
        elif tab == "methods":
            views.show_methods(link, requests)
        elif tab == "levels" and (reason := levels.why_not(requests)):
            st.info(reason)
        elif results := solving.results_for(requests, "compare"):
            {"difference": views.show_difference, "levels": levels.show}[tab](link, results)
            show_notes([note for result in results for note in result.notes])
            sharing.show_sharing(results, "comparison")


def _check(link: Link) -> None:
    for request in _requests(link):
        engine.check(request)


def _tabs(link: Link) -> dict[str, str]:
    """The paper's method takes no device and no free gates, so it cannot stand beside them."""
    both = all(systems.takes(method, link.system) for method in _RELAXED_AND_EXACT)
    return {name: title for name, title in _TABS.items() if both or name != "methods"}


def _tab(link: Link) -> str:
    return str(link.value("show")) if link.value("show") in _tabs(link) else "maps"


def _requests(link: Link) -> list[LandscapeRequest]:
    match _tab(link):
        case "methods":
            return [landscape_request(link, method=method) for method in _RELAXED_AND_EXACT]
        case "animation":
            return [landscape_request(link)]
        case "levels":  # A level set is measured on a grid that holds both axes.
            return panels.requests(link, resolution=link.value("resolution") | 1)
    return panels.requests(link)


def _show_switches(link: Link, tab: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        tabs = _tabs(link)
        fields.segments(link, "show", "Compare", tabs, _TABS_HELP, label_visibility="collapsed")
        if tab != "methods":
            sidebar.method_switch(link)
    with fields.row(link, wrap=True, vertical_alignment="bottom", key="panel-row"):
        if tab not in ("methods", "animation"):
            panels.show_fields(link)
        if tab == "levels":
            levels.show_field(link)
