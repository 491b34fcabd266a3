"""Counts and circuits on two qubits, where one gate costs and all one-qubit gates are free.

polytopes.py gives the counts, and the classes that a circuit passes through. joints.py gives the
one-qubit gates from each class to the next. All matrices here are in the magic basis.
"""

from functools import lru_cache

import numpy as np

from gatesynth.methods.circuits import Circuit, Moment, matrix_named, u3_angles
from gatesynth.methods.count import joints
from gatesynth.methods.count.polytopes import Polytopes
from gatesynth.methods.stairs import DECIMALS, Stairs
from gatesynth.model.arrays import Array
from gatesynth.model.weyl import cartan, in_magic_basis, one_qubit_gates, weyl_coordinates
from gatesynth.reading.standard_gates import STANDARD_GATES
from gatesynth.runtime.progress import Progress, Update, silent

# An answer holds a circuit for each lower count too, so its size grows as the square of this.
MOST_USES = 64
# The letters of the map's words, which show only a circuit's shape.
_ENTANGLER, _FREE_GATES = 0, 1
_SHORT_NAMES = ("I", "X", "Y", "Z", "H", "S", "Sdg", "T", "Tdg")
_SHORT_GATES = np.array([STANDARD_GATES[name.lower()].matrix().ravel() for name in _SHORT_NAMES])
_ROUNDING = 1e-12
_BATCH = 2048
# U and iU are one gate, but two points of the alcove: each phase gains π/2, and two then lose π.
_TIMES_I = np.array([1, 1, -1, -1]) * np.pi / 2


@lru_cache(maxsize=64)
def entangles(name: str) -> bool:
    """All gates do, but for the classes of the identity and of SWAP."""
    c = np.abs(weyl_coordinates(matrix_named(name, 2)))
    return bool(min(c.max(), np.pi / 4 - c.min()) > _ROUNDING)


@lru_cache(maxsize=64)
def tall_staircase(name: str) -> int:
    """About the most steps that a point of a map has: those of CNOT, iSWAP or SWAP."""
    corners = np.array([matrix_named(corner, 2) for corner in ("CNOT", "ISWAP", "SWAP")])
    return int(stairs_of(name, corners, _ROUNDING).heights.max())


def stairs_of(name: str, targets: Array, tolerance: float, progress: Progress = silent) -> Stairs:
    """For each gate of (n, 4, 4), the counts that come nearer than all lower ones."""
    parts = np.split(targets, range(_BATCH, len(targets), _BATCH))
    own = np.vstack([cartan(in_magic_basis(part))[1] for part in parts])
    classes = np.stack([own, own[:, [2, 3, 0, 1]] + _TIMES_I])
    polytopes, most = _polytopes(name), MOST_USES if entangles(name) else 1
    least, unmet, steps = np.full(len(targets), np.inf), np.arange(len(targets)), []
    for count in range(most + 1):
        errors = polytopes.distance(count, classes[:, unmet]).min(axis=0).round(DECIMALS)
        # Equal errors may be rounded apart, and a step down by just that would be a false one.
        nearer = (errors < least[unmet] - 2 * _ROUNDING) | (errors <= tolerance)
        least[unmet[nearer]] = errors[nearer]
        steps.append((unmet[nearer], errors[nearer], np.full(nearer.sum(), count)))
        if not len(unmet := unmet[errors > tolerance]):
            break
        progress(Update(max(1 - len(unmet) / len(targets), count / most), "Counting gates"))
    owners, needs, counts = map(np.concatenate, zip(*steps, strict=True))
    order = np.argsort(owners, kind="stable")
    shapes = [[_FREE_GATES, *[_ENTANGLER, _FREE_GATES] * count] for count in range(len(steps))]
    spelt = np.array([len(shape) for shape in shapes]), np.concatenate(shapes).astype(np.int8)
    searched = most if len(unmet) and entangles(name) else np.inf
    needs, counts = needs[order], counts[order]
    return Stairs(tolerance, searched, np.bincount(owners), needs, counts, counts, *spelt)


def circuits_for(name: str, counts: Array, target: Array) -> list[Circuit]:
    """For each count, the circuit with that many uses of the gate that is nearest to the target."""
    polytopes = _polytopes(name)
    magic = in_magic_basis(target[None])
    lefts, classes, rights = cartan(np.concatenate([magic, 1j * magic]))
    errors = polytopes.distance(counts[:, None], classes)
    sides = errors.argmin(axis=1)
    chains = _chains(name, counts, polytopes.nearest(counts, classes[sides]))
    circuits = []
    for layers, side, error in zip(chains, sides, errors.min(axis=1), strict=True):
        layers[0] = layers[0] @ rights[side]
        layers[-1] = lefts[side] @ layers[-1]
        bare = Circuit(2, (Moment((name,), 1),) * (len(layers) - 1))
        circuits.append(bare if bare.error(target) <= error + _ROUNDING else _named(name, layers))
    return circuits


@lru_cache(maxsize=64)
def _cartan_of(name: str) -> tuple[Array, ...]:
    return tuple(each[0] for each in cartan(in_magic_basis(matrix_named(name, 2)[None])))


@lru_cache(maxsize=64)
def _polytopes(name: str) -> Polytopes:
    return Polytopes(_cartan_of(name)[1], MOST_USES)


def _chains(name: str, counts: Array, ends: Array) -> list[list[Array]]:
    """For each count, the one-qubit layers, in time order, of a circuit for diag(exp(i·end))."""
    own_left, own, own_right = _cartan_of(name)
    # path[n, k] is the class of the last k uses in circuit n.
    path = np.zeros((len(counts), counts.max() + 2, 4))
    path[np.arange(len(counts)), counts] = ends
    for k in range(counts.max(), 2, -1):
        longer = counts >= k
        path[longer, k - 1] = _polytopes(name).previous(np.full(longer.sum(), k), path[longer, k])
    path[:, 1] = own
    owners, places = np.nonzero(np.arange(1, counts.max()) < counts[:, None])
    first, wanted = path[owners, places + 1], path[owners, places + 2]
    fitted = zip(*joints.fit(first, np.broadcast_to(own, first.shape), wanted), strict=True)
    chains = []
    for count in counts:
        # The uses so far, with the layers between them, make left·diag(exp(ih))·right.
        left, right = (own_left, own_right) if count else (np.eye(4), np.eye(4))
        between = []
        for _ in range(count - 1):
            joint, new_left, new_right = next(fitted)
            between.append(right.T @ joint @ own_left.T)
            left, right = left @ new_left, new_right @ own_right
        chains.append([right.T, *reversed(between), left.T] if count else [left])
    return chains


def _named(name: str, layers: list[Array]) -> Circuit:
    moments = []
    for pair in one_qubit_gates(np.array(layers)):
        if (names := tuple(map(_name, pair))) != ("I", "I"):
            moments.append(Moment(names))
        moments.append(Moment((name,), 1))
    return Circuit(2, tuple(moments[:-1]))


def _name(gate: Array) -> str:
    # The overlap is quick to take, but keeps only half the digits of a small distance.
    overlaps = np.abs(_SHORT_GATES @ gate.conj().ravel())
    name = _SHORT_NAMES[overlaps.argmax()]
    if overlaps.max() > 2 - _ROUNDING and Circuit(1, (Moment((name,)),)).error(gate) < _ROUNDING:
        return name
    return f"u3({', '.join(repr(round(angle, DECIMALS) + 0.0) for angle in u3_angles(gate))})"
