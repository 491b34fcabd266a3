"""Speed limits: stronger drives shorten a gate, down to the time that the coupling needs."""

from collections.abc import Sequence
from random import Random

from gatesynth.engine.requests import Request
from gatesynth.model.weyl import interaction_time
from gatesynth.reading.gates import read_gate_text
from gatesynth.ui.common import sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question
from gatesynth.ui.learn.speed import numbers
from gatesynth.ui.learn.speed.figure import approach, pulse_at

LABEL, TITLE = "Speed", "Speed limits on a real device"
VIEW = {"drive": frame.one_of("1", numbers.DRIVES)}
_DRIVE = Knob("drive", "Limit Ω on the drives", frame.as_written(numbers.DRIVES))


def shipped() -> Sequence[Request]:
    return numbers.requests()


def show(link: Link) -> Question | None:
    figure, text = frame.open_screen("Strengthen the drives. How fast can CNOT get?")
    frame.tell(
        text,
        r"""
        In a laboratory the coupling cannot be switched off. A Hamiltonian that is always on is
        a **drift**; here it is ZZ. What you steer are the **drives**, X and Y on each qubit, and
        they can be only so strong: $\sqrt{u_X^2 + u_Y^2} \le \Omega$.

        The cost is now the **time** T. Stronger drives turn each qubit sooner, but they cannot
        couple the two. Only the drift does that, at its own pace.

        So there is a **speed limit**, a time that no pulse can beat: the c₁ + c₂ + |c₃| of the
        lesson on coupling. For CNOT it is π/4. On the right, no pulse climbs faster than the
        drift's pace, and a stronger drive keeps closer to it.
        """,
    )
    with figure:
        if not (results := solving.results_for(shipped(), "lesson")):
            return None
        found = numbers.approach(results)

        def leaf(drive: str) -> Leaf:
            chosen = results[numbers.DRIVES.index(drive)]
            return Leaf(
                pulse_at(chosen, float(drive)),
                f"At Ω = {drive}, CNOT takes **{chosen.cost:.3f}**. That is "
                f"**{chosen.cost - found.limit:.3f}** more than π/4.",
            )

        title = "CNOT's time as the drives get stronger"
        show_flipbook(link, "speed", title, [_DRIVE], approach(found), leaf, shipped())
        sharing.show_sharing(results, "speed")
    (weak, strong), (slow, quick) = found.drives[-2:], found.times[-2:]
    return Question(
        "Your drives are already strong. Should you buy stronger ones, or double the coupling?",
        f"""
        Double the coupling, which halves the speed limit. From Ω = {weak:g} to {strong:g}, the
        time falls by only {1 - quick / slow:.0%}. What is left over π/4 is spent on turning single
        qubits, and shrinks about as 1/Ω.
        """,
    )


def exercise(random: Random) -> Exercise:
    coupling = random.randrange(11, 100) / 10
    swap = read_gate_text("SWAP").matrix
    return Exercise(
        f"The drift is {coupling}·ZZ. What does SWAP's time tend to, as the drives get stronger?",
        float(interaction_time(swap)) / coupling,
        "SWAP has c₁ = c₂ = |c₃| = π/4, and a stronger drift does the same work sooner.",
    )
