"""How a solver reports progress and is cancelled."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Update:
    """One report. `partial` is a valid but unfinished answer, when there is a new one."""

    fraction: float
    message: str
    partial: Any = None


# Called from the solving thread, about once a second or more often. To cancel, raise from it:
# the exception reaches the solver's caller, and nothing is cached.
Progress = Callable[[Update], None]


def silent(update: Update) -> None:
    """The callback of a caller who does not listen."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a step that takes a solve from `start` to `end`, without partial answers."""
    return lambda update: progress(Update(start + (end - start) * update.fraction, update.message))
