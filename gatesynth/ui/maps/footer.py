"""Round the live map: its warnings above, and below its caption and the ways to save it."""

from collections.abc import Callable, Mapping, Sequence

import plotly.graph_objects as go
import streamlit as st

from gatesynth.engine.results import Anchor, Landscape
from gatesynth.export.html import panels_html
from gatesynth.live.scene import Panel, View, jumps, layer_of
from gatesynth.plots.captions import labels, warnings
from gatesynth.plots.landscape import frames_figure
from gatesynth.plots.marks import local_gates_are_free, marks_caption
from gatesynth.ui.common import charts, sharing, solving
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.common.text import plain
from gatesynth.ui.maps.gathering import anchors_at_hand


def show_caption(name: str, panels: Sequence[Panel], view: View) -> None:
    """What the marks mean, and the control that saves the picture."""
    if not all(panel.sheets for panel in panels):
        return
    requests, layer = [panel.request for panel in panels], layer_of(panels, view)
    about = requests[0].layers[layer]

    surface = view.view == "surface" and not jumps(panels)

    def figure() -> go.Figure:
        frames = [panel.frame() for panel in panels]
        return frames_figure(requests, frames, layer, surface, view.marks, view.point)

    hints = [] if layer == "cost" else [about.about]
    if about.spiky:
        hints.append("The highest 5% of the values all have the brightest colour.")
    if not on_phone() and not surface:
        hints.append("Drag a box on the map to zoom.")
    if view.marks and not surface:
        hints.append(marks_caption(requests[0].plane, local_gates_are_free(requests)))

    def page() -> str:
        nearest = [anchor for each in requests for anchor in anchors_at_hand(each)[:1]]
        return panels_html(panels, view, _warnings_on(nearest))

    words, saving = st.columns([9, 1], vertical_alignment="center")
    words.caption(plain(" ".join(hints)))
    with saving:
        charts.show_saving(name, about.title, figure, requests, page)


def show_notes(panels: Sequence[Panel], cure: Callable[[int, Mapping[str, str]], None]) -> None:
    """The warnings for above a map. `cure` takes a panel's number and the options to change."""
    nearest = {k: at[0] for k, panel in enumerate(panels) if (at := anchors_at_hand(panel.request))}
    # Always there, so that a warning does not have the map drawn anew.
    with st.container(key="map-warnings"):
        show_warnings(list(nearest.values()))
        cures = [(number, each) for number, anchor in nearest.items() for each in anchor.cures]
        if cures:
            row = st.container(horizontal=True)
        for number, each in cures:
            label = each.label if len(panels) == 1 else f"Map {number + 1}: {each.label}"
            key, arguments = f"cure-{number}-{each.label}", (number, each.options)
            row.button(label, key=key, type="primary", on_click=cure, args=arguments)


def show_warnings(results: Sequence[Landscape | Anchor]) -> None:
    for text in _warnings_on(results):
        st.warning(plain(text))


def _warnings_on(results: Sequence[Landscape | Anchor]) -> list[str]:
    """Each warning once, and with the settings of its map unless it holds for all of them."""
    requests = [each.request for each in results]
    own = [warnings(each.request, each.notes) for each in results]
    texts = [
        text if all(text in others for others in own) else f"{name}: {text}"
        for name, each in zip(labels(requests), own, strict=True)
        for text in each
    ]
    return list(dict.fromkeys(texts))


def show_data(name: str, panels: Sequence[Panel]) -> None:
    """The files hold a solve at this very r, which the map itself may not have needed."""
    with sharing.fold(name) as opened:
        if opened and (results := solving.results_for([p.request for p in panels], f"{name}-data")):
            sharing.show_contents(results, name)
