"""The paper's landscapes, and what its step, its penalty and its one control at a time change."""

import math
from itertools import pairwise
from random import Random

import numpy as np

from gatesynth import engine
from gatesynth.analysis.ladder import Rung, ladder
from gatesynth.analysis.level_sets import LevelSet, level_set_of, level_set_within, magnified
from gatesynth.course import convergence, qubit
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Setting, Slip
from gatesynth.course.plot import Axis, Label, Line, Mark, Plot, Shading, angle_axis
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.errors import SearchError
from gatesynth.reading import values

PAPER_RATIOS = ("1/1.3", "1/3")
RATIOS = ("1/1.3", "1/1.6", "1/2", "1/2.5", "1/3", "1/4", "1/5")
LEVEL = 1.5
_ORIGINAL = Knob("original", "Cost ratio r", {r: r for r in PAPER_RATIOS}, "1/1.3", buttons=True)
_RATIO = Knob.over("ratio", "Cost ratio r", reversed(RATIOS), "1/1.3")
_USUAL = LandscapeRequest.parse()
# A link's own τ and ε can put two more stops before the usual ones.
_RUNG = convergence.knob(len(ladder(_USUAL)) + 2)
_BUDGET = Knob.over("budget", "Cost", (f"{k / 20:g}" for k in range(5, 20)), "0.9")


def original_request(r: str) -> LandscapeRequest:
    # The usual grid has under three points to a step, and would distort the ripple of V.
    return LandscapeRequest.parse(r=r, resolution=81)


