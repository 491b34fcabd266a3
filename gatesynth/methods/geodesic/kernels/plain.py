"""The mathematics of the descent in plain NumPy. Read this before the kernels.

No solve runs this file: the kernels compute the same things faster, and are tested against it.

A pulse has S segments and K controls H_k, which are d × d. Its variables are the *spends* x,
(S, K): the angle θ by which a control turns in a segment, times its weight for that sign
(`Geometry` gives the units). The controls generate a Lie algebra with the basis E_1 … E_n, which
is orthonormal under ⟨A, B⟩ = tr(AB) / d. A geodesic to the target T solves

    minimise the energy ½‖x‖²   subject to   r(x) = 0,

since the minima of the energy have constant speed and least length.

    here               in the kernels
    end_point          flow.propagate
    residual           flow.measure
    jacobian           flow.differentiate
    correction         linear.least_norm
    multiplier         newton.project
    hessian_product    newton.hessian_product
"""

import numpy as np

from gatesynth.methods.geodesic.kernels.geometry import Geometry
from gatesynth.model.arrays import Array, Phase, dagger, evolve
from gatesynth.model.lie import bracket
from gatesynth.model.pauli import coordinates


def end_point(geometry: Geometry, x: Array) -> Array:
    """The gate (d, d) that the spends x (S, K) make:

    U = exp(-iG_S) ⋯ exp(-iG_1),   G_s = Σ_k θ_sk H_k.
    """
    gate = np.eye(geometry.system.dimension, dtype=complex)
    for generator in _generators(geometry, x):
        gate = evolve(generator) @ gate
    return gate


def residual(geometry: Geometry, x: Array, target: Array, phase: Phase) -> Array:
    """How the end point misses the target, (n,). With the overlap W = T†U = exp(-iM),

        r_a = ⟨E_a, i(W − W†) / 2⟩ = ⟨E_a, sin M⟩.

    With a free phase, W is first turned so that its trace is positive. The residual also
    vanishes far from the target, as at W = −1, so the descent watches ‖W − 1‖ too.
    """
    overlap = dagger(target) @ end_point(geometry, x)
    if phase == "free":
        overlap = overlap * np.exp(-1j * np.angle(np.trace(overlap)))
    return _coordinates(geometry, 0.5j * (overlap - dagger(overlap)))


def jacobian(geometry: Geometry, x: Array) -> Array:
    """J, (n, S·K), for which U(x + δ) = U(x)·exp(-i Σ_a (Jδ)_a E_a) to first order.

    On the target it is ∂r/∂x. With U(t) the gate made so far, the column of x_sk is

        J_sk = (∂θ_sk / ∂x_sk) · the mean over segment s of U(t)† H_k U(t).

    In the eigenbasis of G_s, the segment multiplies an entry of H_k by exp(iωt), where ω is the
    gap between two eigenvalues. Its mean over 0 ≤ t ≤ 1 is exp(iω/2)·sin(ω/2) / (ω/2).
    """
    gate = np.eye(geometry.system.dimension, dtype=complex)
    columns: list[Array] = []
    for generator in _generators(geometry, x):
        eigenvalues, basis = np.linalg.eigh(generator)
        gaps = eigenvalues[:, None] - eigenvalues[None, :]
        mean_phases = np.exp(0.5j * gaps) * np.sinc(gaps / (2 * np.pi))
        controls = dagger(basis) @ geometry.system.matrices @ basis
        means = basis @ (mean_phases * controls) @ dagger(basis)
        columns.extend(_coordinates(geometry, dagger(gate) @ means @ gate))
        gate = evolve(generator) @ gate
    angle_per_spend = geometry.slopes(x) / geometry.norms
    return np.transpose(columns) * angle_per_spend.ravel()


def correction(jacobian: Array, residual: Array, damping: float = 0.0) -> Array:
    """The Gauss-Newton correction c, (S·K,), which takes x to x − c, nearer the target:

        c = Jᵀ (JJᵀ + μ·diag(JJᵀ))⁻¹ r.

    With no damping μ, it is the shortest c for which Jc = r.
    """
    gram = jacobian @ jacobian.T
    return jacobian.T @ np.linalg.solve(gram + damping * np.diag(np.diag(gram)), residual)


def multiplier(jacobian: Array, x: Array) -> Array:
    """The least-squares multiplier (n,) of the Lagrangian L = ½‖x‖² − λ·r:

        λ = (JJᵀ)⁻¹ J x.

    The gradient x − Jᵀλ then leaves the end point still. It vanishes on a geodesic.
    """
    return np.linalg.solve(jacobian @ jacobian.T, jacobian @ x.ravel())


def hessian_product(geometry: Geometry, jacobian: Array, multiplier: Array, step: Array) -> Array:
    """The Lagrangian's Hessian on the target, times a step δ. Both δ and the product are (S, K).

    The change in segment s moves the end point by A_s = Σ_k δ_sk J_sk. To second order, by the
    Baker-Campbell-Hausdorff formula, all of them together leave the residual

        r = Σ_s A_s + ½ Σ_{t<s} i[A_t, A_s].

    Brackets within one segment are left out, since they fade as segments shorten. So

        (∇²L δ)_sk = δ_sk + ⟨λ, i[J_sk, B_s]⟩,   B_s = ½ (Σ_{t<s} A_t − Σ_{t>s} A_t).
    """
    basis = geometry.closure.matrices
    columns = np.tensordot(jacobian.T.reshape(*step.shape, -1), basis, 1)  # J_sk, (S, K, d, d)
    moves = np.einsum("sk,skij->sij", step, columns)  # A_s, (S, d, d)
    product = step.copy()
    for s in range(len(step)):
        balance = 0.5 * (moves[:s].sum(axis=0) - moves[s + 1 :].sum(axis=0))
        product[s] += _coordinates(geometry, bracket(columns[s], balance)) @ multiplier
    return product


def _generators(geometry: Geometry, x: Array) -> Array:
    """G_s for each segment, (S, d, d)."""
    return np.tensordot(geometry.angles(x), geometry.system.matrices, 1)


def _coordinates(geometry: Geometry, matrices: Array) -> Array:
    """⟨E_a, M⟩, (..., n), for Hermitian matrices M, (..., d, d)."""
    return coordinates(matrices) @ geometry.closure.basis.T
