"""Max-plus on a line: the gates exp(-iθZ), made by steps of the one control Z."""

from dataclasses import dataclass
from functools import cache
from random import Random

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Dots, Line, Plot
from gatesynth.model.arrays import Array

_EPSILONS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)
_BOWL = Knob.over("bowl", "Softness ε", _EPSILONS, "0.4")
_LENGTH = Knob.over("length", "Steps", range(1, 21), "3")
_STEP = Knob.over("step", "Step τ", (0.1, 0.2, 0.3, 0.4, 0.5, 0.75, 1), "0.5")
_PENALTY = Knob.over("penalty", "Softness ε", _EPSILONS, "0.4")
_SOFTNESS = Knob.over("softness", "Softness ε", _EPSILONS, "0.4")
# The figures stay below θ = π/2, beyond which it would be cheaper to turn the other way.
_EXTENT, _TOP = 1.5, 2.4
_ANGLES = np.linspace(-_EXTENT, _EXTENT, 151)


@dataclass(frozen=True, eq=False)
class Curves:
    """`curves[w]` is cost plus penalty at the `angles`, for the sequence of `turns[w]` steps."""

    angles: Array
    turns: Array
    curves: Array

    @property
    def value(self) -> Array:
        return self.curves.min(axis=0)

    @property
    def true_cost(self) -> Array:
        """The cost of the direct turn."""
        return np.abs(self.angles)


def bowl(end: ArrayLike, theta: ArrayLike, epsilon: float) -> Array:
    """c + ‖W − U‖²/ε, for the sequence that turns by `end` and the target exp(-iθZ)."""
    return np.abs(end) + (4 - 4 * np.cos(np.subtract(theta, end))) / epsilon


def envelope(tau: float, steps: int, epsilon: float) -> Curves:
    """One sequence for each product: steps of Z commute, so the cheapest never turns back."""
    angles, turns = np.linspace(-2, 2, 401), np.arange(-steps, steps + 1)
    return Curves(angles, turns, bowl(tau * turns[:, None], angles, epsilon))


def relaxed_cost(theta: ArrayLike, tau: float, steps: int, epsilon: float) -> Array:
    return np.min([bowl(k * tau, theta, epsilon) for k in range(-steps, steps + 1)], axis=0)


def _plot(*marks: Line | Dots) -> Plot:
    across = Axis("target: a turn of θ about z", -_EXTENT, _EXTENT)
    return Plot(across, Axis("cost", 0, _TOP), marks, aspect=1.7)


def _one_bowl() -> Scene:
    end, target = 0.5, 0.75

    def frame(epsilon: str) -> Snapshot:
        value = float(bowl(end, target, float(epsilon)))
        return Snapshot(
            f"For the target θ = {target}, this sequence pays its cost {end} and a penalty of "
            f"**{value - end:.2f}**.",
            [[Line(_ANGLES, bowl(end, _ANGLES, float(epsilon)), "blue", "cost plus penalty")]],
        )

    return Scene(
        "A sequence may miss, and pay a penalty",
        "One step of Z makes a turn of exactly 0.5. **Change ε**, and see what that step is "
        "charged for other targets.",
        Figure(
            "A curve shaped like a bowl, whose lowest point is at θ = 0.5. A smaller ε makes the "
            "bowl narrower.",
            [_plot(Dots(end, end, "orange", "the gate that the step makes", 6))],
            [_BOWL],
            frame,
        ),
        r"""
        How can a computer find the cost of every gate at once? Sridharan, Gu, James and McEneaney
        cut time into steps of length τ, with one control in each step.

        A sequence of steps has a cost c, and makes a gate W. It rarely hits a target U exactly. So
        it may miss, and pay a [penalty](term:):

        **total = c + ‖W − U‖² / ε.**

        Here the only control is Z. A miss by the angle m has the squared distance
        ‖W − U‖² = 4 − 4 cos(m).
        """,
    )


