"""Directions that are no controls are reached by brackets, at a fractional power."""

import math
from collections.abc import Sequence
from random import Random

from gatesynth.engine.requests import Request
from gatesynth.ui.common import sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame, qubit
from gatesynth.ui.learn.brackets import numbers
from gatesynth.ui.learn.brackets.figure import decades, power_laws, square
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "Brackets", "Brackets: why a small turn can be dear"
_SIDES = ("0.01", *(f"{step / 40:g}" for step in range(1, 21)))
_SIDE = Knob("side", "Side s", frame.as_written(_SIDES))
_FIT = Knob("fit", "Fit angles up to", frame.as_written(numbers.ANGLES[2:]))
VIEW = {"fit": frame.one_of("0.01", _FIT.choices), "side": frame.one_of("0.2", _SIDES)}


def shipped() -> Sequence[Request]:
    return [ask for direction in numbers.DIRECTIONS for ask in numbers.requests(direction)]


def show(link: Link) -> Question | None:
    _show_loop(link)
    return _show_laws(link)


def _show_loop(link: Link) -> None:
    figure, text = frame.open_screen("Double the square's side. Compare the cost with the turn.")

    def leaf(side: str) -> Leaf:
        loop = numbers.square_loop(float(side))
        turn = abs(numbers.turn_about_y(loop))
        return Leaf(
            square(loop),
            f"The loop costs **{loop.cost:.3g}**, and turns about y by **{turn:.3g}**.",
        )

    with figure:
        room = qubit.pad_and_sphere(*qubit.room_for([numbers.square_loop(float(_SIDES[-1]))]))
        show_flipbook(link, "loop", "A square loop of X and Z", [_SIDE], room, leaf)
    frame.tell(
        text,
        r"""
        Run +X, +Z, −X and −Z, for a time $s$ each. The pen comes home, but the qubit does not,
        because the order of X and Z matters.

        What is left over is their **bracket**, or commutator: ${[Z, X] = ZX - XZ = 2iY}$. A small
        loop makes a turn about y of about $2s^2$. That is how you move in a direction for which
        you have no control, as a car parks sideways.

        **You pay for the perimeter, and get the area.** So a small turn θ about y costs a
        multiple of $\sqrt\theta$, which is far more than θ.
        """,
    )


def _show_laws(link: Link) -> Question | None:
    figure, text = frame.open_screen(
        "Fit only the small angles, and read the slopes.", "Deeper brackets are dearer still"
    )
    with figure:
        if not (results := solving.results_for(shipped(), "lesson")):
            return None
        count = len(numbers.ANGLES)

        def laws(fit: str) -> list[numbers.PowerLaw]:
            return [
                numbers.power_law(direction, results[k * count : (k + 1) * count], float(fit))
                for k, direction in enumerate(numbers.DIRECTIONS)
            ]

        def leaf(fit: str) -> Leaf:
            found = laws(fit)
            slopes = ", ".join(f"**{law.slope:.3f}** about {law.direction}" for law in found)
            return Leaf(power_laws(found), f"The slope is {slopes}.")

        title = "The cost of a small turn against its angle"
        show_flipbook(link, "slopes", title, [_FIT], decades(), leaf, shipped())
        sharing.show_sharing(results, "brackets")
    xx, _, yy = laws(link.value("fit"))
    frame.tell(
        text,
        rf"""
        Now take two qubits. ZI means Z on the first and nothing on the second, and XX means X on
        both. The controls are X and Z on each qubit, and the **coupling** XX.

        XX is a control, and Y is a bracket of two. YY takes {yy.depth}, as in
        $[ZI, [IZ, XX]] = -4\,YY$. That number is the direction's **depth**.

        Both axes are logarithmic, so a cost that grows as a power of the angle is a line, with
        that power as its slope. It is **one over the depth**.
        """,
    )
    smaller = yy.angles[2] / yy.angles[0]
    return Question(
        f"You need a turn about YY that is {smaller:g} times smaller. How much cheaper is it?",
        f"""
        Only about {smaller ** (1 / 3):.2f} times, the cube root. From the angle {yy.angles[2]:g}
        to {yy.angles[0]:g}, the best cost found falls from {yy.costs[2]:.3f} to
        {yy.costs[0]:.3f}. There YY costs {yy.costs[0] / xx.costs[0]:,.0f} times as much as XX.
        """,
    )


def exercise(random: Random) -> Exercise:
    theta = random.randint(21, 99) / 100_000
    return Exercise(
        f"What does the square loop cost that turns about y by θ = {theta}?",
        numbers.square_loop(math.sqrt(theta / 2)).cost,
        "Find the side from θ = 2s². The cost is the whole way round.",
    )
