"""What a least-time solve will need, worked out without loading its kernels."""

from gatesynth.methods.questions import SliceQuestion
from gatesynth.methods.steering.budget import distinct_points
from gatesynth.model.free_gates import joint_closure
from gatesynth.model.system import ControlSystem

# By the size of the algebra: up to that of one qubit, of two, and beyond.
_GATE_SECONDS = (0.1, 0.8, 30.0)
_POINT_SECONDS = (0.004, 0.025, 1.0)
_ROUNDS = (2, 6, 16)
_STARTS = ((72, 18), (180, 48), (36, 60))
_FIT_STARTS = ((10, 48), (24, 64), (12, 24))
_POINT_FIT_STARTS = (2, 1, 1)
_PASSES = (
    ((5, 48), (11, 24), (21, 12), (None, 8)),
    ((5, 192), (11, 96), (21, 48), (None, 16)),
    ((5, 24), (11, 8)),
)

_MANY_SEGMENTS = 48
# About the most segments that the points of a slice have on average.
STORED_SEGMENTS = 96


def gate_rounds(device: ControlSystem) -> int:
    """The rounds of a search for one gate, at effort 1."""
    return _ROUNDS[_size(device)]


def round_starts(device: ControlSystem, segments: int) -> tuple[int, int]:
    """The fresh and the varied starts in a round. Long pulses get fewer."""
    fresh, varied = _STARTS[_size(device)]
    share = min(1, (_MANY_SEGMENTS / segments) ** 0.5)
    return round(share * fresh), round(share * varied)


def fit_starts(device: ControlSystem, is_sure: bool) -> int:
    """The starts for each number of segments in a fit. It gets more if the descents disagree."""
    return _FIT_STARTS[_size(device)][0 if is_sure else 1]


def point_fit_starts(device: ControlSystem) -> int:
    """The same for each point of a slice."""
    return _POINT_FIT_STARTS[_size(device)]


def passes(device: ControlSystem) -> tuple[tuple[int | None, int], ...]:
    """The points across each pass of a slice, or None for all, and the starts at each."""
    return _PASSES[_size(device)]


def gate_seconds(device: ControlSystem) -> float:
    return _GATE_SECONDS[_size(device)]


def slice_seconds(question: SliceQuestion) -> float:
    return _POINT_SECONDS[_size(question.system)] * distinct_points(question)


def _size(device: ControlSystem) -> int:
    dimension = joint_closure(device).dimension
    return (dimension > 3) + (dimension > 15)
