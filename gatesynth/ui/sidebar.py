"""The settings in the sidebar: a field for each option that the page uses."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.methods.options import OPTIONS
from gatesynth.plots.layers import METHOD_TITLES
from gatesynth.ui import fields
from gatesynth.ui.link import Link

_LABELS = {
    "controls": "Hamiltonians",
    "r": "Cost ratio r",
    "weights": "Weights",
    "x": "Direction A",
    "y": "Direction B",
    "extent": "Extent",
    "resolution": "Resolution",
    "tau": "Step τ",
    "steps": "Steps",
    "epsilon": "Penalty ε",
    "pruning": "Pruning",
    "cap": "Caps",
    "phase": "Global phase",
    "effort": "Effort",
    "seed": "Seed",
}
_CHOICES = {
    "pruning": {"focused": "focused", "lp": "lp (paper)", "none": "none"},
    "phase": {"exact": "exact", "free": "free"},
}
_OF_A_PRESET = ("controls", "weights", "x", "y")
_CUSTOM = "custom"


def settings(link: Link, lattice: bool | None = None, skip: Sequence[str] = ()) -> None:
    """Draw the page's options, except `skip` and the method, which `method_switch` draws.

    `lattice` says whether the max-plus settings apply; by default, if that is the method.
    """
    names = set(link.option_names) - set(skip)
    if lattice is None:
        lattice = "method" not in link.option_names or link.value("method") == "maxplus"
    with st.sidebar:
        if "controls" in names:
            _preset_box(link)
        _rows(link, names, ["controls"], ["r", "weights"])
        if lattice and names & {"tau", "steps", "epsilon", "pruning", "cap"}:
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
    return fields.segments(link, "method", "Method", METHOD_TITLES, OPTIONS["method"].help)


def _rows(link: Link, names: set[str], *rows: list[str]) -> None:
    for row in rows:
        if shown := [name for name in row if name in names]:
            with st.container(horizontal=True, wrap=False, gap="xsmall"):
                for name in shown:
                    _field(link, name)


def _field(link: Link, name: str) -> None:
    label, help = _LABELS[name], OPTIONS[name].help
    if name in _CHOICES:
        fields.select(link, name, label, _CHOICES[name], help)
    else:
        fields.text(link, name, label, help)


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
