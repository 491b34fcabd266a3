"""Compare's views: the live maps, their difference, the sweep over r, and the two methods."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from gatesynth.analysis import gap
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.live.pins import Place
from gatesynth.live.scene import Panel, titles
from gatesynth.methods.sheets import control_cost, frame_at
from gatesynth.plots import comparison, panels
from gatesynth.plots.captions import labels
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.compare.panels import lists_for
from gatesynth.ui.maps import footer, gathering, linking, pinning, points
from gatesynth.ui.maps.component import show_map


def show_maps(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    shown = _show_live(link, requests, one_ratio=False)
    by_option = defaultdict(list)
    for panel in shown:
        by_option[panel.request.solver.slider.option].append(panel)
    for alike in by_option.values():
        slider = alike[0].request.solver.slider
        stops = max((slider.stops(each.request) for each in alike), key=len)
        if not stops and slider.if_idle:
            st.info(slider.if_idle)
        if stops and (place := points.chosen(link)) and all(panel.sheets for panel in alike):
            _show_along_slider(alike, place, stops)
    footer.show_data("comparison", shown)


def show_animation(link: Link, request: LandscapeRequest) -> None:
    st.markdown(f"Press **▶** to watch {request.solver.slider.sweep}.")
    footer.show_data("comparison", _show_live(link, [request], one_ratio=True))


def show_methods(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    relaxed, exact = shown = _show_live(link, requests, one_ratio=True)
    if all(panel.sheets and not panel.status for panel in shown):
        st.markdown(gap.explain(relaxed.frame(), exact.frame()))
    footer.show_data("comparison", shown)


def show_difference(link: Link, results: list[Landscape]) -> None:
    shown, scale = comparison.differences(results)
    smooth = not any(panel.jumps for panel in shown)
    draw = panels.surfaces if link.value("view") == "surface" and smooth else panels.top_views
    figure = draw(shown, scale, 1, 340) if on_phone() else draw(shown, scale, 3, 460)
    show_chart(figure, "difference", "Each landscape less the first", [r.request for r in results])
    meaning = "Red costs more than in the first panel, and blue costs less."
    if not scale.whole:
        meaning += (
            " Each landscape is the best that a search found, so a faint speck of the wrong "
            "colour is that search's error."
        )
    st.caption(meaning)


def _show_live(link: Link, requests: Sequence[LandscapeRequest], one_ratio: bool) -> list[Panel]:
    def take_edit(edit: Mapping[str, Any]) -> None:
        changes = linking.changes_in(edit, link)
        if "q" in edit and one_ratio:
            slider = requests[0].solver.slider
            changes[slider.option.name] = slider.text(edit["q"][0])
        elif "q" in edit:
            changes |= lists_for(link, requests, edit["q"])
        link.edit(**changes)

    def cure(number: int, options: Mapping[str, str]) -> None:
        """For the panel alone where it has settings of its own, and otherwise for the page."""
        suffix = str(number + 1) if shown[number].title and not one_ratio else ""
        link.edit(**{name + suffix: text for name, text in options.items()})

    view = linking.view_of(link, one_ratio)
    with st.container(key="solve-status"):
        gathered = pinning.with_pins(gathering.gather(requests, "compare"), view.point, "compare")
    shown = [replace(p, title=title) for p, title in zip(gathered, titles(requests), strict=True)]
    show_map("maps", shown, view, take_edit, can_open=False)
    footer.show_caption("maps", shown, view)
    footer.show_notes(shown, cure)
    points.show_fields(link)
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
    figure = comparison.against(slider, series, title, f"{slider.quantity}, at most", 360)
    show_chart(figure, f"point-{slider.plural}", f"{title}, against {slider.option.name}", requests)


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
