"""How far an axis has to travel, one bracket after another.

A gate rotates a real space: that of the Pauli strings, by P → UPU†, or on two qubits the six axes
of SU(4) → SO(6). A *chain* divides that space into shells, of which the first is a starting axis,
so that a control moves amplitude only between neighbouring shells, across a *link*. What is to
cross a link must first have crossed those before it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from gatesynth.model.arrays import Array, dagger
from gatesynth.model.bounds.spectra import NOISE
from gatesynth.model.pauli import (
    PauliSum,
    body_count,
    pauli_basis,
    pauli_matrix,
    pauli_strings,
    qubit_count,
)
from gatesynth.model.system import ControlSystem

# A direction that a control of unit size reaches by less than this is rounding.
_UNREACHED = 1e-13
# A bound grows as the m-th root of an amplitude, so amplitudes need a wider margin for rounding.
_FAINT = 100 * NOISE
# The steepnesses σ of `depth_bound` that are tried, in units of the slowest link's speed.
_TILTS = np.geomspace(0.2, 2e5, 41)


@dataclass(frozen=True, eq=False)
class Chain:
    """The shells around the axis `start`.

    The rows of `basis` are orthonormal, and row i lies in shell `shells[i]`. `generators`
    (hamiltonians, rows, rows) are the rotations' rates in that basis.
    """

    start: int
    basis: Array
    shells: Array
    generators: Array

    @property
    def length(self) -> int:
        """The number of links."""
        return int(self.shells.max())

    def blocks(self, m: int) -> Array:
        """The parts of the generators that lead from shell m to shell m + 1."""
        return self.generators[:, self.shells == m + 1][:, :, self.shells == m]

    def speeds(self) -> Array:
        """The operator norms of the `blocks`, (links, hamiltonians)."""
        return np.array([np.linalg.norm(self.blocks(m), 2, (1, 2)) for m in range(self.length)])

    def occupations(self, images: Array) -> Array:
        """The squared amplitude in each shell, (..., shells), from `images_of` gates."""
        parts = (images[..., self.start, :] @ self.basis.T) ** 2
        amplitudes = np.sqrt(parts @ (self.shells[:, None] == np.arange(self.length + 1)))
        amplitudes[..., 0] += _FAINT * np.sqrt(self.length)
        amplitudes[..., 1:] = np.maximum(amplitudes[..., 1:] - _FAINT, 0)
        return amplitudes**2

    def relays(self) -> list[range]:
        """Sets of links that share the pulse's time: every other one, or all up to some link."""
        alternate = [range(first, self.length, 2) for first in (0, 1) if first + 2 < self.length]
        return alternate + [range(last) for last in range(min(3, self.length), self.length + 1)]

    def crossings(self, images: Array) -> list[Array]:
        """For each relay, angles φ (..., links) with Σ φ_m² / ∫ J_m² dt ≤ 1 over unit time.

        J_m is the norm of the block of link m, and sin φ_m the amplitude beyond that link.
        """
        occupied = self.occupations(images)
        before = np.cumsum(occupied, axis=-1)[..., :-1]
        beyond = np.cumsum(occupied[..., ::-1], axis=-1)[..., -2::-1]
        angles = np.arctan2(np.sqrt(beyond), np.sqrt(before))
        found = []
        for links in self.relays():
            own = angles[..., links]
            if links.step == 1:
                # Neighbours share a shell, so each counts for half; the end links have one to
                # themselves, and gain ∫ cos²φ and ∫ sin²φ.
                first, last, half = own[..., 0], own[..., -1], np.sqrt(0.5)
                own = half * own
                own[..., 0] += (1 - half) * (first / 2 + np.sin(2 * first) / 4)
                own[..., -1] += (1 - half) * (last / 2 - np.sin(2 * last) / 4)
            found.append(own)
        return found


def images_of(gates: Array) -> Array:
    """Where gates (n, d, d) and their inverses take each starting axis, (2, n, starts, axes).

    A pulse run backwards makes the inverse, with the same |v_k|.
    """
    d = gates.shape[-1]
    axes, starts = _axes(qubit_count(d))
    both = np.array([gates, dagger(gates)])
    left = np.tensordot(both, axes[starts], (3, 1)).swapaxes(2, 3).reshape(*both.shape[:2], -1, d)
    moved = (left @ _right_factor(both)).reshape(-1, d * d)
    images = (moved @ axes.reshape(-1, d * d).conj().T).real / d
    return images.reshape(2, len(gates), len(starts), len(axes))


def relay_chains(
    hamiltonians: tuple[PauliSum, ...], free: tuple[PauliSum, ...]
) -> tuple[Chain, ...]:
    """The chains in which just one Hamiltonian crosses each link."""
    return _chains(hamiltonians, free, _bottlenecks)


@lru_cache(maxsize=32)
def _chains(
    hamiltonians: tuple[PauliSum, ...],
    free: tuple[PauliSum, ...],
    divide: Callable[[Array, int], tuple[Array, Array]],
) -> tuple[Chain, ...]:
    """The chains of two links or more whose shells the free gates keep."""
    bodies = np.argsort([each.bodies for each in hamiltonians], kind="stable")
    qubits = hamiltonians[0].qubits
    generators = _generators(np.array([each.matrix for each in (*hamiltonians, *free)]))
    scales = np.abs(generators).max(axis=(1, 2), keepdims=True).clip(1e-300)
    generators *= np.abs(generators) > _UNREACHED / 100 * scales
    units = generators / scales
    count, chains = len(hamiltonians), []
    for start, axis in enumerate(_axes(qubits)[1]):
        basis, shells = divide(units[bodies], axis)
        rotated = basis @ units[count:] @ basis.T
        kept = basis.T @ (rotated * (shells[:, None] == shells))
        if shells.max() >= 2 and np.abs(units[count:] @ basis.T - kept).max(initial=0) < _UNREACHED:
            chains.append(Chain(start, basis, shells, basis @ generators[:count] @ basis.T))
    return tuple(chains)


