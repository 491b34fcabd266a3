"""A compiler that optimises a kernel and its subkernels once, together.

numba turns each function into machine code, with a copy of all that it calls. A subkernel five
calls deep is then optimised six times. Here a subkernel stays as LLVM's unoptimised code until a
kernel links it in.
"""

import gc
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import llvmlite.binding as llvm
from numba import config, njit
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.cpu import CPUTargetOptions

from gatesynth.runtime.numba_private import overriding
from gatesynth.runtime.numba_private.references import by_reference

# A subkernel with more basic blocks than this, which is about three loops, is not inlined. The call
# costs little beside its work, and each caller would optimise it again.
_MOST_INLINED_BLOCKS = 40


def _definitions(module: Any) -> list[Any]:
    return [function for function in module.functions if not function.is_declaration]


def _callees(library: Any) -> list[Any]:
    """The libraries of all that a function calls, directly or through subkernels, once each."""
    found = list(dict.fromkeys(library._linking_libraries))
    for callee in found:  # It grows as it is read.
        if isinstance(callee, _SubkernelLibrary):
            found += [
                each for each in dict.fromkeys(callee._linking_libraries) if each not in found
            ]
    return found


def _link_callees(library: Any, module: Any) -> None:
    # LLVM takes from numba's own libraries only what is already called, so they come last.
    for callee in sorted(
        _callees(library), key=lambda each: not isinstance(each, _SubkernelLibrary)
    ):
        ours = isinstance(callee, _SubkernelLibrary)
        module.link_in(callee._final_module if ours else callee._get_module_for_linking(), True)


@overriding
class _SubkernelLibrary(JITCodeLibrary):
    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if len(function.blocks) > _MOST_INLINED_BLOCKS:
                function.attributes.add("noinline")
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        """That is left to the kernel."""

    def finalize(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        raise TypeError("A subkernel has no machine code of its own.")

    def _get_module_for_linking(self) -> Any:
        """For a caller that numba compiles in its usual way."""
        module = self._final_module.clone()
        _link_callees(self, module)
        for function in _definitions(module):
            function.linkage = "linkonce_odr"
        return module


@overriding
class _KernelLibrary(JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        """That is done after linking."""

    def finalize(self) -> None:
        module = self._final_module
        exported = {function.name for function in _definitions(module)}
        _link_callees(self, module)
        self._linking_libraries.clear()
        for function in _definitions(module):
            if function.name not in exported:
                # LLVM may now change its arguments. It needs a name of its own, or other compiled
                # code in this process would be linked to it.
                function.linkage, function.name = "internal", f"{function.name}.{min(exported)}"
        super().finalize()

    def _optimize_final_module(self) -> None:
        """LLVM's standard passes alone. numba's first round of passes makes our loops slower."""
        if not hasattr(llvm, "create_pass_builder"):  # Before numba 0.61.
            super()._optimize_final_module()
            return
        options = llvm.create_pipeline_tuning_options(int(config.OPT))
        options.loop_vectorization = True
        builder = llvm.create_pass_builder(self._codegen._tm, options)
        passes = builder.getModulePassManager()
        passes.add_refprune_pass()
        passes.run(self._final_module, builder)


def _compile_subkernel(compiler: Any, function: Any) -> Any:
    state = compiler.state
    state.library = _SubkernelLibrary(state.targetctx.codegen(), function.__qualname__)
    # numba tells compiled functions apart by a built-in function. Any new one will do.
    state.targetctx.get_executable = lambda *_: object().__dir__
    return compiler.compile_extra(function)


def _compile_kernel(compiler: Any, function: Any) -> Any:
    state, arguments = compiler.state, compiler.state.args
    state.library = _KernelLibrary(state.targetctx.codegen(), function.__qualname__)
    state.library.enable_object_caching()
    state.args = tuple(map(by_reference, arguments))
    # Compiling makes millions of objects, which the garbage collector would scan again and again.
    collecting = gc.isenabled()
    gc.disable()
    try:
        compiled = compiler.compile_extra(function)
    finally:
        if collecting:
            gc.enable()
    return compiled._replace(signature=compiled.signature.replace(args=arguments))


# CPython keeps its frames in blocks of 16 kB, and asks the system for a new block at each call that
# crosses the end of one. In numba's deep recursion that can take seconds. A frame of 512 kB gets a
# block of twice its size, which has room for all the calls below it.
_compile_kernel.__code__ = _compile_kernel.__code__.replace(co_stacksize=2**16)


@overriding
class _Compiler(Compiler):
    """Tries our way, and then numba's own."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._first_attempt = Compiler(*arguments, **options)

    def compile_extra(self, function: Any) -> Any:
        with suppress(Exception):
            ours = _compile_subkernel if self.state.flags.no_cpython_wrapper else _compile_kernel
            return ours(self._first_attempt, function)
        return super().compile_extra(function)


class _Pair(NamedTuple):
    first: int
    second: float


@cache
def _works() -> bool:
    """Whether a small kernel gives the right answer. A subkernel can fail when it is linked."""
    options = {"pipeline_class": _Compiler, "no_cfunc_wrapper": True}
    try:
        second = njit(no_cpython_wrapper=True, **options)(lambda pair: pair.second)
        return bool(njit(**options)(lambda pair: pair.first - second(pair))(_Pair(3, 0.5)) == 2.5)
    except Exception:
        return False


def _compiler(*arguments: Any, **options: Any) -> Any:
    return (_Compiler if _works() else Compiler)(*arguments, **options)


OPTIONS = {"pipeline_class": _compiler, "no_cfunc_wrapper": True}
SUBKERNEL_OPTIONS = {"no_cpython_wrapper": True, "_nrt": False}
for _option in ("no_cfunc_wrapper", *SUBKERNEL_OPTIONS):
    getattr(CPUTargetOptions, _option)  # numba refuses an unknown option only when it compiles.
