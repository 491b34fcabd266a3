"""Compare's live maps, side by side, and their difference."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.live.pins import Place
from gatesynth.live.scene import Panel, titles
from gatesynth.methods.sheets import control_cost, frame_at
from gatesynth.plots import comparison, panels
from gatesynth.plots.captions import labels
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.common.text import with_terms
from gatesynth.ui.compare.panels import after_sliding, share_a_slider
from gatesynth.ui.maps import footer, gathering, linking, pinning, points
from gatesynth.ui.maps.component import show_map


def show_maps(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    def take_edit(edit: Mapping[str, Any]) -> None:
        slid = after_sliding(link, requests, edit.get("q", ()))
        link.edit(**linking.changes_in(edit, link), **slid)

    view = linking.view_of(link, share_a_slider(link, requests))
    shown = _gathered(link, requests, view.point)
    show_map("maps", shown, view, take_edit, can_open=False)
    footer.show_caption("maps", shown, view)
    points.show_fields(link)
    by_option = defaultdict(list)
    for panel in shown:
        by_option[panel.request.solver.slider.option].append(panel)
    for alike in by_option.values():
        slider = alike[0].request.solver.slider
        stops = max((slider.stops(each.request) for each in alike), key=len)
        if stops and view.point and all(panel.sheets for panel in alike):
            _show_along_slider(alike, view.point, stops)
    footer.show_data("comparison", shown)


def show_difference(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    gathered = _gathered(link, requests, None, sliding=False)
    if any(panel.status or not panel.sheets for panel in gathered):
        return
    shown, scale = comparison.differences(requests, [panel.frame() for panel in gathered])
    smooth = not any(panel.jumps for panel in shown)
    draw = panels.surfaces if link.value("view") == "surface" and smooth else panels.top_views
    figure = draw(shown, scale, 1, 340) if on_phone() else draw(shown, scale, 3, 420)
    st.markdown(
        "Red gates cost more than in the first panel, and blue gates cost less. "
        + with_terms(comparison.phase_sentence(requests), "global phase")
    )
    show_chart(figure, "difference", "Each map minus the first", requests)
    if not scale.whole:
        st.caption(
            "Each cost is the best that a search found. So a small, faint spot of the opposite "
            "colour is probably an error of that search."
        )
    footer.show_data("comparison", gathered)


def _gathered(
    link: Link, requests: Sequence[LandscapeRequest], point: Place | None, sliding: bool = True
) -> list[Panel]:
    """The panels as far as they are solved. This draws their progress and their warnings."""

    def cure(k: int, options: Mapping[str, str]) -> None:
        """For all panels, so that they stay comparable, unless this one has its own value."""
        own = {name: f"{name}{k + 1}" for name in options}
        names = {name: key if key in link.view and link[key] else name for name, key in own.items()}
        link.edit(**{names[name]: text for name, text in options.items()})

    with st.container(key="solve-status"):
        gathered = gathering.gather(requests, "compare", whole_slider=sliding)
        gathered = pinning.with_pins(gathered, point, "compare")
    shown = [replace(p, title=title) for p, title in zip(gathered, titles(requests), strict=True)]
    footer.show_notes(shown, cure)
    return shown


def _show_along_slider(shown: Sequence[Panel], place: Place, stops: Sequence[float]) -> None:
    """One curve for each set of panels that differ only in their slider."""
    requests, slider = [panel.request for panel in shown], shown[0].request.solver.slider
    distinct = {panel.request.levelled(): panel for panel in shown}
    names = labels(list(distinct)) if len(distinct) > 1 else [requests[0].layers["cost"].title]
    series = {
        name: {slider.value(q): _cost_at(panel, place, q) for q in stops}
        for name, panel in zip(names, distinct.values(), strict=True)
    }
    title = f"The gate at {points.place_text(*place)}"
    figure = comparison.against(slider, series, title, f"lowest {slider.quantity} found", 360)
    show_chart(figure, f"point-{slider.plural}", f"{title}, against {slider.option.name}", requests)
    st.caption(comparison.phase_sentence(requests))


def _cost_at(panel: Panel, place: Place, q: float) -> float:
    """The cheapest pulse known for this very point."""
    costs = [
        control_cost(each["fixed"], each["coupled"], panel.sheets[0].power, q) + each["penalty"]
        for each in (panel.pin["candidates"] if panel.pin else [])
        if each["strength"] <= q
    ]
    frame = frame_at(panel.sheets, q)
    here = np.ix_(np.abs(frame.y - place[1]) < 1e-10, np.abs(frame.x - place[0]) < 1e-10)
    return float(np.fmin.reduce([np.nan, *costs, *frame.grids["cost"][here].ravel()]))
