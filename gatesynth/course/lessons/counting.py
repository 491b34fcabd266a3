"""The T-count, its growth with the accuracy, and the counting argument that most gates are hard."""

import itertools
import math
from collections.abc import Callable, Mapping
from functools import cache
from random import Random

import numpy as np
from numpy.typing import ArrayLike

from gatesynth import engine
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Setting, Slip
from gatesynth.course.plot import Axis, Dots, Label, Line, Mark, Plot, Shading, bar, joined
from gatesynth.engine import anchors
from gatesynth.engine.requests import (
    OPTIONS,
    LandscapeRequest,
    Request,
    SampleAnchorRequest,
    SampleRequest,
)
from gatesynth.model.arrays import Array
from gatesynth.reading import values

TOLERANCES = ("0.0125", "0.025", "0.05", "0.1", "0.2", "0.4")
# The sample is counted at δ = 2^-bits for each of these.
BITS = range(2, 9)
# Gates fill a 3-sphere of volume 2π², twice over, and δ is √2 times the distance there. So a
# small ball holds this fraction of them, times δ³.
BALL = 2 * (4 * np.pi / 3) / np.sqrt(2) ** 3 / (2 * np.pi**2)
_WITHIN = Knob.over("within", "Tolerance δ", TOLERANCES, "0.4")
_TOLERANCE = Knob.over("tolerance", "Tolerance δ", TOLERANCES, "0.1")
_BITS = Knob("bits", "Tolerance δ", {str(bits): f"1/{2**bits}" for bits in reversed(BITS)}, "4")
_SETTINGS = {
    "tolerance": Setting("0.1", OPTIONS["tolerance"].read),
    "x_range": Setting("auto", OPTIONS["x_range"].read),
    "y_range": Setting("auto", OPTIONS["y_range"].read),
    "a": Setting("0.55", values.real),
    "b": Setting("1.1", values.real),
}
_BOXES_IN_A_ROW = 12


def map_request(tolerance: str, x_range: str, y_range: str, **point: str) -> LandscapeRequest:
    window = {"x_range": x_range, "y_range": y_range}
    return LandscapeRequest.parse(preset="one-qubit", method="count", tolerance=tolerance, **window)


def sample_request() -> SampleAnchorRequest:
    options = {"method": "count", "gates": "clifford+t", "tolerance": f"1/{2 ** BITS[-1]}"}
    return SampleRequest.parse(samples=400, **options).anchor()


def requests(**settings: str) -> list[Request]:
    return [anchors.at_own_ratio(map_request(**settings)), sample_request()]


def sample_counts() -> dict[int, Array]:
    """The T-counts of random gates, by the BITS of the tolerance."""
    request = sample_request()
    sheets = [engine.solve(request).sheet]
    frames = {bits: anchors.frame_of(request.anchor(2.0**-bits), sheets) for bits in BITS}
    return {bits: frame.grids["cost"][0] for bits, frame in frames.items()}


def gates_with_at_most(t_count: ArrayLike) -> Array:
    return 24 * (3 * 2.0 ** np.asarray(t_count) - 2)


def most_covered(t_count: ArrayLike, tolerance: float) -> Array:
    """The fraction of all gates within the tolerance of those, if no two balls overlapped."""
    return np.minimum(gates_with_at_most(t_count) * BALL * tolerance**3, 1)


def needed_for_half(tolerance: float) -> int:
    """More than half of all gates need at least this many T gates."""
    return next(n for n in itertools.count() if most_covered(n, tolerance) >= 0.5)


