"""Cuts: involutions θ of SU(d), which split each Hamiltonian into an even and an odd part H⁻.

Even parts cannot change the spectrum of θ(U)†U = exp(-2i·a), so the odd parts must make all of it.
With S_j the sum of the j largest eigenvalues, every pulse for U has

    S_j(a) ≤ ∫ S_j(H⁻) dt  for j = 1 … d − 1,      rms(a) ≤ ∫ rms(H⁻) dt.

These d numbers are the `sizes` of a spectrum. The same holds for the whole of H and U = exp(-i·a).
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from gatesynth.model.arrays import Array, Phase, allowed_phases, dagger
from gatesynth.model.bounds.spectra import NOISE, eigenvalues, traceless_angles
from gatesynth.model.pauli import PauliSum, coordinates, pauli_basis, pauli_strings

# Products that differ by less than this share are equal but for rounding.
_EQUAL = 1e-14


@dataclass(frozen=True, eq=False)
class Cut:
    """θ(U) = QUQ, or QŪQ if it `conjugates`. With no Pauli string Q, all of H counts as odd.

    `odd` (4ⁿ,) marks the Pauli strings that are odd.
    """

    string: Array | None
    conjugates: bool
    odd: Array

    def odd_parts(self, hamiltonians: Array) -> Array:
        """H⁻ of each matrix of a stack."""
        if self.string is None:
            return hamiltonians
        image = -hamiltonians.conj() if self.conjugates else hamiltonians
        return (hamiltonians - self.string @ image @ self.string) / 2

    def needs(self, gates: Array, phase: Phase) -> Array:
        """The sizes of a for each allowed multiple of gates (n, d, d), (phases, n, d)."""
        factors = allowed_phases(gates.shape[-1], phase)
        if self.string is None:
            moved, share = gates, 1.0
        else:
            # Q has one entry in each row, so QUQ only permutes and rephases the entries of U.
            order, entries = np.abs(self.string).argmax(axis=1), self.string.sum(axis=1)
            image = gates[:, order[:, None], order]
            image = (image.conj() if self.conjugates else image) * np.outer(entries, entries.conj())
            moved, share = dagger(image) @ gates, 0.5
            factors = factors**2 if self.conjugates else np.ones_like(factors)
        spectra = np.multiply.outer(factors, eigenvalues(moved))
        return np.maximum(share * sizes(traceless_angles(spectra.conj())) - NOISE, 0)


def sizes(spectra: Array) -> Array:
    """S_1 … S_(d−1) and the rms of spectra (..., d)."""
    sums = np.cumsum(-np.sort(-spectra, axis=-1), axis=-1)
    sums[..., -1] = np.sqrt(np.mean(spectra**2, axis=-1))
    return sums


@lru_cache(maxsize=32)
def cuts_for(hamiltonians: tuple[PauliSum, ...], free: tuple[PauliSum, ...]) -> tuple[Cut, ...]:
    """The cuts that leave all that is free even, those with the fewest odd terms first.

    Of cuts that split the Hamiltonians alike, one is kept: they agree on every gate within reach.
    """
    qubits = hamiltonians[0].qubits
    used, is_free = _terms(hamiltonians, qubits), _terms(free, qubits)
    distinct: dict[bytes, Cut] = {}
    for cut in _every_cut(qubits):
        if cut.odd[used].any() and not cut.odd[is_free].any():
            key = b"whole" if cut.string is None else cut.odd[used].tobytes()
            distinct.setdefault(key, cut)
    return tuple(
        sorted(distinct.values(), key=lambda cut: (cut.string is not None, cut.odd[used].sum()))
    )


def anticommuting_groups(hamiltonians: Array) -> list[list[int]]:
    """The non-zero matrices in groups, within which S_j(Σ v_k H_k)² = Σ v_k² S_j(H_k)².

    That holds for matrices that anticommute and square to multiples of 1. Any other stays alone.
    """
    d = hamiltonians.shape[-1]
    norms = np.linalg.norm(coordinates(hamiltonians), axis=1)
    present = np.flatnonzero(norms)
    units = hamiltonians[present] / norms[present, None, None]
    products = np.tensordot(units, units, (2, 1)).transpose(0, 2, 1, 3)
    is_flat = np.abs(np.einsum("kkij->kij", products) - np.eye(d)).max(axis=(1, 2), initial=0)
    is_flat = is_flat < _EQUAL
    fits = np.abs(products + products.swapaxes(0, 1)).max(axis=(2, 3), initial=0) < _EQUAL
    fits &= np.outer(is_flat, is_flat)
    groups: list[list[int]] = []
    for k in range(len(present)):
        home = next((group for group in groups if fits[k, group].all()), None)
        if home is None:
            groups.append([k])
        else:
            home.append(k)
    return [present[group].tolist() for group in groups]


def _terms(sums: tuple[PauliSum, ...], qubits: int) -> Array:
    """Which Pauli strings appear, (4ⁿ,)."""
    present = {string for each in sums for string, _ in each.terms}
    return np.array([string in present for string in pauli_strings(qubits)])


@cache
def _every_cut(qubits: int) -> tuple[Cut, ...]:
    letters = np.array([list(string) for string in pauli_strings(qubits)])
    left, right = letters[:, None], letters[None]
    anticommute = ((left != right) & (left != "I") & (right != "I")).sum(axis=-1) % 2 == 1
    # Conjugation flips the sign of -iP where P is real.
    is_real = (letters == "Y").sum(axis=-1) % 2 == 0
    cuts = [Cut(None, False, np.ones(len(letters), bool))]
    for string, flipped in zip(pauli_basis(qubits), anticommute, strict=True):
        cuts += [Cut(string, False, flipped), Cut(string, True, flipped ^ is_real)]
    return tuple(cuts)
