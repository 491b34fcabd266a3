"""A gate's matrix, and a pulse's figures and pictures, as every page shows them."""

from collections.abc import Mapping, Sequence

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.export.free_gates import free_gate_texts
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.plots.bloch import bloch_figure
from gatesynth.plots.timeline import limits_caption, timeline_figure
from gatesynth.plots.weyl import CLASSES, weyl_figure
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.text import plain

_DECIMALS = 3
_NARROW_CHARACTERS = 38
_PATHS = {
    1: (
        bloch_figure,
        "The path on the Bloch sphere",
        "The Bloch sphere. Where two states go fixes the gate, up to its phase.",
    ),
    2: (
        weyl_figure,
        "The path through the Weyl chamber",
        f"The Weyl chamber. {CLASSES}",
    ),
}


def matrix_latex(matrix: Array) -> str:
    rows = (" & ".join(map(_entry, row)) for row in matrix.tolist())
    return r"\begin{pmatrix}" + r" \\ ".join(rows) + r"\end{pmatrix}"


def is_wide(matrix: Array) -> bool:
    """Whether `show_gate` needs more than a third of the page."""
    widths = [max(len(_entry(z)) for z in column) + 2 for column in matrix.T.tolist()]
    return sum(widths) > _NARROW_CHARACTERS


def show_gate(matrix: Array) -> None:
    """The matrix, with its qubit order stated beneath it."""
    st.latex(r"\small " + matrix_latex(matrix))
    width = len(matrix).bit_length() - 1
    kets = [f"|{index:0{width}b}⟩" for index in range(len(matrix))]
    order = ", ".join(kets if width <= 2 else [*kets[:2], "…", kets[-1]])
    st.caption(
        f"Qubit order: big, with the first qubit as the leftmost factor. Rows run {order}. "
        f"Rounded to {_DECIMALS} places."
    )


def show_facts(facts: Mapping[str, str]) -> None:
    """Named figures, in a row that wraps."""
    with st.container(horizontal=True, gap="medium"):
        for name, value in facts.items():
            st.metric(name, value, width="content")


def show_pulse(pulse: Pulse, key: str, requests: Sequence[Request] = ()) -> None:
    """The timeline, beside the Bloch sphere for one qubit or the Weyl chamber for two.

    The charts are named `key`-timeline and `key`-path. `requests` caption them in print.
    """
    path, free = _PATHS.get(pulse.system.qubits), pulse.system.free
    show_free_gates(pulse)
    columns = st.columns([3, 2]) if path else [st.container()]
    with columns[0]:
        show_chart(
            timeline_figure(pulse), f"{key}-timeline", "The controls over time", requests=requests
        )
        if caption := limits_caption(pulse):
            st.caption(plain(caption))
    if path:
        draw, title, about = path
        with columns[1]:
            show_chart(draw(pulse), f"{key}-path", title, requests=requests)
            st.caption(f"The pulse alone, without its free gates. {about}" if free else about)


def show_free_gates(pulse: Pulse) -> None:
    if free := free_gate_texts(pulse):
        st.markdown(
            f"**Free gates:** first `{free['before']}`, then the pulse, then `{free['after']}`."
        )


def _entry(z: complex) -> str:
    real, imaginary = round(z.real, _DECIMALS), round(z.imag, _DECIMALS)
    tail = {1.0: "+i", -1.0: "-i"}.get(imaginary, f"{imaginary:+g}i")
    if not imaginary:
        return f"{real + 0.0:g}"
    return f"{real:g}{tail}" if real else tail.removeprefix("+")
