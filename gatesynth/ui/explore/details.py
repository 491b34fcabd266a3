"""Below Explore's maps: the chosen point, the cuts, the horizon and the controls' brackets."""

from collections import defaultdict

import streamlit as st

from gatesynth.engine.results import Landscape, Point
from gatesynth.model.lie import lie_closure
from gatesynth.plots.animation import animation
from gatesynth.plots.cuts import cuts_figure
from gatesynth.plots.panels import Panel, Scale
from gatesynth.plots.summary import facts_of
from gatesynth.ui.common import fields, points
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.pulse_view import show_facts, show_gate, show_pulse
from gatesynth.ui.common.text import plain

TABS = {"point": "Gate and pulse", "cuts": "Cuts", "horizon": "Horizon", "brackets": "Brackets"}
_TABS_HELP = (
    "The chosen point's gate and how it is made; the landscape along both axes; V as steps are "
    "added; or the directions that brackets of the controls reach."
)


def show(link: Link, result: Landscape, layer: str) -> None:
    place = points.chosen(link)
    point = result.at(*place) if place else None
    entry, figures = st.columns([1, 3], vertical_alignment="center")
    with entry:
        points.show_fields(link)
    with figures:
        if point:
            show_facts(facts_of(point))
        else:
            st.markdown("Click the top view, or type a point, to see its gate and what makes it.")
    match fields.segments(link, "show", "In detail", TABS, _TABS_HELP):
        case "point" if point:
            _show_point(point)
        case "cuts":
            through = (point.a, point.b) if point else (0.0, 0.0)
            show_chart(cuts_figure(result, layer, through), "cuts", "Cuts along both axes")
            st.caption("The cuts pass through the chosen point, or else through the identity.")
        case "horizon":
            _show_horizon(result)
        case "brackets":
            _show_brackets(result)


def _show_point(point: Point) -> None:
    where = plain(points.place_text(point.a, point.b))
    matrix, words = st.columns(2)
    with matrix:
        show_gate(point.gate)
    with words:
        if point.pulse is None:
            st.markdown(f"No pulse was found for the gate at {where}.")
        elif point.word is None:
            st.markdown(
                f"The nearest grid point is {where}. Its pulse was replayed, and makes the gate "
                f"to within {point.error:.0e} in Frobenius norm."
            )
        else:
            st.markdown(
                f"The best word at {where} has {len(point.word)} steps, and misses the gate by "
                f"{point.error:.3f} in Frobenius norm. "
                "The lower bound is for exact pulses: V may undercut it."
            )
            st.code(" ".join(point.word) or "(do nothing)", None, wrap_lines=True)
    if point.pulse is not None and len(point.pulse.durations):
        show_pulse(point.pulse, "point")


def _show_horizon(result: Landscape) -> None:
    horizons = result.request.solver.by_horizon(result.request, result.solution)
    if horizons is None:
        st.info("This method has no horizon: each pulse takes the time that it needs.")
        return
    plane = result.request.plane
    frames = [
        Panel(plane, *plane.axes(len(values)), values, str(steps), "V")
        for steps, values in horizons.items()
    ]
    film, words = st.columns([3, 2], vertical_alignment="center")
    with film:
        figure = animation(frames, Scale.covering([result.cost]), "Steps: ", frame_ms=300)
        show_chart(figure, "horizon", "V, step by step over the horizon")
    words.markdown(
        "Press **Play**. With no steps, V is only the penalty for staying at the identity. Each "
        "step brings more gates within reach, so the dark region grows and V can only fall.\n\n"
        "The brightest colour stands for all that is dearer than the final V's highest value. "
        "Frames use the words that this solve kept, so a solve for a shorter horizon may do better."
    )


def _show_brackets(result: Landscape) -> None:
    request = result.request
    closure, d = lie_closure(request.controls), request.system.dimension
    lines = [
        f"The controls generate **{closure.dimension} of the {d * d - 1}** dimensions of su({d}). "
        "A direction's depth is the number of controls in the shortest bracket that reaches it. "
        "Near the identity, C₀ grows along it as the root of that order.",
        "",
    ]
    by_depth = defaultdict(list)
    for string, depth in closure.pauli_depths().items():
        by_depth[depth].append(string)
    for name, direction in (("A", request.x), ("B", request.y)):
        lines.append(f"- {name} = {plain(direction)}: **{_depth(closure.depth_of(direction))}**")
    lines += ["", "| Pauli strings | |", "|---|---|"]
    for depth in sorted(by_depth, key=lambda depth: depth or d * d):
        lines.append(f"| {', '.join(by_depth[depth])} | {_depth(depth)} |")
    st.markdown("\n".join(lines))


def _depth(depth: int | None) -> str:
    return "out of reach" if depth is None else f"depth {depth}"
