"""A saved result, opened on Explore. It stays with its visitor, and never enters a cache."""

from typing import Any

import streamlit as st

from gatesynth import engine
from gatesynth.engine import archive, store
from gatesynth.engine.results import Landscape, Reach, Sample, Synthesis
from gatesynth.errors import InputError
from gatesynth.plots.landscape import top_view
from gatesynth.plots.sample import sample_figure
from gatesynth.plots.summary import headline
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link, landscape_request
from gatesynth.ui.common.page import on_phone, show_notes
from gatesynth.ui.common.pulse_view import show_facts, show_gate, show_pictures, show_verdict
from gatesynth.ui.common.sharing import show_sharing
from gatesynth.ui.common.text import plain

_OPENED = "saved-result"
_MOST_PANELS = 12


def show_opener(link: Link) -> Any:
    """Offer to open a file, and return what is open: None, a result, or a sweep's list.

    A landscape brings its settings along, and is closed by a change that needs another solve.
    """
    state = st.session_state

    def read() -> None:
        state.pop(_OPENED, None)
        if upload := state["saved-file"]:
            try:
                open_bytes(link, upload.getvalue())
            except InputError as error:
                state["saved-error"] = str(error)

    fold = st.sidebar.expander("Open a saved result", key="saved-fold", on_change="rerun")
    if fold.open:
        help = "A .npz or .json file that the app, the library or the command line wrote."
        fold.file_uploader("File", ["npz", "json"], key="saved-file", help=help, on_change=read)
        if error := state.pop("saved-error", None):
            fold.error(plain(error))
    if isinstance(opened := state.get(_OPENED), Landscape):
        request = landscape_request(link)
        if store.key(request) == store.key(opened.request):
            return engine.adapt(opened, request)
        del state[_OPENED]
    return state.get(_OPENED)


def open_bytes(link: Link, data: bytes) -> None:
    result = archive.from_saved(data)
    if isinstance(result, list) and len(result) == 1:
        result = result[0]
    if isinstance(result, Landscape):
        link.edit(**result.request.options())
    st.session_state[_OPENED] = result


def show_origin() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info("These numbers come from your file, as they were saved.")
        st.button(
            "Close the file",
            help="Go back to the app's own results.",
            on_click=lambda: st.session_state.pop(_OPENED, None),
        )


def show_other(opened: Synthesis | Reach | Sample | list[Any]) -> None:
    """A saved result that is not a single landscape."""
    st.title("A saved result", anchor=False)
    show_origin()
    results = opened if isinstance(opened, list) else [opened]
    shown = results[:_MOST_PANELS]
    show_notes([note for result in shown for note in result.notes])
    if landscapes := [result for result in shown if isinstance(result, Landscape)]:
        figure = top_view(landscapes, columns=1 if on_phone() else 3, height=360)
        show_chart(figure, "sweep", "The saved landscapes")
    if samples := [result for result in shown if isinstance(result, Sample)]:
        show_chart(sample_figure(samples), "samples", "The costs of the saved random gates")
    for index, result in enumerate(shown):
        if isinstance(result, Synthesis | Reach):
            _show_gate_result(result, f"saved-{index}")
    if len(shown) < len(results):
        st.caption(f"These are the first {len(shown)} of {len(results)} results.")
    show_sharing(results, "saved")


def _show_gate_result(result: Synthesis | Reach, name: str) -> None:
    st.header(plain(headline(result)), anchor=False)
    show_facts(result)
    show_verdict(result, name)
    show_gate(result.request.target.matrix)
    show_pictures(result, name)
