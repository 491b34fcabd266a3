"""Below Explore's maps: the chosen point, the cuts, the horizon and the controls' brackets."""

from collections import defaultdict
from typing import Any

import streamlit as st

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.live import scene as live
from gatesynth.live.pins import Place
from gatesynth.methods.interface import Stepwise
from gatesynth.methods.options import CONTROLS
from gatesynth.methods.sliders import IMPOSSIBLE
from gatesynth.model.lie import lie_closure
from gatesynth.plots.animation import animation
from gatesynth.plots.cuts import cuts_figure
from gatesynth.plots.numbers import phase_text
from gatesynth.plots.panels import ColourScale, Subplot
from gatesynth.ui.common import fields, solving
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.pulse_view import show_free_gates, show_gate
from gatesynth.ui.common.text import plain, term
from gatesynth.ui.maps import points

TABS = {"point": "This gate", "cuts": "Cuts", "horizon": "Horizon", "brackets": "Brackets"}
_TABS_HELP = (
    "**This gate** is the matrix of the pinned gate. **Cuts** shows the cost along each axis. "
    "**Horizon** shows how V falls as steps are added. **Brackets** lists the directions that the "
    "controls can reach."
)


def show(link: Link, panel: live.Panel, view: live.View, opened: Landscape | None) -> None:
    """`opened` is the visitor's own file, if the map shows one."""
    request = panel.request
    stepwise = isinstance(request.solver, Stepwise)
    offered = {"horizon": stepwise, "brackets": CONTROLS in request.used_options()}
    tabs = {name: title for name, title in TABS.items() if offered.get(name, True)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        tab = fields.segments(link, "show", "In detail", tabs, _TABS_HELP)
        with st.container(width=280):
            points.show_fields(link)
    if tab == "point":
        _show_point(request, view.point)
    elif tab == "cuts" and panel.sheets:
        layer = live.layer_of([panel], view)
        figure = cuts_figure(request, panel.frame(), layer, view.point or (0.0, 0.0))
        show_chart(figure, "cuts", "Cuts along both axes", [request])
        st.caption("The cuts pass through the pinned gate, or through (0, 0) if none is pinned.")
    elif tab == "brackets":
        _show_brackets(request)
    elif tab == "horizon" and (result := opened or solving.result_for(request, "horizon")):
        _show_horizon(result)


def _show_point(request: LandscapeRequest, place: Place | None) -> None:
    if place is None:
        st.markdown("Click the map, or type a point, to see the matrix of its gate.")
    else:
        show_gate(request.plane.gate(*place))
        if request.system.free and (found := solving.available(request.gate_request(*place))):
            show_free_gates(found.pulse)


def _show_horizon(result: Landscape) -> None:
    method: Any = result.request.solver
    horizons = method.by_horizon(result.request, result.solution)
    plane = result.request.plane
    frames = [
        Subplot(plane, *plane.axes(len(values)), values, str(steps), "V")
        for steps, values in horizons.items()
    ]
    film, words = st.columns([3, 2], vertical_alignment="center")
    with film:
        figure = animation(frames, ColourScale.covering([result.cost]), "Steps: ")
        show_chart(figure, "horizon", "V, step by step over the horizon", [result.request])
    words.markdown(
        f"This is V with the {phase_text(result.request.phase)}. "
        f"Press **Play**. With no steps, V is only the {term('penalty')} for staying at the "
        f"{term('identity')}. Each step brings more gates within reach, so V falls and the dark "
        "region grows.\n\nValues above the highest final V all have the brightest colour. The "
        "frames use only the sequences that this solve kept, so a new solve with fewer steps "
        "may find a lower V."
    )


def _show_brackets(request: LandscapeRequest) -> None:
    system = request.system
    closure, d = lie_closure(system.hamiltonians), system.dimension
    means = "controls and the drift" if system.drift else "controls"
    lines = [
        f"The {means} generate **{closure.dimension} of the {d * d - 1}** dimensions of su({d}). "
        f"The {term('depth')} of a direction is the number of Hamiltonians in the shortest nested "
        f"{term('bracket')} that gives it.",
        "With no drift and no free gates, a small angle θ along it costs about θ^(1/depth), times "
        "a constant.",
        "",
    ]
    by_depth = defaultdict(list)
    for string, depth in closure.pauli_depths().items():
        by_depth[depth].append(string)
    for name, direction in (("A", request.x), ("B", request.y)):
        lines.append(f"- {name} = {plain(direction)}: **{_depth(closure.depth_of(direction))}**")
    lines += ["", "| Pauli strings | Depth |", "|---|---|"]
    for depth in sorted(by_depth, key=lambda depth: depth or d * d):
        lines.append(f"| {', '.join(by_depth[depth])} | {_depth(depth)} |")
    st.markdown("\n".join(lines))


def _depth(depth: int | None) -> str:
    return IMPOSSIBLE if depth is None else f"depth {depth}"
