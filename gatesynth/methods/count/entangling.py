"""A two-qubit circuit for a count: inner gates that give the right class, then outer ones to fit.

A circuit is held as its layers of one-qubit gates, 4 × 4 and in time order, with the entangler
between each two. Three CNOTs are arranged after Vatan and Williams (quant-ph/0308006), and two
√iSWAPs after Huang and others (arXiv:2105.06074).
"""

import itertools

import numpy as np

from gatesynth.methods.circuits import Circuit, Moment, matrix_named, u3_angles
from gatesynth.methods.count import classes
from gatesynth.methods.stairs import DECIMALS
from gatesynth.model.arrays import Array, dagger, evolve, special
from gatesynth.model.gates import NAMED_GATES
from gatesynth.model.pauli import pauli_matrix
from gatesynth.model.weyl import MAGIC, weyl_coordinates

_IDENTITY = np.eye(4, dtype=complex)
_ORDERS = np.array(list(itertools.permutations(range(4))))
_EVEN_SIGNS = np.array([s for s in itertools.product((1, -1), repeat=4) if np.prod(s) == 1])
# Every (±π/8, ±π/8, 0) in any order is the class of one √iSWAP.
_ROOT_ISWAPS = [
    np.pi / 8 * np.array(s) for s in itertools.product((1, -1, 0), repeat=3) if s.count(0) == 1
]
_SHORT_NAMES = ("I", "X", "Y", "Z", "H", "S", "Sdg", "T", "Tdg")
_ROUNDING = 1e-12


def circuit_for(entangler: str, count: int, target: Array) -> Circuit:
    """The circuit with that many entanglers that comes nearest to the target."""
    c = weyl_coordinates(target[None])
    nearest = classes.nearest_classes(entangler, c)[0, count]
    bare = Circuit(2, (Moment((entangler,), 1),) * count)
    if bare.error(target) <= classes.class_distance(c[0] - nearest) + _ROUNDING:
        return bare
    moments = []
    for layer in _fitted(entangler, _layers(entangler, count, nearest), target):
        names = tuple(map(_name, _factors(layer)))
        if names != ("I", "I"):
            moments.append(Moment(names))
        moments.append(Moment((entangler,), 1))
    return Circuit(2, tuple(moments[:-1]))


def _layers(entangler: str, count: int, c: Array) -> list[Array]:
    """Some circuit of the class c, which that many entanglers must be able to make."""
    if count < 2:
        return [_IDENTITY] * (count + 1)
    if entangler == "CNOT":
        return [_IDENTITY, *_between_cnots(count, c), _IDENTITY]
    if entangler != "SQRT_ISWAP":  # CNOT = after · entangler · before
        before, after = _fitted(entangler, [_IDENTITY] * 2, NAMED_GATES["CNOT"])
        return [before @ layer @ after for layer in _layers("CNOT", count, c)]
    if count == 2:
        return [_IDENTITY, _between_root_iswaps(c), _IDENTITY]
    # Split off a √iSWAP that leaves a class which two can make.
    one = min(_ROOT_ISWAPS, key=lambda s: float(classes.excess(weyl_coordinates(_core(c - s)))))
    rest = _core(c - one)
    early = _fitted(entangler, _layers(entangler, 1, one), _core(one))
    late = _fitted(entangler, _layers(entangler, 2, weyl_coordinates(rest)), rest)
    return [early[0], late[0] @ early[1], *late[1:]]


def _between_cnots(count: int, c: Array) -> list[Array]:
    if count == 2:
        return [_turn("XI", 2 * c[0]) @ _turn("IZ", 2 * c[1])]
    # Hadamards on both qubits turn the outer CNOTs upside down.
    both = np.kron(NAMED_GATES["H"], NAMED_GATES["H"])
    first, second, third = 2 * c + np.pi / 2
    return [_turn("ZI", third) @ _turn("IY", first) @ both, both @ _turn("IY", second)]


