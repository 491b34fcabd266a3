"""Where a student is in the course, and the ways on and back."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import link_to, on_phone
from gatesynth.ui.learn.frame import is_presenting

_KEY = "Learn-lesson"
# Streamlit keeps the page scrolled as it was, so a new lesson would open at its end.
_TO_THE_TOP = """<script>
if (window.gatesynthLesson !== "{0}") document.querySelector("[data-testid=stMain]").scrollTo(0, 0);
window.gatesynthLesson = "{0}";
</script>"""


def show_top(link: Link, labels: Mapping[str, str], name: str, title: str) -> None:
    """`labels` holds every lesson by its name, in the course's order."""
    before, after = _neighbours(labels, name)
    presenting = is_presenting(link)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="course"):
        if presenting:
            st.title(title, anchor=False)
            st.caption(_place(labels, name), width="content")
        else:
            _show_contents(link, labels, name)
        _go(link, "Back", before, "back", shortcut="Left" if presenting else None)
        _go(link, "Next", after, "next", "Right" if presenting else None, primary=True)
        if presenting or not on_phone():
            st.button(
                "Leave" if presenting else "Present",
                key="present",
                type="tertiary",
                help="Large type for a projector. The arrow keys turn the lessons.",
                on_click=lambda: link.edit(present="off" if presenting else "on"),
            )
    if not presenting:
        st.title(title, anchor=False)


def show_bottom(link: Link, labels: Mapping[str, str], name: str) -> None:
    _, after = _neighbours(labels, name)
    with st.container(horizontal=True, horizontal_alignment="right"):
        if after:
            _go(link, f"Next: {labels[after]} →", after, "onward", primary=True)
        else:
            link_to("Explore", "That was the last lesson. **Explore the map yourself →**")
    with st.container(key="unseen-scrolling"):
        st.html(_TO_THE_TOP.format(name), unsafe_allow_javascript=True)


def _show_contents(link: Link, labels: Mapping[str, str], name: str) -> None:
    fields.hold(_KEY, name)
    shared: dict[str, Any] = {
        "key": _KEY,
        "help": "Each lesson builds on those before it. The first needs only the Pauli matrices.",
        "label_visibility": "collapsed",
        "on_change": lambda: link.edit(lesson=st.session_state[_KEY]),
    }
    if on_phone():
        placed = {each: f"{_place(labels, each)} · {label}" for each, label in labels.items()}
        st.selectbox("Lesson", placed, list(labels).index(name), placed.__getitem__, **shared)
    else:
        st.segmented_control(
            "Lesson",
            labels,
            default=name,
            required=True,
            format_func=labels.__getitem__,
            width="stretch",
            **shared,
        )


def _go(
    link: Link,
    label: str,
    lesson: str | None,
    key: str,
    shortcut: str | None = None,
    primary: bool = False,
) -> None:
    st.button(
        label,
        key=key,
        type="primary" if primary else "secondary",
        disabled=lesson is None,
        shortcut=shortcut,
        on_click=lambda: link.edit(lesson=lesson),
    )


def _neighbours(labels: Mapping[str, str], name: str) -> tuple[str | None, str | None]:
    padded = [None, *labels, None]
    place = padded.index(name)
    return padded[place - 1], padded[place + 1]


def _place(labels: Mapping[str, str], name: str) -> str:
    return f"{list(labels).index(name) + 1} of {len(labels)}"
