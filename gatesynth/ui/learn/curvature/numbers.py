"""Neighbouring geodesics on one qubit, where the speed is √(v_x² + v_z² + q·v_y²).

For every q, exp(-it(X cos η + Z sin η)) is a geodesic. For a small η it differs from exp(-itX) by
a turn of η·sin t·cos t about z, and of η·sin²t about y.
"""

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.model.arrays import Array


def curvature(q: float) -> float:
    """The sectional curvature of the plane of X and Z."""
    return 4 - 3 * q


def separation(q: float, t: ArrayLike) -> Array:
    """The distance between the two, over η. It is t·(1 − K·t²/6 + …), and t in a flat space."""
    return np.abs(np.sin(t)) * np.sqrt(np.cos(t) ** 2 + q * np.sin(t) ** 2)
