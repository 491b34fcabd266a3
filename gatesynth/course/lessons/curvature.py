"""Neighbouring geodesics on one qubit, where the speed is √(v_x² + v_z² + q·v_y²).

For every q, exp(-it(X cos η + Z sin η)) is a geodesic. For a small η it differs from exp(-itX) by
a turn of η·sin t·cos t about z, and of η·sin²t about y.
"""

from random import Random

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Line, Plot, joined
from gatesynth.model.arrays import Array
from gatesynth.reading.scalars import parse_number

_LENGTH = 0.5
# The angles η at which they set out. They are small, so that `separation` holds.
_HEADINGS = np.linspace(-0.01, 0.01, 7)
_Q = Knob.over("q", "Weight q of Y", ("1", "4/3", 2, 4, 7, *range(10, 101, 5)), "1")


def curvature(q: float) -> float:
    """The sectional curvature of the plane of X and Z."""
    return 4 - 3 * q


def separation(q: float, t: ArrayLike) -> Array:
    """The distance between the two, over η. It is t·(1 − K·t²/6 + …), and t in a flat space."""
    return np.abs(np.sin(t)) * np.sqrt(np.cos(t) ** 2 + q * np.sin(t) ** 2)


def _frame(weight: str) -> Snapshot:
    q, along = parse_number(weight), np.linspace(0, _LENGTH, 30)
    apart = joined(np.outer(_HEADINGS, separation(q, along)))
    return Snapshot(
        f"The curvature is K = **{curvature(q):g}**. At t = {_LENGTH}, the geodesics are "
        f"**{separation(q, _LENGTH) / _LENGTH:.2f}** times as far apart as in a flat "
        "space.".replace("-", "−"),
        [[Line(joined([along] * len(_HEADINGS)), apart, "blue", "geodesics", 2)]],
    )


def scenes() -> list[Scene]:
    top, edge = 1.05 * _HEADINGS[-1] * float(separation(100, _LENGTH)), _HEADINGS[-1] * _LENGTH
    flat = Line([_LENGTH, 0, _LENGTH], [edge, 0, -edge], "grey", "in a flat space", 1, "shaded")
    axes = Axis("length travelled, t", 0, _LENGTH), Axis("distance from the middle one", -top, top)
    return [
        Scene(
            "An expensive direction bends the space",
            "Seven geodesics leave the identity in almost the same direction. **Raise q**, and "
            "watch how they spread.",
            Figure(
                "A fan of seven geodesics. For q = 1 it is slightly narrower than a fan of "
                "straight lines. For large q it opens like a trumpet.",
                [Plot(*axes, [flat], aspect=1.6)],
                [_Q],
                _frame,
            ),
            r"""
            Now allow Y as a control, but make it expensive. The cost per unit time is
            $\sqrt{v_x^2 + v_z^2 + q\,v_y^2}$.

            Each [geodesic](term:) starts along X, with a little Z added. The [curvature](term:) K
            says how they spread. After a short length t, their distance is $1 - Kt^2/6$ times that
            of straight lines.

            Here **K = 4 − 3q**. For a large q it is negative, because the bracket of X and Z moves
            the geodesics apart along the expensive direction Y. A small error in aim then becomes
            a large miss.
            """,
            Discussion(
                "For a large q, do these geodesics keep moving apart for ever?",
                f"""
                Not on one qubit, where the space is small. For q = 25, at t = π/2, they are
                {separation(25, np.pi / 2) / (np.pi / 2):.1f} times as far apart as in a flat
                space. At t = π they all meet again, at the identity. Many qubits have far more
                room, and most of their directions are expensive.
                """,
            ),
        )
    ]


def exercise(random: Random) -> Exercise:
    q, t = random.randint(5, 30), random.randint(2, 5) / 100
    excess = float(separation(q, t)) / t - 1
    return Exercise(
        f"Take q = {q}. After a length t = {t}, by what percentage are the geodesics further apart "
        "than in a flat space?",
        100 * excess,
        "Find K first. The distance is larger by the fraction −Kt²/6.",
        tolerance=0.03,
        unit="%",
        slips=(
            Slip(excess, "That is the fraction. Multiply it by 100 to get a percentage."),
            Slip(-100 * excess, "K is negative, so −Kt²/6 is positive."),
            Slip(100 + 100 * excess, "Give only the increase, without the first 100%."),
        ),
    )


LESSON = Lesson(
    name="curvature",
    label="Curvature",
    title="Curvature: neighbouring geodesics move apart",
    point="A high price on one direction curves the space of gates, and makes aiming hard.",
    minutes=4,
    knobs=[_Q],
    scenes=scenes,
    exercise=exercise,
    references=["dowling2008", "brown2018"],
)
