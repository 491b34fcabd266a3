"""Progress and messages on stderr."""

import sys
import time

from gatesynth.runtime.progress import Update

_CLEAR_LINE = "\r\x1b[K"
_LOG_SECONDS = 5.0


def say(message: str) -> None:
    print(_CLEAR_LINE * sys.stderr.isatty() + message, file=sys.stderr, flush=True)


class ProgressLine:
    """One line that rewrites itself on a terminal; in a log, a line every few seconds."""

    def __init__(self) -> None:
        self.logged = time.monotonic()

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *_: object) -> None:
        print(_CLEAR_LINE * sys.stderr.isatty(), end="", file=sys.stderr, flush=True)

    def __call__(self, update: Update) -> None:
        line = f"{update.fraction:4.0%} {update.message}"
        if sys.stderr.isatty():
            print(_CLEAR_LINE + line, end="", file=sys.stderr, flush=True)
        elif time.monotonic() - self.logged > _LOG_SECONDS:
            self.logged = time.monotonic()
            say(line)
