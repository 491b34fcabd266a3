"""A bounded pool of solves. Equal requests share one job, which lasts while someone wants it."""

import contextlib
import threading
import time
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

from gatesynth.engine import archive, store
from gatesynth.engine.requests import GateRequest, Request
from gatesynth.errors import GatesynthError, InputError
from gatesynth.runtime.memory import container_limit
from gatesynth.runtime.threads import core_count
from gatesynth.ui.jobs.memory import Memory
from gatesynth.ui.jobs.process import WorkerProcess
from gatesynth.ui.jobs.wire import Message

_TIDY_SECONDS = 0.5
_BYTES_FOR_TWO_WORKERS = 2 * 2**30
# Small solves that together load every kernel. Each needs a search: no control makes its gate.
_WARM_UPS = (
    ("ry(1)", {"method": "maxplus"}),
    ("CNOT", {"method": "geodesic"}),
    ("ry(1)", {"method": "count"}),
    ("ry(1)", {"preset": "driven-qubit"}),
)
_DIED = "The solver's process ended unexpectedly, perhaps for lack of memory."


def worker_count() -> int:
    """Two, so that a long solve does not hold up all the others, if the container has room."""
    return 2 if core_count() >= 2 and container_limit() >= _BYTES_FOR_TWO_WORKERS else 1


class BusyError(GatesynthError):
    """The queue is full."""


@dataclass(eq=False)
class Job:
    """One solve. It ends with a `result`, with an `error`, or, if it was stopped, with neither."""

    key: str
    request: Request
    fraction: float = 0.0
    message: str = "Waiting for a free worker"
    partial: Any = None
    result: Any = None
    error: str | None = None
    ended: threading.Event = field(default_factory=threading.Event)
    watchers: set[Hashable] = field(default_factory=set)
    last_wanted: float = 0.0
    worker: WorkerProcess | None = None


class Pool:
    """A *watcher* is a key for the part of one visitor's page that waits for some jobs.

    A running job that has lost its watchers, as in a reload, goes on for `grace` seconds unless
    its worker is needed. `is_present` says whether a watcher is still there.
    """

    def __init__(
        self,
        workers: int = 2,
        max_jobs: int = 64,
        grace: float = 20.0,
        is_present: Callable[[Any], bool] = lambda watcher: True,
    ) -> None:
        self.memory = Memory()
        self._workers, self._max_jobs = workers, max_jobs
        self._grace, self._is_present = grace, is_present
        self._jobs: dict[str, Job] = {}
        self._idle: list[WorkerProcess] = []
        self._warming: WorkerProcess | None = None
        self._lock = threading.RLock()
        self._closed = threading.Event()
        threading.Thread(target=self._keep_tidy, daemon=True).start()

    def watch(self, watcher: Hashable, requests: Sequence[Request]) -> list[Job]:
        """A job for each request, new or shared. The watcher gives up all its other jobs."""
        keys = [store.key(request) for request in requests]
        with self._lock:
            for job in self._jobs.values():
                if job.key not in keys:
                    job.watchers.discard(watcher)
            wanted = {key for key, job in self._jobs.items() if job.watchers}
            if len(wanted | set(keys)) > self._max_jobs:
                raise BusyError("Too many solves are waiting; try again in a moment.")
            for key, request in zip(keys, requests, strict=True):
                self._jobs.setdefault(key, Job(key, request)).watchers.add(watcher)
            jobs = [self._jobs[key] for key in keys]
            self._schedule()
            return jobs

    def cancel(self, watcher: Hashable) -> None:
        """Stop the watcher's jobs at once, except those that another watcher wants."""
        with self._lock:
            for job in list(self._jobs.values()):
                if job.watchers == {watcher}:
                    self._stop(job)
                job.watchers.discard(watcher)
            self._schedule()

    def warm_up(self) -> None:
        """Have a worker compile or load every method's kernels, ahead of the first real solve."""
        with contextlib.suppress(OSError):
            self._warming = WorkerProcess(self._workers)
            threading.Thread(target=self._warm, args=(self._warming,), daemon=True).start()

    def is_solving(self, request: Request) -> bool:
        return store.key(request) in self._jobs

    def close(self) -> None:
        """End every job and every worker."""
        self._closed.set()
        with self._lock:
            for job in list(self._jobs.values()):
                self._stop(job)
            if self._warming:
                self._warming.kill()
            while self._idle:
                self._idle.pop().close()

    def _warm(self, worker: WorkerProcess) -> None:
        with contextlib.suppress(EOFError, OSError, ValueError):  # It was killed.
            for gate, options in _WARM_UPS:
                list(worker.solve(GateRequest.parse(gate, **options), cache=False))
        with self._lock:
            self._warming = None
            busy = sum(job.worker is not None for job in self._jobs.values())
            if self._closed.is_set() or busy + len(self._idle) >= self._workers:
                worker.close()
            else:
                self._idle.append(worker)

    def _keep_tidy(self) -> None:
        while not self._closed.wait(_TIDY_SECONDS):
            with self._lock:
                for job in self._jobs.values():
                    job.watchers = set(filter(self._is_present, job.watchers))
                self._schedule()

    def _schedule(self) -> None:
        """Drop what nobody wants, and start what has waited longest."""
        now = time.monotonic()
        for job in list(self._jobs.values()):
            if job.watchers:
                job.last_wanted = now
            elif job.worker is None or now - job.last_wanted > self._grace:
                self._stop(job)
        for job in [job for job in self._jobs.values() if job.worker is None]:
            running = [other for other in self._jobs.values() if other.worker]
            if len(running) >= self._workers:
                abandoned = [other for other in running if not other.watchers]
                if not abandoned:
                    return
                self._stop(min(abandoned, key=lambda other: other.fraction))
            self._start(job)

    def _start(self, job: Job) -> None:
        if self._warming and self._workers == 1:
            self._warming.kill()  # There is no room for both.
        while self._idle and not self._idle[-1].is_alive:
            self._idle.pop().close()
        try:
            job.worker = self._idle.pop() if self._idle else WorkerProcess(self._workers)
        except OSError as error:
            job.error = f"The solver's process could not start: {error.strerror}."
            self._end(job)
            return
        job.message = "Starting"
        threading.Thread(target=self._run, args=(job, job.worker), daemon=True).start()

    def _run(self, job: Job, worker: WorkerProcess) -> None:
        sound = False
        try:
            for message, payload in worker.solve(job.request):
                self._record(job, message, payload)
            sound = True
        except (EOFError, OSError):
            job.error = None if job.ended.is_set() else _DIED
        except InputError as error:
            job.error = str(error)
        finally:
            with self._lock:
                if sound and not job.ended.is_set():
                    self._idle.append(worker)
                else:
                    worker.close()
                self._end(job)
                self._schedule()

    def _record(self, job: Job, message: Message, payload: bytes) -> None:
        match message["event"]:
            case "progress":
                job.fraction, job.message = message["fraction"], message["text"]
                if payload:
                    job.partial = archive.from_bytes(payload)
            case "done":
                job.result, job.fraction = archive.from_bytes(payload), 1.0
                self.memory.keep(job.key, job.result)
            case "failed":
                job.error = message["text"]

    def _stop(self, job: Job) -> None:
        self._end(job)
        if job.worker:
            job.worker.kill()

    def _end(self, job: Job) -> None:
        job.ended.set()
        if self._jobs.get(job.key) is job:
            del self._jobs[job.key]
