"""The Compare page: landscapes that differ in one setting, with all else held equal."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import streamlit as st

from gatesynth import engine
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.ui.common import fields, sidebar, systems
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.page import open_page
from gatesynth.ui.compare import all_gates, choosing, fairness, ladder, levels, panels, views
from gatesynth.ui.maps import linking

_Requests = Sequence[LandscapeRequest]


class _View(NamedTuple):
    """A way to look at the panels. It is offered only for those that it `suits`."""

    title: str
    show: Callable[[Link, _Requests], None]
    suits: Callable[[_Requests], bool] = lambda requests: True


_VIEWS = {
    "maps": _View("Side by side", views.show_maps),
    "difference": _View("Difference", views.show_difference, lambda requests: len(requests) > 1),
    "levels": _View("Level sets", levels.show, levels.suits),
    "ladder": _View("Why V is not C₀", ladder.show, ladder.suits),
    "gates": _View("All gates", all_gates.show),
}
VIEW = {
    "show": Parameter.choice(*_VIEWS, *choosing.FORMER_VIEWS),
    **panels.VIEW,
    **levels.VIEW,
    **ladder.VIEW,
    **linking.VIEW,
    **all_gates.VIEW,
}


def show() -> None:
    options = LandscapeRequest.option_names()
    with open_page("Compare", options=options, view=VIEW, check=_check) as link:
        choosing.follow_former_view(link)
        requests, varied = _requests(link), panels.varied(link)
        # The sidebar has no options for a panel whose method does not take the page's system.
        methods = [each.method for each in requests if systems.takes(each.method, link.system)]
        unused = all_gates.UNUSED if link.value("show") == "gates" else []
        sidebar.settings(link, methods, [*([varied] if varied else panels.LISTS), *unused])
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title("Compare", anchor=False, width="content")
            choosing.show_subject(link)
        offered = {name: view.title for name, view in _VIEWS.items() if view.suits(requests)}
        with fields.row(link, wrap=True, vertical_alignment="bottom", key="panel-row"):
            choosing.show_values(link)
            view = choosing.show_views(link, offered)
        with st.container(key="fairness"):
            fairness.show_notes(link, requests)
        _VIEWS[view].show(link, requests)


def _check(link: Link) -> None:
    for request in _requests(link):
        engine.check(request)


def _requests(link: Link) -> list[LandscapeRequest]:
    if link.value("show") == "levels":  # A level set is measured on a grid that holds both axes.
        return panels.requests(link, resolution=link.value("resolution") | 1)
    return panels.requests(link)
