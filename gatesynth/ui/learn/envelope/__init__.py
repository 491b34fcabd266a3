"""Lesson 4: max-plus as the lower envelope of a few curves."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.ui.common import charts, fields
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.envelope.figure import lower_envelope
from gatesynth.ui.learn.envelope.numbers import Envelope, envelope

LABEL = "Max-plus"
_SLIDERS = {
    "step": (
        "Step τ",
        "How long one step lasts.",
        ("0.1", "0.2", "0.3", "0.4", "0.5", "0.75", "1"),
    ),
    "length": ("Steps", "The most steps in a word.", tuple(map(str, range(1, 21)))),
    "penalty": (
        "Penalty ε",
        "A word W that misses the gate U pays ‖W − U‖² / ε.",
        ("0.05", "0.1", "0.2", "0.4", "0.8", "1.6"),
    ),
}
_DEFAULTS = {"step": "0.5", "length": "3", "penalty": "0.4"}
VIEW = {name: frame.one_of(_DEFAULTS[name], slider[2]) for name, slider in _SLIDERS.items()}


def shipped() -> Sequence[Request]:
    return []


def show(link: Link) -> None:
    text, figure = frame.open_lesson("Max-plus: the lower envelope of a few curves")
    with figure:
        with st.container(horizontal=True, gap="large"):
            tau, steps, epsilon = (
                float(fields.slider(link, name, label, frame.as_written(choices), help))
                for name, (label, help, choices) in _SLIDERS.items()
            )
        found = envelope(tau, int(steps), epsilon)
        charts.show_chart(lower_envelope(found), "envelope", "V as the least of the words' curves")
        frame.show_code(
            "envelope",
            envelope,
            f"envelope(tau={tau}, steps={steps:.0f}, epsilon={epsilon})",
            _csv(found),
        )
    gap = found.value - found.true_cost
    frame.teach(
        link,
        text,
        rf"""
        The paper cuts time into steps of τ. A **word** is a list of steps, with a cost $c$ and a
        product $W$. Few words hit a gate $U$ exactly, so a miss is allowed, at a price:

        $V(U) = \min_\text{{words}} \left( c + \lVert W - U \rVert^2 / \varepsilon \right).$

        Each word is one bowl, and V is the floor under all of them. One more step adds bowls of
        the same shape, so V is stored as a list of words, with no mesh. With min for a sum and +
        for a product, that list is a linear combination: hence the name, up to a sign.

        Here the only control is Z, and the gates lie on a line. Steps of +Z, −Z or waiting spell
        {3 ** int(steps):,} words, with **{len(found.curves)}** products among them.
        """,
        "Each bowl belongs to a real pulse. So is V an upper bound on the true cost C₀?",
        f"""
        No. Just past a word's product, the penalty grows more slowly than the cost of going on, so
        V dips below C₀: here by up to {-gap.min():.3f}. Far from every product it rises above:
        here by up to {max(gap.max(), 0):.3f}. A smaller ε shrinks the dips, and raises the peaks.
        """,
    )


def _csv(found: Envelope) -> str:
    rows = zip(found.angles, found.value, found.true_cost, strict=True)
    return "theta,V,C0\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
