"""The controls that pick, paste or upload a gate, and the matrix as it was read.

Each widget has its value as its default too: one that the browser loads late, after a second run
of the page, shows only that.
"""

from dataclasses import replace

import streamlit as st

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.model.gates import NAMED_GATES
from gatesynth.reading.gates import Gate
from gatesynth.ui.common import fields, inputs
from gatesynth.ui.common.link import Draft, Link
from gatesynth.ui.common.pulse_view import is_wide, show_gate
from gatesynth.ui.synthesize.source import Source

_ORDERS = {"big": "big", "little": "little (Qiskit)"}
_OWN = "Your own"
_FORMS = (
    "A name; an expression such as `exp(-i*pi/4*(XX+YY))`, `CNOT @ kron(H, T)` or `rxx(0.3)`; "
    "a matrix as NumPy, QuTiP, MATLAB, Julia, Mathematica, LaTeX or a spreadsheet prints it; "
    "or an OpenQASM circuit. Press Ctrl+Enter, or click elsewhere, to read it."
)


def gate_in(source: Source, link: Link) -> Gate:
    """The gate, at the size of the chosen controls if its name leaves the size open."""
    return source.gate(link.options().get("controls"))


def show_entry(link: Link) -> Gate | None:
    """The gate, or None if the input is no gate. Then the input stays in its place to be mended."""
    source = _source(link)
    choice, paste, matrix = st.columns([5, 5, 6])
    with choice:
        with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
            _show_names(link, source)
            _show_upload(link, source)
        _show_order(link, source)
    with paste:
        _show_text(link, source)
        fields.show_error(link, "target", "Gate")
    if "target" in link.drafts:
        return None
    gate = gate_in(source, link)
    with st.container() if is_wide(gate.matrix) else matrix:
        show_gate(gate.matrix)
    return gate


def _linked(link: Link) -> Source:
    return Source(link["target"], link.value("order"))


def _source(link: Link) -> Source:
    """The link's gate or a draft, in the form in which it was given if that is still known."""
    source, carried = st.session_state.get("gate-source", (None, None))
    if source and ("target" in link.drafts or carried == _linked(link)):
        return source
    return _linked(link)


def _take(link: Link, source: Source) -> None:
    try:
        gate_in(source, link)
    except InputError as error:
        link.drafts["target"] = Draft(source.text or "?", str(error))
    else:
        link.drop_temporary("phase")
        link.edit(**(source.for_link() or {}))
    st.session_state["gate-source"] = source, _linked(link)


def _show_names(link: Link, source: Source) -> None:
    name = source.text.strip().upper()
    names = [*NAMED_GATES] if name in NAMED_GATES else [*NAMED_GATES, _OWN]

    def chosen(picked: str) -> None:
        if picked in NAMED_GATES:
            _take(link, Source(picked))

    shown = name if name in NAMED_GATES else _OWN
    bound = inputs.bound("gate-name", shown, chosen)
    help = "Choose a well-known gate. In CNOT, the first qubit is the control."
    st.selectbox("Gate", names, names.index(shown), help=help, **bound)


def _show_text(link: Link, source: Source) -> None:
    def typed(text: str) -> None:
        _take(link, Source(text if text.strip() else link.default("target"), source.order))

    st.text_area(
        "Or type or paste one",
        source.text,
        height=138,
        help=_FORMS,
        placeholder="The gate comes from the uploaded file.",
        **inputs.bound("gate-text", source.text, typed),
    )


def _show_upload(link: Link, source: Source) -> None:
    def uploaded() -> None:
        if file := st.session_state["gate-file"]:
            # One byte past the limit is enough for the reader to refuse it.
            data = file.getvalue()[: limits.MAX_INPUT_BYTES + 1]
            _take(link, Source(data, source.order, file.name))

    with st.popover("Upload", help="Read the gate from a file."):
        st.file_uploader(
            "A file that holds the gate",
            key="gate-file",
            help="A .npy, .mat or .xlsx file, JSON, CSV, OpenQASM, or text that could be pasted.",
            max_upload_size=limits.MAX_INPUT_BYTES // 10**6,
            on_change=uploaded,
        )


def _show_order(link: Link, source: Source) -> None:
    st.segmented_control(
        "Qubit order of your matrix",
        list(_ORDERS),
        format_func=_ORDERS.__getitem__,
        default=source.order,
        required=True,
        help="Choose **big** if the first qubit is the leftmost Kronecker factor, as in Cirq and "
        "QuTiP. Choose **little** for a matrix from Qiskit. Names and circuits are not affected.",
        **inputs.bound(
            "gate-order", source.order, lambda to: _take(link, replace(source, order=to))
        ),
    )
