"""The Compare page: one system at several values of r, or by both methods."""

from functools import partial

import streamlit as st

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.methods.table import METHODS
from gatesynth.reading import values
from gatesynth.ui.common import fields, points, sharing, sidebar, solving
from gatesynth.ui.common.link import Link, Parameter, check_landscape, landscape_request
from gatesynth.ui.common.page import open_page, show_notes
from gatesynth.ui.compare import levels, views
from gatesynth.ui.compare.views import side_by_side

_TABS = {
    "maps": "Side by side",
    "difference": "Difference",
    "levels": "Level sets",
    "animation": "Animation",
    "methods": "Both methods",
}
_TABS_HELP = (
    "The landscapes on one colour scale; each less the first; one level set of each; a film over "
    "r; or max-plus beside geodesics at one r."
)
_VIEWS = {"top": "Top", "surface": "3-D"}
_MOST_RATIOS = 4


def read_ratios(text: str) -> list[float]:
    entries = text.split(",", _MOST_RATIOS)
    if not 2 <= len(entries) <= _MOST_RATIOS:
        raise InputError("Give two to four values of r, with commas between, such as 1/1.3, 1/3.")
    ratios = [values.positive(entry) for entry in entries]
    if len(set(ratios)) < len(ratios):
        raise InputError("A value of r is listed twice; list each once.")
    return ratios


VIEW = {
    "ratios": Parameter("1/1.3, 1/3", read_ratios),
    "show": Parameter.choice(*_TABS),
    "view": Parameter.choice(*_VIEWS),
    **levels.VIEW,
    **points.VIEW,
}


def show() -> None:
    options = LandscapeRequest.option_names()
    with open_page("Compare", options=options, view=VIEW, check=check_landscape) as link:
        both = link.value("show") == "methods"
        sidebar.settings(link, list(METHODS) if both else (), skip=["r"])
        tab = _show_switches(link)
        results = solving.results_for(_requests(link), "compare", partial(side_by_side, link))
        if results:
            {
                "maps": views.show_maps,
                "difference": views.show_difference,
                "levels": levels.show,
                "animation": views.show_animation,
                "methods": views.show_methods,
            }[tab](link, results)
            if not both and len({result.request.system for result in results}) == 1:
                st.info("r plays no part here: it prices only coupling that has no weight set.")
            show_notes([note for result in results for note in result.notes])
            sharing.show_sharing(results, "comparison")


def _requests(link: Link) -> list[LandscapeRequest]:
    if link.value("show") == "methods":
        return [landscape_request(link, method=method) for method in METHODS]
    # A level set is measured on a grid that holds both axes.
    resolution = link.value("resolution") | (link.value("show") == "levels")
    return [landscape_request(link, r=r, resolution=resolution) for r in link.value("ratios")]


def _show_switches(link: Link) -> str:
    tab = fields.segments(link, "show", "Compare", _TABS, _TABS_HELP)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if tab == "methods":
            fields.text(link, "r", "Cost ratio r", "The one r of both landscapes.", width=200)
        else:
            help = "Two to four, with commas between. Coupling costs 1/r, and one-body controls 1."
            fields.text(link, "ratios", "Values of r", help, width=200)
            sidebar.method_switch(link)
        if tab == "levels":
            levels.show_field(link)
        else:
            fields.segments(link, "view", "View", _VIEWS, "From above, or as surfaces.")
    return tab
