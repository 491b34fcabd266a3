"""Spreading kernels over the cores, without oversubscribing BLAS."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar, copy_context
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

from gatesynth.runtime.announcing import is_compiling, relay_announcement

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_MOST_THREADS = 8
_RELAY_SECONDS = 0.1
_limit: ContextVar[int | None] = ContextVar("thread_limit", default=None)


@cache
def core_count() -> int:
    """The cores that this process may use, given its affinity and a container's CPU quota."""
    from joblib import cpu_count

    return int(cpu_count())


def thread_count() -> int:
    """How many threads a solve runs on. No result depends on it."""
    return _limit.get() or min(core_count(), _MOST_THREADS)


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def single_blas() -> AbstractContextManager[object]:
    """Keep BLAS to one thread. Idle BLAS threads busy-wait, and would slow the kernels."""
    return _libraries().limit(limits=1, user_api="blas")


@contextmanager
def limited_threads(count: int) -> Iterator[None]:
    """Hold the solves in this block, and their BLAS calls, to `count` threads."""
    token = _limit.set(count)
    try:
        with _libraries().limit(limits=count, user_api="blas"):
            yield
    finally:
        _limit.reset(token)


def run_in_threads(function: Callable[[Item], Outcome], items: Iterable[Item]) -> list[Outcome]:
    """`function` of each item, in order. An interruption waits only for the items under way."""
    queue = list(items)
    workers = min(thread_count(), len(queue))
    with single_blas():
        if workers <= 1:
            return [function(item) for item in queue]
        pool = ThreadPoolExecutor(workers)
        try:
            # With the caller's context, a thread knows which solve it works for.
            futures = [pool.submit(copy_context().run, function, item) for item in queue]
            return [_outcome(future) for future in futures]
        finally:
            # A thread that is compiling would hold up a cancel for many seconds.
            pool.shutdown(wait=not is_compiling(), cancel_futures=True)


def _outcome(future: Future[Outcome]) -> Outcome:
    """Wait for a thread, and meanwhile pass on the news that it is compiling."""
    while True:
        finished = wait([future], _RELAY_SECONDS).done
        relay_announcement()
        if finished:
            return future.result()
