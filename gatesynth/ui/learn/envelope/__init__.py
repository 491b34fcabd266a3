"""Max-plus as the lower envelope of a few curves."""

from collections.abc import Sequence
from random import Random

import numpy as np

from gatesynth.engine.requests import Request
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.envelope.figure import backdrop, lower_envelope
from gatesynth.ui.learn.envelope.numbers import Envelope, envelope
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "Max-plus", "Max-plus: the floor under a few bowls"
_KNOBS = (
    Knob("length", "Steps", frame.as_written(map(str, range(1, 21)))),
    Knob("step", "Step τ", frame.as_written(("0.1", "0.2", "0.3", "0.4", "0.5", "0.75", "1"))),
    Knob("penalty", "Slack ε", frame.as_written(("0.05", "0.1", "0.2", "0.4", "0.8", "1.6"))),
)
_DEFAULTS = {"step": "0.5", "length": "3", "penalty": "0.4"}
VIEW = {knob.name: frame.one_of(_DEFAULTS[knob.name], knob.choices) for knob in _KNOBS}


def shipped() -> Sequence[Request]:
    return []


def show(link: Link) -> Question:
    figure, text = frame.open_screen("Add steps, shorten them, and watch the floor.")
    answered = link.value("answer") == "maxplus"

    def leaf(steps: str, tau: str, epsilon: str) -> Leaf:
        found = envelope(float(tau), int(steps), float(epsilon))
        return Leaf(
            lower_envelope(found, with_true_cost=answered),
            f"Steps of +Z, −Z or waiting spell {3 ** int(steps):,} words, which make "
            f"**{len(found.curves)}** different gates.",
        )

    steps, tau, epsilon = (link.value(knob.name) for knob in _KNOBS)
    found = envelope(float(tau), int(steps), float(epsilon))
    with figure:
        show_flipbook(link, "envelope", "V as the least of the bowls", _KNOBS, backdrop(), leaf)
        call = f"envelope(tau={float(tau)}, steps={steps}, epsilon={float(epsilon)})"
        frame.show_code("envelope", envelope, call, _csv(found))
    frame.tell(
        text,
        r"""
        How do you find the cost of every gate at once? Sridharan, Gu, James and McEneaney, in
        **the paper** behind this app, cut time into steps of τ, with one control in each.

        A **word** is a list of steps, with a cost c and a gate W. Few words hit a gate U exactly,
        so a miss by the distance ‖W − U‖ is allowed, at a price that ε sets. The **relaxed cost**
        is

        $V(U) = \min_\text{words} \left( c + \lVert W - U \rVert^2 / \varepsilon \right).$

        Each word is a bowl, and V is the floor under them all, so a list of words stores it.
        Arithmetic with only min (or max) and + is called **max-plus**. Here the one control is Z.
        """,
    )
    gap = found.value - found.true_cost
    return Question(
        "Each bowl belongs to a real pulse. So is V never below the true cost C₀?",
        f"""
        It can be: the figure now shows C₀ too. Just past a word's gate, the price of missing
        grows more slowly than that of going on, so V dips below C₀: here by up to
        {-gap.min():.3f}. Far from every word it rises above, by up to {max(gap.max(), 0):.3f}.
        A smaller ε shrinks the dips, and raises the peaks.
        """,
    )


def exercise(random: Random) -> Exercise:
    tau, epsilon = random.choice((0.35, 0.45, 0.55, 0.6)), random.choice((0.15, 0.25, 0.3))
    theta = round(random.randint(1, 2) * tau + random.randint(8, 25) / 100, 2)
    found = envelope(tau, 3, epsilon)
    return Exercise(
        rf"""
        Take 3 steps of τ = {tau}, and ε = {epsilon}. What is V at θ = {theta}? A word that misses
        by the angle m has $\lVert W - U \rVert^2 = 4 - 4\cos m$.
        """,
        float(np.interp(theta, found.angles, found.value)),
        "k steps of +Z cost kτ, and miss by θ − kτ. Try the k on either side, and keep the less.",
    )


def _csv(found: Envelope) -> str:
    rows = zip(found.angles, found.value, found.true_cost, strict=True)
    return "theta,V,C0\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
