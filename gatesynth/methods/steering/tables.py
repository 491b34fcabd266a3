"""A system's Hamiltonians as the tables that the kernels read, and the names of their indices."""

import math
from typing import NamedTuple

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.free_gates import free_basis, joint_closure
from gatesynth.model.lie import bracket, lie_closure
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem

# Vectors in the Lie algebra are padded to a multiple of WIDTH, and rows of a gate to GATE_WIDTH.
WIDTH = 16
GATE_WIDTH = 8
# The sparse adjoint matrix keeps this many entries of each row in fixed places (the ELLPACK
# format). Any further entries follow the last row.
IN_LINE = 4
# Names for the indices of the tables.
REAL, IMAG = 0, 1
FORWARDS, BACKWARDS = 0, 1
ROW, COLUMN = 0, 1
ENTRY, CONTROL = 0, 1

# The slots of the kernels' `gates` and, the first three, of `frames`. The stages of a Taylor
# series take turns in two slots, and the last stage replaces SO_FAR.
SO_FAR = 0  # the gate U, or the frame U†E_aU, after the segments crossed so far
EVEN_STAGE = 1
ODD_STAGE = 2
GENERATOR = 3  # -iG, for the segment at hand
OVERLAP = 4  # T†U
# The slots of `ends`: the free gates B and A, the gate A†TB† left to make, and scratch.
BEFORE, AFTER, AIM, SPARE = range(4)

_ZERO = 1e-13


class Tables(NamedTuple):
    """E_1 … E_n is the closure's basis, and H_k are the controls, scaled to unit norm.

    A segment with the generator G = Σ_k θ_k H_k turns the frame F_a = U†E_aU by dF/dt = AF.
    The *adjoint* matrix A_ab = ⟨i[G, E_a], E_b⟩ is sparse, and the last three tables hold it.

    With free gates the closure holds their algebra too, and its basis follows the controls in
    `spectral_norms`, `generators` and `spans`.
    """

    dimension: int  # n
    margin: int  # the variables for the free gate at each end of a pulse; see ends.py
    slopes: Array  # [k, FORWARDS or BACKWARDS]: the angle θ_k for each unit of the variable x_k
    spectral_norms: Array  # [k]: ‖H_k‖₂
    generators: Array  # [k, REAL or IMAG, i, j]: -iH_k
    readout: Array  # [REAL or IMAG, i, j, a]: takes a matrix W to ⟨E_a, i(W − W†)/2⟩
    spans: Array  # [k, a]: ⟨E_a, H_k⟩, for the first few a; the others are zero
    brackets: Array  # [t]: (a, b, c) of a structure constant that is not zero
    structure_constants: Array  # [t]: ⟨i[E_a, E_b], E_c⟩
    entries: Array  # [e, ROW or COLUMN]: the place of entry e in A, times WIDTH
    terms: Array  # [t, ENTRY or CONTROL]: that entry gains factors[t] × that control's angle
    factors: Array

    @property
    def padded(self) -> int:
        """n, rounded up to a multiple of WIDTH."""
        return self.readout.shape[-1]


def tables_of(system: ControlSystem, units: Array, slopes: Array) -> Tables:
    """For some of the system's Hamiltonians, given as `units` of norm 1, and their `slopes`."""
    closure, free = joint_closure(system), free_basis(system)
    basis, n, d = closure.matrices, closure.dimension, system.dimension
    controls, units = len(units), np.concatenate([units, free])
    depth = lie_closure(system.free).depths.max() if system.free else 1
    spans = coordinates(units) @ closure.basis[closure.depths <= depth].T
    constants = coordinates(bracket(basis[:, None], basis)) @ closure.basis.T
    present = np.abs(constants) > _ZERO
    entries, terms, factors = _sparse(
        np.tensordot(spans[:controls], constants[: spans.shape[1]], 1)
    )

    generators = np.zeros((len(units), 2, d, GATE_WIDTH))
    generators[:, REAL, :, :d] = units.imag
    generators[:, IMAG, :, :d] = -units.real
    # ⟨E, i(W − W†)/2⟩ = Σ_ij (Im E_ij · Re W_ij − Re E_ij · Im W_ij) / d
    readout = np.zeros((2, d, d, WIDTH * math.ceil(n / WIDTH)))
    readout[REAL, :, :, :n] = np.moveaxis(basis.imag, 0, -1) / d
    readout[IMAG, :, :, :n] = np.moveaxis(-basis.real, 0, -1) / d

    arrays = {
        "slopes": slopes,
        "spectral_norms": np.linalg.norm(units, 2, axis=(1, 2)),
        "generators": generators,
        "readout": readout,
        "spans": np.where(np.abs(spans) > _ZERO, spans, 0),
        "brackets": np.argwhere(present),
        "structure_constants": constants[present],
        "entries": entries,
        "terms": terms,
        "factors": factors,
    }
    margin = controls * math.ceil(len(free) / controls)
    return Tables(
        n, margin, **{name: np.ascontiguousarray(array) for name, array in arrays.items()}
    )


def _sparse(matrices: Array) -> tuple[Array, Array, Array]:
    """`entries`, `terms` and `factors` for Σ_k θ_k·matrices[k].

    Row a keeps its first IN_LINE entries from position a·IN_LINE on, and the overflow of all rows
    comes last. Unsigned indices spare the kernels a sign test.
    """
    present = np.abs(matrices) > _ZERO
    pattern, n = present.any(axis=0), matrices.shape[1]
    rank_in_row = pattern.cumsum(axis=1) - 1
    overflow = pattern & (rank_in_row >= IN_LINE)
    position = np.arange(n)[:, None] * IN_LINE + rank_in_row
    position[overflow] = n * IN_LINE + np.arange(overflow.sum())
    entries = np.zeros((n * IN_LINE + overflow.sum(), 2), np.uint32)
    entries[position[pattern]] = WIDTH * np.argwhere(pattern)
    control, row, column = np.nonzero(present)
    terms = np.column_stack([position[row, column], control]).astype(np.uint32)
    return entries, terms, matrices[present].astype(np.float32)
