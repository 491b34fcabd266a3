"""How much a least-time solve tries at effort 1, and how long that takes. It loads no kernel."""

from gatesynth.model.free_gates import joint_closure
from gatesynth.model.system import ControlSystem

# Each of these tables has an entry for each `size_class`.
GATE_SECONDS = (0.1, 0.8, 30.0)
POINT_SECONDS = (0.004, 0.025, 1.0)
# The rounds of a search for one gate, and the fresh starts and the mutations in each round.
ROUNDS = (2, 6, 16)
ROUND_STARTS = ((72, 18), (180, 48), (36, 60))
# A fit's starts for each number of segments: once the search has settled, before that, and at
# each point of a slice.
SETTLED_FIT_STARTS = (10, 24, 12)
FIT_STARTS = (48, 64, 24)
POINT_FIT_STARTS = (2, 1, 1)
# For each pass of a slice, the points across it (None for all) and the starts at each point.
PASSES = (
    ((5, 48), (11, 24), (21, 12), (None, 8)),
    ((5, 192), (11, 96), (21, 48), (None, 16)),
    ((5, 24), (11, 8)),
)

# About the most segments that the points of a slice have on average.
STORED_SEGMENTS = 96


def size_class(device: ControlSystem) -> int:
    """0 if the device's Lie algebra is no larger than one qubit's, 1 up to two qubits', else 2."""
    dimension = joint_closure(device).dimension
    return (dimension > 3) + (dimension > 15)
