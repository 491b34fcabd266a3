"""A penalty curves the space of gates, and neighbouring geodesics fly apart."""

import math
from collections.abc import Sequence
from random import Random

from gatesynth.engine.requests import Request
from gatesynth.reading.scalars import parse_number
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.curvature import numbers
from gatesynth.ui.learn.curvature.figure import LENGTH, fan, flat_fan
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "Curvature", "Curvature: neighbouring geodesics fly apart"
_PENALTIES = ("1", "4/3", "2", "4", "7", *map(str, range(10, 101, 5)))
_PENALTY = Knob("q", "Penalty q", frame.as_written(_PENALTIES))
VIEW = {"q": frame.one_of("1", _PENALTIES)}


def shipped() -> Sequence[Request]:
    return []


def show(link: Link) -> Question:
    figure, text = frame.open_screen("Raise the penalty, and watch the fan.")

    def leaf(penalty: str) -> Leaf:
        q = parse_number(penalty)
        curvature = f"{numbers.curvature(q):g}".replace("-", "−")
        return Leaf(
            fan(q),
            f"The curvature is K = **{curvature}**. At t = {LENGTH:g} they are "
            f"**{numbers.separation(q, LENGTH) / LENGTH:.2f}** times as far apart as in a flat "
            "space.",
        )

    with figure:
        flat = flat_fan(parse_number(_PENALTIES[-1]))
        show_flipbook(link, "fan", "A fan of neighbouring geodesics", [_PENALTY], flat, leaf)
    frame.tell(
        text,
        r"""
        Try Nielsen's penalty on one qubit. Allow Y, but make it dear: the cost per unit time is
        $\sqrt{v_x^2 + v_z^2 + q\,v_y^2}$.

        Geodesics leave the identity along X, each with a slightly different trace of Z. The
        **curvature** K of the space says how they spread. After a short length t, the gap is
        $1 - Kt^2/6$ times that between straight lines. With K > 0 they bend together, like
        meridians on a globe. With K < 0 they fly apart.

        Here **K = 4 − 3q**. The bracket of X and Z is Y, so the gap swings into the dear
        direction. A small slip in aim then becomes a large miss.
        """,
    )
    return Question(
        "With a large penalty, do these geodesics go on parting for ever?",
        f"""
        Not on one qubit, which has too little room. The gap is widest at t = π/2, where for
        q = 25 it is {numbers.separation(25, math.pi / 2) / (math.pi / 2):.1f} times the flat one.
        At t = π they all meet again, at minus the identity. Many qubits have far more room, and
        far more dear directions than cheap ones.
        """,
    )


def exercise(random: Random) -> Exercise:
    q, t = random.randint(5, 30), random.randint(2, 5) / 100
    return Exercise(
        f"Take q = {q}. After a length t = {t}, by how many percent is the gap wider than in a "
        "flat space?",
        100 * (float(numbers.separation(q, t)) / t - 1),
        "Find K first. The gap is wider by the part −Kt²/6; give that in percent.",
        tolerance=0.03,
    )