def _between_root_iswaps(c: Array) -> Array:
    x, y, z = c
    room = np.sin(x + y - z) * np.sin(x - y + z) * np.sin(x + y + z) * np.sin(x - y - z)
    middle, spread = np.cos(2 * x) - np.cos(2 * y) + np.cos(2 * z), 2 * np.sqrt(max(room, 0))
    alpha, beta = np.arccos(np.clip([middle + spread, middle - spread], -1, 1))
    along = np.copysign(2 * np.cos(x) * np.cos(z) * np.sin(y), z)
    gamma = np.arctan2(np.sqrt(max(np.prod(np.cos(2 * c)), 0)), along)
    return _turn("ZI", gamma) @ _turn("XI", alpha) @ _turn("ZI", gamma) @ _turn("IX", beta)


def _fitted(entangler: str, layers: list[Array], target: Array) -> list[Array]:
    """The layers, with the first and the last changed to bring the circuit nearest to the target.

    In the magic basis both gates are O·D·O′, with one-qubit gates O real. Those can reorder the
    diagonal D and flip pairs of its signs, so the best of these 192 choices is taken.
    """
    made = layers[0]
    for layer in layers[1:]:
        made = layer @ matrix_named(entangler, 2) @ made
    (own_left, own, own_right), (left, wanted, right) = _cartan(made), _cartan(target)
    tried = own[_ORDERS][:, None] * _EVEN_SIGNS
    phases = np.exp(-1j * np.angle(tried @ wanted.conj()))
    misses = np.linalg.norm(phases[..., None] * tried - wanted, axis=-1)
    order, signs = np.unravel_index(misses.argmin(), misses.shape)
    reorder = np.eye(4)[_ORDERS[order]]
    reorder[0] *= np.linalg.det(reorder)
    after = left @ np.diag(_EVEN_SIGNS[signs]) @ reorder @ own_left.T
    before = own_right.T @ reorder.T @ right
    fitted = list(layers)
    fitted[0] = fitted[0] @ MAGIC @ before @ dagger(MAGIC)
    fitted[-1] = MAGIC @ after @ dagger(MAGIC) @ fitted[-1]
    return fitted


def _cartan(gate: Array) -> tuple[Array, Array, Array]:
    """O, D and O′ in the magic basis, with O and O′ in SO(4)."""
    magic = dagger(MAGIC) @ special(gate) @ MAGIC
    square = magic.T @ magic
    # Its real and imaginary parts commute. Any one mixture of them may merge two eigenvalues.
    _, bases = np.linalg.eigh((np.exp(1j * np.arange(1, 8))[:, None, None] * square).real)
    right = min(bases, key=lambda basis: np.abs(np.triu(basis.T @ square @ basis, 1)).max()).T
    right[0] *= np.sign(np.linalg.det(right))
    diagonal = np.sqrt(np.diag(right @ square @ right.T))
    diagonal[0] *= np.sign(diagonal.prod().real)
    return (magic @ right.T / diagonal).real, diagonal, right


def _factors(layer: Array) -> tuple[Array, Array]:
    """A and B of A ⊗ B, each up to a phase."""
    columns, _, rows = np.linalg.svd(layer.reshape(2, 2, 2, 2).swapaxes(1, 2).reshape(4, 4))
    return np.sqrt(2) * columns[:, 0].reshape(2, 2), np.sqrt(2) * rows[0].reshape(2, 2)


def _name(gate: Array) -> str:
    for name in _SHORT_NAMES:
        if Circuit(1, (Moment((name,)),)).error(gate) < _ROUNDING:
            return name
    return f"u3({', '.join(repr(round(angle, DECIMALS) + 0.0) for angle in u3_angles(gate))})"


def _turn(string: str, angle: float) -> Array:
    return evolve(angle / 2 * pauli_matrix(string))


def _core(c: Array) -> Array:
    """exp(i(c₁XX + c₂YY + c₃ZZ))."""
    return _turn("XX", -2 * c[0]) @ _turn("YY", -2 * c[1]) @ _turn("ZZ", -2 * c[2])
