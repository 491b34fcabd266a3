"""Widgets that are bound to one name of the page's link. Each takes a help text, and returns text.

Further keywords go to the Streamlit widget.
"""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from gatesynth.ui.common.link import Link


def text(link: Link, name: str, label: str, help: str, area: bool = False, **more: Any) -> str:
    """A line of text, or a box of several lines. Emptying it restores the default."""
    widget: Any = st.text_area if area else st.text_input
    widget(label, link[name], help=help, **_bound(link, name, link[name]), **more)
    return link[name]


def segments(
    link: Link, name: str, label: str, choices: Mapping[str, str], help: str, **more: Any
) -> str:
    """A row of buttons. `choices` maps each value to its label; the first stands in for others."""
    more["required"] = True
    return _choose(st.segmented_control, "default", link, name, label, choices, help, **more)


def select(
    link: Link, name: str, label: str, choices: Mapping[str, str], help: str, **more: Any
) -> str:
    """As `segments`, in a list that drops down."""
    return _choose(st.selectbox, "index", link, name, label, choices, help, **more)


def slider(
    link: Link, name: str, label: str, choices: Mapping[str, str], help: str, **more: Any
) -> str:
    """As `segments`, along a slider."""
    return _choose(st.select_slider, "value", link, name, label, choices, help, **more)


def toggle(link: Link, name: str, label: str, help: str, **more: Any) -> bool:
    """For a parameter that is "on" or "off"."""
    on = link.value(name) == "on"
    st.toggle(
        label, on, help=help, **_bound(link, name, on, lambda on: "on" if on else "off"), **more
    )
    return on


def hold(key: str, value: Any) -> None:
    """Make the widget with this key show a value. Give it the same value as its default.

    The browser is told only once, and misses that if the page runs again before it is drawn.
    """
    # Setting an equal value would wipe out what is being typed.
    if st.session_state.get(key) != value:
        st.session_state[key] = value


def _choose(
    widget: Any,
    default: str,
    link: Link,
    name: str,
    label: str,
    choices: Mapping[str, str],
    help: str,
    **more: Any,
) -> str:
    """`default` is the keyword by which the widget takes its first value."""
    spellings = (link[name], link[name].strip().lower(), *choices)
    chosen = next(spelling for spelling in spellings if spelling in choices)
    bound = _bound(link, name, chosen)
    initial = chosen if default != "index" else list(choices).index(chosen)
    more |= {"options": list(choices), "format_func": choices.get, default: initial}
    widget(label, help=help, **bound, **more)
    return chosen


def _bound(link: Link, name: str, value: Any, show: Callable[[Any], str] = str) -> dict[str, Any]:
    key = f"{link.page}-{name}"
    hold(key, value)
    return {"key": key, "on_change": lambda: link.set(**{name: show(st.session_state[key])})}
