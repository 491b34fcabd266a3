"""What every lesson has: its text beside its figure, and a question with a hidden answer."""

from collections.abc import Iterable
from inspect import cleandoc
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gatesynth.reading import values
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link, Parameter

FIGURE_HEIGHT = 420


def one_of(default: str, choices: Iterable[str]) -> Parameter:
    return Parameter(default, values.one_of(*(choice.lower() for choice in choices)))


def as_written(choices: Iterable[str]) -> dict[str, str]:
    """Choices for a field, each labelled with its own text."""
    return {choice.lower(): choice for choice in choices}


def open_lesson(title: str) -> tuple[DeltaGenerator, DeltaGenerator]:
    """The columns for the text and for the figure."""
    st.title(title, anchor=False)
    text, figure = st.columns([2, 3], gap="large")
    return text, figure


def teach(link: Link, column: DeltaGenerator, text: str, question: str, answer: str) -> None:
    """The three texts are the lesson's own Markdown, and hold nothing that a visitor typed."""
    lesson = link.value("lesson")
    shown = link.value("answer") == lesson
    column.markdown(cleandoc(text))
    with column.container(border=True):
        st.markdown(f"**Question.** {question}")
        fields.hold("answer", shown)
        st.toggle(
            "Show the answer",
            shown,
            key="answer",
            help="Try the figure first.",
            on_change=lambda: link.edit(answer=lesson if st.session_state["answer"] else None),
        )
        if shown:
            st.markdown(cleandoc(answer))


def show_code(module: str, used: Any, call: str, table: str) -> None:
    """For a lesson that needs no solve: its numbers as CSV, and a `call` of `used` for them."""
    with st.expander("Data and code"):
        st.download_button(
            "↓ CSV",
            table,
            f"gatesynth-{used.__name__.lower()}.csv",
            "text/csv",
            help="The numbers in the figure.",
            on_click="ignore",
        )
        st.code(
            f"from gatesynth.lessons.{module} import {used.__name__}\n\nresult = {call}",
            "python",
            wrap_lines=True,
        )
