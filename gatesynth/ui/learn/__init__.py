"""The Learn page: short lessons, each with a live figure and a question."""

from gatesynth.engine.requests import Request
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Parameter
from gatesynth.ui.common.page import open_page
from gatesynth.ui.learn import brackets, curse, envelope, paper, paths, ratio

# A lesson is a folder. Its text has a short LABEL, its link parameters in VIEW, the requests that
# are shipped() for it, and show(link). numbers.py and figure.py stand beside the text.
_LESSONS = {
    str(number): lesson
    for number, lesson in enumerate((paths, brackets, ratio, envelope, curse, paper), 1)
}
_VIEW = {
    "lesson": Parameter.choice(*_LESSONS),
    "answer": Parameter.choice("none", *_LESSONS),
    **{name: each for lesson in _LESSONS.values() for name, each in lesson.VIEW.items()},
}


def shipped() -> list[Request]:
    return [request for lesson in _LESSONS.values() for request in lesson.shipped()]


def show() -> None:
    with open_page("Learn", view=_VIEW) as link:
        labels = {number: f"{number} · {lesson.LABEL}" for number, lesson in _LESSONS.items()}
        help = "Each lesson builds on those before it, and assumes only the Pauli matrices."
        number = fields.segments(
            link, "lesson", "Lesson", labels, help, label_visibility="collapsed"
        )
        _LESSONS[number].show(link)