def _boxes(t_count: int) -> list[Mark]:
    """A circuit in rows, to be read like a text. A Clifford gate stands on each side of each T."""
    rows, columns = np.divmod(np.arange(2 * t_count + 1), _BOXES_IN_A_ROW)
    x, y = (
        centre[:, None] + 0.34 * np.array(corners)
        for centre, corners in ((columns, [-1, 1, 1, -1, -1]), (-1.2 * rows, [-1, -1, 1, 1, -1]))
    )
    wires = [[each + side * 0.34, each + side * 0.5] for side in (-1, 1) for each in columns]
    return [
        Line(joined(wires), joined([[-1.2 * row] * 2 for row in rows] * 2), "grey", width=1.5),
        Line(joined(x[::2]), joined(y[::2]), "blue", "a Clifford gate: free", 2, "shaded"),
        *([Line(joined(x[1::2]), joined(y[1::2]), "orange", "a T gate", 2)] if t_count else []),
        *(Label(c, -1.2 * r, "T") for c, r in zip(columns[1::2], rows[1::2], strict=True)),
    ]


def _circuit(grids: Callable[[str], Mapping[str, Array]], place: tuple[int, int]) -> Scene:
    def frame(tolerance: str) -> Snapshot:
        count, error = (grids(tolerance)[name][place] for name in ("cost", "error"))
        return Snapshot(
            f"The best circuit has a T-count of **{count:.0f}**. Its error is {error:.4f}.",
            [_boxes(int(count))],
        )

    rows = 2 * int(grids(TOLERANCES[0])["cost"][place]) // _BOXES_IN_A_ROW + 1
    across, up = Axis("", -0.6, _BOXES_IN_A_ROW - 0.4), Axis("", 0.6 - 1.2 * rows, 0.6)
    aspect = (across.high - across.low) / (up.high - up.low)
    return Scene(
        "A circuit approximates a gate",
        "Each of these circuits aims at the same one-qubit gate. **Lower the tolerance**, and "
        "count the T gates.",
        Figure(
            "A circuit in which Clifford gates and T gates alternate. It gets longer as the "
            "tolerance gets smaller.",
            [Plot(across, up, aspect=aspect, bare=True)],
            [_WITHIN],
            frame,
        ),
        """
        A computer that corrects its errors cannot run any pulse that it likes. It has a few fixed
        gates, and runs a list of them: a [circuit](term:).

        The 24 [Clifford gates](term:) only exchange or reverse the axes of the sphere, and count
        as free. The [T gate](term:), a turn of π/8 about z, is expensive.

        Most gates cannot be made exactly, so we accept an error up to a [tolerance](term:) δ. The
        least number of T gates that is then needed is the [T-count](term:).
        """,
    )


def _growth(
    grids: Callable[[str], Mapping[str, Array]],
    knob: Knob,
    window: tuple[Axis, Axis],
    pin: Dots,
) -> Scene:
    means = {each: float(np.nanmean(grids(each)["cost"])) for each in knob.choices}
    top = max(np.nanmax(grids(each)["cost"]) for each in knob.choices)
    slope = (means[TOLERANCES[0]] - means[TOLERANCES[-2]]) / (len(TOLERANCES) - 2)

    def frame(tolerance: str) -> Snapshot:
        return Snapshot(
            f"The mean T-count on this map is **{means[tolerance]:.1f}**.",
            [[Shading(grids(tolerance)["cost"], top, "T-count"), pin]],
        )

    return Scene(
        "Accuracy is cheap",
        "Each point of this map is a gate. **Halve the tolerance, step by step.** How many T gates "
        "does each step add?",
        Figure(
            "A map of one-qubit gates, coloured by their T-counts. Small dark discs surround the "
            "gates that have short circuits. They shrink with the tolerance.",
            [Plot(*window, aspect=1)],
            [knob],
            frame,
        ),
        f"""
        The point (a, b) is the gate $e^{{-i(aX + bY)}}$, and dark means cheap. Each dark patch
        holds the gates that one short circuit comes close enough to.

        **Halving the tolerance adds about 3 T gates.** From δ = {TOLERANCES[-2]} to
        δ = {TOLERANCES[0]}, one step adds {slope:.1f} on average. So a typical T-count is
        about 3 log₂(1/δ).
        """,
        more={
            "Which circuit belongs to each point?": """
            The [live map of T-counts](map:one-qubit/count) shows the circuit for any point that
            you choose.
            """
        },
    )