def _lowest() -> Scene:
    @cache
    def one(end: float, epsilon: float) -> Line:
        reach = np.arccos(1 - (_TOP + 0.1 - abs(end)) * epsilon / 4)
        angles = end + np.linspace(-reach, reach, 21)
        return Line(angles, bowl(end, angles, epsilon), "grey", "one sequence", 1)

    @cache
    def least(tau: float, steps: int, epsilon: float) -> Line:
        return Line(_ANGLES, relaxed_cost(_ANGLES, tau, steps, epsilon), "blue", "V", 4)

    def frame(length: str, step: str, penalty: str) -> Snapshot:
        steps, tau, epsilon = int(length), float(step), float(penalty)
        # Sequences that end far outside the plot are never the lowest within it.
        seen = min(steps, int(np.ceil(_EXTENT / tau)))
        bowls = [one(round(k * tau, 6), epsilon) for k in range(-seen, seen + 1)]
        return Snapshot(
            f"Each step is +Z, −Z or a wait. That gives {3**steps:,} sequences, but they have only "
            f"**{2 * steps + 1}** different end points.",
            [[*bowls, least(tau, seen, epsilon)]],
        )

    return Scene(
        "The lowest curve gives the cost",
        "**Add steps, and make them shorter.** What shape does the thick curve approach?",
        Figure(
            "A row of bowls, one for each sequence, and a thick curve along their lowest points. "
            "With many short steps, that curve approaches the shape of the letter V.",
            [_plot()],
            [_LENGTH, _STEP, _PENALTY],
            frame,
        ),
        """
        Each sequence gives one bowl. For each target we take the lowest bowl. The result is the
        [relaxed cost](term:) **V**: the cost of the best sequence of fixed-length steps, with its
        penalty.

        So a list of sequences stores the cost of every gate, and no grid of gates is needed.
        Building the list takes only two operations: adding, and taking a minimum. Such arithmetic
        is called [max-plus](term:).
        """,
        more={
            "Compute these curves in Python": """
            ```python
            from gatesynth.lessons.envelope import envelope

            result = envelope(tau=0.5, steps=3, epsilon=0.4)
            print(result.angles, result.value)
            ```
            """
        },
    )


def _against_the_truth() -> Scene:
    def frame(epsilon: str) -> Snapshot:
        value = relaxed_cost(_ANGLES, 0.5, 3, float(epsilon))
        gap = value - np.abs(_ANGLES)
        return Snapshot(
            f"V is up to **{abs(gap.min()):.3f}** below C₀, and up to **{gap.max():.3f}** above.",
            [[Line(_ANGLES, value, "blue", "V")]],
        )

    exact = Line(_ANGLES, np.abs(_ANGLES), "orange", "C₀ = |θ|", 2.5, "dashed")
    return Scene(
        "V is only an approximation",
        "**Change ε.** Can you make V agree with the true complexity everywhere?",
        Figure(
            "The relaxed cost V and the true complexity. V is above it between the end points of "
            "the sequences, and slightly below it just beyond each end point.",
            [_plot(exact)],
            [_SOFTNESS],
            frame,
        ),
        """
        The true [complexity](term:) of these gates is C₀ = |θ|. Between the end points of two
        sequences, V pays a penalty and can rise above C₀. A smaller ε makes these peaks higher.

        A larger ε flattens the peaks, but then V sinks below C₀. To get close to C₀, both τ and ε
        must be small.
        """,
        Discussion(
            "Each bowl belongs to a real pulse. How can V be lower than the cost of the cheapest "
            "pulse?",
            """
            That pulse does not reach the target. The penalty grows as the square of the miss, so
            for a small miss it is less than the cost of going the rest of the way.
            """,
        ),
    )


def exercise(random: Random) -> Exercise:
    tau, epsilon = random.choice((0.35, 0.45, 0.55, 0.6)), random.choice((0.15, 0.25, 0.3))
    theta = round(random.randint(1, 2) * tau + random.randint(8, 25) / 100, 2)
    lowest, second = np.sort(bowl(tau * np.arange(4), theta, epsilon))[:2].tolist()
    return Exercise(
        f"Take 3 steps of τ = {tau}, and ε = {epsilon}. What is V at θ = {theta}?",
        lowest,
        "A sequence with k steps of +Z costs kτ, and misses by the angle θ − kτ. The text under "
        "the first figure gives the penalty. Angles are in radians.",
        slips=(Slip(second, "That is one sequence's total, but another sequence does better."),),
    )


LESSON = Lesson(
    name="maxplus",
    label="Max-plus",
    title="Max-plus: the lowest of many curves",
    point="A list of step sequences can store the approximate cost of every gate at once.",
    minutes=7,
    knobs=[_BOWL, _LENGTH, _STEP, _PENALTY, _SOFTNESS],
    scenes=lambda: [_one_bowl(), _lowest(), _against_the_truth()],
    exercise=exercise,
    references=["sridharan2010", "mceneaney2006"],
)
