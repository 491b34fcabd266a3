"""What every method provides. The engine, the cache and the front ends know no more of it.

Importing a method must stay cheap: it loads its solver, and numba with it, only to solve.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Generic, Protocol, TypeVar, runtime_checkable

from gatesynth import limits
from gatesynth.errors import InputError, SearchError, UnreachableError
from gatesynth.methods.layers import Grids, Layer
from gatesynth.methods.options import RATIO, Option
from gatesynth.methods.questions import (
    Answer,
    Circuits,
    Estimate,
    GateQuestion,
    Note,
    Outcome,
    PointAnswer,
    Question,
    SliceQuestion,
    Solution,
)
from gatesynth.methods.reaching import NO_DURATION, FastestPulse, ReachSearch
from gatesynth.methods.sliders import AnySheet, Slider
from gatesynth.model.arrays import Array
from gatesynth.model.lie import lie_closure
from gatesynth.model.system import ControlSystem
from gatesynth.reading.scalars import format_number
from gatesynth.reading.up_to import free_hamiltonians
from gatesynth.runtime.progress import Progress, part_of

S = TypeVar("S", bound=Solution)
# The pulses of random gates rarely have more segments than this on average.
_SEGMENTS = 128


class Core(ABC, Generic[S]):
    """What a method has to write. A solve prints nothing and is seeded; `progress` may raise."""

    name: ClassVar[str]
    title: ClassVar[str]  # in the app
    heading: ClassVar[str]  # above a report in a terminal
    help: ClassVar[str]  # after the name in `--help`
    about: ClassVar[str]  # in Markdown: what the cost means
    version: ClassVar[int]  # of the cache key: raise it when a question would get another answer
    options: ClassVar[tuple[Option, ...]]
    layers: ClassVar[Mapping[str, Layer]]  # all that its landscapes can have, "cost" first
    slider: ClassVar[Slider]

    @abstractmethod
    def estimate_gate(self, question: GateQuestion) -> float:
        """Roughly the seconds on two cores. Raises InputError if it would not fit in memory."""

    @abstractmethod
    def estimate_slice(self, question: SliceQuestion) -> Estimate:
        """Raises InputError if it would not fit in memory."""

    @abstractmethod
    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer | Circuits: ...

    @abstractmethod
    def solve_slice(self, question: SliceQuestion, progress: Progress) -> S:
        """Updates may carry a `partial` solution."""

    @abstractmethod
    def lay_out(self, question: SliceQuestion, solution: S) -> Grids:
        """Each layer on the question's grid."""

    @abstractmethod
    def point(self, question: SliceQuestion, solution: S, a: float, b: float) -> PointAnswer:
        """The pulse or the circuit at a point of the slice."""

    @abstractmethod
    def sheet(self, question: SliceQuestion, solution: S, bounds: Array | None = None) -> AnySheet:
        """The solution for the live map. `bounds` are the landscape's, if they are at hand."""

    @abstractmethod
    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> S:
        """The solution that its `to_arrays` stored. Anything else raises InputError."""


