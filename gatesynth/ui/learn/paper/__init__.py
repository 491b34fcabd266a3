"""The paper's figures, and what its approximations change."""

import math
from collections.abc import Sequence
from random import Random
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gatesynth.engine.requests import Request
from gatesynth.plots.landscape import surface, top_view
from gatesynth.ui.common import charts, fields, sharing, solving
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.paper import figure as figures
from gatesynth.ui.learn.paper import numbers
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "The paper", "The paper's landscape, and why V is not C₀"
_PARTS = {"figures": "The landscape", "lattice": "τ and ε", "norm": "One control at a time"}
_RATIO = Knob("ratio", "Cost ratio r", frame.as_written(reversed(numbers.RATIOS)))
_TAU = Knob("tau", "Step τ", frame.as_written(numbers.TAUS))
_EPSILON = Knob("epsilon", "Slack ε", frame.as_written(numbers.EPSILONS))
_BUDGET = Knob("budget", "Budget", frame.as_written(f"{step / 20:g}" for step in range(5, 20)))
VIEW = {
    "part": Parameter.choice(*_PARTS),
    "ratio": frame.one_of("1/1.3", numbers.RATIOS),
    "tau": frame.one_of("0.2", numbers.TAUS),
    "epsilon": frame.one_of("0.2", numbers.EPSILONS),
    "budget": frame.one_of("0.9", _BUDGET.choices),
}
_LATTICES = [(tau, epsilon) for tau in numbers.TAUS for epsilon in numbers.EPSILONS]


def shipped() -> Sequence[Request]:
    return [
        *numbers.paper_requests(),
        *(request for r in numbers.RATIOS for request in numbers.level_requests(r)),
        *numbers.two_control_requests(),
        numbers.geodesic_request(),
        *(numbers.lattice_request(*lattice) for lattice in _LATTICES),
    ]


def show(link: Link) -> Question | None:
    return {"figures": _landscape, "lattice": _lattice, "norm": _norm}[link.value("part")](link)


def exercise(random: Random) -> Exercise:
    a, b = (each / 100 for each in random.sample(range(20, 100), 2))
    return Exercise(
        rf"""
        Take the gate $e^{{-i({a}\,XI + {b}\,IX)}}$, and let τ and ε go to 0. How much more does
        the best word cost than the best pulse?
        """,
        a + b - math.hypot(a, b),
        f"A word runs one control and then the other. The part “{_PARTS['norm']}” has both costs.",
    )


def _open_part(link: Link, task: str) -> tuple[DeltaGenerator, DeltaGenerator]:
    figure, text = frame.open_screen(task)
    with text:
        help = "The landscape, then the three ways in which its V departs from the true cost."
        fields.segments(link, "part", "Part", _PARTS, help, label_visibility="collapsed")
    return figure, text


def _landscape(link: Link) -> Question | None:
    figure, text = _open_part(link, "Lower r. Which of the two outlines gets rounder?")
    asked = [request for r in numbers.RATIOS for request in numbers.level_requests(r)]
    with figure:
        if not (results := solving.results_for(asked, "lesson")):
            return None
        relaxed = dict(zip(numbers.RATIOS, results[::2], strict=True))
        strips = dict(zip(numbers.RATIOS, results[1::2], strict=True))
        top = max(each.cost.max() for each in relaxed.values())

        def leaf(r: str) -> Leaf:
            of_v, of_c0 = numbers.level_sets(relaxed[r], strips[r])
            return Leaf(
                [figures.shading(relaxed[r], top), *figures.outlines(of_v, of_c0)],
                f"At the cost {numbers.LEVEL}, the level set of V is **{of_v.aspect_ratio:.1f}** "
                f"times as wide as high, and that of C₀ **{of_c0.aspect_ratio:.0f}** times.",
            )

        title, plane = "V, with a level set of V and of C₀", figures.plane(results[0])
        show_flipbook(link, "levels", title, [_RATIO], plane, leaf, asked[::2])
    frame.tell(
        text,
        r"""
        The paper draws V for the gates $e^{-i(a\,XX + b\,YY)}$. Dark is cheap. XX is a control
        and YY is not, so a valley runs along XX.

        A **level set** joins the gates of one cost. The paper finds that those near the identity
        get rounder as r falls. That holds for V.

        **The level sets of the true cost C₀ do not get rounder.** They stay needles, since a
        small turn about YY is a deep bracket, and very dear. V hides that: near the identity a
        word can stop short, and pay a little for the miss.
        """,
    )
    _show_originals()
    first, last = (relaxed[r] for r in numbers.PAPER_RATIOS)
    (xx, yy), (dear_xx, dear_yy) = (
        (result.at(math.pi / 4, 0).cost, result.at(0, math.pi / 4).cost) for result in (first, last)
    )
    return Question(
        "As r falls, the coupling XX gets dearer. Why does that make V's level sets rounder?",
        f"""
        YY is made of XX and one-qubit turns, and only the XX has gone up in price. By V, a turn
        of π/4 about YY is {yy / xx:.2f} times as dear as one about XX at r =
        {numbers.PAPER_RATIOS[0]}, and only {dear_yy / dear_xx:.2f} times at
        {numbers.PAPER_RATIOS[1]}. With free one-qubit gates the two would cost the same.
        """,
    )


