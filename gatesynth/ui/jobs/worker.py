"""The program of a worker process: solve each request that arrives, and report as it goes."""

import contextlib
import os
import sys
import time
from typing import IO, Any

from gatesynth import engine
from gatesynth.engine.archive import to_npz
from gatesynth.errors import OUT_OF_MEMORY, GatesynthError
from gatesynth.runtime.memory import share_with_workers
from gatesynth.runtime.progress import Update
from gatesynth.runtime.workers import follow_parent
from gatesynth.ui.jobs import wire

_SECONDS_BETWEEN_PICTURES = 0.5
# A lower priority, so that solves do not slow down the pages that only show results.
_NICENESS = 5


class _Reporter:
    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._next_picture = 0.0

    def send(self, message: wire.Message, result: Any = None) -> None:
        wire.send(self._stream, message, b"" if result is None else to_npz(result))

    def progress(self, update: Update) -> None:
        due = update.partial is not None and time.monotonic() >= self._next_picture
        message = {"event": "progress", "fraction": update.fraction, "text": update.message}
        self.send(message, update.partial if due else None)
        if due:
            self._next_picture = time.monotonic() + _SECONDS_BETWEEN_PICTURES


def main() -> None:
    parent, workers = map(int, sys.argv[1:])
    follow_parent(parent)
    share_with_workers(workers)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    reporter = _Reporter(os.fdopen(os.dup(sys.stdout.fileno()), "wb"))
    # Whatever a library prints must stay out of the messages.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with contextlib.suppress(EOFError, BrokenPipeError):
        while True:
            _answer(wire.receive(sys.stdin.buffer)[0], reporter)


def _answer(message: wire.Message, reporter: _Reporter) -> None:
    try:
        result = engine.solve(wire.request_in(message), reporter.progress, message["cache"])
        reporter.send({"event": "done"}, result)
    except GatesynthError as error:
        reporter.send({"event": "failed", "text": str(error)})
    except MemoryError:
        reporter.send({"event": "failed", "text": OUT_OF_MEMORY})


if __name__ == "__main__":
    main()