def _argument() -> Scene:
    counts = sample_counts()
    allowed = np.arange(counts[BITS[-1]].max() + 1)

    def frame(bits: str) -> Snapshot:
        tolerance, found = 2.0 ** -int(bits), counts[int(bits)]
        bars = [bar(n, np.mean(found == n), "blue", "random gates") for n in np.unique(found)]
        limit = Line(allowed, most_covered(allowed, tolerance), "orange", "the most possible")
        return Snapshot(
            f"The median T-count is **{np.median(found):.0f}**, and the highest is "
            f"**{found.max():.0f}**. Most gates must need at least {needed_for_half(tolerance)}.",
            [[*bars, limit]],
        )

    fraction = Axis("fraction of the gates", 0, 0.4, {k / 10: f"{10 * k}%" for k in range(5)})
    return Scene(
        "Most gates are nearly as hard as the hardest",
        "These gates were drawn at random. **Lower the tolerance.** How many stay easy?",
        Figure(
            "A histogram of T-counts. Nearly all gates lie within a few T gates of the highest "
            "count. A rising curve limits the fraction of cheaper ones.",
            [Plot(Axis("T-count, n", -0.5, allowed[-1] + 0.5), fraction, aspect=1.6)],
            [_BITS],
            frame,
        ),
        f"""
        Easy gates are rare, because there are too few short circuits. With at
        most n T gates, you can make only **24 (3 · 2ⁿ − 2)** different gates.

        Each of them serves the targets in a small ball around it. A rotation has three parameters,
        so one ball holds a fraction **{BALL:.2f} δ³** of all gates. Their product, in
        orange, limits the fraction of such gates.

        Halving δ makes each ball 2³ times smaller, which takes 3 more T gates.
        [Most two-qubit gates are hard too](map:all-gates).
        """,
        Discussion(
            "Which makes a typical circuit longer: a thousand times more accuracy, or ten more "
            "qubits?",
            f"""
            The qubits, by far. The accuracy adds only about {3 * math.log2(1000):.0f} T gates on
            one qubit. But each further qubit multiplies the number of a gate's parameters by about
            4, and the length of the circuit must grow with it. Most gates on many qubits need
            exponentially long circuits.
            """,
        ),
    )


def scenes(**settings: str) -> list[Scene]:
    request = map_request(**settings)
    sheet = engine.solve(anchors.at_own_ratio(request)).sheet

    @cache
    def grids(tolerance: str) -> Mapping[str, Array]:
        return anchors.frame_of(request.replace(tolerance=tolerance), [sheet]).grids

    i = int(np.abs(sheet.x - values.real(settings["a"])).argmin())
    j = int(np.abs(sheet.y - values.real(settings["b"])).argmin())
    pin = Dots(sheet.x[i], sheet.y[j], "white", "the gate of the first figure", 7, "hollow")
    window = Axis("a, along X", *sheet.x[[0, -1]]), Axis("b, along Y", *sheet.y[[0, -1]])
    knob = _TOLERANCE.including(settings["tolerance"])
    return [_circuit(grids, (j, i)), _growth(grids, knob, window, pin), _argument()]


def exercise(random: Random) -> Exercise:
    tolerance = random.randint(2, 99) / 1e6
    return Exercise(
        f"Take δ = {tolerance:.6f}. What is the least number n of T gates for which the balls "
        "could hold half of all gates?",
        needed_for_half(tolerance),
        "Multiply the number of gates by the fraction that one ball holds. The product must be at "
        "least 1/2.",
        tolerance=0,
        unit="gates",
        rounded_up=True,
        slips=(
            Slip(
                needed_for_half(tolerance) + 1,
                "A smaller n is enough. The balls need to hold only half of all gates.",
            ),
        ),
    )


LESSON = Lesson(
    name="counting",
    label="Counting gates",
    title="Counting gates",
    point="A second measure of a gate is the number of fixed gates needed to approximate it.",
    minutes=8,
    core=True,
    knobs=[_WITHIN, _TOLERANCE, _BITS],
    settings=_SETTINGS,
    requests=requests,
    scenes=scenes,
    exercise=exercise,
    references=["matsumoto2008", "ross2016", "nielsen2010"],
)
