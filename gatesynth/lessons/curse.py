"""The work of a mesh over the group, against the work of words."""

from gatesynth.course.workload import Workload

__all__ = ["Workload"]