def level_requests(r: str) -> list[LandscapeRequest]:
    """V, and C₀ on a strip along XX: its level set is thinner than a cell of the whole slice."""
    exact = LandscapeRequest.parse(r=r, method="geodesic")
    return [LandscapeRequest.parse(r=r), magnified(exact, (1, exact.resolution // 2))]


def rungs_from(tau: str, epsilon: str) -> list[Rung]:
    """The ladder of the paper's settings. From another τ or ε, it first returns to the paper's."""
    steps = round(_USUAL.steps * _USUAL.tau / float(tau))
    way = [
        Rung(_USUAL.replace(tau=tau, steps=steps, epsilon=epsilon), None, ""),
        Rung(_USUAL.replace(epsilon=epsilon), "tau", f"τ = {_USUAL.tau:g}"),
        Rung(_USUAL, "epsilon", f"ε = {_USUAL.epsilon:g}"),
    ]
    changes = [rung for before, rung in pairwise(way) if rung.request != before.request]
    return [way[0], *changes, *ladder(_USUAL)[1:]]


def two_control_requests() -> list[LandscapeRequest]:
    """V and C₀ on a slice of two commuting controls, where only the norm makes them differ."""
    plane = {"x": "XI", "y": "IX", "extent": 1, "resolution": 21}
    return [LandscapeRequest.parse(method=method, **plane) for method in ("maxplus", "geodesic")]


def requests(part: str, tau: str, epsilon: str) -> list[LandscapeRequest]:
    return [
        *map(original_request, PAPER_RATIOS),
        *(request for r in RATIOS for request in level_requests(r)),
        *two_control_requests(),
        LandscapeRequest.parse(method="geodesic"),
        *(rung.request for rung in rungs_from(tau, epsilon)),
    ]


def level_sets(relaxed: Landscape, strip: Landscape) -> tuple[LevelSet, LevelSet]:
    """Where V, and C₀, equal the LEVEL. The arguments answer `level_requests`."""
    return closed(level_set_of(relaxed, LEVEL)), closed(level_set_within(relaxed, strip, LEVEL))


def closed(found: LevelSet | None) -> LevelSet:
    if found is None:
        raise SearchError("The level set does not close within the slice.")
    return found


def along_diagonal(curve: LevelSet) -> float:
    """The a at which a level set crosses a = b."""
    a, b = curve.points.T
    return float(np.interp(np.pi / 4, np.arctan2(b, a), a, period=2 * np.pi))


def _plane() -> Plot:
    a, b = (angle_axis(name, -np.pi / 2, np.pi / 2) for name in ("a, along XX", "b, along YY"))
    return Plot(a, b, aspect=1)


def _surface(found: Landscape, top: float) -> list[Mark]:
    """Rows of the surface from the back to the front, each of which hides what lies behind it."""
    view, a = qubit.view_from(-72, 35)[:2], found.x[[0, *range(len(found.x)), -1, 0]]
    rows: list[Mark] = []
    for b, costs in zip(found.y[::-2], found.cost[::-2], strict=True):
        across, up = view @ [a, np.full_like(a, b), 2 * np.pad(costs, (1, 2)) / top]
        rows += [Line(across, up, "blue", width=1, style="opaque")]
    (x, y), (u, v) = view @ [0, -2.1, 0], view @ [2.1, 0, 0]
    return [*rows, Label(x, y, "a", "grey"), Label(u, v, "b", "grey")]


def _originals() -> Scene:
    found = {r: engine.solve(original_request(r)) for r in PAPER_RATIOS}
    top = max(float(each.cost.max()) for each in found.values())

    def frame(r: str) -> Snapshot:
        xx, yy = found[r].at(np.pi / 4, 0).cost, found[r].at(0, np.pi / 4).cost
        return Snapshot(
            f"A turn of π/4 has V = **{xx:.2f}** about XX, and V = **{yy:.2f}** about YY. The "
            f"ratio is {yy / xx:.1f}.",
            [[Shading(found[r].cost, top, "V")], _surface(found[r], top)],
        )

    return Scene(
        "The paper's landscape",
        "**Switch between the paper's two values of r.** In which direction does the valley run?",
        Figure(
            "The relaxed cost V over a plane of two-qubit gates, from above and as a surface. A "
            "valley runs through the identity along XX.",
            [_plane(), Plot(Axis("", -2.3, 2.3), Axis("", -1.7, 2.9), aspect=1, bare=True)],
            [_ORIGINAL],
            frame,
        ),
        r"""
        Sridharan, Gu, James and McEneaney draw the [relaxed cost](term:) V of the gates
        $e^{-i(a\,XX + b\,YY)}$. These are their figures, computed again.

        XX is a control and YY is not, so a valley runs along XX. As r falls, the two directions
        become more alike. Both need the coupling, and the one-qubit turns that change XX into YY
        matter less.

        To match the paper, this one lesson counts gates with different
        [global phases](term:global%20phase) as different.
        """,
        more={
            "How close is this to the published figures?": f"""
            The paper gives neither its ε nor its caps. So the shapes can be compared, but not the
            heights. Here ε = {found[PAPER_RATIOS[0]].request.epsilon:g}. On the
            [live map](map:paper/maxplus) you can see the sequence behind each point.
            """
        },
    )


def _levels() -> Scene:
    found = {r: [engine.solve(ask) for ask in level_requests(r)] for r in RATIOS}
    top = max(float(relaxed.cost.max()) for relaxed, _ in found.values())

    def frame(r: str) -> Snapshot:
        of_v, of_c0 = level_sets(*found[r])
        return Snapshot(
            f"The level set of V is **{of_v.aspect_ratio:.1f}** times as wide as it is high. That "
            f"of C₀ is **{of_c0.aspect_ratio:.0f}** times as wide as it is high.",
            [
                [
                    Shading(found[r][0].cost, top, "V"),
                    Line.through(of_v.points.T, "white", f"V = {LEVEL}", 2, "dashed"),
                    Line.through(of_c0.points.T, "white", f"C₀ = {LEVEL}", 1.5),
                ]
            ],
        )

    return Scene(
        "Near the identity, V and C₀ have different shapes",
        "**Lower r.** Which of the two outlines gets rounder?",
        Figure(
            "The map of V with two closed curves around the identity. That of V is an oval, which "
            "gets rounder as r falls. That of the true complexity stays a thin needle.",
            [_plane()],
            [_RATIO],
            frame,
        ),
        """
        A [level set](term:) joins all the gates with one given cost. The paper finds that the
        level sets near the identity get rounder as r falls. That is true of V.

        **The level sets of the true complexity C₀ stay thin.** A small turn about YY needs a
        [bracket of a bracket](lesson:depth), and is very expensive. V hides this, because a
        sequence can stay at the identity and pay only a small penalty for its miss.
        """,
    )


def _ladder(tau: str, epsilon: str) -> Scene:
    rungs = rungs_from(tau, epsilon)
    exact = engine.solve(LandscapeRequest.parse(method="geodesic"))
    return Scene(
        "Better settings turn V into C₀",
        "**Move the slider to the right.** Which change helps the most?",
        convergence.figure(rungs, [engine.solve(rung.request) for rung in rungs], exact),
        """
        The first map shows the costs of the best exact pulses, which the geodesic method found.
        Max-plus uses none of those pulses. So when the two maps agree, each confirms the other.

        The paper's steps run one control at a time, and that is the largest cause of the
        difference. A [blend](term:) lets one step run several controls at once.

        Only the [penalty](term:) can make V too low: with a large **ε**, it is cheaper to stop
        early and pay for the miss. All the other causes make V too high. Each bar is measured by
        changing one setting.
        """,
        more={"How are the bars measured?": convergence.HOW_MEASURED},
        part="lattice",
    )


def _norm() -> Scene:
    relaxed, exact = map(engine.solve, two_control_requests())

    def frame(budget: str) -> Snapshot:
        of_v, of_c0 = (closed(level_set_of(each, float(budget))) for each in (relaxed, exact))
        return Snapshot(
            f"For this cost, a sequence reaches a = b = **{along_diagonal(of_v):.2f}**, and a "
            f"pulse reaches a = b = **{along_diagonal(of_c0):.2f}**.",
            [
                [
                    Line.through(of_v.points.T, "blue", "level set of V", style="dashed"),
                    Line.through(of_c0.points.T, "orange", "level set of C₀"),
                ]
            ],
        )

    return Scene(
        "The largest cause: one control at a time",
        "**Choose a cost**, and compare the gates that it pays for.",
        Figure(
            "Two level sets for turns of each of two qubits. That of V is roughly a diamond, and "
            "that of the true complexity is a circle around it.",
            [Plot(Axis("a, along XI", -1, 1), Axis("b, along IX", -1, 1), aspect=1)],
            [_BUDGET],
            frame,
        ),
        r"""
        Take the gates $e^{-i(a\,XI + b\,IX)}$, which turn each of two qubits about x.

        In the paper, a sequence of steps moves like a taxi on a grid of streets: first along one
        control, and then along the other. With very short steps and a small ε, it costs
        |a| + |b|. Its level sets are diamonds.

        A pulse can run both controls at the same time, and costs $\sqrt{a^2 + b^2}$. Its level
        sets are circles.
        """,
        Discussion(
            "Let τ and ε go to 0. Does V become the true complexity C₀?",
            f"""
            No. A staircase with smaller steps is no shorter. At a = b = 1, V stays near 2, which
            is {2 / exact.at(1, 1).cost:.3f} times the cost of the best pulse. The steps must also
            blend the controls.
            """,
        ),
        part="norm",
    )


def exercise(random: Random) -> Exercise:
    a, b = (each / 100 for each in random.sample(range(20, 100), 2))
    return Exercise(
        rf"Take the gate $e^{{-i({a}\,XI + {b}\,IX)}}$, and let τ and ε go to 0. What is the cost "
        "of the best sequence minus the cost of the best pulse?",
        a + b - math.hypot(a, b),
        "The text under the last figure gives both costs.",
        slips=(
            Slip(a + b, "That is the cost of the sequence. Now subtract the cost of the pulse."),
            Slip((a + b) / math.hypot(a, b), "That is the ratio. Give the difference."),
        ),
    )


LESSON = Lesson(
    name="paper",
    label="The paper's landscape",
    title="The paper's landscape, and why V is not C₀",
    point="The published figures show the relaxed cost, which differs from the true complexity.",
    minutes=10,
    knobs=[_ORIGINAL, _RATIO, _RUNG, _BUDGET],
    settings={
        "part": Setting("figures", values.one_of("figures", "lattice", "norm")),
        "tau": Setting("0.2", values.one_of("0.1", "0.2", "0.4")),
        "epsilon": Setting("0.2", values.one_of("0.05", "0.2", "0.8")),
    },
    requests=requests,
    scenes=lambda part, tau, epsilon: [_originals(), _levels(), _ladder(tau, epsilon), _norm()],
    exercise=exercise,
    references=["sridharan2010"],
)
