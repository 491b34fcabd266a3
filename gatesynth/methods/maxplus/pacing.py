"""Reporting progress from inner loops without flooding the listener."""

import time
from collections.abc import Callable

from gatesynth.runtime.progress import Progress, Update

REPORT_SECONDS = 0.3

# Called between the stages of long work, so that progress is shown and a cancel is noticed.
Report = Callable[[], None]


def unreported() -> None:
    """The report of work that is always short."""


class Pacer:
    """Call it as often as is convenient: it passes `update` on when a report is due."""

    def __init__(self, progress: Progress) -> None:
        self.update = Update(0.0, "")
        self._progress, self._reported = progress, time.monotonic()

    def __call__(self) -> None:
        if time.monotonic() - self._reported >= REPORT_SECONDS:
            self._progress(self.update)
            self._reported = time.monotonic()
