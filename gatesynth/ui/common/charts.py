"""A figure on the page, with buttons that save it."""

from collections.abc import Callable
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from gatesynth.ui.common.page import on_phone

_CONFIG = {
    "displaylogo": False,
    "showSendToCloud": False,
    "modeBarButtonsToRemove": ["toImage", "select2d", "lasso2d", "autoScale2d"],
    "scrollZoom": False,
}


def show_chart(
    figure: go.Figure,
    name: str,
    title: str,
    on_click: Callable[[float, float], None] | None = None,
    downloads: bool = True,
) -> None:
    """Draw a figure, with PNG, SVG and HTML buttons below it.

    `name` is unique on the page, is made of letters, digits and hyphens, and names the files.
    `title` is plain text for screen readers and the HTML file. `on_click` is called with the x
    and y of a clicked marker, before the page is drawn again.
    """
    key = f"plot-{name}"

    def clicked() -> None:
        if on_click and (points := st.session_state[key]["selection"]["points"]):
            on_click(points[0]["x"], points[0]["y"])

    selection: Any = {"on_select": clicked, "selection_mode": "points"} if on_click else {}
    # With no mouse to hover, the tool bar would always cover the top of the figure.
    config = _CONFIG | {"displayModeBar": False} if on_phone() else _CONFIG
    with st.container(key=f"chart-{name}", gap=None):
        st.plotly_chart(figure, key=key, config=config, alt=title, **selection)
        if downloads:
            _show_downloads(figure, name, title)


def _show_downloads(figure: go.Figure, name: str, title: str) -> None:
    def page() -> str:
        from gatesynth.export.html import figures_html

        return figures_html([figure], title)

    with st.container(horizontal=True, horizontal_alignment="right", key=f"saves-{name}"):
        # page.js answers these two, by their keys.
        for suffix, kind in (("png", "an image"), ("svg", "a drawing")):
            st.button(
                f"↓ {suffix.upper()}",
                key=f"save-{suffix}-{name}",
                help=f"Save the figure as {kind}, as you see it.",
                type="tertiary",
            )
        st.download_button(
            "↓ HTML",
            page,
            f"gatesynth-{name}.html",
            "text/html",
            key=f"save-html-{name}",
            help="Save the figure as an interactive page that needs no network.",
            type="tertiary",
            on_click="ignore",
        )