def depth_bound(system: ControlSystem, gates: Array) -> Array:
    """log Z / 2σβ, where Z = Σ exp(h_m)·p_m weighs the occupations p of the shells.

    With sinh((h_(m+1) − h_m) / 2) = σ / c_m, and c_m the top speed of link m, log Z rises by at
    most 2σβ for unit cost. At the best σ this goes as the m-th root of the amplitude in shell m.
    """
    best = np.zeros(len(gates))
    if tilted := _tilted_chains(system):
        images = images_of(gates)
        for chain, excess, rates in tilted:
            # Since Σp = 1, this is log Z with no rounding of a small Z − 1.
            gains = np.log1p(chain.occupations(images)[..., 1:] @ excess)
            best = np.maximum(best, (gains / rates).max(axis=(0, 2)))
    return best


@lru_cache(maxsize=64)
def _tilted_chains(system: ControlSystem) -> list[tuple[Chain, Array, Array]]:
    """Each chain with exp(h) − 1, (links, tilts), and 2σβ, (tilts,)."""
    weights, found = np.min(system.weights, axis=1), []
    for chain in _chains(system.controls, system.free, _shells):
        links = [chain.blocks(m) / weights[:, None, None] for m in range(chain.length)]
        speeds = np.array([_injective_norm(link) for link in links])
        # Links join even shells to odd ones, so the rate is a form in those two halves.
        even, odd = chain.shells % 2 == 0, chain.shells % 2 == 1
        steps = chain.shells[even, None] - chain.shells[odd]
        crossed = np.minimum(chain.shells[even, None], chain.shells[odd])
        scale = steps * (np.abs(steps) == 1) / speeds[crossed]
        form = chain.generators[:, even][:, :, odd] * scale / weights[:, None, None]
        tilts = _TILTS * speeds.min()
        heights = np.cumsum(2 * np.arcsinh(tilts / speeds[:, None]), axis=0)
        found.append((chain, np.expm1(heights.clip(max=600)), 2 * tilts * _injective_norm(form)))
    return found


def _injective_norm(tensor: Array) -> float:
    """At least the greatest Σ T_kij v_k x_i y_j over unit vectors: T's least norm as a matrix."""
    matrices = (tensor.swapaxes(0, axis).reshape(tensor.shape[axis], -1) for axis in range(3))
    return float(np.sqrt(min(np.linalg.eigvalsh(each @ each.T)[-1] for each in matrices)))


def _shells(generators: Array, axis: int) -> tuple[Array, Array]:
    """An orthonormal basis of all that the axis reaches, and each row's shell, by block Lanczos.

    Shell m is what m generators reach and fewer do not.
    """
    size = generators.shape[-1]
    basis = newest = np.eye(size)[[axis]]
    shells = [0]
    while len(basis) < size:
        reached = (newest @ generators).reshape(-1, size)
        _, lengths, directions = np.linalg.svd(reached - reached @ basis.T @ basis, False)
        newest = directions[lengths > _UNREACHED][: size - len(basis)]
        if not len(newest):
            break
        # Rounding leaves a weakly reached direction not quite orthogonal to the others.
        newest = np.linalg.qr(np.vstack([basis, newest]).T)[0].T[len(basis) :]
        basis = np.vstack([basis, newest])
        shells += [shells[-1] + 1] * len(newest)
    return basis, np.array(shells)


def _bottlenecks(generators: Array, axis: int) -> tuple[Array, Array]:
    """The axes that this one reaches, in shells that only one generator leaves, and their shells.

    While several lead out of a shell it grows along one of them: one that has served before if
    possible, and else the first.
    """
    joins = generators != 0
    shells, served = np.full(joins.shape[-1], -1), np.zeros(len(joins), bool)
    shells[axis] = 0
    while (exits := joins[:, shells >= 0].any(axis=1) & (shells < 0)).any():
        leaving = np.flatnonzero(exits.any(axis=1))
        chosen = leaving[served[leaving].argmax()]
        shells[exits[chosen]] = shells.max() + (len(leaving) == 1 and not served[chosen])
        served[chosen] = True
    return np.eye(len(shells))[shells >= 0], shells[shells >= 0]


def _generators(hamiltonians: Array) -> Array:
    """The antisymmetric G (hamiltonians, axes, axes) by which exp(-iHt) turns the axes."""
    d = hamiltonians.shape[-1]
    axes, steps = _axes(qubit_count(d))[0], -1j * hamiltonians[:, None]
    moved = (steps @ axes + axes @ _right_factor(steps)).reshape(len(steps), -1, d * d)
    return (moved @ axes.reshape(-1, d * d).conj().T).real.swapaxes(1, 2) / d


def _right_factor(matrices: Array) -> Array:
    """An axis A goes to U·A·Uᵀ on two qubits, and else to U·A·U†."""
    return matrices.swapaxes(-1, -2) if matrices.shape[-1] == 4 else dagger(matrices)


@cache
def _axes(qubits: int) -> tuple[Array, list[int]]:
    """The axes as matrices (axes, d, d), and those from which chains start."""
    if qubits == 2:
        # The antisymmetric matrices, with the phases that make each rotation real.
        real, imaginary = ("YI", "XY", "ZY"), ("IY", "YX", "YZ")
        axes = [*map(pauli_matrix, real), *(1j * pauli_matrix(each) for each in imaginary)]
        return np.array(axes), list(range(6))
    strings = pauli_strings(qubits)[1:]
    return pauli_basis(qubits)[1:], [k for k, each in enumerate(strings) if body_count(each) == 1]
