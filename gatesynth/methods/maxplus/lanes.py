"""Operations on the vectors of `gatesynth.runtime.simd` that only the max-plus kernels need."""

from typing import Any

from llvmlite import ir
from numba.extending import intrinsic


@intrinsic
def if_less(typing: Any, left: Any, right: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane, `then` where left < right, and `otherwise` elsewhere."""
    return then(left, right, then, otherwise), _selection("<")


@intrinsic
def if_equal(typing: Any, left: Any, right: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane, `then` where left = right, and `otherwise` elsewhere."""
    return then(left, right, then, otherwise), _selection("==")


def _selection(comparison: str) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        left, right, then, otherwise = arguments
        return builder.select(builder.fcmp_ordered(comparison, left, right), then, otherwise)

    return emit


@intrinsic
def times_i(typing: Any, vector: Any) -> Any:
    """i·(x + iy) = −y + ix, for each pair (x, y) of neighbouring lanes."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        (numbers,) = arguments
        partners = [lane for x in range(0, vector.width, 2) for lane in (x + 1, x)]
        order = ir.Constant(ir.VectorType(ir.IntType(32), vector.width), partners)
        signs = ir.Constant(numbers.type, [-1.0, 1.0] * (vector.width // 2))
        swapped = builder.shuffle_vector(numbers, numbers, order)
        return builder.fmul(swapped, signs, flags=("contract",))

    return vector(vector), emit
