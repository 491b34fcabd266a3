"""The gates of OpenQASM's libraries and of Qiskit, with Qiskit's phases, in our qubit order."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from gatesynth.model.arrays import Array, dagger
from gatesynth.model.gates import NAMED_GATES
from gatesynth.model.pauli import pauli_matrix


@dataclass(frozen=True)
class StandardGate:
    angles: int
    matrix: Callable[..., Array]


def controlled(gate: Array, on: int = 1) -> Array:
    """The gate, applied when a new first qubit is in the state `on`."""
    d = len(gate)
    whole = np.eye(2 * d, dtype=complex)
    whole[on * d : (on + 1) * d, on * d : (on + 1) * d] = gate
    return whole


def _rotation(string: str, angle: float) -> Array:
    identity = pauli_matrix("I" * len(string))
    return math.cos(angle / 2) * identity - 1j * math.sin(angle / 2) * pauli_matrix(string)


def _u(theta: float, phi: float, lam: float, gamma: float = 0.0) -> Array:
    c, s = math.cos(theta / 2), math.sin(theta / 2)
    after, before = cmath.exp(1j * phi), cmath.exp(1j * lam)
    return cmath.exp(1j * gamma) * np.array([[c, -before * s], [after * s, after * before * c]])


def _phase(angle: float) -> Array:
    return np.diag([1, cmath.exp(1j * angle)])


def _fsim(theta: float, phi: float) -> Array:
    """Cirq's FSimGate."""
    return _rotation("XX", theta) @ _rotation("YY", theta) @ controlled(_phase(-phi))


def _fixed(matrix: Array) -> StandardGate:
    return StandardGate(0, lambda: matrix)


def _with_control(gate: StandardGate) -> StandardGate:
    return StandardGate(gate.angles, lambda *angles: controlled(gate.matrix(*angles)))


def _library() -> dict[str, StandardGate]:
    x, y, z = (pauli_matrix(letter) for letter in "XYZ")
    root_x = np.array([[1 + 1j, 1 - 1j], [1 - 1j, 1 + 1j]]) / 2
    fixed = {name.lower(): matrix for name, matrix in NAMED_GATES.items()} | {
        "sx": root_x,
        "sxdg": dagger(root_x),
        "sdg": dagger(NAMED_GATES["S"]),
        "tdg": dagger(NAMED_GATES["T"]),
        "sqrt_iswap": _rotation("XX", -math.pi / 4) @ _rotation("YY", -math.pi / 4),
        "berkeley": _rotation("XX", -math.pi / 2) @ _rotation("YY", -math.pi / 4),
        "dcx": np.eye(4, dtype=complex)[[0, 2, 3, 1]],
        "ecr": (pauli_matrix("XI") - pauli_matrix("YX")) / math.sqrt(2),
        "rccx": controlled(controlled(z, on=0) @ controlled(y)),
        "rc3x": controlled(controlled(controlled(1j * z, on=0) @ controlled(1j * y))),
        "c3x": controlled(controlled(controlled(x))),
        "c3sqrtx": controlled(controlled(controlled(root_x))),
    }
    gates = {name: _fixed(matrix) for name, matrix in fixed.items()}
    for string in ("X", "Y", "Z", "XX", "YY", "ZZ", "ZX"):
        gates["r" + string.lower()] = StandardGate(1, partial(_rotation, string))
    gates |= {
        "p": StandardGate(1, _phase),
        "r": StandardGate(2, lambda theta, phi: _u(theta, phi - math.pi / 2, math.pi / 2 - phi)),
        "fsim": StandardGate(2, _fsim),
        "u0": StandardGate(1, lambda _: NAMED_GATES["I"]),
        "u2": StandardGate(2, partial(_u, math.pi / 2)),
        "u3": StandardGate(3, _u),
        "cu": _with_control(StandardGate(4, _u)),
    }
    for name in ("x", "y", "cz", "h", "s", "sdg", "sx", "swap", "p", "rx", "ry", "rz", "u3"):
        gates["c" + name] = _with_control(gates[name])
    return gates | {alias: gates[name] for alias, name in _ALIASES.items()}


_ALIASES = {
    "id": "i",
    "hadamard": "h",
    "not": "x",
    **dict.fromkeys(("sqrtnot", "sqrtx"), "sx"),
    "ccx": "toffoli",
    "ccnot": "toffoli",
    "fredkin": "cswap",
    "sqrtswap": "sqrt_swap",
    "sqrtiswap": "sqrt_iswap",
    "u": "u3",
    "u1": "p",
    "phase": "p",
    "cu1": "cp",
    "cphase": "cp",
}
STANDARD_GATES = _library()


def _molmer_sorensen(first: float, second: float, angle: float) -> Array:
    frame = np.kron(_phase(first), _phase(second))
    return frame @ _rotation("XX", angle) @ dagger(frame)


def _phase_on(states: list[int], angle: float) -> Array:
    return np.diag(np.exp(1j * angle * np.isin(range(4), states)))


_BRAKET_ALIASES = {
    **{"v": "sx", "vi": "sxdg", "si": "sdg", "ti": "tdg", "cv": "csx", "prx": "r"},
    **{"phaseshift": "p", "cphaseshift": "cp", "xx": "rxx", "yy": "ryy", "zz": "rzz"},
}
# Amazon Braket's circuits use these with no definition. In an expression, xx is a Pauli string.
BRAKET_GATES = {
    **{alias: STANDARD_GATES[name] for alias, name in _BRAKET_ALIASES.items()},
    **{f"cphaseshift{k:02b}": StandardGate(1, partial(_phase_on, [k])) for k in range(3)},
    "pswap": StandardGate(1, lambda angle: NAMED_GATES["SWAP"] @ _phase_on([1, 2], angle)),
    "xy": StandardGate(1, lambda angle: _rotation("XX", -angle / 2) @ _rotation("YY", -angle / 2)),
    "gpi": StandardGate(1, lambda phi: 1j * STANDARD_GATES["r"].matrix(math.pi, phi)),
    "gpi2": StandardGate(1, partial(STANDARD_GATES["r"].matrix, math.pi / 2)),
    "ms": StandardGate(3, _molmer_sorensen),
}
