"""Max-plus on a line, as the lower envelope of a few curves."""

from gatesynth.course.lessons.maxplus import envelope

__all__ = ["envelope"]
