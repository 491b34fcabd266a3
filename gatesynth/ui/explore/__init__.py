"""The Explore page: one live landscape, and whatever lies behind any point of it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.live.scene import Panel, View
from gatesynth.ui.common import passing, sharing, sidebar
from gatesynth.ui.common.link import Link, Parameter, check_landscape, landscape_request
from gatesynth.ui.common.page import link_to, open_page
from gatesynth.ui.common.text import link_terms, term
from gatesynth.ui.explore import details, method, questions, saved
from gatesynth.ui.maps import footer, gathering, linking, pinning
from gatesynth.ui.maps.component import show_map

VIEW = {**linking.VIEW, "show": Parameter.choice(*details.TABS), **questions.VIEW}
_TERMS = ("pulse", "penalty", "blend", "circuit", "tolerance", "drift")
_INTRODUCTION = (
    f"Each point of the map is a {term('gate')}, and darker gates are cheaper to make. After the "
    "paper by [Sridharan, Gu, James and McEneaney](https://arxiv.org/abs/1011.6013 "
    '"A reduced complexity numerical method for optimal gate synthesis").'
)


def show() -> None:
    options = LandscapeRequest.option_names()
    with open_page("Explore", options=options, view=VIEW, check=check_landscape) as link:
        question = questions.follow(link)
        request = landscape_request(link)
        if point := st.session_state.pop("explore-open", None):
            passing.to_synthesize(link, request, point)
        sidebar.settings(link)
        opened = saved.show_opener(link)
        if opened is not None and not isinstance(opened, Landscape):
            saved.show_other(opened)
            return
        _show_welcome(link, question)
        view = linking.view_of(link)
        with st.container(horizontal=True, vertical_alignment="center", key="method-row"):
            sidebar.method_switch(link, partial(method.choose, link))
            with st.container(key="solve-status"):
                panel = _panel(request, view, opened)
                # page.css hides it while a solve has something to say here.
                st.container(key="about-method").caption(link_terms(request.solver.about, *_TERMS))
        if opened:
            with st.container():
                saved.show_origin()
                footer.show_warnings([opened])
        else:
            footer.show_notes([panel], lambda _, cure: link.edit(**cure))
        show_map("map", [panel], view, partial(_take_edit, link))
        footer.show_caption("map", [panel], view)
        details.show(link, panel, view, opened)
        if opened:
            sharing.show_sharing([opened], "landscape")
        else:
            footer.show_data("landscape", [panel])
        questions.show_dialog(link, question)


def _show_welcome(link: Link, question: str | None) -> None:
    with st.container(key="welcome", gap=None):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title("How hard is a quantum gate to make?", anchor=False, width="content")
            link_to("Learn", "New to this? **Start here →**")
        questions.show_choice(link, question)
        st.markdown(questions.caption(question) or _INTRODUCTION)


def _panel(request: LandscapeRequest, view: View, opened: Landscape | None) -> Panel:
    """A landscape from a file shows its own words or pulses, and no others."""
    if opened:
        panels = [Panel(opened.request, [anchors.rough_sheet(opened)])]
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
