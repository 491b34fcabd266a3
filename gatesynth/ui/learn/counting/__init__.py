"""Counting gates: the T-count, its law, and why most gates are hard."""

from collections.abc import Sequence
from math import log2
from random import Random

from gatesynth.engine import anchors
from gatesynth.engine.requests import Request
from gatesynth.ui.common import sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.counting import count_map, numbers
from gatesynth.ui.learn.counting.figure import fitted, reached
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "Counting", "Counting gates"
_BITS = Knob("bits", "Tolerance δ", {str(bits): f"1/{2**bits}" for bits in numbers.BITS})
VIEW = {**count_map.VIEW, "bits": frame.one_of("4", _BITS.choices)}


def shipped() -> Sequence[Request]:
    return [anchors.at_own_ratio(numbers.map_request()), numbers.sample_request()]


def show(link: Link) -> Question | None:
    task = "Tighten the tolerance. Then point at the map, to see a gate's circuit."
    figure, text = frame.open_screen(task, figure_share=0.7)
    with figure:
        count_map.show_count_map(link)
    frame.tell(
        text,
        r"""
        An error-corrected computer has only a few fixed gates, and runs a list of them: a
        **circuit**.

        The 24 **Clifford** gates, in blue boxes, only swap and flip the sphere's axes, and count as
        free. **T**, a turn of π/8 about z, is dear.

        Most gates can only be approached. The **T-count** G is the fewest T gates that come within
        a **tolerance** δ, a distance between matrices.

        Each point of the map is a gate, $e^{-i(aX + bY)}$, coloured by its T-count.
        """,
    )
    return _show_law(link)


def _show_law(link: Link) -> Question | None:
    figure, text = frame.open_screen("Halve δ, and count the extra T gates.", "Most gates are hard")
    with figure:
        if not (sample := solving.result_for(numbers.sample_request(), "lesson")):
            return None
        found = numbers.law(sample)

        def leaf(bits: str) -> Leaf:
            index = list(_BITS.choices).index(bits)
            return Leaf(
                reached(found, index),
                f"A sample of {sample.cost.size} gates needs **{found.counts[index].mean():.1f}** "
                "T gates on average. The argument proves that most gates need at least "
                f"**{numbers.needed_for_half(2.0 ** -int(bits))}**.",
            )

        title = "The T-count against the tolerance"
        show_flipbook(link, "law", title, [_BITS], fitted(found), leaf, [sample.request])
        sharing.show_sharing([sample], "counting")
    frame.tell(
        text,
        f"""
        A typical T-count grows as **3·log₂(1/δ)**. The slope fitted here is **{found.slope:.2f}**.

        Counting shows why no cleverness can do better. With at most n T gates you can make only
        24·(3·2ⁿ − 2) gates. Each serves a small ball around it, and since gates have three
        dimensions, a ball holds about {numbers.BALL:.2f} δ³ of them all.

        So until 2ⁿ is of the order of 1/δ³, most gates are out of reach. Each further qubit
        multiplies the dimensions by about four, so **most gates on many qubits need exponentially
        long circuits**. The argument does not say which.
        """,
    )
    return Question(
        "You need a typical gate a thousand times more accurately. Is its circuit a thousand "
        "times longer?",
        f"""
        No. By the fitted law it takes only about {found.slope * log2(1000):.0f} more T gates.
        Accuracy is cheap, since each T gate doubles the number of circuits. It is more qubits
        that are dear.
        """,
    )


def exercise(random: Random) -> Exercise:
    tolerance = random.randint(2, 99) / 1e6
    return Exercise(
        f"Take δ = {tolerance:.6f}. What is the least n for which the balls could hold half of "
        "all gates?",
        numbers.needed_for_half(tolerance),
        "Multiply the number of gates by the part that one ball holds, and ask for at least 1/2.",
        tolerance=0,
    )
