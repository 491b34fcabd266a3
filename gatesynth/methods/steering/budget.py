"""The size of a slice's solve, worked out without loading a kernel."""

from gatesynth.errors import InputError
from gatesynth.methods.questions import SliceQuestion
from gatesynth.model.symmetry import slice_symmetries
from gatesynth.runtime.memory import memory_budget

# The copies of the pulses that exist while a result is written.
_COPIES = 4


def distinct_points(question: SliceQuestion) -> float:
    symmetries = slice_symmetries(question.system, question.plane, question.phase)
    return question.resolution**2 / len({symmetry.plane for symmetry in symmetries})


def check_memory(question: SliceQuestion, segments: int) -> None:
    """Refuse a slice whose pulses, of about so many segments each, would not fit."""
    needed = 8 * _COPIES * distinct_points(question) * segments * len(question.system.hamiltonians)
    if needed > memory_budget():
        raise InputError(
            f"The pulses of this grid would take about {needed / 2**30:.1f} GiB, and the budget "
            f"is {memory_budget() / 2**30:.2g} GiB; lower the resolution."
        )
