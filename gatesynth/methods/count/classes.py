"""The least count on two qubits, where one-qubit gates are free and only the Weyl class matters.

With coordinates π/4 ≥ c₁ ≥ c₂ ≥ |c₃|, the classes that k gates make are

    k    CNOT, CZ, ECR   √iSWAP
    0    (0, 0, 0)       (0, 0, 0)
    1    (π/4, 0, 0)     (π/8, π/8, 0)
    2    c₃ = 0          c₁ ≥ c₂ + |c₃|
    3    all             all

The nearest gates of two classes that differ by Δ have |tr W†U| = 4·|Π cos Δ_k + i·Π sin Δ_k|.
"""

import numpy as np

from gatesynth.methods.stairs import DECIMALS, Stairs
from gatesynth.model.arrays import Array

# The letters of the map's words, which show only a circuit's shape.
ENTANGLER, FREE_GATES = 0, 1


def nearest_classes(entangler: str, c: Array) -> Array:
    """For coordinates (n, 3), the nearest that 0, 1, 2 and 3 gates make: (n, 4, 3)."""
    if entangler == "SQRT_ISWAP":
        return np.stack([0 * c, 0 * c + [np.pi / 8, np.pi / 8, 0], _by_two_root_iswaps(c), c], 1)
    return np.stack([0 * c, 0 * c + [np.pi / 4, 0, 0], c * [1, 1, 0], c], 1)


def class_distance(difference: Array) -> Array:
    """√(8 − 2·|tr W†U|), in a form that keeps its digits near 0."""
    a, b, c = np.moveaxis(np.sin(difference) ** 2, -1, 0)
    infidelity = a + b + c - a * b - b * c - c * a  # 1 − |tr / 4|²
    return np.sqrt(8 * infidelity / (1 + np.sqrt(1 - infidelity)))


def stairs_of(entangler: str, c: Array, tolerance: float) -> Stairs:
    """For each class of (n, 3), the counts that come nearer than all lower ones."""
    errors = class_distance(c[:, None] - nearest_classes(entangler, c)).round(DECIMALS)
    before = np.minimum.accumulate(np.insert(errors[:, :-1], 0, np.inf, axis=1), axis=1)
    kept = (errors < before) & (before > tolerance)
    counts = np.nonzero(kept)[1]
    shapes = [[FREE_GATES, *[ENTANGLER, FREE_GATES] * count] for count in range(4)]
    spelt = np.array([len(shape) for shape in shapes]), np.concatenate(shapes).astype(np.int8)
    return Stairs(tolerance, np.inf, kept.sum(axis=1), errors[kept], counts, counts, *spelt)


def excess(c: Array) -> Array:
    """How far a class lies outside the reach of two √iSWAPs; negative inside."""
    return c[..., 1] + np.abs(c[..., 2]) - c[..., 0]


def _by_two_root_iswaps(c: Array) -> Array:
    """The three coordinates share the excess equally, unless c₁ meets the face at π/4 first."""
    over = np.maximum(excess(c), 0)
    raised = np.minimum(over / 3, np.pi / 4 - c[:, 0])
    lowered = (over - raised) / 2
    return c + np.column_stack([raised, -lowered, -lowered * np.sign(c[:, 2])])
