"""The live map as a Streamlit component."""

from collections.abc import Callable, Mapping, Sequence
from importlib import resources
from typing import Any

import streamlit as st
from streamlit.components import v2

from gatesynth.live import assets
from gatesynth.live.scene import Json, Panel, View, packed_sheets, scene
from gatesynth.ui.common import inputs, plotly_script

_FOLDER = resources.files(__package__)
_HOST = _FOLDER.joinpath("host.js").read_text(encoding="utf-8")
_SCRIPT = assets.script("all_gates.js") + _HOST
_SHEET = _FOLDER.joinpath("sheet.js").read_text(encoding="utf-8")


def show_map(
    name: str,
    panels: Sequence[Panel],
    view: View,
    on_edit: Callable[[Mapping[str, Any]], None],
    can_open: bool = True,
) -> None:
    """`on_edit` is called with what the visitor changed, before the page is drawn again."""
    shown = scene(panels, view, hosted=True, can_open=can_open)
    show_live(name, "LiveMap", shown, packed_sheets(panels), on_edit)


def show_live(
    name: str,
    kind: str,
    shown: Json,
    sheets: Mapping[str, Json],
    on_edit: Callable[[Mapping[str, Any]], None],
) -> None:
    """`kind` is the class that draws the scene: LiveMap, or AllGates."""
    key = f"live-{name}"

    def take(state: Mapping[str, Any]) -> None:
        if edit := state.get("edit"):
            on_edit(edit)

    taken = inputs.watch(key, take, first={}).value.get("edit") or {}
    data = {"kind": kind, "scene": shown, "serial": taken.get("serial", 0)}
    send_sheet = v2.component("gatesynth_sheet", js=_SHEET)
    with st.container(key=f"chart-{name}", gap=None):
        plotly_script.mount(
            "gatesynth_map", _SCRIPT, data, key, assets.style(), on_edit_change=inputs.catch_up
        )
        with st.container(key="unseen-sheets"):
            for sheet_name, sheet in sheets.items():
                send_sheet(key=f"sheet-{sheet_name}", data=[sheet])
