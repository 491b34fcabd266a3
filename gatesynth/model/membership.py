"""Whether a gate lies in the group exp(𝔤) that the controls generate, and its logarithms in 𝔤.

A member U lies in a maximal torus of the group. A generic element of 𝔤 that commutes with U
picks out such a torus, and there the question is one of whole turns of U's eigenphases.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from gatesynth.model.arrays import Array, Phase, allowed_phases, dagger
from gatesynth.model.bounds import traceless_angles
from gatesynth.model.lie import LieClosure, bracket
from gatesynth.model.pauli import coordinates, pauli_basis

# A gate further than this from the group could not be made to the promised error.
_OUTSIDE = 1e-8
_NULL = 1e-9
# The quick tests leave any nearer gate to the full one.
_CLEARLY_OUTSIDE = 1e-6
_MOST_WINDINGS = 20_000


@dataclass(frozen=True)
class Membership:
    """`logarithms` are some short H in 𝔤 with exp(-iH) = U, up to the allowed phases.

    With none, `outside` says whether that is a proof; it is not if the torus winds too densely.
    """

    logarithms: list[Array]
    outside: bool


def membership(closure: LieClosure, gate: Array, phase: Phase) -> Membership:
    """Decide for a gate in SU(d)."""
    torus = _torus_through(closure, gate)
    generic = np.tensordot(_generic(len(torus)), torus, 1)
    vectors = np.linalg.eigh(generic)[1]
    diagonal = dagger(vectors) @ gate @ vectors
    spectrum = np.diagonal(diagonal)
    if np.linalg.norm(diagonal - np.diag(spectrum)) > _OUTSIDE:
        return Membership([], outside=True)
    weights = np.diagonal(dagger(vectors) @ torus @ vectors, axis1=1, axis2=2).real.T
    spectra = np.conj(allowed_phases(len(gate), phase)[:, None] * spectrum)
    if closure.is_full:
        energies, decided = list(traceless_angles(spectra)), True
    else:
        energies, decided = _windings(weights, spectra)
    logarithms = [(vectors * energy) @ dagger(vectors) for energy in energies]
    return Membership(logarithms, outside=decided and not logarithms)


def outside(closure: LieClosure, gates: Array, phase: Phase) -> Array:
    """Whether each gate of a stack (..., d, d) in SU(d) is proven to lie outside the group.

    A member U maps 𝔤 onto itself, U 𝔤 U† = 𝔤, and commutes with all that commutes with 𝔤. Few
    other gates pass both tests, and only those that do need `membership`.
    """
    if closure.is_full:
        return np.zeros(gates.shape[:-2], bool)
    pair = np.tensordot(_generic(2 * closure.dimension).reshape(2, -1), closure.matrices, 1)
    moved = coordinates(gates @ pair[0] @ dagger(gates))
    # Two generic elements of 𝔤 have the same commutant as the whole of it.
    paulis = pauli_basis(closure.qubits)
    commutant = _null_space(np.hstack([coordinates(bracket(each, paulis)) for each in pair]))
    element = np.tensordot(_generic(len(commutant)) @ commutant, paulis, 1)
    misses = np.linalg.norm(moved - moved @ closure.basis.T @ closure.basis, axis=-1)
    misses += np.linalg.norm(bracket(gates, element), axis=(-2, -1))
    found = np.asarray(misses > _CLEARLY_OUTSIDE)
    found[~found] = [membership(closure, gate, phase).outside for gate in gates[~found]]
    return found


def _generic(count: int) -> Array:
    return np.random.default_rng(0).normal(size=count)


def _torus_through(closure: LieClosure, gate: Array) -> Array:
    """A basis of a maximal abelian subalgebra of 𝔤, which commutes with the gate if one does."""
    basis = closure.matrices
    fixed = _null_space(coordinates(gate @ basis @ dagger(gate) - basis))
    if not len(fixed):
        fixed = np.eye(len(basis))
    element = np.tensordot(_generic(len(fixed)) @ fixed, basis, 1)
    return np.tensordot(_null_space(coordinates(bracket(element, basis))), basis, 1)


def _null_space(rows: Array) -> Array:
    """Orthonormal combinations of the rows that vanish."""
    left, sizes, _ = np.linalg.svd(rows, full_matrices=False)
    return left.T[sizes < _NULL]


def _windings(weights: Array, spectra: Array) -> tuple[list[Array], bool]:
    """For each spectrum, the shortest θ in the span of `weights` with exp(iθ) = spectrum.

    Also whether every winding was tried. θ is fixed by its entries on some pivot rows, and these
    need only take as many whole turns as bring the other rows round too.
    """
    pivots: list[int] = []
    rest = weights
    while (sizes := np.linalg.norm(rest, axis=1)).max() > _OUTSIDE:
        pivots.append(int(sizes.argmax()))
        rest = rest - np.outer(rest @ rest[pivots[-1]], rest[pivots[-1]]) / sizes.max() ** 2
    spread = weights @ np.linalg.pinv(weights[pivots])
    most = int(_MOST_WINDINGS ** (1 / len(pivots)))
    periods = (
        q for q in range(1, most + 1) if abs(q * spread - (q * spread).round()).max() < _NULL
    )
    period = next(periods, None)
    reach = (period or most) // 2
    turns = np.array(list(itertools.product(range(-reach, reach + 1), repeat=len(pivots))))
    found = []
    for spectrum in spectra:
        angles = (np.angle(spectrum[pivots]) + 2 * np.pi * turns) @ spread.T
        angles = angles[np.linalg.norm(np.exp(1j * angles) - spectrum, axis=1) < _OUTSIDE]
        if len(angles):
            found.append(angles[np.linalg.norm(angles, axis=1).argmin()])
    return found, period is not None
