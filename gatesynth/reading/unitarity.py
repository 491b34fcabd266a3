"""Whether a matrix is a unitary that was rounded, and the nearest unitary if it is."""

from collections.abc import Iterable

import numpy as np

from gatesynth.errors import InputError
from gatesynth.model.arrays import Array, dagger

_DOUBLE_ROUNDING = 1e-12
# The error of an entry after a short computation in single precision.
_SINGLE_ROUNDING = 5e-7
# 0.7 may stand for 1/√2, but a matrix that is off by 0.05 could be meant as many gates.
_COARSEST_ROUNDING = 0.01


def printed_rounding(numerals: Iterable[str]) -> float:
    """Half a unit in the last place to which a matrix with these unsigned numbers was printed.

    Programs drop trailing zeros, so short numbers such as 0.5 count only if there are no long ones.
    People mix precisions, so the lower quartile of the long numbers' lengths is used.
    """
    large, small = [], []
    for numeral in numerals:
        mantissa, _, exponent = numeral.lower().partition("e")
        whole, _, decimals = mantissa.partition(".")
        if 0.1 <= float(numeral) < 10 and len(exponent) < 6:
            large.append(len(decimals) - int(exponent or 0))
        elif 1e-9 < float(numeral) < 0.1:
            small.append(len((whole + decimals).lstrip("0")))
    long = sorted(n for n in large if n >= 3)
    places = long[(len(long) - 1) // 4] if long else max(large + small, default=0)
    return min(0.5 * 10.0**-places, _COARSEST_ROUNDING) if places > 0 else 0.0


def defect(matrix: Array) -> float:
    """The largest entry of U†U − I."""
    return float(np.abs(dagger(matrix) @ matrix - np.eye(len(matrix))).max(initial=0))


def is_unitary(matrix: Array, rounding: float) -> bool:
    """A rough test, for choosing between readings."""
    is_square = matrix.ndim == 2 and len(matrix) == matrix.shape[1]
    return is_square and np.abs(matrix).max() < 2 and defect(matrix) < max(20 * rounding, 1e-5)


def nearest_unitary(matrix: Array, rounding: float) -> tuple[Array, tuple[str, ...]]:
    """The matrix itself if it is unitary; its polar factor and a note if rounding explains it."""
    d = len(matrix)
    defects = np.abs(dagger(matrix) @ matrix - np.eye(d))
    if defects.max() <= _DOUBLE_ROUNDING:
        return matrix, ()
    # If M = U + E with every |E_jk| ≤ e, then M†M − I = M†E + E†M − E†E.
    e = np.sqrt(2) * max(rounding, _SINGLE_ROUNDING)
    sums = np.abs(matrix).sum(axis=0)
    left, values, right = np.linalg.svd(matrix)
    distance = np.linalg.norm(values - 1)
    if not (defects <= e * np.add.outer(sums, sums) + d * e**2).all():
        raise InputError(
            f"The matrix is not unitary: ‖U†U − I‖ is {np.linalg.norm(defects):.3g}, and the "
            f"nearest unitary is {distance:.3g} away (Frobenius norm), more than rounding "
            f"explains. {_cure(values)}"
        )
    note = (
        "The matrix is unitary only up to rounding, so it was projected to the nearest unitary, "
        f"a distance of {distance:.2g} (Frobenius norm)."
    )
    return left @ right, (note,)


def _cure(singular_values: Array) -> str:
    scale = singular_values.mean()
    if np.ptp(singular_values) < 1e-3 * scale:
        return f"It is {scale:.6g} times a unitary; divide it by that."
    return "Check the entries, or give them to more digits."
