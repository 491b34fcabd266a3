"""The end of a lesson: a question to think about, and an exercise whose typed answer is checked."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from inspect import cleandoc
from random import Random

import streamlit as st

from gatesynth.errors import InputError
from gatesynth.reading.scalars import parse_number
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.text import plain

LAST_SEED = 999_999_999


@dataclass(frozen=True)
class Question:
    """Both texts are the lesson's own Markdown, and hold nothing that a visitor typed."""

    prompt: str
    answer: str


@dataclass(frozen=True)
class Exercise:
    """`tolerance` is relative, and 0 for a whole number. The answer is never shown."""

    prompt: str
    answer: float
    hint: str
    tolerance: float = 0.01

    def accepts(self, typed: str) -> bool:
        """Raises InputError if the text is no number."""
        return math.isclose(parse_number(typed), self.answer, rel_tol=self.tolerance, abs_tol=1e-9)


def dice(lesson: str, seed: int) -> Random:
    return Random(f"{lesson} {seed}")


def show_quiz(
    link: Link, lesson: str, question: Question, exercise: Callable[[Random], Exercise]
) -> None:
    seed = link.value("seed")
    left, right = st.columns(2, border=True)
    with left:
        _show_question(link, lesson, question)
    with right:
        _show_exercise(exercise(dice(lesson, seed)), f"{lesson}-{seed}")
        st.button(
            "Other numbers",
            type="tertiary",
            help="The link keeps them as its `seed`, so whoever opens it gets the same exercises.",
            on_click=lambda: link.edit(seed=str((seed + 1) % (LAST_SEED + 1))),
        )


def _show_question(link: Link, lesson: str, question: Question) -> None:
    shown = link.value("answer") == lesson
    st.markdown(f"**Question.** {cleandoc(question.prompt)}")
    fields.hold("answer", shown)
    st.toggle(
        "Show the answer",
        shown,
        key="answer",
        help="Make a guess first.",
        on_change=lambda: link.edit(answer=lesson if st.session_state["answer"] else None),
    )
    if shown:
        st.markdown(cleandoc(question.answer))


def _show_exercise(exercise: Exercise, key: str) -> None:
    st.markdown(f"**Exercise.** {cleandoc(exercise.prompt)}")
    wanted = f"Right to {exercise.tolerance:.0%}" if exercise.tolerance else "A whole number"
    with (
        st.form(f"exercise-{key}", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        typed = st.text_input(
            "Your answer",
            key=f"typed-{key}",
            max_chars=200,
            placeholder=f"{wanted}, or a formula",
            help="Such as 1.25, 3*pi/8 or sqrt(2)/3.",
        )
        st.form_submit_button("Check")
    if not typed.strip():
        return
    try:
        if exercise.accepts(typed):
            st.success("Right.")
        else:
            st.info(f"Not yet. {cleandoc(exercise.hint)}")
    except InputError as error:
        st.error(plain(error))
