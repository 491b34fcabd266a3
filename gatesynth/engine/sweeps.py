"""A landscape for each combination of listed values, solved side by side by workers."""

import itertools
import math
from collections.abc import Mapping
from typing import Any

from gatesynth import engine, limits
from gatesynth.engine import store
from gatesynth.engine.requests import SWEPT, LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.engine.workers import Workers
from gatesynth.errors import InputError
from gatesynth.reading import values
from gatesynth.reading.values import named
from gatesynth.runtime.memory import memory_budget
from gatesynth.runtime.progress import Progress, Update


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
    workers = Workers.parse(jobs, scheduler)
    distinct = {store.key(request): request for request in requests}
    _check_memory(requests)
    done = {key: found for key, ask in distinct.items() if cache and (found := engine.lookup(ask))}

    def receive(key: str, result: Landscape) -> None:
        done[key] = result
        if cache:
            engine.keep(result)
        progress(Update(len(done) / len(distinct), f"{len(done)} of {len(distinct)} landscapes"))

    waiting = {key: (ask.options(),) for key, ask in distinct.items() if key not in done}
    workers.run(_solve, waiting, receive)
    return [engine.adapt(done[store.key(request)], request) for request in requests]


def _solve(options: dict[str, str]) -> Landscape:
    return engine.solve(LandscapeRequest.parse(**options), cache=False)


def _check_memory(requests: list[LandscapeRequest]) -> None:
    each = max(request.solver.estimate_slice(request).point_bytes for request in requests)
    if (needed := len(requests) * requests[0].resolution ** 2 * each) > memory_budget():
        raise InputError(
            f"The sweep's results would take about {needed / 2**30:.1f} GiB, and the budget is "
            f"{memory_budget() / 2**30:.2g} GiB; lower the resolution, or split it."
        )
