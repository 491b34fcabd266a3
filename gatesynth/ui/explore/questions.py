"""The questions on the first screen. Each opens with one click, on shipped results."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.ui.common import charts, inputs, sharing, solving
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.text import plain, with_terms
from gatesynth.ui.explore import findings


class _Figure(NamedTuple):
    """One of the paper's figures, which the map itself shows."""

    title: str
    r: str
    view: str


class _Question(NamedTuple):
    """One that is answered in a dialog, whatever the page's settings."""

    title: str
    requests: Callable[[], Sequence[Request]]
    answer: Callable[[Sequence[Any]], findings.Finding]


_FIGURES = {
    "figure-1": _Figure("The paper's Fig. 1", "1/1.3", "surface"),
    "figure-2": _Figure("Fig. 2", "1/1.3", "top"),
    "figure-3": _Figure("Fig. 3", "1/3", "surface"),
    "figure-4": _Figure("Fig. 4", "1/3", "top"),
}
_QUESTIONS = {
    "iswap": _Question(
        "Which r makes iSWAP cheaper than CNOT?", findings.crossing_requests, findings.crossing
    ),
    "coupling": _Question(
        "Is XX+YY a better coupling than XX?", findings.coupling_requests, findings.coupling
    ),
}
VIEW = {"question": Parameter.choice("none", *_FIGURES, *_QUESTIONS)}
_APPLIED = "figure-applied"
_TERMS = ("level set", "pulse", "coupling", "global phase", "lower bound")


def requests() -> list[Request]:
    """The figures' landscapes ship with the presets."""
    return [request for question in _QUESTIONS.values() for request in question.requests()]


def follow(link: Link) -> str | None:
    """The open question. A figure brings its settings, and closes when one of them is changed."""
    name = link.value("question")
    if figure := _FIGURES.get(name):
        usual = dict.fromkeys((*link.option_names, "layer"))
        settings = usual | {"r": figure.r, "view": figure.view}
        if st.session_state.get(_APPLIED) != name:
            link.edit(**settings)
        elif any(link[each] != (text or link.default(each)) for each, text in settings.items()):
            link.edit(question=None)
    st.session_state[_APPLIED] = name = link.value("question")
    return None if name == "none" else str(name)


def show_choice(link: Link, question: str | None) -> None:
    titles = {name: each.title for name, each in (_FIGURES | _QUESTIONS).items()}
    st.pills(
        "Questions",
        list(titles),
        default=question,
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        **inputs.bound("Explore-question", question, lambda name: link.edit(question=name)),
    )


def caption(question: str | None) -> str | None:
    """What a figure shows, in Markdown."""
    if not (figure := _FIGURES.get(question or "")):
        return None
    ratios = dict.fromkeys([figure.r, *(each.r for each in _FIGURES.values())])
    if not all(landscapes := [solving.available(findings.paper_request(r)) for r in ratios]):
        return None
    words = findings.heights if figure.view == "surface" else findings.level_sets
    return with_terms(words(*landscapes), *_TERMS)


def show_dialog(link: Link, name: str | None) -> None:
    if not (question := _QUESTIONS.get(name or "")):
        return

    @st.dialog(question.title, width="large", on_dismiss=lambda: link.edit(question=None))
    def show_answer() -> None:
        if not (results := solving.results_for(asked := question.requests(), "question")):
            return
        found = question.answer(results)
        st.markdown(f"**{plain(found.answer)}** {with_terms(found.details, *_TERMS)}")
        charts.show_chart(found.figure, "question", question.title, asked)
        st.caption(with_terms(found.caption, *_TERMS))
        sharing.show_sharing(results, "question")

    show_answer()
