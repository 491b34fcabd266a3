"""The kernel for a damped Newton step, by Riccati's recursion: its work grows only as the segments.

With ξ_s = Σ_(t<s) J_t·δ_t, the move of the end point so far, the step minimises

    Σ_s  g_s·δ_s + ½ δ_sᵀ(D_s + damping)δ_s + δ_sᵀC_s·ξ_s,   plus ½ ξᵀVξ at the end,

where that last V is a penalty that holds the end point. Going backwards, all that follows a block
costs ½ ξᵀVξ + v·ξ, and the block's best δ is −L⁻ᵀ(w + Wξ), with

    LLᵀ = D + damping + JᵀVJ,   W = L⁻¹(C + JᵀV),   w = L⁻¹(g + Jᵀv),
    V ← V − WᵀW,   v ← v − Wᵀw.
"""

import numpy as np

from gatesynth.methods.least_time.workspace import QuadraticModel
from gatesynth.methods.steering.linear import add, dot, push, zero
from gatesynth.methods.steering.tables import WIDTH
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import load, store, subkernel


@subkernel
def newton_step(jacobian: Array, n: int, damping: float, model: QuadraticModel) -> float:
    """model.step ← δ. Returns the predicted decrease of f, or −1 if there is no minimum."""
    value, state, step = model.value, model.state, model.step
    gains, factors = model.gains, model.factors
    width, padded = factors.shape[1], len(state)
    zero(state)
    for a in range(n):
        zero(value[a])
        value[a, a] = model.penalty[a]

    for first in range(len(step) - width, -1, -width):
        # Cholesky's method row by row. `step` holds w for now.
        for k in range(width):
            i, gain = first + k, gains[first + k]
            push(value[:n], jacobian[i, :n], gain)
            for j in range(k + 1):
                entry = model.blocks[i, j] + dot(gain, jacobian[first + j])
                entry -= dot(factors[i, :j], factors[first + j, :j])
                if j < k:
                    factors[i, j] = entry / factors[first + j, j]
                elif entry + damping > 0:
                    factors[i, k] = np.sqrt(entry + damping)
                else:
                    return -1.0
            inverse = 1 / factors[i, k]
            known = dot(factors[i, :k], step[first:i])
            step[i] = inverse * (model.slope[i] + dot(jacobian[i], state) - known)
            for a in range(0, padded, WIDTH):
                row = load(gain, a, WIDTH) + load(model.couplings, i * padded + a, WIDTH)
                for j in range(k):
                    row -= factors[i, j] * load(gains, (first + j) * padded + a, WIDTH)
                store(gain, a, inverse * row)
        for i in range(first, first + width):
            add(state, -step[i], gains[i], state)
        for b in range(n):
            for a in range(0, padded, WIDTH):
                row = load(value, b * padded + a, WIDTH)
                for i in range(first, first + width):
                    row -= gains[i, b] * load(gains, i * padded + a, WIDTH)
                store(value, b * padded + a, row)

    fall = 0.5 * dot(step, step)
    zero(state)
    for first in range(0, len(step), width):
        for k in range(width - 1, -1, -1):
            entry = step[first + k] + dot(gains[first + k], state)
            for j in range(k + 1, width):
                entry += factors[first + j, k] * step[first + j]
            step[first + k] = -entry / factors[first + k, k]
        for i in range(first, first + width):
            for a in range(0, padded, WIDTH):
                move = step[i] * load(jacobian, i * padded + a, WIDTH)
                store(state, a, load(state, a, WIDTH) + move)
    return fall + 0.5 * damping * dot(step, step)
