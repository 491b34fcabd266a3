"""How a page gets its results: at once if they exist, and otherwise from the shared pool."""

import atexit
import contextlib
import time
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import streamlit as st

from gatesynth import engine
from gatesynth.engine import store
from gatesynth.engine.requests import Request
from gatesynth.runtime.memory import share_with_workers
from gatesynth.ui.common import internals
from gatesynth.ui.common.text import plain
from gatesynth.ui.jobs.pool import BusyError, Job, Pool, worker_count

# A solve that is expected to take longer waits for a click.
LONG_SECONDS = 30
_POLL_SECONDS = 0.5
# Each unfinished picture runs the whole page, on the cores that the solve needs.
_SECONDS_BETWEEN_PICTURES = 2.0


class _Watcher(NamedTuple):
    """One place on one visitor's page. `session` only tells whether they are still connected."""

    visitor: str
    place: str
    session: str | None


@dataclass
class _Wait:
    """One visitor's wait for one list of requests."""

    keys: list[str]
    jobs: dict[str, Job] = field(default_factory=dict)
    approved: bool = False
    cancelled: bool = False
    running: bool = False
    # The unfinished results that the page has drawn, by key.
    drawn: dict[str, Any] = field(default_factory=dict)
    next_picture: float = 0.0


def result_for(request: Request, name: str) -> Any:
    """As `results_for`, for one request."""
    found = results_for([request], name)
    return None if found is None else found[0]


def results_for(requests: Sequence[Request], name: str) -> list[Any] | None:
    """The results in order, or None while any is missing.

    With None it has drawn the reason: a progress bar with Cancel, a long solve's cost with a
    button, or a solver's error. The page is run again when the solves end. `name` tells this call
    from the app's others. Raises InputError for a request beyond the limits.
    """
    pool, watcher, slot = shared_pool(), _watcher(name), f"wait-{name}"
    keys = [store.key(request) for request in requests]
    if slot not in st.session_state or st.session_state[slot].keys != keys:
        st.session_state[slot] = _Wait(keys)
    wait = st.session_state[slot]
    found = [
        _found(request, wait.jobs.get(key)) for key, request in zip(keys, requests, strict=True)
    ]
    missing = {k: r for k, r, result in zip(keys, requests, found, strict=True) if result is None}
    if not missing:
        pool.watch(watcher, [])
        del st.session_state[slot]
        return found
    with st.container(key=f"solving-{name}"):
        wait.running = _may_start(wait, missing, name)
        if wait.running:
            wait.approved = True
            wait.jobs |= {job.key: job for job in pool.watch(watcher, list(missing.values()))}
            _show_progress(wait, name)
        else:
            pool.watch(watcher, [])
    return None


def is_running(name: str) -> bool:
    """Whether `results_for` has solves under way by that name."""
    wait = st.session_state.get(f"wait-{name}")
    return wait is not None and wait.running


def partial_of(request: Request, name: str) -> Any:
    """The unfinished result of such a solve, or None. A later one runs the page again."""
    wait, key = st.session_state[f"wait-{name}"], store.key(request)
    wait.drawn[key] = wait.jobs[key].partial if key in wait.jobs else None
    return wait.drawn[key]


def in_background(requests: Sequence[Request], name: str) -> None:
    """Solve with nothing drawn, and run the page again when one ends. See `failure_of`."""
    with contextlib.suppress(BusyError):
        if jobs := shared_pool().watch(_watcher(name), requests):
            with st.container(key=f"unseen-{name}"):
                _await_one(jobs)


def failure_of(request: Request) -> str:
    """Why a solve in the background failed, if it did. It is not tried again unasked."""
    return st.session_state.get("failures", {}).get(store.key(request), "")


def available(request: Request) -> Any:
    """The result if it needs no solve, and otherwise None. Draws nothing."""
    return shared_pool().memory.find(request)


@st.cache_resource(show_spinner=False, on_release=Pool.close)
def shared_pool() -> Pool:
    share_with_workers(workers := worker_count())
    pool = Pool(workers, is_present=lambda watcher: internals.is_connected(watcher.session))
    atexit.register(pool.close)
    pool.warm_up()
    return pool


def rough_time(seconds: float) -> str:
    for unit, size in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * size:
            return f"{seconds / size:,.0f} {unit}"
    return f"{max(round(seconds, -1), 10):.0f} seconds"


def _found(request: Request, job: Job | None) -> Any:
    if job and job.result is not None:
        return engine.adapt(job.result, request)
    return available(request)


def _may_start(wait: _Wait, missing: dict[str, Request], name: str) -> bool:
    """Whether to solve now. If not, say why, and offer a button that does."""
    for request in missing.values():
        engine.check(request)
    errors = [job.error for job in wait.jobs.values() if job.error]
    fresh = [request for request in missing.values() if not shared_pool().is_solving(request)]
    seconds = sum(map(engine.estimate_seconds, fresh))
    if errors:
        st.error(plain(errors[0]))
    elif wait.cancelled:
        st.info("Cancelled. Change a setting, or solve again.")
    elif seconds > LONG_SECONDS and not wait.approved:
        st.info(f"This is a long solve. It takes about {rough_time(seconds)} on two cores.")
    else:
        return True

    def start() -> None:
        wait.approved, wait.cancelled = True, False
        wait.jobs = {key: job for key, job in wait.jobs.items() if not job.error}

    st.button(
        "Try again" if errors else "Solve",
        key=f"solve-{name}",
        help="Solve in the background. You can cancel at any time.",
        type="primary",
        on_click=start,
    )
    return False


@st.fragment(run_every=_POLL_SECONDS)
def _await_one(jobs: list[Job]) -> None:
    if any(job.ended.is_set() for job in jobs):
        failures = {job.key: job.error for job in jobs if job.error}
        st.session_state.setdefault("failures", {}).update(failures)
        st.rerun()


@st.fragment(run_every=_POLL_SECONDS)
def _show_progress(wait: _Wait, name: str) -> None:
    jobs = list(wait.jobs.values())
    unfinished = [job for job in jobs if not job.ended.is_set()]
    newer = [job for job in jobs if wait.drawn.get(job.key, job.partial) is not job.partial]
    due = bool(newer) and time.monotonic() > wait.next_picture
    if due or not unfinished or wait.cancelled or any(job.error for job in jobs):
        wait.drawn.clear()
        wait.next_picture = time.monotonic() + _SECONDS_BETWEEN_PICTURES
        st.rerun()

    def cancel() -> None:
        wait.cancelled = True
        shared_pool().cancel(_watcher(name))

    count = f" ({len(jobs) - len(unfinished)} of {len(jobs)} solves done)" if len(jobs) > 1 else ""
    fraction = sum(job.fraction for job in jobs) / len(jobs)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(min(max(fraction, 0.0), 1.0), plain(unfinished[0].message + count))
        st.button(
            "Cancel",
            key=f"cancel-{name}",
            help="Stop this solve, unless another visitor is waiting for it too.",
            on_click=cancel,
        )


def _watcher(name: str) -> _Watcher:
    visitor = st.session_state.setdefault("visitor", uuid.uuid4().hex)
    return _Watcher(visitor, name, internals.session_id())
