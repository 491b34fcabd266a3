"""numba's disk cache, keyed on all that a kernel depends on."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache
from numba.core.sigutils import normalize_signature

from gatesynth.runtime.fingerprint import fingerprint, layouts
from gatesynth.runtime.meanwhile import start_helper, wait_for_helper
from gatesynth.runtime.numba_private import overriding


@overriding
class DiskCache(FunctionCache):
    """A full disk or a damaged file costs a compilation, not the result."""

    def __init__(self, compiled: Any) -> None:
        super().__init__(compiled.py_func)
        self._compiled = compiled

    def load_overload(self, signature: Any, context: Any) -> Any:
        wait_for_helper(self._compiled)
        with _emptied_on_failure(self):
            # `del` fails if numba has renamed the stamp, and then no stale kernel is loaded.
            del self._cache_file._source_stamp
            # Taken only now, since a kernel may name what is defined below it.
            self._cache_file._source_stamp = fingerprint([self._compiled, _our_compiler()])
            if (code := super().load_overload(signature, context)) is None:
                start_helper()
            return code
        return None

    def save_overload(self, signature: Any, code: Any) -> None:
        with _emptied_on_failure(self):
            super().save_overload(signature, code)

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        arguments, _ = normalize_signature(signature)
        return super()._index_key(signature, codegen), layouts(arguments)


def _our_compiler() -> list[bytes]:
    return [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]


@contextmanager
def _emptied_on_failure(cache: FunctionCache) -> Iterator[None]:
    try:
        yield
    except Exception:
        with suppress(Exception):
            cache.flush()
