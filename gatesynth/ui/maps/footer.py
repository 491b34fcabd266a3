"""Below the live map: its notes with their cures, and the ways to take it away."""

from collections.abc import Callable, Mapping, Sequence

import plotly.graph_objects as go
import streamlit as st

from gatesynth.export.html import panels_html
from gatesynth.live.scene import Panel, View, jumps, layer_of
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
        hints.append("The highest points share the brightest colour.")
    if not on_phone() and not surface:
        hints.append("Drag a box on the map to zoom.")
    if view.marks and not surface:
        hints.append(marks_caption(requests[0].plane, local_gates_are_free(requests)))
    words, saving = st.columns([9, 1], vertical_alignment="center")
    words.caption(plain(" ".join(hints)))
    with saving:
        charts.show_saving(name, about.title, figure, requests, lambda: panels_html(panels, view))


def show_notes(panels: Sequence[Panel], cure: Callable[[int, Mapping[str, str]], None]) -> None:
    """Each panel's notes, by its nearest anchor. `cure` takes a panel's number and options."""
    said = set()
    for number, panel in enumerate(panels):
        nearest = anchors_at_hand(panel.request)[:1]
        notes = [note for anchor in nearest for note in anchor.notes if note not in said]
        said.update(notes)
        for note in notes:
            st.warning(plain(f"{panel.title}: {note}" if panel.title else note))
        if notes and nearest[0].cures:
            with st.container(horizontal=True):
                for each in nearest[0].cures:
                    key, arguments = f"cure-{number}-{each.label}", (number, each.options)
                    st.button(each.label, key=key, type="primary", on_click=cure, args=arguments)


def show_data(name: str, panels: Sequence[Panel]) -> None:
    """The files hold a solve at this very r, which the map itself may not have needed."""
    with sharing.fold(name) as opened:
        if opened and (results := solving.results_for([p.request for p in panels], f"{name}-data")):
            sharing.show_contents(results, name)
