"""Two operations on the vectors of `gatesynth.runtime.simd` that only these kernels need."""

from typing import Any

from llvmlite import ir
from numba.extending import intrinsic


@intrinsic
def if_less(typing: Any, left: Any, right: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane, `then` where left < right, and `otherwise` elsewhere."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.select(builder.fcmp_ordered("<", *arguments[:2]), *arguments[2:])

    return then(left, right, then, otherwise), emit


@intrinsic
def swap_pairs(typing: Any, vector: Any) -> Any:
    """Exchange the real and imaginary parts of a vector of complex numbers."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        mask = ir.VectorType(ir.IntType(32), vector.width)
        lanes = ir.Constant(mask, [lane ^ 1 for lane in range(vector.width)])
        return builder.shuffle_vector(arguments[0], arguments[0], lanes)

    return vector(vector), emit
