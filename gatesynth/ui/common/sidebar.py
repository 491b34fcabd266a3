"""The settings in the sidebar: a field for each option that the page uses."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import OPTIONS, LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link

_OF_A_PRESET = ("controls", "weights", "x", "y")
_CUSTOM = "custom"


def settings(link: Link, methods: Sequence[str] = (), skip: Sequence[str] = ()) -> None:
    """Draw the page's options, except `skip` and the method, which `method_switch` draws.

    Of the methods' own options, only those of `methods` are drawn; by default the chosen one's.
    """
    others = {option.name for method in METHODS.values() for option in method.options}
    for method in methods or [link.value("method")]:
        others -= {option.name for option in METHODS[method].options}
    names = set(link.option_names) - set(skip) - others
    with st.sidebar:
        if "controls" in names:
            _preset_box(link)
        _rows(link, names, ["controls"], ["r", "weights"])
        if "tau" in names:
            st.markdown(f"**Max-plus lattice**{_horizon(link)}")
            _rows(link, names, ["tau", "steps", "epsilon"], ["pruning", "cap"])
        if "x" in names:
            st.markdown("**Slice** · U = exp(−i(*a*A + *b*B))")
            _rows(link, names, ["x", "y"], ["extent", "resolution"])
        if names & {"phase", "effort", "seed"}:
            more = st.expander("Phase and search", key="more-settings", on_change="rerun")
            if more.open:
                with more:
                    _rows(link, names, ["phase"], ["effort", "seed"])
        st.button(
            "Reset",
            help="Put this page's settings back to their defaults.",
            on_click=lambda: link.set(**dict.fromkeys([*link.option_names, *link.view])),
        )


def method_switch(link: Link) -> str:
    """The choice between the two methods, drawn where it is called."""
    return fields.segments(link, "method", METHOD.label, METHOD.choices or {}, METHOD.help)


def _rows(link: Link, names: set[str], *rows: list[str]) -> None:
    for row in rows:
        if shown := [name for name in row if name in names]:
            with st.container(horizontal=True, wrap=False, gap="xsmall"):
                for name in shown:
                    _field(link, name)


def _field(link: Link, name: str) -> None:
    option = OPTIONS[name]
    if option.choices:
        fields.select(link, name, option.label, option.choices, option.help)
    else:
        fields.text(link, name, option.label, option.help)


def _horizon(link: Link) -> str:
    try:
        return f" · horizon T = {link.value('tau') * link.value('steps'):.6g}"
    except InputError:
        return ""


def _preset_box(link: Link) -> None:
    current = _current_preset(link)
    titles = {name: preset.title for name, preset in PRESETS.items()}
    titles |= {_CUSTOM: "Your own"} if current == _CUSTOM else {}

    def choose() -> None:
        if preset := PRESETS.get(st.session_state["preset"]):
            link.set(**{name: preset.options.get(name) for name in _OF_A_PRESET})

    fields.hold("preset", current)
    st.selectbox(
        "System",
        list(titles),
        list(titles).index(current),
        format_func=titles.__getitem__,
        key="preset",
        help="\n".join(f"- **{preset.title}.** {preset.about}" for preset in PRESETS.values()),
        on_change=choose,
    )


def _current_preset(link: Link) -> str:
    usual = LandscapeRequest.defaults()
    for name, preset in PRESETS.items():
        if all(link[o] == preset.options.get(o, usual[o]) for o in ("controls", "weights")):
            return name
    return _CUSTOM
