"""Telling a solve's listener that a kernel is being compiled. It needs no numba."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from gatesynth.runtime.progress import Progress, Update, silent

COMPILING = "Compiling the solver, which takes about 10 s on its first use only"


class _Announcer:
    """Any of a solve's threads may set `due`, but only the solving thread calls the listener."""

    def __init__(self, progress: Progress) -> None:
        self.due = False
        self._progress = progress
        self._solving_thread = threading.current_thread()
        self._latest = Update(0.0, "")

    @property
    def compiling(self) -> bool:
        """Whether the latest report to the listener was the announcement."""
        return self._latest.message == COMPILING

    def report(self, update: Update) -> None:
        self._latest = Update(update.fraction, update.message)
        self._progress(update)

    def announce_if_due(self) -> None:
        if self.due and threading.current_thread() is self._solving_thread:
            self.due = False
            if not self.compiling:
                self.report(Update(self._latest.fraction, COMPILING))


_announcer: ContextVar[_Announcer | None] = ContextVar("announcer", default=None)


@contextmanager
def announcing_compilation(progress: Progress) -> Iterator[Progress]:
    """Tell `progress` when this block, or the threads that it runs, start to compile a kernel.

    Report through the callback that this yields, so that an announcement keeps the fraction done.
    """
    announcer = _Announcer(progress)
    token = _announcer.set(announcer)
    try:
        # A solve that is given `silent` skips drawing its partial results.
        yield silent if progress is silent else announcer.report
    finally:
        _announcer.reset(token)


def note_compilation() -> None:
    """Called by the thread that is about to compile."""
    if announcer := _announcer.get():
        announcer.due = True
        announcer.announce_if_due()


def is_compiling() -> bool:
    announcer = _announcer.get()
    return announcer is not None and announcer.compiling


def relay_announcement() -> None:
    """Called by a thread that waits for others, to announce what they have noted."""
    if announcer := _announcer.get():
        announcer.announce_if_due()
