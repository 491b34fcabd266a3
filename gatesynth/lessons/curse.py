"""The work of a mesh over the group, against the work of words."""

from gatesynth.ui.learn.curse.numbers import Workload

__all__ = ["Workload"]
