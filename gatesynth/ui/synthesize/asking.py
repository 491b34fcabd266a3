"""The request for the page's gate, or else the reason that there is none, with its cure."""

from typing import Any, TypeVar

import streamlit as st

from gatesynth.engine.presets import chain
from gatesynth.engine.requests import GateRequest
from gatesynth.errors import InputError
from gatesynth.methods.options import CONTROLS, NEVER_IGNORED
from gatesynth.methods.questions import Cure
from gatesynth.methods.sliders import IMPOSSIBLE
from gatesynth.methods.table import METHODS
from gatesynth.model.free_gates import is_outside
from gatesynth.reading.gates import Gate
from gatesynth.ui.common import fields, systems
from gatesynth.ui.common.link import IGNORE_PHASE, Link
from gatesynth.ui.common.text import plain, term
from gatesynth.ui.synthesize.source import options_for

Kind = TypeVar("Kind", bound=GateRequest)


def request_for(kind: type[Kind], link: Link, gate: Gate, method: str, **more: Any) -> Kind | None:
    """Says which settings do not fit the gate. With None, it has also said why nothing follows."""
    options = options_for(gate.qubits, link.options())
    has_controls = CONTROLS not in METHODS[method].ignores
    solver = METHODS[systems.method_for(options, method) if has_controls else method]
    if gate.qubits > solver.most_qubits:
        cure = Cure("Use max-plus", {"tab": "word"})
        sizes = f"up to {solver.most_qubits} qubits, and this gate acts on {gate.qubits}"
        _refuse(link, f"This method takes {sizes}. Max-plus takes larger gates.", cure)
        return None
    refused = {option.name: None for option in NEVER_IGNORED if option not in solver.options}
    asked = options | refused | more | {"method": solver.name}
    request = kind.parse(gate, **asked | IGNORE_PHASE.options)
    _show_what_was_replaced(link, request, options)
    if not has_controls:
        return request
    if _is_impossible(request):
        usual = dict.fromkeys(("weights", *systems.BEYOND_CONTROLS), "")
        cure = Cure(
            "Use the default controls", usual | {"controls": chain(gate.qubits)["controls"]}
        )
        reason = f"It lies outside the group of gates that the {term('controls', 'control')} make."
        _refuse(link, f"**This gate is {IMPOSSIBLE}.** {reason}", cure)
        # A search with a tolerance may still come near enough.
        return request if "tolerance" in more else None
    try:
        request = kind.parse(gate, **asked)
    except InputError:  # Only the phase differs from the request above.
        reason = "Its determinant is not 1, and every pulse makes a gate of determinant 1."
    else:
        if not _is_impossible(request):
            return request
        reason = "They make it only with another phase."
    phase = term("global phase")
    _refuse(
        link, f"**With its {phase} counted, this gate is {IMPOSSIBLE}.** {reason}", IGNORE_PHASE
    )
    return None


def _is_impossible(request: GateRequest) -> bool:
    return is_outside(request.system, request.special_target, request.phase)


def _refuse(link: Link, markdown: str, cure: Cure) -> None:
    st.warning(markdown)
    fields.show_cure(link, cure, "gate")


def _show_what_was_replaced(link: Link, request: GateRequest, kept: dict[str, str]) -> None:
    qubits = request.target.qubits
    if "gates" in link.options().keys() - kept and (usual := request.used_texts().get("gates")):
        st.info(
            "The gate set in the settings is for another number of qubits, so this count uses "
            f"**{plain(usual)}**."
        )
    if CONTROLS in request.used_options() and qubits != link.qubits:
        st.info(
            "The system in the settings has another number of qubits, so this gate is made with "
            f"the default controls **{', '.join(request.system.names)}**."
        )
