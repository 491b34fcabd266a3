"""Short vectors for numba kernels.

numba's own vectoriser gives up on loops as short as ours, so the kernels name their vectors:
`load(array, offset, 16)` is 16 neighbours in a C-contiguous array, at a flat offset, with no
bounds check. Vectors add, subtract and multiply with each other and with scalars. LLVM lowers
them to whatever the processor has.
"""

import math
import operator
from contextlib import suppress
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

from gatesynth.runtime.compiling import kernel, subkernel

__all__ = [
    "REGISTER_FLOATS",
    "Vector",
    "aligned_zeros",
    "fill",
    "kernel",
    "load",
    "store",
    "subkernel",
    "total",
    "widen",
]

CACHE_LINE = 64
_FLAGS = ("contract",)
# How many floats of single precision a vector register holds. A loop is quickest with about eight
# registers of running sums; with more, they spill into memory. No result may depend on this.
REGISTER_FLOATS = 8
with suppress(RuntimeError):  # LLVM cannot list the features of every processor.
    REGISTER_FLOATS = 16 if binding.get_host_cpu_features().get("avx512f") else 8


def aligned_zeros(shape: tuple[int, ...], dtype: type = float) -> NDArray[Any]:
    """Zeros that start on a cache line, since a vector across two lines loads at half speed."""
    buffer = np.zeros(math.prod(shape) * np.dtype(dtype).itemsize + CACHE_LINE, np.uint8)
    return np.ndarray(shape, dtype, buffer, -buffer.ctypes.data % CACHE_LINE)


class Vector(types.Type):
    def __init__(self, dtype: Any, width: int) -> None:
        self.dtype, self.width = dtype, width
        super().__init__(name=f"Vector({dtype}, {width})")


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Vector) -> None:
        element = manager.lookup(kind.dtype).get_value_type()
        super().__init__(manager, kind, ir.VectorType(element, kind.width))


def _address(context: Any, builder: Any, kind: Any, arguments: Any, vector: Vector) -> Any:
    data = context.make_array(kind)(context, builder, arguments[0]).data
    pointer = context.get_value_type(vector).as_pointer()
    return builder.bitcast(builder.gep(data, [arguments[1]]), pointer)


def _broadcast(context: Any, builder: Any, value: Any, kind: Any, vector: Vector) -> Any:
    if isinstance(kind, Vector):
        return value
    empty = ir.Constant(context.get_value_type(vector), None)
    scalar = context.cast(builder, value, kind, vector.dtype)
    first = builder.insert_element(empty, scalar, cgutils.int32_t(0))
    lanes = ir.Constant(ir.VectorType(cgutils.int32_t, vector.width), None)
    return builder.shuffle_vector(first, empty, lanes)


@intrinsic(prefer_literal=True)
def load(typing: Any, array: Any, offset: Any, width: Any) -> Any:
    """`width` elements of `array` from a flat offset. The width must be a constant."""
    if not isinstance(width, types.IntegerLiteral) or array.layout != "C":
        return None
    vector = Vector(array.dtype, width.literal_value)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, array, arguments, vector), align=1)

    return vector(array, types.intp, width), emit


@intrinsic
def store(typing: Any, array: Any, offset: Any, vector: Any) -> Any:
    """Write a vector into `array` from a flat offset."""
    if array.layout != "C" or array.dtype != vector.dtype:
        return None

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(context, builder, array, arguments, vector), align=1)
        return context.get_dummy_value()

    return types.none(array, types.intp, vector), emit


@intrinsic(prefer_literal=True)
def fill(typing: Any, value: Any, width: Any) -> Any:
    """A vector with the float `value` in each of `width` lanes."""
    if not isinstance(width, types.IntegerLiteral):
        return None
    vector = Vector(value, width.literal_value)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _broadcast(context, builder, arguments[0], value, vector)

    return vector(value, width), emit


@intrinsic
def total(typing: Any, vector: Any) -> Any:
    """The sum of the lanes of a vector whose width is a power of two."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        value, width = arguments[0], vector.width
        while width > 1:
            width //= 2
            mask = ir.VectorType(cgutils.int32_t, width)
            low, high = (
                builder.shuffle_vector(value, value, ir.Constant(mask, list(range(s, s + width))))
                for s in (0, width)
            )
            value = builder.fadd(low, high)
        return builder.extract_element(value, cgutils.int32_t(0))

    return vector.dtype(vector), emit


@intrinsic
def widen(typing: Any, vector: Any) -> Any:
    """A vector of float32 as one of float64."""
    wide = Vector(types.float64, vector.width)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.fpext(arguments[0], context.get_value_type(wide))

    return wide(vector), emit


def _define_arithmetic(instruction: str, *operators: Any) -> None:
    """Between two vectors, or a vector and a scalar. An `overload` would compile for each pair."""

    def result(left: Any, right: Any) -> Vector | None:
        return next((kind for kind in (left, right) if isinstance(kind, Vector)), None)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        operands = (
            _broadcast(context, builder, value, kind, signature.return_type)
            for value, kind in zip(arguments, signature.args, strict=True)
        )
        return getattr(builder, instruction)(*operands, flags=_FLAGS)

    for python_operator in operators:
        type_callable(python_operator)(lambda context: result)
        for pair in (Vector, Vector), (Vector, types.Number), (types.Number, Vector):
            lower_builtin(python_operator, *pair)(emit)


_define_arithmetic("fadd", operator.add, operator.iadd)
_define_arithmetic("fsub", operator.sub, operator.isub)
_define_arithmetic("fmul", operator.mul, operator.imul)
