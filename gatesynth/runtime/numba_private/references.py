"""NamedTuples that kernels receive by reference, and read by the names of their fields.

numba passes a tuple as all of its numbers, and an array is seven or more. A call with a kernel's
tables and workspace then has 250 arguments, which are slow to compile and slow to copy.
"""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)


class Reference(types.Type):
    """A pointer to a NamedTuple. It is valid until the kernel returns to Python."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(name=f"&{target}{target.fields}")

    @property
    def key(self) -> Any:
        return self.target


register_model(Reference)(models.OpaqueModel)


def by_reference(kind: Any) -> Any:
    """The type in which a kernel receives an argument."""
    return Reference(kind) if isinstance(kind, types.BaseNamedTuple) else kind


@unbox(Reference)
def _unbox(kind: Reference, value: Any, c: Any) -> Any:
    # The caller keeps the tuple alive, so its arrays need no reference counts.
    python = c.context.subtarget(enable_nrt=False).get_python_api(c.builder)
    native = python.to_native_value(kind.target, value)
    pointer = cgutils.alloca_once_value(c.builder, native.value)
    return NativeValue(c.builder.bitcast(pointer, cgutils.voidptr_t), native.is_error)


@infer_getattr
class _Fields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:
        return dict(zip(kind.target.fields, kind.target, strict=True)).get(name)


@lower_getattr_generic(Reference)
def _read_field(context: Any, builder: Any, kind: Reference, pointer: Any, name: str) -> Any:
    whole = builder.bitcast(pointer, context.get_value_type(kind.target).as_pointer())
    field = builder.load(cgutils.gep_inbounds(builder, whole, 0, kind.target.fields.index(name)))
    # The field never changes, so LLVM may move the load out of loops.
    field.set_metadata("invariant.load", builder.module.add_metadata([]))
    return field
