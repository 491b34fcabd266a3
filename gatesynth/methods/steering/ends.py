"""Kernels for the free gates at the ends of a pulse: A·U·B = T, or U = A†TB†, which is the *aim*.

With a basis F_j of the free algebra, small angles b and a move them on the pulse's side:

    B ← exp(-iσ b·F)·B,   A ← A·exp(-iσ a·F).

So b acts like a segment before the first, and a like one after the last, with the Jacobian's
columns σF_j and σU†F_jU, and the same brackets in the Hessian. They add nothing to the energy.
The variables are x = (b, spends, a), where b and a are each padded to a *margin* of whole segments.
Every evaluation moves them into A and B and zeroes them, so the F_j need not commute.

The slope σ does not enter the cost. It only sets how far a step may rotate a free gate.
"""

from gatesynth.methods.steering.flow import propagate
from gatesynth.methods.steering.tables import AFTER, AIM, BEFORE, IMAG, REAL, SO_FAR, SPARE
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import subkernel


@subkernel
def copy_gates(gates: Array, out: Array) -> None:
    """Copy B and A. Without free gates, one of the arrays has no room for them."""
    for slot in range(min(len(gates), len(out), 2)):
        for i in range(out.shape[1]):
            for j in range(out.shape[2]):
                out[slot, i, j] = gates[slot, i, j]


@subkernel
def absorb(
    slopes: Array,
    spectral_norms: Array,
    generators: Array,
    margin: int,
    x: Array,
    target: Array,
    gates: Array,
    ends: Array,
) -> bool:
    """Move b and a from x into `ends`, and renew the aim. False if they turn too far.

    The first three tables are those of the F_j.
    """
    d = len(target)
    for side in range(2):
        first = 0 if side == BEFORE else len(x) - margin
        angles = x[first : first + len(slopes)]
        if not propagate(slopes, spectral_norms, generators, angles, 1e-18, gates):
            return False
        for j in range(len(angles)):
            angles[j] = 0.0
        for i in range(d):
            for j in range(d):
                entry = 0j
                for k in range(d):
                    row, column = (i, k) if side == BEFORE else (k, j)
                    turn = complex(
                        gates[SO_FAR, REAL, row, column], gates[SO_FAR, IMAG, row, column]
                    )
                    entry += turn * (ends[side, k, j] if side == BEFORE else ends[side, i, k])
                ends[SPARE, i, j] = entry
        for i in range(d):
            for j in range(d):
                ends[side, i, j] = ends[SPARE, i, j]

    for i in range(d):
        for j in range(d):
            entry = 0j
            for k in range(d):
                entry += ends[AFTER, k, i].conjugate() * target[k, j]
            ends[SPARE, i, j] = entry
        for j in range(d):
            entry = 0j
            for k in range(d):
                entry += ends[SPARE, i, k] * ends[BEFORE, j, k].conjugate()
            ends[AIM, i, j] = entry
    return True
