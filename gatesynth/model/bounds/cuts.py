"""Cuts: involutions θ of SU(d), which split each Hamiltonian into an even and an odd part H⁻.

Even parts cannot change the spectrum of θ(U)†U = exp(-2i·a), so the odd parts must make all of it.
With S_j the sum of the j largest eigenvalues, every pulse for U has

    S_j(a) ≤ ∫ S_j(H⁻) dt  for j = 1 … d − 1,      rms(a) ≤ ∫ rms(H⁻) dt.

These d numbers are the `sizes` of a spectrum. The same holds for the whole of H and U = exp(-i·a).
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from gatesynth.model.arrays import Array, Phase, allowed_phases
from gatesynth.model.bounds.spectra import NOISE, eigenvalues, traceless_angles
from gatesynth.model.pauli import PauliSum, coordinates, pauli_basis, pauli_strings, qubit_count

# Products that differ by less than this share are equal but for rounding.
_EQUAL = 1e-14
# Terms of a gate that are this small are rounding. All 64 together stay within NOISE.
_ABSENT = 1.5e-15


@dataclass(frozen=True, eq=False)
class Cuts:
    """Cut i is θ(U) = QUQ for a Pauli string Q, or QŪQ if `conjugates[i]`.

    `odd` (cuts, 4ⁿ) marks the Pauli strings that are odd. A cut that `is_whole` has no θ, and
    counts all of H as odd.
    """

    odd: Array
    conjugates: Array
    is_whole: Array

    def __len__(self) -> int:
        return len(self.odd)

    def only(self, chosen: Array) -> "Cuts":
        return Cuts(self.odd[chosen], self.conjugates[chosen], self.is_whole[chosen])

    def odd_parts(self, hamiltonians: tuple[PauliSum, ...]) -> Array:
        """Each H⁻, (cuts, hamiltonians, d, d)."""
        vectors = coordinates(np.array([each.matrix for each in hamiltonians]))
        return np.tensordot(vectors * self.odd[:, None], pauli_basis(hamiltonians[0].qubits), 1)

    def needs(self, gates: Array, phase: Phase) -> Array:
        """The sizes of a for each allowed multiple of gates (n, d, d), (phases, n, cuts, d)."""
        d = gates.shape[-1]
        basis = pauli_basis(qubit_count(d))
        terms = np.tensordot(gates, basis.conj(), ((1, 2), (1, 2))) / d
        # The gates of a slice have few terms, on which many cuts act alike.
        present = np.abs(terms).max(axis=0) > _ABSENT
        marks = np.column_stack([self.odd[:, present], self.conjugates, self.is_whole])
        firsts, places = distinct_rows(marks)
        cuts = self.only(firsts)
        # θ(U)† has U's terms with the odd ones negated, or for QUQ the conjugates of those.
        images = np.where(cuts.odd, -1, 1) * terms[:, None]
        images = np.where(cuts.conjugates[:, None], -images, images.conj())
        images[:, cuts.is_whole] = np.eye(d * d)[0]
        spectra = eigenvalues(np.tensordot(images, basis, 1) @ gates[:, None])
        factors = allowed_phases(d, phase)[:, None] ** (2 * cuts.conjugates + cuts.is_whole)
        angles = traceless_angles((factors[:, None, :, None] * spectra).conj())
        shares = np.where(cuts.is_whole, 1, 0.5)[:, None]
        return np.maximum(shares * sizes(angles) - NOISE, 0)[:, :, places]


def distinct_rows(rows: Array) -> tuple[Array, Array]:
    """The index of the first of each kind of row, and each row's place among those."""
    kinds: dict[bytes, int] = {}
    places = np.array([kinds.setdefault(row.tobytes(), len(kinds)) for row in rows], int)
    return np.unique(places, return_index=True)[1], places


def sizes(spectra: Array) -> Array:
    """S_1 … S_(d−1) and the rms of spectra (..., d)."""
    sums = np.cumsum(-np.sort(-spectra, axis=-1), axis=-1)
    sums[..., -1] = np.sqrt(np.mean(spectra**2, axis=-1))
    return sums


@lru_cache(maxsize=32)
def cuts_for(hamiltonians: tuple[PauliSum, ...], free: tuple[PauliSum, ...]) -> Cuts:
    """The cuts under which all the free Hamiltonians are even.

    Cuts that split the Hamiltonians alike give the same bounds on reachable gates, so one is kept.
    """
    qubits = hamiltonians[0].qubits
    cuts, used, is_free = _every_cut(qubits), _terms(hamiltonians, qubits), _terms(free, qubits)
    helps = cuts.odd[:, used].any(axis=1) & ~cuts.odd[:, is_free].any(axis=1)
    cuts = cuts.only(np.flatnonzero(helps))
    return cuts.only(distinct_rows(np.column_stack([cuts.odd[:, used], cuts.is_whole]))[0])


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
def _every_cut(qubits: int) -> Cuts:
    letters = np.array([list(string) for string in pauli_strings(qubits)])
    left, right = letters[:, None], letters[None]
    anticommute = ((left != right) & (left != "I") & (right != "I")).sum(axis=-1) % 2 == 1
    # Conjugation flips the sign of -iP where P is real.
    is_real = (letters == "Y").sum(axis=-1) % 2 == 0
    odd = np.vstack([np.ones(len(letters), bool), anticommute, anticommute ^ is_real])
    return Cuts(odd, np.arange(len(odd)) > len(letters), np.arange(len(odd)) == 0)
