"""The Explore page: one live landscape, and whatever lies behind any point of it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.live.scene import Panel, View
from gatesynth.ui.common import passing, sharing, sidebar
from gatesynth.ui.common.link import Link, Parameter, check_landscape, landscape_request
from gatesynth.ui.common.page import link_to, open_page, show_notes
from gatesynth.ui.explore import details, saved
from gatesynth.ui.maps import footer, gathering, linking, pinning
from gatesynth.ui.maps.component import show_map

VIEW = {**linking.VIEW, "show": Parameter.choice(*details.TABS)}
_CITATION = (
    "After Sridharan, Gu, James and McEneaney, [A reduced complexity numerical method for optimal "
    "gate synthesis](https://arxiv.org/abs/1011.6013)."
)


def show() -> None:
    options = LandscapeRequest.option_names()
    with open_page("Explore", options=options, view=VIEW, check=check_landscape) as link:
        request = landscape_request(link)
        if point := st.session_state.pop("explore-open", None):
            passing.to_synthesize(link, request, point)
        sidebar.settings(link)
        opened = saved.show_opener(link)
        if opened is not None and not isinstance(opened, Landscape):
            saved.show_other(opened)
            return
        _show_welcome()
        view = linking.view_of(link)
        with st.container(horizontal=True, vertical_alignment="center", key="method-row"):
            sidebar.method_switch(link)
            with st.container(key="solve-status"):
                panel = _panel(request, view, opened)
                # page.css hides it while a solve has something to say here.
                st.container(key="about-method").caption(request.solver.about)
        show_map("map", [panel], view, partial(_take_edit, link))
        footer.show_caption("map", [panel], view)
        if opened:
            saved.show_origin()
            show_notes(opened.notes)
        else:
            footer.show_notes([panel], lambda _, cure: link.edit(**cure))
        details.show(link, panel, view, opened)
        if opened:
            sharing.show_sharing([opened], "landscape")
        else:
            footer.show_data("landscape", [panel])


def _show_welcome() -> None:
    with st.container(key="welcome", gap=None):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title("How hard is a quantum gate to make?", anchor=False, width="content")
            link_to("Learn", "New to this? **Start here →**")
        st.markdown("Each point of the map is a gate, and the darker it is, the cheaper to make.")
        st.caption(_CITATION)


def _panel(request: LandscapeRequest, view: View, opened: Landscape | None) -> Panel:
    """A landscape from a file shows its own words or pulses, and no others."""
    if opened:
        panels = [Panel(opened.request, [gathering.rough_sheet(opened)])]
    else:
        panels = gathering.gather([request], "explore")
    return pinning.with_pins(panels, view.point, "explore", opened)[0]


def _take_edit(link: Link, edit: Mapping[str, Any]) -> None:
    changes = linking.changes_in(edit, link)
    if "q" in edit:
        slider = landscape_request(link).solver.slider
        changes[slider.option.name] = slider.text(edit["q"][0])
    link.edit(**changes)
    st.session_state["explore-open"] = edit.get("open")
