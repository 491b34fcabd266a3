"""Kernels for a Newton step on the energy ½‖x‖², along the pulses that keep their end point.

With the gradient g = x − Jᵀλ and the Lagrangian's Hessian ∇²L of plain.py, the step δ is to

    minimise the model g·δ + ½ δ·∇²L δ   subject to   Jδ = 0 and ‖δ‖ ≤ the trust radius.
"""

import numpy as np

from gatesynth.methods.geodesic.kernels.workspace import Iterate, NewtonScratch, Scratch
from gatesynth.methods.steering.linear import add, copy, dot, least_norm, push, zero
from gatesynth.methods.steering.tables import WIDTH, Tables
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, load, store, subkernel, total

_MOST_GRADIENT_STEPS = 40
# Conjugate gradients stop once the gradient's square has fallen to this fraction, or to less
# near a minimum.
_FORCING = 0.05


@subkernel
def hessian_product(
    jacobian: Array,
    pairing: Array,
    controls: int,
    step: Array,
    motion: Array,
    balance: Array,
    paired: Array,
    out: Array,
) -> None:
    """out ← ∇²L δ, for a step δ that leaves the end point still:

        (∇²L δ)_sk = δ_sk + ⟨λ, i[J_sk, B_s]⟩,   B_s = Σ_{t<s} A_t + ½ A_s,   A_s = Σ_k δ_sk J_sk.

    This B_s is that of plain.py when Σ A_s = 0, and takes one pass with a running sum.
    """
    padded = len(pairing)
    for a in range(0, padded, WIDTH):
        store(motion, a, fill(0.0, WIDTH))
    for first in range(0, len(step), controls):
        # balance ← B_s. Unsigned indices spare a sign test.
        for a in range(0, padded, WIDTH):
            own, earlier = fill(0.0, WIDTH), load(motion, a, WIDTH)
            for k in range(controls):
                own += step[np.uint64(first + k)] * load(jacobian, (first + k) * padded + a, WIDTH)
            store(balance, a, earlier + 0.5 * own)
            store(motion, a, earlier + own)
        # paired[a] ← ⟨λ, i[E_a, B_s]⟩
        for a in range(0, padded, WIDTH):
            even = odd = fill(0.0, WIDTH)
            for b in range(0, padded, 2):
                even += balance[b] * load(pairing, b * padded + a, WIDTH)
                odd += balance[b + 1] * load(pairing, (b + 1) * padded + a, WIDTH)
            store(paired, a, even + odd)
        for k in range(controls):
            i = first + k
            bracket_term = fill(0.0, WIDTH)
            for a in range(0, padded, WIDTH):
                bracket_term += load(jacobian, i * padded + a, WIDTH) * load(paired, a, WIDTH)
            out[np.uint64(i)] = step[np.uint64(i)] + total(bracket_term)


@subkernel
def project(
    jacobian: Array,
    inverse_factor: Array,
    motion: Array,
    partial: Array,
    multiplier: Array,
    normal: Array,
    vector: Array,
) -> None:
    """Remove the part of a vector v that moves the end point:

    multiplier ← (JJᵀ)⁻¹Jv,   v ← v − Jᵀ·multiplier.
    """
    push(jacobian, vector, motion)
    least_norm(jacobian, inverse_factor, motion, partial, multiplier, normal)
    add(vector, -1.0, normal, vector)


@subkernel
def newton_step(
    tables: Tables, iterate: Iterate, trust_radius: float, scratch: Scratch, newton: NewtonScratch
) -> float:
    """newton.step ← δ. Returns the fall in energy that the model predicts.

    Steihaug's conjugate gradients follow negative curvature to the boundary, and so escape saddles.
    """
    x, jacobian, inverse_factor = iterate.x, iterate.jacobian, iterate.inverse_factor
    partial, multiplier = scratch.partial, scratch.multiplier
    step, gradient, direction = newton.step, newton.gradient, newton.direction
    product, normal, motion = newton.product, newton.normal, newton.motion
    balance, paired, pairing = newton.balance, newton.paired, newton.pairing
    controls = len(tables.slopes)

    # g = x − Jᵀλ, and pairing[b, a] = Σ_c ⟨i[E_a, E_b], E_c⟩·λ_c.
    copy(x, gradient)
    project(jacobian, inverse_factor, motion, partial, multiplier, normal, gradient)
    for at in range(0, pairing.size, WIDTH):
        store(pairing, at, fill(0.0, WIDTH))
    for t in range(len(tables.brackets)):
        a, b, c = tables.brackets[t, 0], tables.brackets[t, 1], tables.brackets[t, 2]
        pairing[b, a] += tables.structure_constants[t] * multiplier[c]

    # δ starts at 0, and the direction p at −g.
    zero(step)
    zero(direction)
    add(direction, -1.0, gradient, direction)
    gradient_squared, predicted = dot(gradient, gradient), 0.0
    small_enough = gradient_squared * min(_FORCING, np.sqrt(gradient_squared / dot(x, x)))
    for _ in range(_MOST_GRADIENT_STEPS):
        if gradient_squared <= small_enough:
            break
        hessian_product(jacobian, pairing, controls, direction, motion, balance, paired, product)
        for i in range(tables.margin):  # The free gates have no energy.
            product[i] -= direction[i]
            product[-1 - i] -= direction[-1 - i]
        project(jacobian, inverse_factor, motion, partial, multiplier, normal, product)
        curvature = dot(direction, product)

        # The α > 0 at which ‖δ + αp‖ is the trust radius.
        direction_squared, along = dot(direction, direction), dot(step, direction)
        room = max(trust_radius * trust_radius - dot(step, step), 0.0)
        to_edge = (np.sqrt(along * along + direction_squared * room) - along) / direction_squared

        # The model falls by α‖g‖² − ½α²·curvature, and most at α = ‖g‖² / curvature.
        inside = curvature * to_edge > gradient_squared
        alpha = gradient_squared / curvature if inside else to_edge
        add(step, alpha, direction, step)
        predicted += alpha * (gradient_squared - 0.5 * alpha * curvature)
        if not inside:
            break

        add(gradient, alpha, product, gradient)
        previous, gradient_squared = gradient_squared, dot(gradient, gradient)
        for i in range(len(step)):
            direction[i] = gradient_squared / previous * direction[i] - gradient[i]
    return predicted
