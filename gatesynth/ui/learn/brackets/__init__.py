"""Lesson 2: directions that are no controls are reached by brackets, at a fractional power."""

from collections.abc import Sequence

from gatesynth.engine.requests import Request
from gatesynth.ui.common import charts, fields, sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.pulse_view import show_pulse
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.brackets import numbers
from gatesynth.ui.learn.brackets.figure import power_laws

LABEL = "Brackets"
_FITS = numbers.ANGLES[2:]
_SIDES = ("0.01", "0.05", "0.1", "0.2", "0.3", "0.4")
VIEW = {"fit": frame.one_of("0.01", _FITS), "side": frame.one_of("0.2", _SIDES)}


def shipped() -> Sequence[Request]:
    return [ask for direction in numbers.DIRECTIONS for ask in numbers.requests(direction)]


def show(link: Link) -> None:
    text, figure = frame.open_lesson("Brackets: why a small turn can be dear")
    with figure:
        help = "The power laws hold for small angles. Hollow points are left out of the fit."
        fit = fields.slider(link, "fit", "Fit angles up to", frame.as_written(_FITS), help)
        if not (results := solving.results_for(shipped(), "lesson")):
            return
        count = len(numbers.ANGLES)
        xx, y, yy = laws = [
            numbers.power_law(direction, results[k * count : (k + 1) * count], float(fit))
            for k, direction in enumerate(numbers.DIRECTIONS)
        ]
        charts.show_chart(
            power_laws(laws),
            "slopes",
            "The cost of a small turn against its angle",
            requests=[result.request for result in results],
        )
        help = "How long each of the loop's four steps lasts. The loop does not quite close."
        side = float(
            fields.slider(link, "side", "The loop's side s", frame.as_written(_SIDES), help)
        )
        loop = numbers.square_loop(side)
        show_pulse(loop, "loop")
        sharing.show_sharing(results, "lesson-2")
    frame.teach(
        link,
        text,
        rf"""
        Run +X, +Z, −X and −Z for a time $s$ each. The four nearly cancel, and leave their
        bracket, $[Z, X] = 2iY$: a turn about Y of about $2s^2$. With $s$ = {side:g}, the loop
        costs {loop.cost:.3g} and turns by {abs(numbers.turn_about_y(loop)):.4g}.

        You pay for the perimeter and get the area. So a turn θ about Y costs a multiple of
        $\sqrt\theta$: the fitted slope is **{y.slope:.3f}**.

        On two qubits, with X and Z on each and the coupling XX, the direction XX is a control, and
        its slope is **{xx.slope:.3f}**. YY takes a bracket of {yy.depth} controls, as in
        $[ZI, [IZ, XX]] = -4\,YY$. A turn $b$ about it costs a multiple of $b^{{1/{yy.depth}}}$:
        the fitted slope is **{yy.slope:.3f}**.
        """,
        f"You need a turn about YY that is {yy.angles[2] / yy.angles[0]:g} times smaller. "
        "How much cheaper is it?",
        f"""
        Only about {(yy.angles[2] / yy.angles[0]) ** (1 / 3):.2f} times, the cube root. From the
        angle {yy.angles[2]:g} to {yy.angles[0]:g}, the best cost found falls from
        {yy.costs[2]:.3f} to {yy.costs[0]:.3f}. At that last angle YY costs
        {yy.costs[0] / xx.costs[0]:,.0f} times as much as XX.
        """,
    )
