"""Telling a visitor's edits from values that the browser has not yet updated.

With every request, even a poll, the browser sends its address and the values of all its widgets.
On a slow connection some of those are out of date, and would undo the last edit. So each run of a
page ends by writing its number into a hidden widget, and the browser sends that number back too.
A value that a later run has replaced is then known to be out of date.

Streamlit also abandons a callback when a newer request arrives, and never calls it again. So each
run begins by taking any edit that is still waiting.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

_LAST_DRAWN = "last-drawn-run"


@dataclass
class Shown:
    """A value that both the server and the visitor can change."""

    value: Any
    # The earlier values that the browser may still send, each with the run that replaced it.
    replaced: list[tuple[Any, int]] = field(default_factory=list)

    def show(self, value: Any) -> None:
        """The server changes it."""
        if value != self.value:
            earlier, run = self._unseen(), _inputs().run
            self.value, self.replaced = value, [*earlier, (self.value, run)]

    def is_edit(self, sent: Any) -> bool:
        """Whether the visitor changed it to what the browser sent."""
        return sent != self.value and all(sent != old for old, _ in self._unseen())

    def _unseen(self) -> list[tuple[Any, int]]:
        drawn = st.session_state.get(_LAST_DRAWN, 0)
        return [(old, run) for old, run in self.replaced if run > drawn]


@dataclass
class _Inputs:
    run: int = 0
    widgets: dict[str, tuple[Shown, Callable[[Any], object]]] = field(default_factory=dict)


def bound(key: str, value: Any, on_edit: Callable[[Any], object]) -> dict[str, Any]:
    """The keywords for a widget that shows `value`, and calls `on_edit` with each new one.

    Give the widget the same value as its default. The browser is told of a change only once, and
    misses that if the page runs again before it is drawn.
    """
    watch(key, on_edit, value).show(value)
    if st.session_state.get(key) != value:
        st.session_state[key] = value
    return {"key": key, "on_change": catch_up}


def watch(key: str, on_edit: Callable[[Any], object], first: Any = None) -> Shown:
    """Have `catch_up` pass each new value of the widget with this key to `on_edit`."""
    widgets = _inputs().widgets
    shown = widgets[key][0] if key in widgets else Shown(first)
    widgets[key] = shown, on_edit
    return shown


def catch_up() -> None:
    """Take the edits that have not been taken."""
    for key, (shown, on_edit) in list(_inputs().widgets.items()):
        if shown.is_edit(sent := st.session_state.get(key, shown.value)):
            on_edit(sent)
            shown.value = sent  # Last, so that an edit that is interrupted is taken again.


def begin_run() -> None:
    _inputs().run += 1
    catch_up()


@contextmanager
def numbered_run() -> Iterator[None]:
    """Draw the page in this block, and then tell the browser the run's number."""
    holder = st.container(key="unseen-run")

    def tell() -> None:
        st.session_state[_LAST_DRAWN] = number = _inputs().run
        holder.number_input("Run", value=number, key=_LAST_DRAWN)

    # A new page has no old values, and the browser must have a number before the first edit.
    if _LAST_DRAWN not in st.session_state:
        tell()
        yield
    else:
        yield
        tell()


def _inputs() -> _Inputs:
    inputs: _Inputs = st.session_state.setdefault("inputs", _Inputs())
    return inputs
