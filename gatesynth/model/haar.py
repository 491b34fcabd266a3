"""Gates drawn by the Haar measure: the one distribution on SU(d) that favours no gate."""

import numpy as np

from gatesynth.model.arrays import Array, special


def haar_gates(dimension: int, count: int, seed: int) -> Array:
    """Random gates in SU(d), (count, d, d). A larger count begins with the gates of a smaller.

    A matrix of complex normal entries is Q·R, and Q is Haar-random once R has a positive diagonal
    (Mezzadri). NumPy keeps only its raw bits the same from one release to the next, so the normal
    entries are made from those, by the method of Box and Muller.
    """
    bits = np.random.PCG64(seed).random_raw((count, dimension, dimension, 2))
    radius, angle = np.moveaxis((bits >> np.uint64(11)) / 2.0**53, -1, 0)
    q, r = np.linalg.qr(np.sqrt(-np.log1p(-radius)) * np.exp(2j * np.pi * angle))
    return special(q * np.exp(1j * np.angle(np.diagonal(r, axis1=1, axis2=2)))[:, None, :])
