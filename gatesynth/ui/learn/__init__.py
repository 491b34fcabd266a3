"""The Learn page: a course of short lessons, each of which opens on something to do."""

from types import ModuleType

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.reading import values
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.page import open_page
from gatesynth.ui.learn import (
    brackets,
    circuits,
    counting,
    curse,
    curvature,
    envelope,
    frame,
    navigation,
    paper,
    paths,
    quiz,
    ratio,
    shortcuts,
    speed,
    steer,
)

# A lesson is a folder. Its text has a short LABEL, a TITLE, its link parameters in VIEW, the
# requests that are shipped() for it, an exercise(random), and show(link), which returns a question
# to think about. numbers.py and figure.py stand beside the text.
LESSONS: dict[str, ModuleType] = {
    "steer": steer,
    "paths": paths,
    "brackets": brackets,
    "coupling": ratio,
    "counting": counting,
    "circuits": circuits,
    "curvature": curvature,
    "shortcuts": shortcuts,
    "maxplus": envelope,
    "curse": curse,
    "paper": paper,
    "speed": speed,
}
# Older links name these by number, which says nothing of their place in the course.
_NUMBERED = dict(
    zip("123456", ("paths", "brackets", "coupling", "maxplus", "curse", "paper"), strict=True)
)


def _lesson_or(default: str) -> Parameter:
    read = values.one_of(default, *LESSONS, *_NUMBERED)
    return Parameter(default, lambda text: _NUMBERED.get(read(text), read(text)))


_VIEW = {
    "lesson": _lesson_or("start"),
    "answer": _lesson_or("none"),
    "seed": Parameter("0", values.whole(0, quiz.LAST_SEED)),
    "present": Parameter.choice("off", "on"),
    **{name: each for lesson in LESSONS.values() for name, each in lesson.VIEW.items()},
}


def shipped() -> list[Request]:
    return [request for lesson in LESSONS.values() for request in lesson.shipped()]


def show() -> None:
    with open_page("Learn", view=_VIEW) as link:
        name = _lesson_of(link)
        lesson, labels = LESSONS[name], {key: each.LABEL for key, each in LESSONS.items()}
        frame.set_style(link)
        navigation.show_top(link, labels, name, lesson.TITLE)
        # Keyed, so that nothing of one lesson stands in for a part of the next.
        with st.container(key=f"lesson-{name}"):
            if question := lesson.show(link):
                quiz.show_quiz(link, name, question, lesson.exercise)
        navigation.show_bottom(link, labels, name)


def _lesson_of(link: Link) -> str:
    """Older links leave out `lesson=1`, and are known by the parameters that they do set."""
    if link.value("lesson") != "start":
        return link.value("lesson")
    older = {name for lesson in _NUMBERED.values() for name in LESSONS[lesson].VIEW}
    if link["answer"] not in _NUMBERED and not older & link.parameters().keys():
        return "steer"
    # Spelt out, so that the lesson stays when that parameter goes back to its default.
    link.edit(lesson="paths")
    return "paths"
