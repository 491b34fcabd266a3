"""A gate's matrix, and an answer's numbers and pictures, as every page shows them."""

import streamlit as st

from gatesynth.engine.results import Reach, Synthesis
from gatesynth.export.free_gates import free_gate_texts
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.plots.summary import summary_of
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.common.text import link_terms, plain, with_terms

_DECIMALS = 3
_NARROW_CHARACTERS = 38
_TERMS = ("pulse", "penalty", "circuit", "global phase", "lower bound", "Frobenius norm")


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
        f"Qubit order: big, with the first qubit on the left. The rows are {order}. "
        f"Rounded to {_DECIMALS} places."
    )


def show_facts(result: Synthesis | Reach) -> None:
    """The main numbers, in a row that wraps."""
    with st.container(horizontal=True, gap="medium", width="content"):
        for name, value in summary_of(result).figures().items():
            st.metric(name, value, width="content")


def show_verdict(result: Synthesis | Reach, key: str) -> None:
    """How far the answer can be trusted, with the evidence one click away."""
    summary = summary_of(result)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(with_terms(summary.verdict(), *_TERMS), width="content")
        with st.popover("How we know", type="tertiary", key=f"evidence-{key}"):
            st.markdown(link_terms("\n\n".join(map(plain, summary.evidence())), *_TERMS))


def show_pictures(result: Synthesis | Reach, key: str) -> None:
    """Side by side, as charts named like `key`-timeline. Any free gates stand above them."""
    show_free_gates(result.pulse)
    pictures = list(summary_of(result).pictures(narrow=on_phone()))
    for column, picture in zip(st.columns([3, 2][: len(pictures)] or 1), pictures, strict=False):
        with column:
            show_chart(picture.figure, f"{key}-{picture.name}", picture.title, [result.request])
            if picture.caption:
                st.caption(with_terms(picture.caption, "Bloch sphere", "Weyl chamber"))


def show_free_gates(pulse: Pulse | None) -> None:
    if pulse and (free := free_gate_texts(pulse)):
        st.markdown(
            f"**Free gates:** first `{free['before']}`, then the pulse, then `{free['after']}`."
        )


def _entry(z: complex) -> str:
    real, imaginary = round(z.real, _DECIMALS), round(z.imag, _DECIMALS)
    tail = {1.0: "+i", -1.0: "-i"}.get(imaginary, f"{imaginary:+g}i")
    if not imaginary:
        return f"{real + 0.0:g}"
    return f"{real:g}{tail}" if real else tail.removeprefix("+")
