"""Lesson 6: the paper's four figures, and what its approximations change."""

import math
from collections.abc import Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gatesynth.engine.requests import Request
from gatesynth.plots.landscape import surface, top_view
from gatesynth.ui.common import charts, fields, sharing, solving
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.paper import numbers
from gatesynth.ui.learn.paper.figure import cuts

LABEL = "The paper"
_PARTS = {"figures": "The four figures", "lattice": "τ and ε", "norm": "One control at a time"}
VIEW = {
    "part": Parameter.choice(*_PARTS),
    "tau": frame.one_of("0.2", numbers.TAUS),
    "epsilon": frame.one_of("0.2", numbers.EPSILONS),
}


def shipped() -> Sequence[Request]:
    return [
        *numbers.paper_requests(),
        *numbers.two_control_requests(),
        numbers.geodesic_request(),
        *(numbers.lattice_request(t, e) for t in numbers.TAUS for e in numbers.EPSILONS),
    ]


def show(link: Link) -> None:
    text, figure = frame.open_lesson("The paper's figures, and what lies behind them")
    with text:
        help = "The figures, then the three ways in which their V departs from the true cost."
        part = fields.segments(link, "part", "Part", _PARTS, help, label_visibility="collapsed")
    with figure:
        {"figures": _figures, "lattice": _lattice, "norm": _norm}[part](link, text)


def _figures(link: Link, text: DeltaGenerator) -> None:
    if not (results := solving.results_for(numbers.paper_requests(), "lesson")):
        return
    labels = [f"r = {r}" for r in numbers.PAPER_RATIOS]
    layout: dict[str, Any] = {"titles": labels, "columns": 1 if on_phone() else 2, "height": 290}
    requests = [result.request for result in results]
    charts.show_chart(surface(results, **layout), "surfaces", "V as surfaces", requests=requests)
    charts.show_chart(top_view(results, **layout), "top-views", "V from above", requests=requests)
    sharing.show_sharing(results, "lesson-6")
    (xx, yy), (dear_xx, dear_yy) = (
        (result.at(math.pi / 4, 0).cost, result.at(0, math.pi / 4).cost) for result in results
    )
    frame.teach(
        link,
        text,
        rf"""
        Sridharan, Gu, James and McEneaney drew the relaxed cost V of the gates
        $e^{{-i(a\,XX + b\,YY)}}$ at two values of r, as a surface and from above. Here are the
        four, computed anew. Dark is cheap.

        XX is a control and YY is not, so a valley runs along XX. At {labels[0]}, a turn of π/4
        has V = **{xx:.2f}** about XX and V = **{yy:.2f}** about YY. Both axes are mirrors, since
        each control costs the same with either sign.

        The paper gives no ε and no caps, so the shapes can be compared with its own, but not the
        heights. Here ε = {results[0].request.epsilon:g}. V is not the true cost C₀: the
        next two parts show how they differ.
        """,
        f"At {labels[1]} the coupling XX is dearer. Why do the level sets get rounder?",
        f"""
        YY is made of XX and one-qubit turns, and only the XX has gone up in price. The turns of
        π/4 now have V = {dear_xx:.2f} and {dear_yy:.2f}, so YY's lead falls from a factor of
        {yy / xx:.2f} to {dear_yy / dear_xx:.2f}. With free one-qubit gates the two would cost the
        same.
        """,
    )


def _lattice(link: Link, text: DeltaGenerator) -> None:
    with st.container(horizontal=True, gap="large"):
        help = "How long one step lasts. The number of steps follows, to keep the horizon."
        tau = fields.segments(link, "tau", "Step τ", frame.as_written(numbers.TAUS), help)
        help, choices = "A miss by δ costs δ² / ε.", frame.as_written(numbers.EPSILONS)
        epsilon = fields.segments(link, "epsilon", "Penalty ε", choices, help)
    requests = [numbers.lattice_request(tau, epsilon), numbers.geodesic_request()]
    if not (results := solving.results_for(requests, "lesson")):
        return
    relaxed, geodesic = (
        {"XX": numbers.cut(result, "x"), "YY": numbers.cut(result, "y")} for result in results
    )
    charts.show_chart(
        cuts(relaxed, geodesic),
        "cuts",
        "V and the geodesic cost along both axes",
        requests=requests,
    )
    sharing.show_sharing(results, "lesson-6")
    gap, far_end = numbers.gap(*results), results[0].at(0, requests[0].extent)
    frame.teach(
        link,
        text,
        f"""
        The lines are V along the two axes, for {requests[0].steps} steps of τ = {tau}.
        The points are the best exact pulses found, which bound the true cost C₀ from above.

        **τ** spaces the words' products. Between two of them V climbs the side of a bowl, so it
        ripples. Along XX the penalty halfway is
        {numbers.halfway_penalty(tau, epsilon):.3f}.

        **ε** prices a miss. When it is large, stopping short is a bargain, and near the identity V
        hides how dear YY is. The horizon adds a penalty of its own where the steps run out: at
        the far end of YY, the best word pays {far_end.penalty:.2f} for its miss.

        Over the whole slice, V minus the best exact cost runs from **{gap.min():+.2f}** to
        **{gap.max():+.2f}**.
        """,
        "A smaller ε leaves less room to cheat. Why not make it tiny?",
        f"""
        The steps cannot hit most gates, and the ripple grows as τ²/ε. With this τ and
        ε = {numbers.EPSILONS[0]}, the penalty halfway is already
        {numbers.halfway_penalty(tau, numbers.EPSILONS[0]):.3f}.
        So τ has to shrink with ε, which takes longer words, and far more of them.
        """,
    )


def _norm(link: Link, text: DeltaGenerator) -> None:
    if not (results := solving.results_for(numbers.two_control_requests(), "lesson")):
        return
    titles = ["V: one control at a time", "C₀, best found: both at once"]
    chart = top_view(results, titles=titles, columns=1 if on_phone() else 2, height=390)
    charts.show_chart(
        chart,
        "norms",
        "V and the geodesic cost for two commuting controls",
        requests=[result.request for result in results],
    )
    sharing.show_sharing(results, "lesson-6")
    corner = results[0].request.extent
    relaxed, exact = (result.at(corner, corner).cost for result in results)
    frame.teach(
        link,
        text,
        rf"""
        A word runs one control at a time. To see what that alone does, take two controls that
        commute, X on each qubit, and the gates $e^{{-i(a\,XI + b\,IX)}}$.

        A word walks like a taxi on a grid of streets, and pays about $|a| + |b|$: its level sets
        are diamonds. A pulse runs both controls at once, and pays $\sqrt{{a^2 + b^2}}$: circles.

        At $a = b = {corner:g}$, V is **{relaxed:.3f}**, and an exact pulse costs **{exact:.3f}**.
        """,
        "Let τ and ε go to 0. Does V become the true cost C₀?",
        f"""
        No. A finer staircase is no shorter. In that corner V stays near {2 * corner:g}, which is
        {2 * corner / exact:.3f} times the exact pulse's cost. V prices a path in the ℓ¹ norm, and
        C₀ in the ℓ² norm.
        """,
    )
