"""One-qubit gates as unit quaternions (..., 4), up to sign: U = w − i(xX + yY + zZ).

The Frobenius distance between two gates, with a free phase, is √2·min |p ∓ q|.
"""

import numpy as np

from gatesynth.model.arrays import Array, special

ONE = np.array([1.0, 0.0, 0.0, 0.0])
# A direction that bears no relation to any gate that people use, so sorting along it gives no ties.
ASKEW = np.array([0.5772156649015329, 0.6931471805599453, 0.3678794411714423, 0.2302585092994046])
# Gates this near differ by rounding alone.
_SAME = 1e-12


def of(gates: Array) -> Array:
    top, bottom = np.moveaxis(special(gates)[..., 0], -1, 0)
    return np.stack([top.real, -bottom.imag, bottom.real, -top.imag], axis=-1)


def times(p: Array, q: Array) -> Array:
    """The gate q, and then p. They broadcast."""
    (a, b, c, d), (w, x, y, z) = np.moveaxis(p, -1, 0), np.moveaxis(q, -1, 0)
    parts = (
        a * w - b * x - c * y - d * z,
        a * x + b * w + c * z - d * y,
        a * y - b * z + c * w + d * x,
        a * z + b * y - c * x + d * w,
    )
    return np.stack(parts, axis=-1)


def inverse(q: Array) -> Array:
    return q * np.array([1, -1, -1, -1])


def distance(p: Array, q: Array) -> Array:
    return np.sqrt(2 * np.minimum(((p - q) ** 2).sum(axis=-1), ((p + q) ** 2).sum(axis=-1)))


def first_alike(gates: Array) -> Array:
    """For each gate of a list, the place of the first that is the same gate."""
    along = gates @ ASKEW
    order = np.argsort(np.abs(along))
    in_order = gates[order] * np.sign(along[order])[:, None]
    gaps = np.diff(in_order, axis=0, prepend=np.inf)
    begins = np.einsum("ni,ni->n", gaps, gaps) > _SAME**2
    first = np.empty(len(gates), int)
    first[order] = np.minimum.reduceat(order, np.flatnonzero(begins))[np.cumsum(begins) - 1]
    return first


def new_among(known: Array, gates: Array) -> Array:
    """The places of the gates that are neither known nor repeats."""
    first = first_alike(np.concatenate([known, gates]))[len(known) :]
    return np.flatnonzero(first == len(known) + np.arange(len(gates)))