class Method(Core[S]):
    """The core, and defaults for all that a method may also change."""

    # The kind of answer that `solve_gate` gives, and how "within time T?" is answered.
    answer: ClassVar[type[Answer | Circuits]] = Answer
    reach: ClassVar[FastestPulse | ReachSearch] = NO_DURATION
    # The options of the control system that play no part. Without the phase, it is always free.
    ignores: ClassVar[tuple[Option, ...]] = ()
    most_qubits: ClassVar[int] = limits.MAX_QUBITS

    def system(self, question: Question) -> ControlSystem:
        """What becomes `question.system`. A pulse's cost is whatever this system says."""
        free = free_hamiltonians(question.up_to, question.controls[0].qubits)
        return ControlSystem.priced(question.controls, question.r, question.weights, free)

    def check(self, question: Question) -> None:
        """Raise InputError if the options clash, or pass the method's limits."""
        if (qubits := question.system.qubits) > self.most_qubits:
            most = "one qubit" if self.most_qubits == 1 else f"up to {self.most_qubits} qubits"
            raise InputError(
                f"The method {self.name} takes {most}, and this is on {qubits}; leave a qubit "
                "out, or use the method maxplus."
            )

    def key_facts(self, question: Question, usual: dict[str, Any]) -> dict[str, Any]:
        """All that decides the answer. `usual` holds the system and the `keyed` options."""
        return usual

    def layers_for(self, question: Question) -> Mapping[str, Layer]:
        """The layers that apply to a question, under the titles that suit it."""
        return self.layers

    def bound(self, question: Question, gate: Array) -> tuple[float, int | None]:
        """A proven lower bound for a gate, and the index of its proof in `bounds.ARGUMENTS`."""
        return 0.0, None

    def bounds(self, question: Question, gates: Array) -> Sequence[tuple[float, int | None]]:
        """`bound` for each gate of a stack."""
        return [self.bound(question, gate) for gate in gates]

    def estimate_gates(self, question: GateQuestion) -> float:
        """The seconds that `solve_gates` takes for each gate like this one."""
        return self.estimate_gate(question)

    def stored_bytes(self, question: Question) -> int:
        """A generous estimate of the size of one random gate's answer, in an unpacked .npz."""
        return 8 * _SEGMENTS * (len(question.controls) + 1)

    def solve_gates(self, questions: Sequence[GateQuestion], progress: Progress) -> list[Outcome]:
        """Random gates of one system. No gate's outcome may depend on which others are asked."""
        outcomes: list[Outcome] = []
        for k, question in enumerate(questions):
            part = part_of(progress, k / len(questions), (k + 1) / len(questions))
            try:
                outcomes.append(self.solve_gate(question, part))
            except (UnreachableError, SearchError) as error:
                outcomes.append(error)
        return outcomes

    def first_format(self, question: Question) -> int:
        """The first version of the stored format that can hold the answer."""
        return self.answer.FIRST_FORMAT

    def fine_sheet(self, question: SliceQuestion, solution: S, progress: Progress) -> AnySheet:
        """As `sheet`, but free to solve more points, so that the map is true between them too."""
        return self.sheet(question, solution)

    def system_facts(self, question: Question) -> dict[str, str]:
        """What the gates are made with, as rows of a report."""
        system = question.system
        controls = ", ".join(system.names)
        weights = ", ".join(
            f"{plus:.4g}" if plus == minus else f"{plus:.4g}:{minus:.4g}"
            for plus, minus in system.weights
        )
        if len(system.controls) > limits.MOST_SPELT_OUT:
            controls, weights = (question.options()[name] for name in ("controls", "weights"))
        priced = {"weights": f"{weights} (r = {format_number(question.r)})"}
        return {"controls": controls} | ({} if RATIO in self.ignores else priced)

    def slice_facts(self, grids: Grids) -> dict[str, str]:
        """Rows of a landscape's report, beyond the range of its cost."""
        return {}

    def system_notes(self, question: Question) -> list[Note]:
        """What a user should be told of the controls, whatever the gate."""
        system = question.system
        means = tuple(dict.fromkeys((*system.hamiltonians, *system.free)))
        closure, d = lie_closure(means), system.dimension
        if closure.is_full:
            return []
        drift = ["the drift"] if system.drift else []
        beside = " and ".join([*drift, "the free gates"] if system.free else drift)
        others = f", with {beside}," if beside else ""
        text = (
            f"The controls{others} do not generate su({d}): they reach {closure.dimension} of its "
            f"{d**2 - 1} dimensions, so some gates cannot be made."
        )
        return [Note(text)]

    def slice_notes(self, question: SliceQuestion, solution: S, grids: Grids) -> list[Note]:
        """What a user should be told beside a landscape."""
        return []

    def gate_notes(self, question: GateQuestion, result: Any) -> list[Note]:
        """The same beside one gate's `Synthesis`."""
        return []


@runtime_checkable
class Stepwise(Protocol):
    """A method whose solution is a set of words. It answers for any point, with no solve."""

    def by_horizon(self, question: SliceQuestion, solution: Any) -> dict[int, Array]:
        """The cost over the slice after each number of steps."""
