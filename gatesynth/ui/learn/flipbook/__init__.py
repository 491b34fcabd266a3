"""A figure that moves while its sliders are dragged, with no call to the server.

Python draws a leaf for each position of each knob, with the other knobs where the link has them.
flipbook.js only swaps the leaves. Letting go writes the link, which brings the other knobs' anew.
"""

import base64
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib import resources
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from streamlit.components import v2

from gatesynth.engine.requests import Request
from gatesynth.ui.common import charts, plotly_script
from gatesynth.ui.common.link import Link

_OWN = resources.files(__package__).joinpath("flipbook.js").read_text(encoding="utf-8")
_SCRIPT = plotly_script.LOADER + _OWN

# A Plotly trace. Plain dictionaries are a hundred times quicker to make than Plotly's objects.
Trace = dict[str, Any]


@dataclass(frozen=True)
class Knob:
    """A slider for the link parameter `name`. `choices` maps each of its values to a label."""

    name: str
    label: str
    choices: Mapping[str, str]


@dataclass(frozen=True)
class Leaf:
    """What moves: some traces, and a line of plain text in which **this** is bold."""

    traces: Sequence[Trace]
    caption: str


def show_flipbook(
    link: Link,
    name: str,
    title: str,
    knobs: Sequence[Knob],
    backdrop: go.Figure,
    leaf: Callable[..., Leaf],
    requests: Sequence[Request] = (),
) -> None:
    """`leaf` takes each knob's value, as text, in order. Its traces lie over the `backdrop`.

    The other arguments are as for `charts.show_chart`.
    """
    key, answered = f"book-{name}", f"book-{name}-answered"
    chosen = {knob.name: str(link.value(knob.name)) for knob in knobs}

    def edited() -> None:
        edit = st.session_state[key]["edit"] or {}
        st.session_state[answered] = edit.get("serial", 0)
        link.edit(**{each: str(edit[each]) for each in chosen if each in edit})

    def figure() -> go.Figure:
        return go.Figure(backdrop).add_traces(list(leaf(*chosen.values()).traces))

    def described(knob: Knob) -> dict[str, Any]:
        leaves = [
            {"value": value, "label": label, **vars(leaf(*(chosen | {knob.name: value}).values()))}
            for value, label in knob.choices.items()
        ]
        position = list(knob.choices).index(chosen[knob.name])
        return {"name": knob.name, "label": knob.label, "position": position, "leaves": leaves}

    book = {
        "title": title,
        "backdrop": backdrop.to_dict(),
        "knobs": [described(knob) for knob in knobs],
        "serial": st.session_state.get(answered, 0),
    }
    script = plotly_script.address()
    component = v2.component("gatesynth_flipbook", js=_SCRIPT, isolate_styles=False)
    with st.container(key=f"chart-{name}", gap=None):
        component(key=key, data=[json.dumps(book, default=_packed), script], on_edit_change=edited)
        charts.show_saving(name, title, figure, requests)


def _packed(array: Any) -> dict[str, str]:
    """An array in the binary form that Plotly reads."""
    data = base64.b64encode(np.ascontiguousarray(array, "<f4").tobytes()).decode()
    return {"dtype": "f4", "bdata": data, "shape": ",".join(map(str, array.shape))}
