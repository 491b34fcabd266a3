"""A gate is a path, and its cost a length."""

from collections.abc import Sequence
from random import Random

from gatesynth.engine.requests import Request
from gatesynth.plots.style import pi_text
from gatesynth.reading.scalars import parse_number
from gatesynth.ui.common import fields, sharing, solving
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.paths import numbers
from gatesynth.ui.learn.paths.figure import backdrop, routes
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "Paths", "A gate is a path, and its cost is a length"
_ROUTES = {"best": "Geodesic", "turns": "Three turns"}
VIEW = {"theta": frame.one_of("pi/4", numbers.ANGLES), "route": Parameter.choice(*_ROUTES)}
_THETA = Knob("theta", "Angle θ", {each: pi_text(parse_number(each)) for each in numbers.ANGLES})


def shipped() -> Sequence[Request]:
    return [numbers.request(angle) for angle in numbers.ANGLES]


def show(link: Link) -> Question | None:
    figure, text = frame.open_screen("Drag θ, and watch X and Z make a turn about y.")
    frame.tell(
        text,
        r"""
        A **gate** U is what a pulse does to every state at once: it turns the whole sphere. It
        starts as the **identity**, which does nothing, and grows along a path. Two states are
        enough to follow it.

        The gate $e^{-i\theta Y}$ is a **turn** of θ about y; the sphere rotates by 2θ. With Y as a
        control it would cost θ. You have no Y, so that straight way is not available.

        **Three turns**, about z, x and z, get there. The geodesic runs both controls at once, and
        is shorter. Its length is the gate's **complexity, C₀**: the least cost of any pulse that
        makes it.
        """,
    )
    with text:
        route = fields.segments(link, "route", "Route", _ROUTES, "Both make the gate exactly.")
    with figure:
        if not (results := solving.results_for(shipped(), "lesson")):
            return None
        best = {angle: each.pulse for angle, each in zip(numbers.ANGLES, results, strict=True)}
        best = {angle: numbers.setting_out_along_x(pulse) for angle, pulse in best.items()}
        turns = {angle: numbers.three_turns(parse_number(angle)) for angle in numbers.ANGLES}

        def leaf(angle: str) -> Leaf:
            chosen, other = (best, turns) if route == "best" else (turns, best)
            return Leaf(
                routes(chosen[angle], other[angle]),
                f"Three turns cost **{turns[angle].cost:.3f}**, and the geodesic "
                f"**{best[angle].cost:.3f}**. The other route is dotted.",
            )

        room = backdrop([*best.values(), *turns.values()])
        show_flipbook(link, "routes", "Two routes to a turn about y", [_THETA], room, leaf)
        sharing.show_sharing([results[numbers.ANGLES.index(link.value("theta"))]], "paths")
    tiny = 0.001
    return Question(
        "As θ shrinks, the gate comes ever nearer to doing nothing. Does its cost go to 0?",
        rf"""
        Not by three turns: the outer two cost {numbers.three_turns(0).cost:.3f} however small θ
        is. The least cost does, but slowly. It is known to be $\sqrt{{\theta(2\pi - \theta)}}$, so
        θ = {tiny} still costs {numbers.least_cost(tiny):.3f}. The next lesson shows why.
        """,
    )


def exercise(random: Random) -> Exercise:
    theta = random.randint(11, 299) / 100
    return Exercise(
        f"What does the route of three turns cost for θ = {theta}?",
        numbers.three_turns(theta).cost,
        "Choose that route and drag θ. Which stroke grows, and how long are the other two?",
    )
