"""Many landscapes at once, through joblib: on local processes, or on a Dask cluster.

Workers get options as text and return bytes. Only this process reads and writes the cache, so
they need no shared disk.
"""

import itertools
import math
import os
import warnings
from collections.abc import Iterator, Mapping
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import Any

import joblib

from gatesynth import engine, limits
from gatesynth.engine import archive, store
from gatesynth.engine.requests import SWEPT, LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.errors import GatesynthError, InputError, quoted
from gatesynth.reading import values
from gatesynth.reading.values import named
from gatesynth.runtime.memory import memory_budget
from gatesynth.runtime.progress import Progress, Update
from gatesynth.runtime.threads import core_count, limited_threads
from gatesynth.runtime.workers import follow_parent, starting_workers

_MOST_JOBS = 256
_ATTEMPTS = 3
_CONNECT_SECONDS = 10


def expand(options: Mapping[str, Any]) -> list[LandscapeRequest]:
    """A checked request for each combination of the listed values."""
    lists = {
        name: named(name, values.listed, options[name], limits.MAX_SWEEP)
        for name in SWEPT
        if options.get(name) is not None
    }
    if (count := math.prod(map(len, lists.values()))) > limits.MAX_SWEEP:
        raise InputError(
            f"The sweep has {count:,} landscapes, and the limit is {limits.MAX_SWEEP:,}; split it."
        )
    return [
        LandscapeRequest.from_caller(**{**options, **dict(zip(lists, chosen, strict=True))})
        for chosen in itertools.product(*lists.values())
    ]


def run(
    requests: list[LandscapeRequest],
    jobs: int | str | None,
    scheduler: str | None,
    cache: bool,
    progress: Progress,
) -> list[Landscape]:
    """The landscapes in order. Those that are cached, or the same solve, are not solved again."""
    cores = (
        core_count()
        if jobs in (None, -1, "-1")
        else named("jobs", values.whole(1, _MOST_JOBS), jobs)
    )
    distinct = {store.key(request): request for request in requests}
    _check_memory(requests)
    done = {key: found for key, ask in distinct.items() if cache and (found := engine.lookup(ask))}

    def receive(result: Landscape) -> None:
        done[store.key(result.request)] = result
        if cache:
            engine.keep(result)
        progress(Update(len(done) / len(distinct), f"{len(done)} of {len(distinct)} landscapes"))

    for attempts_left in reversed(range(_ATTEMPTS)):
        waiting = [request for key, request in distinct.items() if key not in done]
        try:
            with _solving(waiting, cores, scheduler) as results:
                for result in results:
                    receive(result)
            break
        except BrokenProcessPool:
            if not attempts_left:
                raise GatesynthError(
                    "Workers keep dying, perhaps for want of memory; use fewer jobs."
                ) from None
    return [engine.adapt(done[store.key(request)], request) for request in requests]


@contextmanager
def _solving(
    requests: list[LandscapeRequest], cores: int, scheduler: str | None
) -> Iterator[Iterator[Landscape]]:
    """The results as they end. Leaving the block stops the workers."""
    if not requests:
        yield iter(())
        return
    workers = min(cores, len(requests))
    with _backend(workers, scheduler) as parallel:
        threads = 1 if scheduler else cores // workers
        outputs = None
        try:
            with starting_workers():
                outputs = parallel(joblib.delayed(_solve)(r.options(), threads) for r in requests)
            yield map(archive.from_saved, outputs)
        finally:
            # joblib warns of the tasks that it cancels, which is what an interruption asks for.
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                if outputs:
                    outputs.close()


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


def _solve(options: dict[str, str], threads: int) -> bytes:
    with limited_threads(threads):
        return archive.to_npz(engine.solve(LandscapeRequest.parse(**options), cache=False))


def _check_memory(requests: list[LandscapeRequest]) -> None:
    each = max(request.solver.estimate_slice(request).point_bytes for request in requests)
    if (needed := len(requests) * requests[0].resolution ** 2 * each) > memory_budget():
        raise InputError(
            f"The sweep's results would take about {needed / 2**30:.1f} GiB, and the budget is "
            f"{memory_budget() / 2**30:.2g} GiB; lower the resolution, or split it."
        )
