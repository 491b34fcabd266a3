"""A pulse as rotations about single Pauli strings, by Suzuki's product formulas."""

import itertools
from dataclasses import dataclass

import numpy as np

from gatesynth.errors import InputError
from gatesynth.export.free_gates import free_logarithms
from gatesynth.model.arrays import Array, evolve
from gatesynth.model.pauli import pauli_matrix, string_product
from gatesynth.model.pulse import Pulse

# With more, rounding errors are as large as the tolerance, and no simulator would run the circuit.
MAX_ROTATIONS = 1_000_000
_ORDERS = (2, 4, 6)


@dataclass(frozen=True, eq=False)
class ProductFormula:
    """Segment s is exp(-i/2 Σ_k angles[s, k]·strings[k]).

    Where `repeats[s]` is 0 its terms commute, and each is applied once. Elsewhere `step`, a list of
    (k, share of angle k) in time order, is applied `repeats[s]` times with the angles divided up.
    """

    strings: tuple[str, ...]
    angles: Array
    repeats: Array
    order: int
    step: list[tuple[int, float]]
    error: float

    @property
    def rotations(self) -> int:
        direct = np.count_nonzero(self.angles[self.repeats == 0])
        return int(direct + self.repeats.sum() * len(self.step))


def product_formula(pulse: Pulse, tolerance: float) -> ProductFormula:
    """The shortest formula found whose measured error is within the tolerance."""
    strings, angles = _pauli_angles(pulse)
    target = pulse.completed()
    found = (_refined(strings, angles, order, target, tolerance) for order in _ORDERS)
    best = min(filter(None, found), key=lambda formula: formula.rotations, default=None)
    if best is None:
        raise InputError(
            f"No circuit of up to {MAX_ROTATIONS:,} rotations is within {tolerance:g} of this "
            "pulse; allow a larger error, or export it as CSV or JSON."
        )
    return best


def _pauli_angles(pulse: Pulse) -> tuple[tuple[str, ...], Array]:
    """The strings in use and their angles, with waits dropped and parallel neighbours merged."""
    acting = [dict(hamiltonian.terms) for hamiltonian in pulse.system.hamiltonians]
    free = free_logarithms(pulse)
    strings = sorted({string for terms in (*acting, *free) for string in terms})
    coefficients = np.array([[terms.get(s, 0.0) for s in strings] for terms in (*acting, *free)])
    rows = (pulse.with_drift * pulse.durations[:, None]) @ coefficients[: len(acting)]
    if free:
        rows = np.vstack([coefficients[-2], rows, coefficients[-1]])
    rows = 2 * rows
    rows = rows[rows.any(axis=1)]
    runs = itertools.groupby(rows, key=lambda row: tuple(row / np.abs(row).max()))
    merged = np.array([sum(run) for _, run in runs]).reshape(-1, len(strings))
    used = np.flatnonzero(merged.any(axis=0))
    return tuple(strings[k] for k in used), merged[:, used]


def _refined(
    strings: tuple[str, ...], angles: Array, order: int, target: Array, tolerance: float
) -> ProductFormula | None:
    """Shorten the steps of one order until the error is within the tolerance."""
    paulis = np.array([pauli_matrix(s) for s in strings]).reshape(-1, *target.shape)
    phases = np.array([string_product(s, t)[1] for s in strings for t in strings])
    anticommute = np.abs(phases.imag).reshape(len(strings), len(strings))
    # The square root of the size of each segment's commutators, which cause the error.
    sizes = np.sqrt(np.einsum("sj,jk,sk->s", abs(angles), anticommute, abs(angles)))
    step = _suzuki_step(len(strings), order)
    segments = evolve(np.tensordot(angles / 2, paulis, 1))
    split = np.flatnonzero(sizes)
    length = sizes.max() if sizes.any() else 1.0
    while np.ceil(sizes / length).sum() * len(step) <= MAX_ROTATIONS:
        repeats = np.ceil(sizes / length).astype(int)
        steps = _step_matrices(paulis, angles[split] / repeats[split, None], step)
        for index, matrix in zip(split, steps, strict=True):
            segments[index] = np.linalg.matrix_power(matrix, repeats[index])
        error = _distance_up_to_phase(segments, target)
        if error <= tolerance:
            return ProductFormula(strings, angles, repeats, order, step, error)
        if not split.size:
            break
        length *= np.clip((tolerance / error) ** (1 / order), 0.1, 0.9)
    return None


def _suzuki_step(terms: int, order: int) -> list[tuple[int, float]]:
    shares = [0.5]
    for reached in range(2, order, 2):
        p = 1 / (4 - 4 ** (1 / (reached + 1)))
        shares = [part * share for part in (p, p, 1 - 4 * p, p, p) for share in shares]
    there_and_back = [*range(terms), *reversed(range(terms))]
    runs = itertools.groupby(
        ((k, share) for share in shares for k in there_and_back), key=lambda pair: pair[0]
    )
    return [(k, sum(share for _, share in run)) for k, run in runs]


def _step_matrices(paulis: Array, angles: Array, step: list[tuple[int, float]]) -> Array:
    made = np.tile(np.eye(paulis.shape[-1], dtype=complex), (len(angles), 1, 1))
    for k, share in step:
        half = (share * angles[:, k] / 2)[:, None, None]
        made = np.cos(half) * made - 1j * np.sin(half) * (paulis[k] @ made)
    return made


def _distance_up_to_phase(segments: Array, target: Array) -> float:
    made = np.eye(len(target), dtype=complex)
    for segment in segments:
        made = segment @ made
    phase = np.exp(1j * np.angle(np.vdot(made, target)))
    return float(np.linalg.norm(phase * made - target))
