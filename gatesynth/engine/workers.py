"""Many solves at once, through joblib: on local processes, or on a Dask cluster.

Workers get options as text and return bytes. Only this process reads and writes the cache, so
they need no shared disk.
"""

import os
import warnings
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Self

import joblib

from gatesynth.engine import archive
from gatesynth.errors import GatesynthError, InputError, quoted
from gatesynth.reading import values
from gatesynth.runtime.threads import core_count, limited_threads
from gatesynth.runtime.workers import follow_parent, starting_workers

_MOST_JOBS = 256
_ATTEMPTS = 3
_CONNECT_SECONDS = 10

# The arguments of each call, under a name that is handed back with its result.
Tasks = Mapping[Any, tuple[Any, ...]]


@dataclass(frozen=True)
class Workers:
    """So many local `cores`, or the workers of the Dask `scheduler` at that address."""

    cores: int
    scheduler: str | None

    @classmethod
    def parse(cls, jobs: int | str | None, scheduler: str | None) -> Self:
        if jobs in (None, -1, "-1"):
            return cls(core_count(), scheduler)
        return cls(values.named("jobs", values.whole(1, _MOST_JOBS), jobs), scheduler)

    def run(
        self, solve: Callable[..., Any], tasks: Tasks, receive: Callable[[Any, Any], None]
    ) -> None:
        """Call `receive` with each task's name and result, as it ends. Lost tasks run again."""
        waiting = dict(tasks)
        for _ in range(_ATTEMPTS):
            try:
                with self._solving(solve, dict(waiting)) as outputs:
                    for name, data in outputs:
                        del waiting[name]
                        receive(name, archive.from_saved(data))
                return
            except BrokenProcessPool:
                continue
        raise GatesynthError("Workers keep dying, perhaps for want of memory; use fewer jobs.")

    @contextmanager
    def _solving(
        self, solve: Callable[..., Any], tasks: Tasks
    ) -> Iterator[Iterator[tuple[Any, bytes]]]:
        """The outputs as they end. Leaving the block stops the workers."""
        if not tasks:
            yield iter(())
            return
        workers = min(self.cores, len(tasks))
        with _backend(workers, self.scheduler) as parallel:
            threads = 1 if self.scheduler else self.cores // workers
            calls = (joblib.delayed(_work)(solve, threads, *task) for task in tasks.items())
            outputs = None
            try:
                with starting_workers():
                    outputs = parallel(calls)
                yield outputs
            finally:
                # joblib warns of the tasks that it cancels, which is what an interruption asks for.
                with warnings.catch_warnings(action="ignore", category=UserWarning):
                    if outputs:
                        outputs.close()


def _work(
    solve: Callable[..., Any], threads: int, name: Any, arguments: tuple[Any, ...]
) -> tuple[Any, bytes]:
    with limited_threads(threads):
        return name, archive.to_npz(solve(*arguments))


@contextmanager
def _backend(workers: int, scheduler: str | None) -> Iterator[joblib.Parallel]:
    shared = {"batch_size": 1, "return_as": "generator_unordered"}
    if scheduler is None:
        following = {"initializer": follow_parent, "initargs": (os.getpid(),)}
        yield joblib.Parallel(workers, backend="loky", **following, **shared)
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError('scheduler: Dask is missing; install the extra, ".[dask]".') from None
    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError, TypeError):
        raise InputError(
            f"scheduler: No Dask scheduler answers at {quoted(scheduler)}; check the address, "
            "which looks like tcp://host:8786."
        ) from None
    with client, joblib.parallel_config(backend="dask", client=client) as config:
        # If the cluster has only one thread, joblib would run the tasks in this process instead.
        threads = config["backend"].effective_n_jobs
        config["backend"].effective_n_jobs = lambda n_jobs: max(threads(n_jobs), 2)
        yield joblib.Parallel(-1, pre_dispatch="all", **shared)
