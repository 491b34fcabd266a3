"""The Explore page: one landscape, and whatever lies behind any point of it."""

from functools import partial

import streamlit as st

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.methods.table import METHODS
from gatesynth.plots.landscape import surface, top_view
from gatesynth.plots.marks import mark_gates, mark_point, marks_caption
from gatesynth.ui.common import fields, points, sharing, sidebar, solving
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link, Parameter, check_landscape, landscape_request
from gatesynth.ui.common.page import on_phone, open_page, show_notes
from gatesynth.ui.explore import details, saved

_VIEWS = {"both": "Both", "top": "Top", "surface": "3-D"}
HEIGHTS = {"both": 395, "top": 520, "surface": 520}
VIEW = {
    "view": Parameter.choice(*_VIEWS),
    "layer": Parameter.choice(*{name: None for each in METHODS.values() for name in each.layers}),
    "marks": Parameter.choice("on", "off"),
    "show": Parameter.choice(*details.TABS),
    **points.VIEW,
}


def show() -> None:
    options = LandscapeRequest.option_names()
    with open_page("Explore", options=options, view=VIEW, check=check_landscape) as link:
        sidebar.settings(link)
        opened = saved.show_opener(link)
        if opened is not None and not isinstance(opened, Landscape):
            saved.show_other(opened)
            return
        request = landscape_request(link)
        layer = _show_switches(link, request)
        result = opened or solving.result_for(request, "explore", partial(top_view, layer=layer))
        if result:
            _show_maps(link, result, layer)
            if opened:
                saved.show_origin()
            show_notes(result.notes)
            details.show(link, result, layer)
            sharing.show_sharing([result], "landscape")


def _show_switches(link: Link, request: LandscapeRequest) -> str:
    layers = request.solver.layers_for(request.system)
    titles = {name: layer.title for name, layer in layers.items()}
    meanings = "\n".join(f"- **{layer.title}.** {layer.about}" for layer in layers.values())
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sidebar.method_switch(link)
        layer = fields.select(link, "layer", "Layer", titles, meanings, width=215)
        fields.segments(link, "view", "View", _VIEWS, "From above, as a surface, or both.")
        fields.toggle(link, "marks", "Known gates", "Mark named gates, on one or two qubits.")
    st.caption(request.solver.about if layer == "cost" else layers[layer].about)
    return layer


def _show_maps(link: Link, result: Landscape, layer: str) -> None:
    view, title = link.value("view"), result.layer(layer).title
    height = 360 if on_phone() else HEIGHTS[view]
    left, right = st.columns(2) if view == "both" else [st.container()] * 2
    marks = link.value("marks") == "on"
    if view != "surface":
        with left:
            figure = top_view(result, layer, height=height)
            if marks:
                mark_gates(figure, result.request.plane)
            if place := points.chosen(link):
                point = result.at(*place)
                mark_point(figure, (point.a, point.b))
            show_chart(figure, "top-view", f"{title}, from above", partial(points.choose, link))
    if view != "top":
        with right:
            figure = surface(result, layer, height=height)
            figure.layout.coloraxis.showscale = view == "surface"
            show_chart(figure, "surface", f"{title}, as a surface")
    if marks and view != "surface":
        st.caption(marks_caption(result.request.plane))
