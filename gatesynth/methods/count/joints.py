"""A joint: the one-qubit gates that go between two classes, so that their product has a third.

In the magic basis this is an inverse eigenvalue problem. Find O in SO(4) with

    diag(exp(iα))·O·diag(exp(iβ)) = L·diag(exp(iδ))·R.

It is solved by the Levenberg-Marquardt method, for many joints at once. On the boundary of a
polytope the Jacobian is singular, so the damping falls with the residual. Where phases nearly
coincide, some turns of O barely matter, so each turn is scaled by the gap between its two phases.
"""

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.weyl import cartan

_K, _L = np.triu_indices(4, 1)  # the six planes of rotation
_I, _J = np.r_[:4, _K], np.r_[:4, _L]  # the entries of a symmetric matrix, its diagonal first
_CLOSE = 5e-14
_DAMPING = 0.25
_STEPS, _STARTS = 50, 8


def fit(first: Array, second: Array, wanted: Array) -> tuple[Array, Array, Array]:
    """O, L and R for each row of the classes α, β and δ, all (n, 4): the best that were found."""
    random = np.random.default_rng(0)
    phases = np.exp(1j * (first[:, :, None] + second[:, None, :]))
    sines = np.sin(np.hstack([first[:, _K] - first[:, _L], second[:, _L] - second[:, _K]]))
    best, least = np.zeros((3, len(first), 4, 4)), np.full(len(first), np.inf)
    for attempt in range(1, _STARTS + 1):
        # What several starts have not removed is rounding in the classes themselves.
        close = _CLOSE * attempt**2
        if not len(at := np.flatnonzero(least > close)):
            break
        joints = np.tile(_rotation(random.normal(size=6)), (len(at), 1, 1))
        for _ in range(_STEPS):
            left, made, right = cartan(phases[at] * joints)
            residual = wanted[at] - made
            misses = np.linalg.norm(residual, axis=1)
            better = misses < least[at]
            least[at[better]] = misses[better]
            best[:, at[better]] = joints[better], left[better], right[better]
            if not (going := misses > close).any():
                break
            # Every step is taken. Refusing those that go uphill would crawl along a boundary.
            turns = _step(left, made, right, sines[at], residual)[going]
            before, after = _rotation(turns.reshape(-1, 2, 6)).swapaxes(0, 1)
            at, joints = at[going], before @ joints[going] @ after
    return best[0], best[1], best[2]


def _step(left: Array, made: Array, right: Array, sines: Array, residual: Array) -> Array:
    """The angles by which to turn O: six on its left, and six on its right.

    A turn adds a symmetric matrix to diag(δ). Its diagonal moves the phases. The other entries
    matter only between phases that are about as close as the residual, and are weighted so.
    """
    miss = np.linalg.norm(residual, axis=1, keepdims=True) + _CLOSE
    frames = np.stack([left.swapaxes(1, 2), right], axis=1)
    rows, columns = frames[:, :, _I], frames[:, :, _J]
    effects = rows[..., _K] * columns[..., _L] + rows[..., _L] * columns[..., _K]
    gaps = made[:, _I] - made[:, _J]
    effects[:, 0] *= np.cos(gaps)[..., None]
    weights = np.sqrt(miss / (miss + np.abs(np.sin(gaps))))
    scales = 1 / np.sqrt(np.abs(sines) + miss)
    jacobian = effects.swapaxes(1, 2).reshape(-1, 10, 12) * weights[..., None]
    jacobian *= (sines * scales)[:, None]
    transposed = jacobian.swapaxes(1, 2)
    normal = transposed @ jacobian + _DAMPING * miss[..., None] * np.eye(12)
    return scales * np.linalg.solve(normal, transposed[..., :4] @ residual[..., None])[..., 0]


def _rotation(angles: Array) -> Array:
    """Cayley's rotation, which turns each plane by its angle (..., 6) if those are small."""
    half = np.zeros((*angles.shape[:-1], 4, 4))
    half[..., _K, _L], half[..., _L, _K] = angles / 2, -angles / 2
    return np.linalg.solve(np.eye(4) - half, np.eye(4) + half)
