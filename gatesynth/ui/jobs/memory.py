"""The results that were shown last, so that a redraw reads no file and needs no writable cache."""

import threading
from collections import OrderedDict
from typing import Any

from gatesynth import engine
from gatesynth.engine import store
from gatesynth.engine.requests import Request
from gatesynth.engine.results import Anchor, Landscape

_SMALL_RESULT_BYTES = 100_000


class Memory:
    """Holds at most `max_bytes`, or one result if that alone is larger."""

    def __init__(self, max_bytes: int = 128 * 2**20) -> None:
        self._max_bytes = max_bytes
        self._results: OrderedDict[str, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def find(self, request: Request) -> Any:
        """The result from memory, the cache or the shipped ones; None if it needs a solve."""
        key = store.key(request)
        with self._lock:
            result, _ = self._results.get(key, (None, 0))
            if result is not None:
                self._results.move_to_end(key)
        if isinstance(result, Landscape | Anchor) and result.request == request:
            return result
        result = engine.lookup(request) if result is None else engine.adapt(result, request)
        if result is not None:
            self.keep(key, result)
        return result

    def keep(self, key: str, result: Any) -> None:
        entry = result, _size(result)
        with self._lock:
            self._results[key] = entry
            self._results.move_to_end(key)
            total = sum(size for _, size in self._results.values())
            while total > self._max_bytes and len(self._results) > 1:
                total -= self._results.popitem(last=False)[1][1]


def _size(result: Any) -> int:
    if isinstance(result, Anchor):
        return sum(array.nbytes for array in result.sheet.to_arrays().values())
    if not isinstance(result, Landscape):
        return _SMALL_RESULT_BYTES
    grids = sum(grid.nbytes for grid in result.grids.values())
    return grids + result.solution.nbytes