def _show_originals() -> None:
    # Drawn only when opened: surfaces are slow without a graphics card.
    fold = st.expander("The paper's four figures, computed anew", key="four", on_change="rerun")
    asked = numbers.paper_requests()
    with fold:
        if not fold.open or not (results := solving.results_for(asked, "originals")):
            return
        st.caption(
            "The paper gives no ε and no caps, so the shapes can be compared with its own, but "
            f"not the heights. Here ε = {asked[0].epsilon:g}."
        )
        labels = [f"r = {r}" for r in numbers.PAPER_RATIOS]
        layout: dict[str, Any] = {"titles": labels, "columns": 1 if on_phone() else 2}
        charts.show_chart(surface(results, **layout), "surfaces", "V as surfaces", asked)
        charts.show_chart(top_view(results, **layout), "top-views", "V from above", asked)
        sharing.show_contents(results, "paper")


def _lattice(link: Link) -> Question | None:
    figure, text = _open_part(link, "Bring the lines, V, as near to the dots, C₀, as you can.")
    frame.tell(
        text,
        """
        The dots are the best exact pulses found, so the true cost C₀ is no higher.

        **τ** spaces the words' gates. Between two of them V climbs the side of a bowl, so it
        ripples. The number of steps follows τ here, to keep the total time.

        **ε** prices a miss. When it is large, stopping short is a bargain, and near the identity V
        hides how dear YY is. Far along YY the steps run out, and V pays for the rest as a miss.
        """,
    )
    asked = [numbers.geodesic_request(), *(numbers.lattice_request(*each) for each in _LATTICES)]
    with figure:
        if not (results := solving.results_for(asked, "lesson")):
            return None
        exact, relaxed = results[0], dict(zip(_LATTICES, results[1:], strict=True))

        def leaf(tau: str, epsilon: str) -> Leaf:
            gap = numbers.gap(relaxed[tau, epsilon], exact)
            return Leaf(
                figures.relaxed_cuts(numbers.cuts(relaxed[tau, epsilon])),
                f"Over the whole landscape, V is up to **{-gap.min():.2f}** below the best exact "
                f"cost, and up to **{gap.max():.2f}** above.",
            )

        chosen = relaxed[link.value("tau"), link.value("epsilon")]
        dots = figures.exact_cuts(numbers.cuts(exact), top=2.25 * exact.cost.max())
        title = "V and the geodesic cost along both axes"
        show_flipbook(link, "cuts", title, [_TAU, _EPSILON], dots, leaf, [chosen.request])
        sharing.show_sharing([chosen, exact], "lattice")
    return Question(
        "A smaller ε leaves less room to cheat. Why not make it tiny?",
        f"""
        The steps cannot hit most gates, and the ripple grows as τ²/ε. With this τ and
        ε = {numbers.EPSILONS[0]}, a gate halfway between two words already pays
        {numbers.halfway_penalty(link.value("tau"), numbers.EPSILONS[0]):.3f} for the miss.
        So τ has to shrink with ε, which takes longer words, and far more of them.
        """,
    )


def _norm(link: Link) -> Question | None:
    figure, text = _open_part(link, "Set a budget, and compare the gates that it buys.")
    frame.tell(
        text,
        r"""
        A word runs one control at a time. To see what that alone does, take X on each of two
        qubits, and the gates $e^{-i(a\,XI + b\,IX)}$.

        A word drives like a taxi on a grid of streets, and pays about $|a| + |b|$: its level sets
        are diamonds, roughened by the steps. A pulse runs both controls at once, and pays
        $\sqrt{a^2 + b^2}$: circles.
        """,
    )
    asked = numbers.two_control_requests()
    with figure:
        if not (results := solving.results_for(asked, "lesson")):
            return None

        def leaf(budget: str) -> Leaf:
            of_v, of_c0 = (numbers.closed_level_set(each, float(budget)) for each in results)
            word, pulse = map(numbers.along_diagonal, (of_v, of_c0))
            return Leaf(
                figures.outlines(of_v, of_c0),
                f"Along a = b, a word gets as far as **{word:.2f}**, and a pulse **{pulse:.2f}**.",
            )

        title = "Level sets for two commuting controls"
        show_flipbook(link, "norms", title, [_BUDGET], figures.plane(results[0]), leaf, asked)
        sharing.show_sharing(results, "norm")
    corner = asked[0].extent
    exact = results[1].at(corner, corner).cost
    return Question(
        "Let τ and ε go to 0. Does V become the true cost C₀?",
        f"""
        No. A finer staircase is no shorter. At a = b = {corner:g}, V stays near {2 * corner:g},
        which is {2 * corner / exact:.3f} times the exact pulse's cost.
        """,
    )
