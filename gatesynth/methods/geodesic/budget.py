"""What a geodesic solve will need, worked out without loading its kernels."""

from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.questions import SliceQuestion
from gatesynth.methods.steering.budget import distinct_points
from gatesynth.model.lie import lie_closure
from gatesynth.model.system import ControlSystem

# The points across each of the grids on which a slice is searched from fresh starts.
SEED_GRIDS = (5, 11, 21)
# The time that the live map's further rows and columns take, as a share of the slice's.
SUBDIVISION_SHARE = 0.6

# By the number of qubits. On three, a search that settles early may take a fifth of this.
_GATE_SECONDS = {1: 0.03, 2: 0.12, 3: 28.0}
_POINT_SECONDS = {1: 0.001, 2: 0.004, 3: 0.12}
# The same for a system that `_is_large_and_direct`.
_DIRECT_GATE_SECONDS, _DIRECT_POINT_SECONDS = 6.0, 0.2
# The time for a gate in a shared search, as a share of that in its own.
TOGETHER_SHARE = 0.25
# The points of a slice rarely have more segments than this on average.
STORED_SEGMENTS = 64


def hops(system: ControlSystem) -> bool:
    """Whether the search for one gate hops between minima, or else runs rounds of fresh starts."""
    return lie_closure(system.controls).dimension > 15 and not _is_large_and_direct(system)


def relaxes(system: ControlSystem) -> bool:
    """Whether a search needs so many starts that the relaxation saves time."""
    return lie_closure(system.controls).dimension > 3 and not _is_large_and_direct(system)


def searches_together(system: ControlSystem) -> bool:
    """Whether random gates share a search: if the controls reach every gate on two qubits.

    The search for one gate does better with free gates, with tempered weights, and where straight
    pulses are the best.
    """
    closure = lie_closure(system.controls)
    if system.qubits != 2 or system.free or not closure.is_full:
        return False
    geometry = geometry_of(system)
    return (closure.needs_brackets or geometry.stiffness > 1) and not any(geometry.stiffer())


def gate_starts(system: ControlSystem) -> tuple[int, int]:
    """The rounds of a search that does not hop, at effort 1, and the fresh starts in each."""
    if relaxes(system):
        return 2, 288
    return (2, 80) if _is_large_and_direct(system) else (1, 104)


def slice_starts(system: ControlSystem, across: int) -> int:
    """The starts at each point of one of the SEED_GRIDS, at effort 1."""
    if _is_large_and_direct(system):
        return 96 // across
    dimension = lie_closure(system.controls).dimension
    return (1000 if 3 < dimension <= 15 else 256) // across


def gate_seconds(system: ControlSystem) -> float:
    return _DIRECT_GATE_SECONDS if _is_large_and_direct(system) else _GATE_SECONDS[system.qubits]


def slice_seconds(question: SliceQuestion) -> float:
    system = question.system
    each = _DIRECT_POINT_SECONDS if _is_large_and_direct(system) else _POINT_SECONDS[system.qubits]
    return each * distinct_points(question)


def _is_large_and_direct(system: ControlSystem) -> bool:
    """Whether the algebra is larger than su(4), and every direction in it a control.

    Then geodesics are short and there are few local minima, while each start costs more.
    """
    closure = lie_closure(system.controls)
    return closure.dimension > 15 and not closure.needs_brackets
