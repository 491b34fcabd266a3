"""How kernels are compiled, and kept on disk between runs."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any
from weakref import WeakSet

from numba import config, njit
from numba.core import event

from gatesynth.errors import GatesynthError
from gatesynth.runtime.announcing import note_compilation

_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}
_SUBKERNEL_OPTIONS: dict[str, bool] = {}
with suppress(Exception):  # With a numba whose compiler has changed, its defaults serve.
    from gatesynth.runtime.numba_private import pipeline

    _OPTIONS |= pipeline.OPTIONS
    _SUBKERNEL_OPTIONS = pipeline.SUBKERNEL_OPTIONS
_kernels: WeakSet[Any] = WeakSet()


class _CompilationListener(event.Listener):
    """numba calls it for every function that it compiles, but not for those that it loads."""

    def on_start(self, compilation: Any) -> None:
        if compilation.data["dispatcher"] in _kernels:
            note_compilation()

    def on_end(self, compilation: Any) -> None:
        """The solver's next report replaces the announcement."""


event.register("numba:compile", _CompilationListener())


def _refuse(*_: object, **__: object) -> None:
    """Kernels use vector instructions, which have no meaning in plain Python."""
    raise GatesynthError(
        "NUMBA_DISABLE_JIT is set, and the solvers run only when compiled; unset it. Cached and "
        "saved results still open."
    )


def kernel(function: Callable[..., Any]) -> Any:
    """A function that Python calls. It is compiled on first use, and releases the GIL.

    Read a NamedTuple argument by its fields' names. Unpacking it makes compiling much slower.
    """
    if config.DISABLE_JIT:
        return _refuse
    compiled = njit(**_OPTIONS)(function)
    _kernels.add(compiled)
    # Without a writable folder, or with a numba whose cache has changed, each process compiles.
    with suppress(Exception):
        from gatesynth.runtime.numba_private.cache import DiskCache

        compiled._cache = DiskCache(compiled)
    return compiled


def subkernel(function: Callable[..., Any]) -> Any:
    """A part of a kernel, which only kernels and subkernels call, and which allocates nothing.

    Without a wrapper for Python and reference counts it compiles and runs several times faster.
    """
    return njit(**_OPTIONS, **_SUBKERNEL_OPTIONS)(function)
