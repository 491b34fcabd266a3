"""What every method provides. The engine, the cache and the front ends know no more of it.

Importing a method must stay cheap: it loads its solver, and numba with it, only to solve.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

from gatesynth import limits
from gatesynth.methods.circuits import Moment
from gatesynth.methods.options import RATIO, STRENGTH, Option
from gatesynth.methods.questions import (
    Answer,
    Circuits,
    GateQuestion,
    PointAnswer,
    Question,
    SliceQuestion,
    Verdict,
)
from gatesynth.methods.sheets import Sheet
from gatesynth.methods.stairs import StairSheet
from gatesynth.model.arrays import Array
from gatesynth.model.lie import lie_closure
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.reading.up_to import free_hamiltonians
from gatesynth.runtime.progress import Progress

# What a method keeps of a solved slice: the words or the pulses behind its points.
Solution = TypeVar("Solution")
Grids = Mapping[str, Array]


@dataclass(frozen=True)
class Layer:
    """One quantity over a slice. `top` ends its colour scale, if it has a natural end.

    A `whole` one counts something, and is drawn in steps. One that is not `drawn` is only in files.
    A `spiky` one has a few points so high that its colours end below them.
    """

    title: str
    symbol: str
    about: str
    top: float | None = None
    whole: bool = False
    drawn: bool = True
    spiky: bool = False


# For the methods whose pulses are exact. gap.py computes it.
GAP = Layer(
    "Gap to the proven bound",
    "gap",
    "Cost over lower bound, less 1: at 0.23, the cost is at most 23% above the least.",
    spiky=True,
)


@dataclass(frozen=True)
class Slider:
    """The option that the live map changes without a solve, and the ends of its slider.

    r re-prices pulses, and a device's strength admits more of them: sheets.py. With `needs`, it is
    a limit that rules candidates out, by their value of the layer with that name: stairs.py.
    """

    option: Option
    # The name of a list of its values, one for each panel, in a link.
    plural: str
    left: float
    right: float
    needs: str | None = None

    @property
    def is_strength(self) -> bool:
        return self.option is STRENGTH

    @property
    def jumps(self) -> bool:
        """Whether the cost jumps from point to point, so that no picture may smooth it."""
        return self.option is not RATIO

    def q(self, value: float) -> float:
        """The option's value as the sheets and the browser have it, or back. For r that is 1/r."""
        return 1 / value if self.option is RATIO else value

    def q_of(self, question: Question) -> float:
        return self.q(getattr(question, self.option.name))

    def tightest(self, question: Question) -> float:
        """The limit at which one solve serves the whole slider, and the question too."""
        return float(min(getattr(question, self.option.name), self.left, self.right))


@dataclass(frozen=True)
class Cure:
    """A change of options, as text, that mends what a note reports. `label` suits a button."""

    label: str
    options: dict[str, str]


