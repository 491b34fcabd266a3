"""How kernels are compiled, and kept on disk between runs."""

import contextlib
import hashlib
import inspect
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any
from weakref import WeakSet

from numba import njit
from numba.core import event

from gatesynth.runtime.announcing import note_compilation

_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}
_COMPILED_CODE = re.compile(rb"@(kernel|subkernel|intrinsic)")
_kernels: WeakSet[Any] = WeakSet()


class _CompilationListener(event.Listener):
    """numba calls it for every function that it compiles, and for none that it loads."""

    def on_start(self, compilation: Any) -> None:
        if compilation.data["dispatcher"] in _kernels:
            note_compilation()

    def on_end(self, compilation: Any) -> None:
        """The solver's next report replaces the announcement."""


event.register("numba:compile", _CompilationListener())


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, release the GIL, and keep the code on disk if any folder allows."""
    compiled = njit(**_OPTIONS)(function)
    _kernels.add(compiled)
    try:
        compiled.enable_caching()
    except RuntimeError:  # No writable folder: compile in each process.
        return compiled
    disk = compiled._cache
    # numba watches only the kernel's own file, and would keep stale code from the files it calls.
    disk._cache_file._source_stamp = _source_digest(Path(inspect.getfile(function)).parent)
    disk.load_overload = _forgiving(disk.load_overload, disk.flush)
    disk.save_overload = _forgiving(disk.save_overload, disk.flush)
    return compiled


def subkernel(function: Callable[..., Any]) -> Any:
    """A part of a kernel, which only kernels call and which allocates nothing.

    Without wrappers for Python and reference counts it compiles and runs several times faster.
    """
    bare = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return njit(**_OPTIONS, **bare)(function)


@cache
def _source_digest(package: Path) -> str:
    """A digest of the files that hold a package's kernels and the vectors they use."""
    texts = [path.read_bytes() for path in sorted(package.glob("*.py"))]
    shared = [Path(__file__).with_name(name).read_bytes() for name in ("compiling.py", "simd.py")]
    kernels = [text for text in texts if _COMPILED_CODE.search(text)]
    return hashlib.sha256(b"".join(kernels + shared)).hexdigest()


def _forgiving(action: Callable[..., Any], reset: Callable[[], None]) -> Callable[..., Any]:
    """A full disk or a damaged file in numba's cache costs a compilation, not the result."""

    def attempt(*arguments: Any) -> Any:
        try:
            return action(*arguments)
        except Exception:
            with contextlib.suppress(OSError):
                reset()
            return None

    return attempt
