"""The lessons, in the order of the course."""

from collections.abc import Sequence

from gatesynth.course.lesson import Lesson
from gatesynth.course.lessons import (
    brackets,
    circuits,
    counting,
    coupling,
    curse,
    curvature,
    depth,
    maxplus,
    paper,
    paths,
    shortcuts,
    speed,
    steer,
    twoqubits,
)
from gatesynth.engine.requests import Request
from gatesynth.errors import InputError, quoted

_CORE = (steer, paths, brackets, twoqubits, coupling, counting, circuits)
_FURTHER = (depth, speed, shortcuts, curvature, maxplus, curse, paper)
LESSONS: dict[str, Lesson] = {each.LESSON.name: each.LESSON for each in (*_CORE, *_FURTHER)}
# Older links name these lessons by a number, which is not their place in the course.
NUMBERED = dict(
    zip("123456", ("paths", "brackets", "coupling", "maxplus", "curse", "paper"), strict=True)
)


def chosen(texts: Sequence[str] | None) -> list[Lesson]:
    """The named lessons in the course's order, or all. Commas separate names; "core" is the core.

    Raises:
        InputError: if a name is that of no lesson.
    """
    names = [name for text in texts or LESSONS for name in text.lower().replace(",", " ").split()]
    for name in names or [""]:
        if name not in (*LESSONS, "core"):
            raise InputError(
                f"lessons: There is no lesson {quoted(name)}; choose from {', '.join(LESSONS)}, "
                "or core."
            )
    return [
        each for each in LESSONS.values() if each.name in names or (each.core and "core" in names)
    ]


def shipped() -> list[Request]:
    """The results that the figures read, so that no lesson waits for a solve."""
    return [ask for lesson in LESSONS.values() for ask in lesson.requests(**lesson.defaults)]
