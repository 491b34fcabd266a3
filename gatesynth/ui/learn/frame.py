"""What every lesson has: something to do, with a few lines of text beside it."""

from collections.abc import Iterable
from importlib import resources
from inspect import cleandoc
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gatesynth.reading import values
from gatesynth.ui.common.link import Link, Parameter

_FOLDER = resources.files(__package__)


def one_of(default: str, choices: Iterable[str]) -> Parameter:
    return Parameter(default, values.one_of(*(choice.lower() for choice in choices)))


def as_written(choices: Iterable[str]) -> dict[str, str]:
    """Choices for a field or a knob, each labelled with its own text."""
    return {choice.lower(): choice for choice in choices}


def is_presenting(link: Link) -> bool:
    return link.value("present") == "on"


def set_style(link: Link) -> None:
    names = ["course.css", "presenting.css"] if is_presenting(link) else ["course.css"]
    sheets = (_FOLDER.joinpath(name).read_text(encoding="utf-8") for name in names)
    st.html(f"<style>{''.join(sheets)}</style>")


def open_screen(
    task: str, heading: str = "", figure_share: float = 0.6
) -> tuple[DeltaGenerator, DeltaGenerator]:
    """The columns for the figure, under its task, and for the text. A phone shows them so too."""
    if heading:
        st.header(heading, anchor=False)
    figure, text = st.columns([figure_share, 1 - figure_share], gap="medium")
    figure.markdown(f"**Try it.** {task}")
    return figure, text


def tell(column: DeltaGenerator, text: str) -> None:
    """`text` is the lesson's own Markdown, and holds nothing that a visitor typed."""
    column.markdown(cleandoc(text))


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
