"""Random devices, each with a gate that a known allowed pulse makes. Only scipy is used."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import expm

from tests.independent import hamiltonian

# The controls of each limit. Two in one limit share a disc, and one has an interval.
_DRIVES = {
    1: ([["X"]], [["X"]], [["X", "Y"]], [["X"], ["Y"]], [["Z"]], [["X", "Y"], ["Z"]]),
    2: (
        [["XI", "YI"], ["IX", "IY"]],
        [["XI"], ["IX"], ["IY"]],
        [["XI"], ["YI"], ["IX"], ["IY"]],
        [["XI"], ["IX"]],
        [["XI+IX", "YI+IY"]],
        [["XI+IX", "YI+IY"], ["ZI+IZ"]],
        [["ZI"]],
        [["XI", "YI"]],
        [["XI"], ["ZI"], ["IX"], ["IZ"]],
    ),
}
_COUPLINGS = ("ZZ", "XX+YY", "XX", "XX+YY+ZZ", "ZZ-ZI-IZ")
_FREE = {"z": "Z", "local": "XYZ"}


@dataclass(frozen=True)
class Planted:
    """`limits` has the controls, the low end and the high end of each."""

    target: np.ndarray
    time: float
    drift: str
    limits: list[tuple[list[str], float, float]]
    up_to: str | None

    @property
    def options(self):
        limits = "; ".join(
            f"{low!r}<={names[0]}<={high!r}" if len(names) == 1 else f"{','.join(names)}<={high!r}"
            for names, low, high in self.limits
        )
        return {"drift": self.drift, "limits": limits} | (
            {"up_to": self.up_to} if self.up_to else {}
        )


def planted(qubits, seed):
    """One to four segments, in which each drive is on its limit or at rest."""
    rng = np.random.default_rng([qubits, seed])
    drives = _DRIVES[qubits][rng.integers(len(_DRIVES[qubits]))]
    drift = _drift(rng, qubits, drives)
    limits = [(names, *_ends(rng, names)) for names in drives]
    gate, time = np.eye(2**qubits), 0.0
    for _ in range(rng.integers(1, 5)):
        total = hamiltonian(drift)
        for names, low, high in limits:
            amplitudes = _amplitudes(rng, len(names), low, high)
            total = total + sum(u * hamiltonian(h) for u, h in zip(amplitudes, names, strict=True))
        duration = _between(rng, 0.04, 0.9)
        gate, time = expm(-1j * duration * total) @ gate, time + duration
    up_to = rng.choice([None, None, "z", "local" if qubits == 2 else None])
    if up_to:
        gate = _free_gate(rng, qubits, up_to) @ gate @ _free_gate(rng, qubits, up_to)
    return Planted(gate, time, drift, limits, up_to)


def relaxed(case, seed):
    """The same gate with a looser limit, with one more control, and with more free gates."""
    rng, limits = np.random.default_rng(seed), list(case.limits)
    names, low, high = limits[k := rng.integers(len(limits))]
    factor = _between(rng, 1.05, 3)
    limits[k] = names, low * factor, high * factor
    yield replace(case, limits=limits)

    used = [name for names, _, _ in case.limits for name in names]
    known = ["X", "Y", "Z"] if len(case.target) == 2 else ["XI", "ZI", "IY", "IZ", "ZI+IZ"]
    if unused := [name for name in known if name not in used]:
        names = [str(rng.choice(unused))]
        yield replace(case, limits=[*case.limits, (names, *_ends(rng, names))])
    if case.up_to != "local":
        yield replace(case, up_to="local" if case.up_to else "z")


def _between(rng, low, high):
    """Log-uniform, to three decimals."""
    return round(float(np.exp(rng.uniform(np.log(low), np.log(high)))), 3)


def _drift(rng, qubits, drives):
    detuning = _between(rng, 5, 40) if rng.random() < 0.25 else _between(rng, 0.3, 2)
    if qubits == 1:
        return f"{detuning}*{'X' if drives == [['Z']] else 'Z'}"
    coupling = _COUPLINGS[rng.integers(1, 3) if drives == [["ZI"]] else rng.integers(5)]
    return coupling + rng.choice(["", f"+{detuning}*ZI", f"+{detuning}*ZI+{detuning}*IZ"])


def _ends(rng, names):
    high = _between(rng, 0.05, 50) if rng.random() < 0.3 else _between(rng, 0.5, 4)
    if len(names) == 2:
        return -high, high
    return float(rng.choice([-high, -high, 0.0, -_between(rng, 0.05, 5)])), high


def _amplitudes(rng, count, low, high):
    if rng.random() < 0.25:
        return np.zeros(count)
    if count == 1:
        return [rng.choice([low, high])]
    angle = rng.uniform(0, 2 * np.pi) if rng.random() < 0.5 else rng.integers(4) * np.pi / 2
    return high * np.array([np.cos(angle), np.sin(angle)])


def _free_gate(rng, qubits, up_to):
    gate = np.eye(1)
    for _ in range(qubits):
        axis = sum(rng.uniform(-3, 3) * hamiltonian(letter) for letter in _FREE[up_to])
        gate = np.kron(gate, expm(-1j * axis))
    return gate
