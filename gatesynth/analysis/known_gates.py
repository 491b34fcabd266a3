"""Where a slice meets gates that have names."""

import math
from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array, distance, special
from gatesynth.model.gates import NAMED_GATES
from gatesynth.model.logarithms import shortest_logarithm
from gatesynth.model.pauli import PauliSum, coordinates
from gatesynth.model.slices import Range, Slice
from gatesynth.model.weyl import weyl_coordinates

_CLASSES = {
    "I": np.eye(4, dtype=complex),
    "CNOT": NAMED_GATES["CNOT"],
    "iSWAP": NAMED_GATES["ISWAP"],
    "SWAP": NAMED_GATES["SWAP"],
    "√SWAP": NAMED_GATES["SQRT_SWAP"],
}
_TOLERANCE = 1e-7
_MOST_STEPS = 16
_MOST_PLACES = 16


@lru_cache(maxsize=32)
def known_gates(plane: Slice) -> dict[str, list[tuple[float, float]]]:
    """The places (a, b) of each gate within the window, nearest to a = b = 0 first.

    Two-qubit gates count up to one-qubit gates, and one-qubit gates up to a phase; larger slices
    have none. Every place is exact. They are sought where each direction's largest term has turned
    by a multiple of π/8, and at multiples of ½, where a direction log(G) meets G and its root.
    """
    lines = map(_candidates, (plane.x, plane.y), plane.window, _towards_identity(plane))
    a, b = (grid.ravel() for grid in np.meshgrid(*lines))
    if not a.size:
        return {}
    order = np.lexsort((-b, -a, np.hypot(a, b).round(9)))
    a, b = a[order], b[order]
    found = {
        name: [(float(a[k]), float(b[k])) for k in np.flatnonzero(gap < _TOLERANCE)[:_MOST_PLACES]]
        for name, gap in _gaps(plane.gate(a, b)).items()
    }
    return {name: places for name, places in found.items() if places}


def _towards_identity(plane: Slice) -> Array:
    """The point of the slice that is the identity, if there is one. The search starts there too."""
    directions = coordinates(plane.generator([1, 0], [0, 1]))
    return np.linalg.lstsq(directions.T, -shortest_logarithm(plane.origin))[0]


def _candidates(direction: PauliSum, span: Range, start: float) -> Array:
    eighth = np.pi / 8 / max(abs(coefficient) for _, coefficient in direction.terms)
    series = [_steps(span, 0, eighth), _steps(span, start, eighth), _steps(span, 0, 0.5)]
    places = np.concatenate(series)
    return places[np.unique(places.round(9), return_index=True)[1]]


def _steps(span: Range, start: float, step: float) -> Array:
    """start + k·step within the span; of very many, those nearest to the start."""
    first = math.ceil((span[0] - start) / step - 1e-9)
    last = math.floor((span[1] - start) / step + 1e-9)
    nearest = min(max(0, first), last)
    counts = np.arange(max(first, nearest - _MOST_STEPS), min(last, nearest + _MOST_STEPS) + 1)
    return start + step * counts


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
