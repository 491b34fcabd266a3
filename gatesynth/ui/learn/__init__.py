"""The Learn page: short lessons, each with a live figure and a question."""

from gatesynth.ui import fields
from gatesynth.ui.learn import brackets, curse, envelope, paper, paths, ratio
from gatesynth.ui.link import Parameter
from gatesynth.ui.page import open_page

# Each lesson is a module with a short LABEL, its link parameters in VIEW, and show(link).
_LESSONS = {
    str(number): lesson
    for number, lesson in enumerate((paths, brackets, ratio, envelope, curse, paper), 1)
}
_VIEW = {
    "lesson": Parameter.choice(*_LESSONS),
    "answer": Parameter.choice("none", *_LESSONS),
    **{name: each for lesson in _LESSONS.values() for name, each in lesson.VIEW.items()},
}


def show() -> None:
    with open_page("Learn", view=_VIEW) as link:
        labels = {number: f"{number} · {lesson.LABEL}" for number, lesson in _LESSONS.items()}
        help = "Each lesson builds on those before it, and assumes only the Pauli matrices."
        number = fields.segments(
            link, "lesson", "Lesson", labels, help, label_visibility="collapsed"
        )
        _LESSONS[number].show(link)
