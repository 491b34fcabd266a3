"""Progress and messages on stderr."""

import shutil
import sys
import time

from gatesynth.runtime.announcing import COMPILING
from gatesynth.runtime.progress import Update

_LOG_SECONDS = 5.0


def say(message: str) -> None:
    _clear_line()
    print(message, file=sys.stderr, flush=True)


def _clear_line() -> None:
    if sys.stderr.isatty():
        _overwrite("")


def _overwrite(line: str) -> None:
    """With spaces, since not every console on Windows knows the escape that clears a line."""
    width = shutil.get_terminal_size().columns - 1
    print(f"\r{'':{width}}\r{line[:width]}", end="", file=sys.stderr, flush=True)


class ProgressLine:
    """One line that rewrites itself on a terminal; in a log, a line every few seconds."""

    def __init__(self) -> None:
        self._logged_at = time.monotonic()
        self._logged_compiling = False

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *_: object) -> None:
        _clear_line()

    def __call__(self, update: Update) -> None:
        line = f"{update.fraction:4.0%} {update.message}"
        if sys.stderr.isatty():
            _overwrite(line)
        elif update.message == COMPILING:
            # At once, since a long silence follows; but not again for each further kernel.
            if not self._logged_compiling:
                self._logged_compiling = True
                say(line)
        elif time.monotonic() - self._logged_at > _LOG_SECONDS:
            self._logged_at = time.monotonic()
            say(line)
