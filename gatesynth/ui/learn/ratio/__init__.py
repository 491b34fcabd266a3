"""What r does, down to the limit of free one-qubit gates."""

from collections.abc import Sequence
from random import Random

from gatesynth.engine.requests import Request
from gatesynth.model.weyl import interaction_time
from gatesynth.reading.gates import read_gate_text
from gatesynth.ui.common import fields, sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question
from gatesynth.ui.learn.ratio import numbers
from gatesynth.ui.learn.ratio.figure import approach, pulse_at

LABEL, TITLE = "Coupling", "The price of coupling two qubits"
VIEW = {"gate": frame.one_of("cnot", numbers.GATES), "r": frame.one_of("1/3", numbers.RATIOS)}
_RATIO = Knob("r", "Cost ratio r", frame.as_written(reversed(numbers.RATIOS)))


def shipped() -> Sequence[Request]:
    return [ask for gate in numbers.GATES for ask in numbers.requests(gate)]


def show(link: Link) -> Question | None:
    figure, text = frame.open_screen("Lower r, and see what is left of a two-qubit gate's cost.")
    frame.tell(
        text,
        r"""
        Coupling two qubits is harder than turning one. So let XX cost **1/r** times as much as
        the other controls. In r × cost, the coupling has the price 1 and they have the price r.
        As r → 0 they become free, and only the coupling's time counts.

        Every two-qubit gate is $e^{i(c_1 XX + c_2 YY + c_3 ZZ)}$ with one-qubit gates before and
        after, where π/4 ≥ c₁ ≥ c₂ ≥ |c₃|. So **c₁, c₂ and c₃** say how much coupling it holds.
        The least coupling time is c₁ + c₂ + |c₃| (Khaneja, Brockett and Glaser).

        **CNOT** flips the second qubit if the first is |1⟩. **SWAP** exchanges the two, and
        **ISWAP** also multiplies |01⟩ and |10⟩ by i.
        """,
    )
    with text:
        choices, help = frame.as_written(numbers.GATES), "The gate that is drawn."
        name = fields.segments(link, "gate", "Gate", choices, help, label_visibility="collapsed")
    with figure:
        if not (results := solving.results_for(shipped(), "lesson")):
            return None
        rows = {
            gate.lower(): [each for each in results if each.request.target.label == gate]
            for gate in numbers.GATES
        }
        found = {gate: numbers.approach(row) for gate, row in rows.items()}

        def leaf(r: str) -> Leaf:
            chosen = rows[name][numbers.RATIOS.index(r)]
            return Leaf(
                pulse_at(chosen),
                f"{choices[name]} costs {chosen.cost:.3f}, so r × cost is "
                f"**{chosen.request.r * chosen.cost:.3f}**. The coupling runs for "
                f"**{numbers.coupling_time(chosen.pulse):.3f}**, and no pulse can do with less "
                f"than {found[name].limit:.3f}.",
            )

        title, asked = f"The cost of {choices[name]} as r falls", numbers.requests(choices[name])
        show_flipbook(link, "limit", title, [_RATIO], approach(found[name]), leaf, asked)
        sharing.show_sharing(rows[name], "coupling")
    cnot, swap = found["cnot"], found["swap"]
    swap_over_cnot = swap.scaled_costs / cnot.scaled_costs
    return Question(
        "Three CNOTs in a row can make a SWAP, and two cannot. Does SWAP cost three times as much?",
        f"""
        Only as r → 0, where the ratio is {swap.limit / cnot.limit:.0f}. By the best pulses found
        it is {swap_over_cnot[0]:.2f} at r = {numbers.RATIOS[0]}, and {swap_over_cnot[-1]:.2f} at
        r = {numbers.RATIOS[-1]}. Counting CNOTs takes one-qubit gates to be free.
        """,
    )


def exercise(random: Random) -> Exercise:
    a, b, c = (each / 100 for each in random.sample(range(11, 78), 3))
    gate = read_gate_text(f"exp(i*({a}*XX + {b}*YY - {c}*ZZ))").matrix
    return Exercise(
        rf"What does r × cost tend to, as r → 0, for $e^{{i({a}\,XX + {b}\,YY - {c}\,ZZ)}}$?",
        float(interaction_time(gate)),
        "One-qubit gates turn XX into ±YY or ±ZZ for free, so a minus sign saves nothing.",
    )
