"""The library's `progress` argument: a callback, a bar, or nothing."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from gatesynth.errors import InputError, quoted
from gatesynth.runtime.announcing import COMPILING
from gatesynth.runtime.progress import Progress, Update, silent

ProgressChoice = Progress | bool | None

_FORMAT = "{percentage:3.0f}%|{bar}| {elapsed} {desc}"


@contextmanager
def listening(choice: ProgressChoice) -> Iterator[Progress]:
    """The callback for a solve in this block."""
    if choice is None or choice is False:
        yield silent
    elif choice is True:
        with _new_bar() as bar:
            yield lambda update: _show(bar, update)
            _show(bar, Update(1.0, "Done"))
    elif callable(choice):
        yield choice
    else:
        raise InputError(
            f"progress: {quoted(choice)} cannot be called; give True for a bar, False for none, "
            "or a function that takes an update."
        )


def _new_bar() -> Any:
    # Without ipywidgets a notebook gets the bar as text, which deserves no warning.
    with warnings.catch_warnings(action="ignore"):
        from tqdm.auto import tqdm

    return tqdm(total=1.0, bar_format=_FORMAT, miniters=0)


def _show(bar: Any, update: Update) -> None:
    # tqdm skips updates that come fast. This one must show, since no other follows for seconds.
    bar.set_description_str(update.message, refresh=update.message == COMPILING)
    bar.n = min(update.fraction, 1.0)
    bar.update(0)