class Method(ABC, Generic[Solution]):
    name: ClassVar[str]
    # In the app, above a terminal's report, and after the name in `--help`.
    title: ClassVar[str]
    heading: ClassVar[str]
    help: ClassVar[str]
    # In Markdown: what the cost means, and how it differs from the other methods'.
    about: ClassVar[str]
    # Part of the cache key: raise it whenever the same question would get another answer.
    version: ClassVar[int]

    # Its own options, and those that only "within time T?" takes.
    options: ClassVar[tuple[Option, ...]]
    reach_options: ClassVar[tuple[Option, ...]] = ()
    # The options of the control system that play no part. Without the phase, it is always free.
    ignores: ClassVar[tuple[Option, ...]] = ()
    # Every layer that its landscapes can have, "cost" first.
    layers: ClassVar[Mapping[str, Layer]]

    most_qubits: ClassVar[int] = limits.MAX_QUBITS
    slider: ClassVar[Slider] = Slider(RATIO, "ratios", 1, 0.1)
    # Whether it answers with circuits, and not with pulses.
    makes_circuits: ClassVar[bool] = False
    # The power n in the price of one of its pulses at another r: see sheets.py.
    power: ClassVar[int]
    # Whether its pulses are words: sequences of steps that have names.
    has_words: ClassVar[bool] = False
    # Whether one solution serves a grid of any resolution, and any point between.
    gridless: ClassVar[bool] = False
    # The options under which its cost is a time. With them, "within time T?" is answered by
    # solving for the gate; without, by `reach`.
    timed_by: ClassVar[Mapping[str, str] | None] = None

    # Before a solve

    def system(self, question: Question) -> ControlSystem:
        """What `question.system` is made of the options."""
        free = free_hamiltonians(question.up_to, question.controls[0].qubits)
        return ControlSystem.priced(question.controls, question.r, question.weights, free)

    @abstractmethod
    def check(self, question: Question) -> None:
        """Raise InputError if the options clash, or pass the method's limits."""

    def key_facts(self, question: Question) -> dict[str, Any]:
        """What decides the answer, beside the control system and the options that are `keyed`."""
        return {}

    def in_effect(self, question: Question) -> dict[str, str]:
        """What the options that were left at auto come to, for a report."""
        return {}

    @abstractmethod
    def check_slice(self, question: SliceQuestion) -> None:
        """Raise InputError if the solve is estimated to need more memory than the budget."""

    def check_gate(self, question: GateQuestion) -> None:
        """As `check_slice`."""

    @abstractmethod
    def slice_seconds(self, question: SliceQuestion) -> float:
        """Roughly how long the solve takes on two cores, once the kernels are compiled."""

    @abstractmethod
    def gate_seconds(self, question: GateQuestion) -> float:
        """As `slice_seconds`."""

    def fine_sheet_seconds(self, question: SliceQuestion) -> float:
        """What `fine_sheet` takes on top of the solve."""
        return 0.0

    def reach_seconds(self, question: GateQuestion) -> float:
        return self.gate_seconds(question)

    @abstractmethod
    def point_bytes(self, question: SliceQuestion) -> int:
        """Roughly the memory that a landscape takes for each point of its grid."""

    # Solving. It prints nothing, is seeded, and may be cancelled by a raise from `progress`.

    @abstractmethod
    def solve_slice(self, question: SliceQuestion, progress: Progress) -> Solution:
        """Updates may carry a `partial` solution."""

    @abstractmethod
    def solve_gate(self, question: GateQuestion, progress: Progress) -> Answer | Circuits: ...

    def reach(self, question: GateQuestion, progress: Progress) -> Verdict:
        """Needed only without `timed_by`."""
        raise NotImplementedError

    # Reading a solution, which needs no solver

    def layers_for(self, system: ControlSystem) -> Mapping[str, Layer]:
        """The layers that apply to a system."""
        return self.layers

    def layer(self, question: Question, name: str) -> Layer:
        """One of the layers, under the title that suits this question."""
        return self.layers[name]

    def alphabet(self, question: Question) -> list[Moment]:
        """What the letters of its stairs stand for, if it makes circuits."""
        return []

    @abstractmethod
    def lay_out(self, question: SliceQuestion, solution: Solution) -> Grids:
        """Each of `layers_for` on the question's grid."""

    @abstractmethod
    def point(self, question: SliceQuestion, solution: Solution, a: float, b: float) -> PointAnswer:
        """What stands behind a point of the slice."""

    @abstractmethod
    def sheet(
        self, question: SliceQuestion, solution: Solution, bounds: Array | None = None
    ) -> Sheet | StairSheet:
        """The solution for the live map. A landscape's own `bounds` spare proving them again."""

    def fine_sheet(
        self, question: SliceQuestion, solution: Solution, progress: Progress
    ) -> Sheet | StairSheet:
        """As `sheet`, but true between its points too. Unless `gridless`, that takes a solve."""
        return self.sheet(question, solution)

    def penalty(self, question: Question, miss: float) -> float:
        """What a pulse pays for missing its gate by that Frobenius distance."""
        return 0.0

    def system_notes(self, question: Question) -> list[str]:
        """What a user should be told of the means at hand, whatever the gate."""
        system = question.system
        means = tuple(dict.fromkeys((*system.hamiltonians, *system.free)))
        closure, d = lie_closure(means), system.dimension
        if closure.is_full:
            return []
        drift = [] if system.hamiltonians == system.controls else ["the drift"]
        beside = " and ".join([*drift, "the free gates"] if system.free else drift)
        others = f", with {beside}," if beside else ""
        return [
            f"The controls{others} do not generate su({d}): they reach {closure.dimension} of its "
            f"{d**2 - 1} dimensions, so some gates cannot be made."
        ]

    @abstractmethod
    def notes(self, question: SliceQuestion, solution: Solution, grids: Grids) -> list[str]:
        """What a user should be told beside a landscape."""

    def cures(self, question: SliceQuestion, solution: Solution, grids: Grids) -> list[Cure]:
        """Changes that would mend what `notes` reports, within the limits and soon solved."""
        return []

    def gate_notes(self, question: GateQuestion, pulse: Pulse) -> list[str]:
        """As `notes`, for the pulse found for one gate."""
        return []

    def gate_cures(self, question: GateQuestion, pulse: Pulse) -> list[Cure]:
        """As `cures`, for what `gate_notes` reports."""
        return []

    def summary(self, grids: Grids) -> dict[str, str]:
        """Named figures for a terminal's report of a landscape, beyond the range of its cost."""
        return {}

    def by_horizon(self, question: SliceQuestion, solution: Solution) -> dict[int, Array] | None:
        """The cost over the slice after each number of steps, if the method takes steps."""
        return None

    # Storing a solution

    @abstractmethod
    def to_arrays(self, solution: Solution) -> dict[str, Array]: ...

    @abstractmethod
    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> Solution:
        """The solution that `to_arrays` stored. Anything else raises InputError."""

    def solution_bytes(self, solution: Solution) -> int:
        """Roughly the memory that a solution takes once it is in use."""
        return sum(array.nbytes for array in self.to_arrays(solution).values())
