"""The classes that N uses of a two-qubit gate make, when one-qubit gates are free.

A class is its four phases h in the alcove (model/weyl.py), and h_K is their sum over a subset K.
By the theorem of Agnihotri and Woodward, as Peterson, Crooks and Smith apply it, gates of the
classes α and β can make δ exactly when 72 inequalities hold:

    δ_K ≥ α_I + β_J − nπ.

The inequalities of a longer product are chains of these. So N uses of β make a polytope,
δ_K ≥ b_K for the 14 subsets K, and its bounds follow from those of N − 1 uses:

    b_K ← max (b_I + β_J − nπ).
"""

from functools import cache
from itertools import combinations, permutations

import numpy as np

from gatesynth.model.arrays import Array

# In this order, the complement of each subset is at the same place from the other end.
_SUBSETS = [subset for size in (1, 2, 3) for subset in combinations(range(4), size)]
_SUMS = np.array([np.isin(range(4), subset) for subset in _SUBSETS], dtype=float)
_SIZES = slice(0, 4), slice(4, 10), slice(10, 14)
# A polytope is _NORMALS·h ≥ its bounds, followed by those of the alcove's walls.
_NORMALS = np.vstack([_SUMS, np.eye(4) - np.roll(np.eye(4), 1, axis=1)])
_WALLS = np.array([0, 0, 0, -np.pi])
_ORDERS = np.array(list(permutations(range(4))))
_ROUNDING = 1e-14


@cache
def inequalities() -> Array:
    """The rows (I, J, K, n) whose quantum Littlewood-Richardson coefficient is 1.

    For subsets of size r it is Σ s_I(z)·s_J(z)·conj(s_K(z))·|Δ(z)|² / 4^r, over the sets z of r
    roots of x⁴ = (−1)^(r+1). Each Schur polynomial s is a determinant over Vandermonde's, Δ.
    """
    rows = []
    for r, size in enumerate(_SIZES, start=1):
        subsets = np.array(_SUBSETS[size])
        z = np.exp(1j * np.pi * (2 * subsets + r + 1) / 4)
        determinants = np.linalg.det(z[None, :, None, :] ** (3 - subsets)[:, None, :, None])
        vandermonde = determinants[-1]
        schur, weights = determinants / vandermonde, np.abs(vandermonde) ** 2 / 4**r
        coefficients = np.einsum("iz,jz,kz,z->ijk", schur, schur, schur.conj(), weights)
        boxes = subsets[-1].sum() - subsets.sum(axis=1)  # in each subset's partition
        for i, j, k in np.argwhere(np.rint(coefficients.real) == 1):
            degree = (boxes[i] + boxes[j] - boxes[k]) // 4
            rows.append((size.start + i, size.start + j, size.start + k, degree))
    return np.array(rows)


class Polytopes:
    """Those of 0 to `most` uses of the class `gate`. Row N of `bounds` holds the b_K of N uses."""

    def __init__(self, gate: Array, most: int) -> None:
        i, j, k, degree = inequalities().T
        # δ_K ≥ α_I + gains[I, K]
        self.gains = np.full((len(_SUBSETS),) * 2, -np.inf)
        np.maximum.at(self.gains, (i, k), (_SUMS @ gate)[j] - np.pi * degree)
        self.bounds = np.zeros((most + 1, len(_SUBSETS)))
        for count in range(most):
            self.bounds[count + 1] = (self.bounds[count, :, None] + self.gains).max(axis=0)

    def distance(self, counts: Array | int, classes: Array) -> Array:
        """The least ‖exp(iφ)·W − U‖, for U in each class (..., 4) and W in its polytope."""
        moved = np.exp(1j * self._least_move(counts, classes))
        mean = np.exp(1j * np.angle(moved.sum(axis=-1, keepdims=True)))
        return np.linalg.norm(moved - mean, axis=-1)

    def nearest(self, counts: Array, classes: Array) -> Array:
        """For each class of (n, 4), the class of that W."""
        tried = classes[:, None] + self._least_move(counts, classes)[:, _ORDERS]
        misses = _outside(_with_walls(self.bounds[counts]), tried)
        return tried[np.arange(len(tried)), misses.argmin(axis=1)]

    def previous(self, counts: Array, classes: Array) -> Array:
        """For each class (n, 4) of a polytope, one that a use fewer makes, and that leads to it.

        Those form a polytope too. The mean of its vertices is taken, as the farther a joint is
        from a boundary, the easier it is to fit.
        """
        ceilings = ((classes @ _SUMS.T)[:, None] - self.gains).min(axis=2)
        # A ceiling on a subset is a floor on its complement.
        bounds = _with_walls(np.maximum(self.bounds[counts - 1], -ceilings[:, ::-1]))
        corners = (bounds @ _corners()).reshape(len(bounds), -1, 4)
        misses = _outside(bounds, corners)
        vertices = misses <= misses.min(axis=1, keepdims=True) + _ROUNDING
        mean = (vertices[:, None] @ corners)[:, 0] / vertices.sum(axis=1, keepdims=True)
        # Rounding must not build up along a chain.
        return self.nearest(counts - 1, mean)

    def _least_move(self, counts: Array | int, classes: Array) -> Array:
        """The change of phases that brings each class into its polytope, in falling order.

        The r largest changes must add up to at least the worst shortfall of a subset of size r.
        So every such move majorises the slopes of the least concave curve above the shortfalls.
        The distance is Schur-convex, so none is nearer than those slopes.
        """
        # NumPy takes a maximum much faster along the first axis than along a short last one.
        shortfalls = np.moveaxis(self.bounds[counts] - classes @ _SUMS.T, -1, 0).copy()
        one, two, three = (shortfalls[size].max(axis=0, initial=0) for size in _SIZES)
        two = np.maximum.reduce([two, (one + three) / 2, 2 / 3 * one, 2 / 3 * three])
        one, three = np.maximum(one, two / 2), np.maximum(three, two / 2)
        return np.stack([one, two - one, three - two, -three], axis=-1)


def _with_walls(bounds: Array) -> Array:
    return np.hstack([bounds, np.broadcast_to(_WALLS, (len(bounds), 4))])


def _outside(bounds: Array, points: Array) -> Array:
    """By how much the points (n, m, 4) break the worst of their inequalities (n, 18)."""
    return (bounds[..., None] - _NORMALS @ points.swapaxes(1, 2)).max(axis=1)


@cache
def _corners() -> Array:
    """The linear map from a polytope's bounds to all points where three of its planes meet."""
    triples = np.array(list(combinations(range(len(_NORMALS)), 3)))
    systems = np.insert(_NORMALS[triples], 3, 1, axis=1)  # with Σh = 0
    meet = np.abs(np.linalg.det(systems)) > 0.5
    maps = np.linalg.inv(systems[meet])[..., :3] @ np.eye(len(_NORMALS))[triples[meet]]
    return maps.reshape(-1, len(_NORMALS)).T
