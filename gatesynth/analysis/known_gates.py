"""Where a slice meets gates that have names."""

from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array, distance, special
from gatesynth.model.gates import NAMED_GATES
from gatesynth.model.pauli import PauliSum
from gatesynth.model.slices import Slice
from gatesynth.model.weyl import weyl_coordinates

_CLASSES = {
    "I": np.eye(4, dtype=complex),
    "CNOT": NAMED_GATES["CNOT"],
    "iSWAP": NAMED_GATES["ISWAP"],
    "SWAP": NAMED_GATES["SWAP"],
    "√SWAP": NAMED_GATES["SQRT_SWAP"],
}
_TOLERANCE = 1e-7
_MOST_EIGHTHS = 16
_MOST_PLACES = 16


@lru_cache(maxsize=32)
def known_gates(plane: Slice) -> dict[str, list[tuple[float, float]]]:
    """The places (a, b) of each gate, nearest to the identity first.

    Two-qubit gates count up to one-qubit gates, and one-qubit gates up to a phase; larger slices
    have none. Every place is exact. They are sought where each direction's largest term has turned
    by a multiple of π/8.
    """
    a, b = (grid.ravel() for grid in np.meshgrid(*(_turns(d, plane) for d in (plane.x, plane.y))))
    order = np.lexsort((-b, -a, np.hypot(a, b).round(9)))
    a, b = a[order], b[order]
    found = {
        name: [(float(a[k]), float(b[k])) for k in np.flatnonzero(gap < _TOLERANCE)[:_MOST_PLACES]]
        for name, gap in _gaps(plane.gate(a, b)).items()
    }
    return {name: places for name, places in found.items() if places}


def _turns(direction: PauliSum, plane: Slice) -> Array:
    step = np.pi / 8 / max(abs(coefficient) for _, coefficient in direction.terms)
    count = min(int(plane.extent / step + 1e-9), _MOST_EIGHTHS)
    return step * np.arange(-count, count + 1)


def _gaps(gates: Array) -> dict[str, Array]:
    """How far each gate of a stack is from each known one."""
    if gates.shape[-1] == 2:
        named = {name: gate for name, gate in NAMED_GATES.items() if len(gate) == 2}
        return {name: distance(gates, special(gate), "free") for name, gate in named.items()}
    if gates.shape[-1] == 4:
        places = weyl_coordinates(gates)
        return {
            name: np.linalg.norm(places - weyl_coordinates(gate), axis=-1)
            for name, gate in _CLASSES.items()
        }
    return {}
