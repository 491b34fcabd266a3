"""Lesson 1: a gate is a path, and its cost a length."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.plots.style import pi_text
from gatesynth.reading.scalars import parse_number
from gatesynth.ui.common import charts, fields, sharing, solving
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.pulse_view import show_pulse
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.paths import numbers
from gatesynth.ui.learn.paths.figure import route_costs

LABEL = "Paths"
_ROUTES = {"best": "Best found", "turns": "Three turns"}
VIEW = {"theta": frame.one_of("pi/4", numbers.ANGLES), "route": Parameter.choice(*_ROUTES)}


def shipped() -> Sequence[Request]:
    return [numbers.request(angle) for angle in numbers.ANGLES]


def show(link: Link) -> None:
    text, figure = frame.open_lesson("A gate is a path, and its cost is a length")
    angles = {angle: parse_number(angle) for angle in numbers.ANGLES}
    with figure:
        with st.container(horizontal=True, gap="large"):
            labels = {angle: pi_text(value) for angle, value in angles.items()}
            angle = fields.slider(link, "theta", "Angle θ", labels, "The gate is exp(−iθY).")
            route = fields.segments(link, "route", "Route", _ROUTES, "Both make the gate exactly.")
        if not (results := solving.results_for(shipped(), "lesson")):
            return
        theta, best = angles[angle], results[numbers.ANGLES.index(angle)]
        turns = numbers.three_turns(theta)
        show_pulse(best.pulse if route == "best" else turns, "route")
        costs = route_costs(list(angles.values()), [result.cost for result in results], theta)
        charts.show_chart(
            costs,
            "routes",
            "The cost of each route against θ",
            requests=[result.request for result in results],
        )
        sharing.show_sharing([best], "lesson-1")
    frame.teach(
        link,
        text,
        rf"""
        A laboratory does not apply a gate. It switches on Hamiltonians, and the gate grows out of
        the identity along a path. Take one qubit, with the controls X and Z:

        $\dot U = -i\,(v_x X + v_z Z)\,U.$

        The cost is the path's length, $\int\!\sqrt{{v_x^2 + v_z^2}}\,dt$.
        The least cost of any path to a gate is its complexity, C₀.

        Now make $e^{{-i\theta Y}}$, with θ = {pi_text(theta)}. Y is no control, so the straight
        path, of length {theta:.3f}, is closed. **Three turns**, about Z, X and Z, get there for
        **{turns.cost:.3f}**. The **best path found** steers both controls at once, for
        **{best.cost:.3f}**.
        """,
        "As θ shrinks, the gate comes ever nearer to doing nothing. Does its cost go to 0?",
        rf"""
        Not by three turns: the outer two cost {turns.cost - theta:.3f} however small θ is. The
        least cost does, but slowly. It is known to be $\sqrt{{\theta(2\pi - \theta)}}$, which is
        {numbers.least_cost(theta):.3f} here, and for small θ grows as $\sqrt\theta$. The next
        lesson shows why.
        """,
    )
