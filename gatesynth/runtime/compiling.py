"""How kernels are compiled, and kept on disk between runs."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any
from weakref import WeakSet

from numba import config, njit
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.sigutils import normalize_signature

from gatesynth.errors import GatesynthError
from gatesynth.runtime.announcing import note_compilation
from gatesynth.runtime.fingerprint import fingerprint, layouts

_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}
_kernels: WeakSet[Any] = WeakSet()


class _CompilationListener(event.Listener):
    """numba calls it for every function that it compiles, and for none that it loads."""

    def on_start(self, compilation: Any) -> None:
        if compilation.data["dispatcher"] in _kernels:
            note_compilation()

    def on_end(self, compilation: Any) -> None:
        """The solver's next report replaces the announcement."""


event.register("numba:compile", _CompilationListener())


class _DiskCache(FunctionCache):
    """numba's cache, keyed on all that the kernel depends on.

    A full disk or a damaged file costs a compilation, not the result.
    """

    def __init__(self, compiled: Any) -> None:
        super().__init__(compiled.py_func)
        self._compiled = compiled

    def load_overload(self, signature: Any, context: Any) -> Any:
        # Taken now, just before any compiling, since a kernel may name what is defined below it.
        self._cache_file._source_stamp = fingerprint(self._compiled)
        with self._emptied_on_failure():
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, code: Any) -> None:
        with self._emptied_on_failure():
            super().save_overload(signature, code)

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        arguments, _ = normalize_signature(signature)
        return super()._index_key(signature, codegen), layouts(arguments)

    @contextlib.contextmanager
    def _emptied_on_failure(self) -> Iterator[None]:
        try:
            yield
        except Exception:
            with contextlib.suppress(OSError):
                self.flush()


def _refuse(*_: object, **__: object) -> None:
    """Kernels use vector instructions, which have no meaning in plain Python."""
    raise GatesynthError(
        "NUMBA_DISABLE_JIT is set, and the solvers run only when compiled; unset it. Cached and "
        "saved results still open."
    )


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, release the GIL, and keep the code on disk if any folder allows."""
    if config.DISABLE_JIT:
        return _refuse
    compiled = njit(**_OPTIONS)(function)
    _kernels.add(compiled)
    with contextlib.suppress(RuntimeError):  # No writable folder: compile in each process.
        compiled._cache = _DiskCache(compiled)
    return compiled


def subkernel(function: Callable[..., Any]) -> Any:
    """A part of a kernel, which only kernels call and which allocates nothing.

    Without wrappers for Python and reference counts it compiles and runs several times faster.
    """
    bare = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return njit(**_OPTIONS, **bare)(function)
