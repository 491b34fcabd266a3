"""Widgets that are bound to one name of the page's link. Each takes a help text, and returns text.

Further keywords go to the Streamlit widget.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import streamlit as st

from gatesynth.engine.requests import OPTIONS
from gatesynth.errors import quoted
from gatesynth.methods.questions import Cure
from gatesynth.ui.common import inputs
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.text import plain

# The messages of the row that is being drawn, which has no room for them between its fields.
_row_messages: ContextVar[list[Callable[[], None]]] = ContextVar("row_messages")


@contextmanager
def row(link: Link, wrap: bool = False, **more: Any) -> Iterator[None]:
    """Fields side by side, with what is wrong with any of them below."""
    messages: list[Callable[[], None]] = []
    token = _row_messages.set(messages)
    # One holder for both, so that a message does not shift what follows and have it drawn anew.
    with st.container(gap="xsmall"):
        try:
            with st.container(horizontal=True, wrap=wrap, gap="xsmall", **more):
                yield
        finally:
            _row_messages.reset(token)
        for show_message in messages:
            show_message()


def text(link: Link, name: str, label: str, help: str, **more: Any) -> str:
    """A line of text. Emptying it restores the default."""
    typed = link.drafts[name].text if name in link.drafts else link[name]
    st.text_input(label, typed, help=help, **_bound(link, name, typed), **more)
    in_use = f"The page still uses {quoted(link[name])}." if link[name] else ""
    show_error(link, name, label, in_use)
    return link[name]


def show_error(link: Link, name: str, label: str, remark: str = "") -> None:
    """Why the field's draft cannot be used, if it has one, under the names that the page shows."""
    if not (draft := link.drafts.get(name)):
        return
    blamed, _, cause = draft.error.partition(": ")
    if blamed in OPTIONS and not name.startswith(blamed):
        cause = f"This conflicts with {OPTIONS[blamed].label}. {cause}"
    elif not name.startswith(blamed):
        cause = draft.error

    def show_message() -> None:
        st.error(plain(f"{label}: {cause} {remark}"))
        if draft.cure:
            show_cure(link, draft.cure, name)

    if (messages := _row_messages.get(None)) is None:
        show_message()
    else:
        messages.append(show_message)


def show_cure(link: Link, cure: Cure, name: str) -> None:
    """A button that makes the change. `name` tells it from another with the same label."""
    key = f"cure-{name}-{cure.label}"
    st.button(cure.label, key=key, type="primary", on_click=link.edit, kwargs=cure.options)


def segments(
    link: Link, name: str, label: str, choices: Mapping[str, str], help: str, **more: Any
) -> str:
    """A row of buttons. `choices` maps each value to its label; the first stands in for others.

    If `on_edit` is given, it takes the new value, and edits the link itself.
    """
    more["required"] = True
    return _choose(st.segmented_control, "default", link, name, label, choices, help, **more)


def select(
    link: Link, name: str, label: str, choices: Mapping[str, str], help: str, **more: Any
) -> str:
    """As `segments`, in a list that drops down."""
    return _choose(st.selectbox, "index", link, name, label, choices, help, **more)


def _choose(
    widget: Any,
    default: str,
    link: Link,
    name: str,
    label: str,
    choices: Mapping[str, str],
    help: str,
    on_edit: Callable[[str], object] | None = None,
    **more: Any,
) -> str:
    """`default` is the keyword by which the widget takes its first value."""
    spellings = (link[name], link[name].strip().lower(), *choices)
    chosen = next(spelling for spelling in spellings if spelling in choices)
    bound = _bound(link, name, chosen, on_edit)
    initial = chosen if default != "index" else list(choices).index(chosen)
    more |= {"options": list(choices), "format_func": lambda v: choices.get(v, v), default: initial}
    widget(label, help=help, **bound, **more)
    show_error(link, name, label)
    link.drafts.pop(name, None)  # The widget has gone back to the state's value.
    return chosen


def _bound(
    link: Link, name: str, value: str, on_edit: Callable[[str], object] | None = None
) -> dict[str, Any]:
    on_edit = on_edit or (lambda new: link.edit(**{name: str(new)}))
    return inputs.bound(f"{link.page}-{name}", value, on_edit)
