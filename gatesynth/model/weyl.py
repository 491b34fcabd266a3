"""Two-qubit gates up to one-qubit gates: U = K₁ exp(i(c₁XX + c₂YY + c₃ZZ)) K₂, in radians."""

import numpy as np

from gatesynth.model.arrays import Array, dagger, special

# In this basis one-qubit gates are real, and XX, YY and ZZ are diagonal.
MAGIC = np.array([[1, 1j, 0, 0], [0, 0, 1j, 1], [0, 0, 1j, -1], [1, -1j, 0, 0]]) / np.sqrt(2)
_ON_THE_FACE = 1e-9
_DIAGONAL = 2e-14


def in_magic_basis(gates: Array) -> Array:
    """Each gate of a stack (..., 4, 4), scaled to determinant 1."""
    return dagger(MAGIC) @ special(gates) @ MAGIC


def cartan(magic: Array) -> tuple[Array, Array, Array]:
    """L, h and R with M = L·diag(exp(ih))·R, for a stack (n, 4, 4) of SU(4) in the magic basis.

    L and R are in SO(4), so they are one-qubit gates. The phases h name the class, and lie in the
    *alcove*: h₁ ≥ h₂ ≥ h₃ ≥ h₄ ≥ h₁ − π and Σh = 0.
    """
    bases, values = _diagonalised(magic @ magic.swapaxes(1, 2))
    phases = np.angle(values) / 2
    # Their sum is a multiple of π, which the largest give up or the smallest make good.
    excess = np.rint(phases.sum(axis=1, keepdims=True) / np.pi).astype(int)
    laps, places = np.divmod(np.arange(4) + excess, 4)
    each = np.arange(len(magic))[:, None]
    order = np.argsort(-phases)[each, places]
    phases = phases[each, order] - np.pi * laps
    rows = bases.swapaxes(1, 2)[each, order]
    rows[:, 0] *= np.sign(np.linalg.det(rows))[:, None]
    return rows.swapaxes(1, 2), phases, (np.exp(-1j * phases)[..., None] * (rows @ magic)).real


def one_qubit_gates(rotations: Array) -> Array:
    """A and B of the A ⊗ B that each rotation (n, 4, 4) is in the magic basis: (n, 2, 2, 2)."""
    products = (MAGIC @ rotations @ dagger(MAGIC)).reshape(-1, 2, 2, 2, 2)
    columns, _, rows = np.linalg.svd(products.swapaxes(2, 3).reshape(-1, 4, 4))
    return np.sqrt(2) * np.stack([columns[..., 0], rows[:, 0]], axis=1).reshape(-1, 2, 2, 2)


def weyl_coordinates(gates: Array) -> Array:
    """(c₁, c₂, c₃) with π/4 ≥ c₁ ≥ c₂ ≥ |c₃| for each gate of a stack (..., 4, 4).

    Where c₁ = π/4 the two signs of c₃ are the same class, and c₃ ≥ 0 is returned.
    """
    magic = in_magic_basis(gates).reshape(-1, 4, 4)
    _, values = _diagonalised(magic @ magic.swapaxes(1, 2))
    halves = np.angle(values).reshape(gates.shape[:-1]) / 2
    # Other branches and orders of the eigenvalues differ by moves of the Weyl group: shifts by
    # π/2, permutations and pairs of sign changes. Folding undoes them.
    raw = (halves[..., [0, 1, 0]] + halves[..., [1, 2, 2]]) / 2
    centred = raw - np.pi / 2 * np.round(raw / (np.pi / 2))
    folded = -np.sort(-np.abs(centred), axis=-1)
    mirrored = (np.prod(centred, axis=-1) < 0) & (folded[..., 0] < np.pi / 4 - _ON_THE_FACE)
    folded[..., 2] *= np.where(mirrored, -1, 1)
    return folded


def interaction_time(gates: Array) -> Array:
    """t = c₁ + c₂ + |c₃|: the least time under one two-body Pauli if one-qubit gates are free.

    This is the theorem of Khaneja, Brockett and Glaser.
    """
    return np.abs(weyl_coordinates(gates)).sum(axis=-1)


def _diagonalised(squares: Array, attempt: int = 1) -> tuple[Array, Array]:
    """Real eigenvectors, and the eigenvalues, of symmetric unitaries (n, 4, 4).

    The real and imaginary parts commute, so a symmetric eigensolver serves, and unlike a general
    one it always converges. A mixture of the two parts may merge a pair of eigenvalues. There are
    six pairs, so one of seven mixtures keeps them all apart.
    """
    mixture = (np.exp(1j * attempt * np.pi / 7 + 0.2j) * squares).real
    # Where eigenvalues coincide, rounding errors would choose the basis, and make its angles odd.
    _, bases = np.linalg.eigh(np.where(np.abs(mixture) < 1e-15, 0, mixture))
    images = squares @ bases
    values = (bases * images).sum(axis=1)
    misses = np.abs(images - bases * values[:, None]).max(axis=(1, 2))
    if attempt < 7 and len(again := np.flatnonzero(misses > _DIAGONAL)):
        other_bases, others = _diagonalised(squares[again], attempt + 1)
        other_misses = np.abs(squares[again] @ other_bases - other_bases * others[:, None])
        better = other_misses.max(axis=(1, 2)) < misses[again]
        bases[again[better]], values[again[better]] = other_bases[better], others[better]
    return bases, values
