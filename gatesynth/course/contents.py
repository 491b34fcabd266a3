"""The lessons, in the order of the course."""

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

_CORE = (steer, paths, brackets, twoqubits, coupling, counting, circuits)
_FURTHER = (depth, speed, shortcuts, curvature, maxplus, curse, paper)
LESSONS: dict[str, Lesson] = {each.LESSON.name: each.LESSON for each in (*_CORE, *_FURTHER)}
# Older links name these lessons by a number, which is not their place in the course.
NUMBERED = dict(
    zip("123456", ("paths", "brackets", "coupling", "maxplus", "curse", "paper"), strict=True)
)


def shipped() -> list[Request]:
    """The results that the figures read, so that no lesson waits for a solve."""
    return [ask for lesson in LESSONS.values() for ask in lesson.requests(**lesson.defaults)]
