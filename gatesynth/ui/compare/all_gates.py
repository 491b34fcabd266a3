"""Compare's view of all gates: the same random gates, priced by each panel's settings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import OPTIONS, GateRequest, LandscapeRequest, Request, SampleRequest
from gatesynth.errors import InputError
from gatesynth.live import all_gates
from gatesynth.live.scene import GLOSSARY_IN_APP
from gatesynth.methods.options import PHASE, SLICE
from gatesynth.methods.questions import Cure
from gatesynth.reading import values
from gatesynth.ui.common import fields, sharing, solving
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.text import plain
from gatesynth.ui.compare.panels import EXACT, NUMBERS, after_sliding, share_a_slider, varied
from gatesynth.ui.maps import gathering
from gatesynth.ui.maps.component import show_live


@dataclass(frozen=True)
class Example:
    """A comparison that ships. Its panels share `options`, and each has one of the `values`."""

    title: str
    about: str
    options: Mapping[str, str]
    vary: str
    values: Sequence[str]

    @property
    def requests(self) -> list[SampleRequest]:
        return [SampleRequest.parse(**self.options, **{self.vary: each}) for each in self.values]

    @property
    def link(self) -> dict[str, str]:
        own = {f"{self.vary}{number}": each for number, each in enumerate(self.values, 1)}
        return {"show": "gates", **self.options, "vary": self.vary, **own}


def _counts(title: str, *gates: str) -> Example:
    about = "Each panel counts the uses of one two-qubit gate, and all one-qubit gates are free."
    return Example(title, about, {"method": "count", "tolerance": "0.01"}, "gates", gates)


EXAMPLES = {
    "couplings": Example(
        "Two couplings",
        "Both panels have X and Z on each qubit. The first has the paper's coupling XX. The second "
        "has the exchange coupling XX+YY at the same price, although its norm is larger.",
        {"method": "geodesic"},
        "controls",
        [PRESETS[name].options["controls"] for name in ("paper", "exchange")],
    ),
    "standard": _counts("CNOT, iSWAP, √iSWAP and B", "cnot", "iswap", "sqrt_iswap", "b"),
    "native": _counts("√SWAP, RXX and fSim", "sqrt_swap", "rxx(pi/4)", "fsim(pi/2,pi/6)"),
}


def _read_pin(text: str) -> list[int] | None:
    numbers = [values.whole(0, 10**6)(part) for part in text.split(",", 3) if text]
    if len(numbers) not in (0, 3):
        raise InputError("Give a panel, a set of gates and a gate, such as 0,0,17.")
    return numbers or None


VIEW = {
    "samples": Parameter(str(OPTIONS["samples"].default), OPTIONS["samples"].read),
    "picture": Parameter.choice("histogram", "chamber"),
    "pin": Parameter("", _read_pin),
    "turn": Parameter(str(all_gates.FIRST_TURN), values.whole(0, 360)),
}
UNUSED = [PHASE.name, *(option.name for option in SLICE)]
# The link's names for parts of the browser's state.
_IN_THE_LINK = {"view": "picture", "turn": "turn"}
# So many marks and faces are solved at a time, which leaves room for other visitors.
_AT_ONCE = 6


def shipped() -> list[Request]:
    panels = [request for example in EXAMPLES.values() for request in example.requests]
    return [each for request in panels for each in all_gates.needed(request)]


def sample_requests(link: Link, requests: Sequence[LandscapeRequest]) -> list[SampleRequest]:
    """The phase is ignored, as the named gates need, unless the panels differ in it."""
    phase = {} if len({each.settings["phase"] for each in requests}) > 1 else {"phase": "free"}
    return [SampleRequest.like(each, samples=link.value("samples"), **phase) for each in requests]


def show(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    def take_edit(edit: Mapping[str, Any]) -> None:
        changes = after_sliding(link, requests, edit.get("q", ()))
        changes |= {name: str(edit[key]) for key, name in _IN_THE_LINK.items() if key in edit}
        if "point" in edit:
            changes["pin"] = ",".join(map(str, edit["point"] or ()))
        link.edit(**changes)

    asked = sample_requests(link, requests)
    with st.container(key="solve-status"):
        unready = [each.anchor() for each in asked if not _is_ready(each)]
        if solving.results_for(unready, "gates") is not None:
            gathering.solve_the_sliders(asked, "gates")
        rows = [all_gates.Row.of(each, solving.available) for each in asked]
        _solve_the_rest(rows, faces=link.value("picture") == "chamber")
    with st.container(key="sample-notes"):
        for number, row in enumerate(rows, 1):
            if row.anchors and (notes := " ".join(row.anchors[0].notes)):
                st.warning(plain(f"Panel {number}: " * (len(rows) > 1) + notes))
    if all(row.sheets for row in rows):
        state = {key: link.value(name) for key, name in _IN_THE_LINK.items()}
        scene = all_gates.scene(rows, share_a_slider(link, requests), GLOSSARY_IN_APP)
        scene |= state | {"point": link.value("pin")}
        show_live("gates", "AllGates", scene, all_gates.packed_sheets(rows), take_edit)
        _show_means(rows)
    elif all(map(_is_ready_by_geodesics, asked)):
        changes = {"method": EXACT, **{f"method{number}": "" for number in NUMBERS}}
        changes |= {"vary": ""} if varied(link) == "method" else {}
        fields.show_cure(link, Cure("Show C₀ instead: it is already solved", changes), "gates")
    _show_choices(link)
    with sharing.fold("sample") as opened:
        if opened and (results := solving.results_for(asked, "gates-data")):
            sharing.show_contents(results, "sample")


def _is_ready(request: SampleRequest) -> bool:
    sheets = [anchor.sheet for anchor in gathering.anchors_at_hand(request)]
    return request.solver.slider.is_ready(request, sheets)


def _is_ready_by_geodesics(request: SampleRequest) -> bool:
    try:
        return _is_ready(request.replace(method=EXACT))
    except InputError:  # Geodesics do not take this system.
        return False


def _solve_the_rest(rows: Sequence[all_gates.Row], faces: bool) -> None:
    """The marks, in the background. The chamber's faces wait until they are in view."""
    missing = [each for row in rows if row.sheets for each in row.missing]
    wanted = [each for each in missing if faces or isinstance(each, GateRequest)]
    untried = [each for each in wanted if not solving.failure_of(each)]
    solving.in_background(untried[:_AT_ONCE], "gates-rest")
    if untried:
        st.caption(plain(f"Still being solved: {_names(untried)}."))
    for failure in dict.fromkeys(filter(None, map(solving.failure_of, wanted))):
        failed = [each for each in wanted if solving.failure_of(each) == failure]
        st.caption(plain(f"Missing from a panel: {_names(failed)}. {failure}"))


def _names(requests: Sequence[Request]) -> str:
    face = "faces of the Weyl chamber"
    names = (each.target.label if isinstance(each, GateRequest) else face for each in requests)
    return ", ".join(dict.fromkeys(names))


def _show_means(rows: Sequence[all_gates.Row]) -> None:
    if figure := all_gates.means_along_slider(rows):
        title = f"The mean against {rows[0].request.solver.slider.option.name}"
        st.header(title, anchor=False)
        show_chart(figure, "means", title, [a.request for row in rows for a in row.anchors])


def _show_choices(link: Link) -> None:
    def open_example(example: Example) -> None:
        link.reset()
        link.edit(**example.link)

    option = OPTIONS["samples"]
    with fields.row(link, wrap=True, vertical_alignment="bottom"):
        fields.text(link, option.name, option.label, option.help, width=120)
    st.caption("These comparisons are already solved:")
    with st.container(horizontal=True):
        for name, each in EXAMPLES.items():
            st.button(each.title, f"example-{name}", each.about, open_example, (each,))
