"""The lessons, in the order of the course."""

from gatesynth.course.lesson import Lesson
from gatesynth.course.lessons import steer
from gatesynth.engine.requests import Request

LESSONS: dict[str, Lesson] = {module.LESSON.name: module.LESSON for module in (steer,)}
# Older links name these lessons by a number, which is not their place in the course.
NUMBERED = dict(
    zip("123456", ("paths", "brackets", "coupling", "maxplus", "curse", "paper"), strict=True)
)


def shipped() -> list[Request]:
    """The results that the figures read, so that no lesson waits for a solve."""
    return [ask for lesson in LESSONS.values() for ask in lesson.requests(**lesson.defaults)]
