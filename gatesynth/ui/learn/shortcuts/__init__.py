"""Complexity grows linearly along exp(-iHt), until a shorter way appears."""

from collections.abc import Sequence
from random import Random

from gatesynth.engine.requests import Request
from gatesynth.plots.style import ratio_text
from gatesynth.ui.common import charts, sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import drawing, frame
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question
from gatesynth.ui.learn.shortcuts import numbers
from gatesynth.ui.learn.shortcuts.figure import race, ridge_map, searched

LABEL, TITLE = "Shortcuts", "Shortcuts: complexity grows until there is a better way"
_TIME = Knob("t", "Time t", frame.as_written(f"{step / 20:g}" for step in range(1, 32)))
VIEW = {"t": frame.one_of("0.5", _TIME.choices)}


def shipped() -> Sequence[Request]:
    return [numbers.request()]


def show(link: Link) -> Question | None:
    figure, text = frame.open_screen("Let the time run, and find where the cheaper pulse changes.")
    frame.tell(
        text,
        rf"""
        Leave a Hamiltonian on, and the gate $e^{{-iHt}}$ grows more complex. Take
        H&nbsp;=&nbsp;XX, at r = {ratio_text(numbers.RATIO)}. The **direct** pulse just runs XX,
        so its cost, t/r, grows linearly.

        But at t = π/2 the gate is only X on each qubit, apart from a **phase**: an overall factor
        that no measurement sees. The cheap controls can make that.

        So there is a **shortcut**: apply π/2 of XI and of IX, and at the same time run XX
        backwards for π/2 − t. Both pulses make the same gate, and
        only the cheaper one gives the complexity.
        """,
    )

    def leaf(time: str) -> Leaf:
        direct, shortcut = (pulse.cost for pulse in numbers.rivals(float(time)))
        winner = "direct pulse" if direct <= shortcut else "shortcut"
        return Leaf(
            race(float(time)),
            f"The direct pulse costs {direct:.3f}, and the shortcut {shortcut:.3f}. "
            f"The **{winner}** wins.",
        )

    with figure:
        if not (results := solving.results_for(shipped(), "lesson")):
            return None
        title = "Two rival pulses for one gate"
        show_flipbook(link, "rivals", title, [_TIME], searched(results[0]), leaf, shipped())
    figure, text = frame.open_screen(
        "Look for creases, where the contour lines kink. One starts at the ring.",
        "The ridges of a map",
    )
    with figure:
        chart = ridge_map(results[0]).add_trace(drawing.ring(numbers.crossing(), 0))
        charts.show_chart(chart, "ridge", "The best cost found, with its ridges", shipped())
        sharing.show_sharing(results, "shortcuts")
    frame.tell(
        text,
        r"""
        Each point here is a gate, $e^{-i(a\,XX + b\,YY)}$, and the darker it is, the cheaper.
        Such a map of costs is a **landscape**. You have just walked along its bottom edge.

        Where two rival pulses cost the same, the landscape has a **ridge**. The cost does not
        jump there, but the best pulse does.
        """,
    )
    return Question(
        "The direct pulse never stops getting dearer. Can a gate's complexity grow for ever?",
        f"""
        No. The gates on a fixed number of qubits fill a bounded space, so a shortcut must come.
        Here the cost peaks at {numbers.rivals(numbers.crossing())[0].cost:.2f}, and at t = π the
        gate is the identity again, up to a phase. On many qubits, the growth under a typical
        Hamiltonian is conjectured to last for an exponentially long time.
        """,
    )


def exercise(random: Random) -> Exercise:
    weight = random.choice([each for each in range(16, 61) if abs(each - 30) > 6]) / 10
    return Exercise(
        f"At r = 1/{weight:g}, what does the direct pulse cost when the shortcut draws level?",
        numbers.rivals(numbers.crossing(1 / weight), 1 / weight)[0].cost,
        r"""
        The shortcut costs $\sqrt{(\pi/2)^2 + (\pi/2)^2 + (\pi/2 - t)^2/r^2}$. Set that equal to
        t/r, and square both sides.
        """,
    )
