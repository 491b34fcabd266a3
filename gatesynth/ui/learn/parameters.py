"""The Learn page's link: which lesson it names, and how that lesson is set."""

from gatesynth.course.contents import LESSONS, NUMBERED
from gatesynth.course.lesson import LAST_SEED, Lesson
from gatesynth.reading import values
from gatesynth.ui.common.link import Link, Parameter


def _lesson_or(default: str, *others: str) -> Parameter:
    read = values.one_of(default, *others, *LESSONS, *NUMBERED)
    return Parameter(default, lambda text: NUMBERED.get(read(text), read(text)))


def _own(lesson: Lesson) -> dict[str, Parameter]:
    knobs = {k.name: Parameter(k.default, values.one_of(*k.choices)) for k in lesson.knobs}
    return knobs | {name: Parameter(s.default, s.read) for name, s in lesson.settings.items()}


VIEW = {
    "lesson": _lesson_or("start", "glossary"),
    "answer": _lesson_or("none"),
    "seed": Parameter("", lambda text: values.whole(0, LAST_SEED)(text) if text else None),
    "present": Parameter.choice("off", "on"),
    # Only the browser reads these two, and it ignores what it cannot use.
    "slide": Parameter(""),
    "pulse": Parameter(""),
    **{name: each for lesson in LESSONS.values() for name, each in _own(lesson).items()},
}
# The parameters of the lessons that older links name by a number.
_OLDER = {"fit", *(name for lesson in NUMBERED.values() for name in _own(LESSONS[lesson]))}


def page_of(link: Link) -> str:
    """The name of a lesson, or "glossary". An older link is rewritten to name what it showed."""
    given = link.parameters().keys()
    if link.value("lesson") == "start":
        if link["answer"] not in NUMBERED and not _OLDER & given:
            return "steer"
        link.edit(lesson="paths")
    elif link.value("lesson") == "brackets" and "fit" in given and "side" not in given:
        answer = "depth" if link.value("answer") == "brackets" else None
        link.edit(lesson="depth", answer=answer)
    return link.value("lesson")


def settings_of(link: Link, lesson: Lesson) -> dict[str, str]:
    """The lesson's settings. One that is also a knob changes the figure only between its stops."""
    stops = {knob.name: knob.choices for knob in lesson.knobs}
    return {
        name: default if link[name] in stops.get(name, ()) else link[name]
        for name, default in lesson.defaults.items()
    }


def state_of(link: Link) -> dict[str, str]:
    """The parameters that are set, spelt as the lesson's script expects them."""
    read = ("answer", "seed", "present", "part")
    given = link.parameters()
    return given | {name: str(link.value(name)) for name in read if name in given}
