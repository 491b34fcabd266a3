"""A figure on the page, with a control that saves it."""

import secrets
from collections.abc import Callable, Sequence
from importlib import resources

import plotly.graph_objects as go
import streamlit as st
from plotly.io.json import to_json_plotly

from gatesynth.engine.requests import Request
from gatesynth.errors import InputError
from gatesynth.export.printing import Printed, for_print
from gatesynth.export.sizes import read_size
from gatesynth.plots.captions import settings_caption
from gatesynth.ui.common import plotly_script
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.common.text import plain

_SCRIPT = resources.files(__package__).joinpath("chart.js").read_text(encoding="utf-8")
_CONFIG = {
    "displaylogo": False,
    "showSendToCloud": False,
    "modeBarButtonsToRemove": ["toImage", "select2d", "lasso2d", "autoScale2d"],
    "scrollZoom": False,
}
_IMAGES = {"png": "An image on white, with a caption.", "svg": "The same image as vector graphics."}
_SIZE_HELP = "A width, or a width and a height: 8.6cm, 7x3in, or 1600x900 in pixels."


def show_chart(
    figure: go.Figure,
    name: str,
    title: str,
    requests: Sequence[Request] = (),
) -> None:
    """Draw a figure, with `show_saving` below it.

    `name` is unique on the page, is made of letters, digits and hyphens, and names the files.
    `title` is plain text for screen readers and the saved files. The settings that the `requests`
    share go into the caption of a saved figure.
    """
    config = _CONFIG
    if on_phone():
        # A swipe should scroll the page, and with no mouse the tool bar would never go away.
        figure.update_layout(dragmode=False)
        config = config | {"displayModeBar": False}
    with st.container(key=f"chart-{name}", gap=None):
        data = {"figure": figure.to_json(), "config": config, "title": title}
        # Its height is reserved, so that what follows does not jump when Plotly has loaded.
        height = figure.layout.height or "content"
        plotly_script.mount("gatesynth_chart", _SCRIPT, data, f"plot-{name}", height=height)
        show_saving(name, title, lambda: figure, requests)


@st.fragment
def show_saving(
    name: str,
    title: str,
    figure: Callable[[], go.Figure],
    requests: Sequence[Request],
    html: Callable[[], str] | None = None,
) -> None:
    """A small "Save" control, for PNG, SVG and HTML. The page must have loaded `window.Plotly`.

    `figure` is called only when a file is asked for. So is `html`, on another thread; it makes
    the stand-alone page, which by default holds the figure. The rest is as for `show_chart`.
    """

    def page() -> str:
        from gatesynth.export.html import figures_html

        return figures_html([figure()], title, [settings_caption(requests)])

    with st.container(horizontal=True, horizontal_alignment="right", key=f"saves-{name}"):
        help = "Save this figure as an image for print, or as a web page."
        menu = st.popover("Save", type="tertiary", help=help, key=f"save-{name}")
    with menu:
        size = st.text_input("Size", placeholder="auto", key=f"save-size-{name}", help=_SIZE_HELP)
        with st.container(horizontal=True):
            kinds = [
                kind
                for kind, about in _IMAGES.items()
                if st.button(kind.upper(), key=f"save-{kind}-{name}", help=about)
            ]
            st.download_button(
                "HTML",
                html or page,
                f"gatesynth-{name}.html",
                "text/html",
                key=f"save-html-{name}",
                help="An interactive page that needs no network.",
                on_click="ignore",
            )
        try:
            chosen = read_size(size)
        except InputError as error:
            st.error(plain(str(error).removeprefix("size: ")))
            return
    for kind in kinds:
        _send(for_print(figure(), title, requests, chosen), kind, name)


def _send(printed: Printed, kind: str, name: str) -> None:
    """Have page.js draw the file."""
    order = {"id": secrets.token_hex(8), "name": name, "options": printed.options(kind)}
    # Plotly's JSON escapes <, > and /, so no text in the figure can end the script.
    data = to_json_plotly(order | {"figure": printed.figure.to_dict()})
    st.html(f"<script>window.gatesynthSave({data})</script>", unsafe_allow_javascript=True)
