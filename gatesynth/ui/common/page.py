"""The frame of every page. A page file is run by itself on a cold link, so each one opens this:

    VIEW = {"tab": Parameter.choice("pulse", "word"), "target": Parameter("CNOT")}

    with open_page("Synthesize", GateRequest, GateRequest.option_names(), VIEW) as link:
        sidebar.settings(link)
        request = GateRequest.parse(read_gate_text(link["target"]), **link.options())
        if result := solving.result_for(request, "gate"):
            charts.show_chart(timeline_figure(result.pulse), "pulse", "The pulse")
            sharing.show_sharing([result])

A GatesynthError in the block ends it, and is shown as plain text.
"""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib import resources

import streamlit as st
from streamlit.errors import StreamlitAPIException

from gatesynth.engine.requests import LandscapeRequest, Request
from gatesynth.errors import GatesynthError
from gatesynth.runtime.files import project_folder
from gatesynth.ui.common import inputs
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.solving import shared_pool
from gatesynth.ui.common.text import plain

_ASSETS = resources.files(__package__)
_STYLE = f"<style>{_ASSETS.joinpath('page.css').read_text(encoding='utf-8')}</style>"
_SCRIPT = f"<script>{_ASSETS.joinpath('page.js').read_text(encoding='utf-8')}</script>"
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">'
    '<rect width="32" height="32" rx="7" fill="#5ec962"/>'
    '<ellipse cx="16" cy="16" rx="13" ry="9" fill="#21918c"/>'
    '<ellipse cx="16" cy="16" rx="7" ry="4" fill="#440154"/></svg>'
)


@contextlib.contextmanager
def open_page(
    title: str,
    kind: type[Request] = LandscapeRequest,
    options: Sequence[str] = (),
    view: Mapping[str, Parameter] | None = None,
    check: Callable[[Link], object] | None = None,
) -> Iterator[Link]:
    """Draw the links to the pages, and yield this page's state.

    `options` names the options of `kind` that the page uses, and `view` its own parameters. When
    a visitor arrives, a value that cannot be read falls back to its default with a note. If
    `check(link)` then raises InputError, as for settings that clash, all of them do. Later edits
    are held to the same check, and one that fails it stays in its field with the cause.
    """
    st.set_page_config(f"{title} · gatesynth", _ICON, layout="wide", initial_sidebar_state="auto")
    st.html(_STYLE)
    inputs.begin_run()
    link = Link(title, kind, options, view or {}, check)
    notes = link.follow()
    link.publish()
    _show_navigation()
    # Always there, so that a note does not shift what follows and have it drawn anew.
    with st.container(key="link-notes"):
        if notes:
            st.warning(
                "Defaults replace the settings that could not be used. " + plain(" ".join(notes))
            )
    with inputs.numbered_run():
        try:
            yield link
        except GatesynthError as error:
            st.error(plain(error))
        link.publish()
    st.html(_SCRIPT, unsafe_allow_javascript=True)
    shared_pool()  # Its first use starts to compile the kernels.


def show_notes(notes: Sequence[str]) -> None:
    """A result's notes, each once, as plain text."""
    for note in dict.fromkeys(notes):
        st.warning(plain(note))


def on_phone() -> bool:
    """Whether panels should go one below the other."""
    return "Mobi" in st.context.headers.get("User-Agent", "")


def page_files() -> dict[str, str]:
    """Each page's file, by its name."""
    others = sorted(project_folder().glob("pages/*_*.py"))
    return {"Explore": "app.py"} | {p.stem.partition("_")[2]: f"pages/{p.name}" for p in others}


def link_to(page: str, label: str) -> None:
    # A page that is run as the main script has no others to link to.
    with contextlib.suppress(StreamlitAPIException):
        st.page_link(page_files()[page], label=label)


def _show_navigation() -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="navigation"):
        st.markdown("**gatesynth**", width="content")
        for page in page_files():
            link_to(page, page)
