"""Exact distances in SU(2), where two axes turn at speed 1 and the third, Z, at speed η.

With k = 1 − η², the geodesics are U = exp(-iτ n·σ) · exp(iτ k n_z Z) for unit vectors n, and have
length τ·√(1 − k n_z²). Write U₀₀ = α·exp(-iχ) and |U₁₀| = β. Those that end at this β have

    cos τ = α cos ψ,    n_z sin τ = α sin ψ,    χ = ψ − k τ n_z,

and the shortest is that of the first ψ in [0, π] that gives |χ|. Its length rises with ψ.
"""

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds.distance import per_unit_cost
from gatesynth.model.bounds.spectra import NOISE
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem

_HALVINGS = 48


def one_qubit_bound(system: ControlSystem, gates: Array, phase: Phase) -> Array:
    """The distance in a faster system, in which two of the three principal speeds are equal.

    The middle speed is raised to the greatest, or the least to the middle one.
    """
    (fast, middle, slow), axes = _principal_speeds(system)
    # U = scalar − i·vector·σ.
    scalar, vector = coordinates(gates)[:, 0], coordinates(1j * gates)[:, 1:] @ axes.T
    if phase == "free":
        scalar = np.abs(scalar)
    bound = _distance(scalar, vector[:, 2], np.hypot(*vector.T[:2]), slow / fast) / fast
    if 1e-6 < middle / fast < 1 - NOISE:
        other = _distance(scalar, vector[:, 0], np.hypot(*vector.T[1:]), fast / middle) / middle
        bound = np.maximum(bound, other)
    return bound


def is_round(system: ControlSystem) -> bool:
    """Whether two principal speeds are equal, so that no other argument can add to the bound."""
    fast, middle, slow = _principal_speeds(system)[0]
    return bool(middle > (1 - NOISE) * fast or slow > (1 - NOISE) * middle > 1e-6 * fast)


def _principal_speeds(system: ControlSystem) -> tuple[Array, Array]:
    """The half-axes of the ellipsoid of Hamiltonians at unit cost, longest first."""
    vectors = np.vstack([coordinates(per_unit_cost(system))[:, 1:], np.zeros((2, 3))])
    return np.linalg.svd(vectors)[1:]


def _distance(scalar: Array, along: Array, across: Array, speed: float) -> Array:
    """From the parts of each gate along the special axis, whose `speed` is η, and across it."""
    alpha, k = np.hypot(scalar, along), 1 - speed**2
    # A gate on the axis is the limit of those beside it.
    beta = np.maximum(across - NOISE / 10, 1e-20)
    wanted = np.arctan2(np.abs(along), scalar) - NOISE / 10

    def geodesic(u: Array) -> tuple[Array, Array, Array]:
        """χ, τ and sin τ at tan(ψ/2) = exp(u), which resolves both ends of the range of ψ."""
        sine, cosine = 1 / np.cosh(u), -np.tanh(u)
        sin_tau = np.hypot(beta, alpha * sine)
        tau = np.arctan2(sin_tau, alpha * cosine)
        return np.arctan2(sine, cosine) - k * tau * alpha * sine / sin_tau, tau, sin_tau

    # The search stays below the root, so the distance is never too long.
    low, step = np.full(len(scalar), -70.0), 140.0
    for _ in range(_HALVINGS):
        step /= 2
        low += step * (geodesic(low + step)[0] < wanted)
    _, tau, sin_tau = geodesic(low)
    # n_x² + n_y² = (β / sin τ)².
    return tau * np.hypot(beta, speed * alpha / np.cosh(low)) / sin_tau
