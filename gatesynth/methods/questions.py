"""What a method is asked, and what it answers with. The engine's requests are such questions."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.circuits import Circuit
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem


class Question(Protocol):
    @property
    def system(self) -> ControlSystem: ...

    def __getattr__(self, option: str) -> Any:
        """The checked value of an option, such as `question.tau`."""


class SliceQuestion(Question, Protocol):
    @property
    def plane(self) -> Slice: ...

    @property
    def by_ratio(self) -> Array:
        """Whether r prices each control's positive and its negative sign, (controls, 2)."""


class GateQuestion(Question, Protocol):
    @property
    def special_target(self) -> Array:
        """The gate, with determinant 1."""


@dataclass(frozen=True)
class Estimate:
    """What a slice takes: seconds on two cores once the kernels are compiled, and memory.

    `point_bytes` is for each point of the grid, and `sheet_seconds` is what `fine_sheet` adds.
    """

    seconds: float
    point_bytes: int
    sheet_seconds: float = 0.0


class Solution(ABC):
    """What a method keeps of a solved slice: the words, pulses or circuits of its points."""

    @abstractmethod
    def to_arrays(self) -> dict[str, Array]:
        """All that is stored of it."""

    @property
    def nbytes(self) -> int:
        """Roughly the memory that it takes once it is in use."""
        return sum(array.nbytes for array in self.to_arrays().values())


@dataclass(frozen=True)
class Cure:
    """A change of options, as text. `label` suits a button."""

    label: str
    options: dict[str, str]


@dataclass(frozen=True)
class Note:
    """Something that a user should know, and perhaps a change of options that mends it."""

    text: str
    cure: Cure | None = None


# The three kinds of answer for one gate.


@dataclass(frozen=True, eq=False)
class Answer:
    """A pulse that makes the gate exactly.

    A method that searches says that `hits` of its `starts` came to this cost independently, and
    whether that is enough to call the search `settled`.
    """

    pulse: Pulse
    starts: int | None = None
    hits: int | None = None
    settled: bool | None = None

    FIRST_FORMAT = 1  # The first version of the stored format that can hold it.

    @staticmethod
    def penalty(question: Question, miss: float) -> float:
        """What it pays for missing its gate by that Frobenius distance."""
        return 0.0


@dataclass(frozen=True, eq=False)
class Word(Answer):
    """A pulse of fixed steps, which `word` names. It may miss the gate, and pays for that."""

    word: tuple[str, ...] = ()

    @staticmethod
    def penalty(question: Question, miss: float) -> float:
        return miss**2 / question.epsilon


@dataclass(frozen=True, eq=False)
class Circuits:
    """The cheapest circuits within each tolerance. `Count` explains the attributes."""

    circuit: Circuit | None
    cheaper: tuple[Circuit, ...]
    lower_bound: float

    FIRST_FORMAT = 2
    penalty = staticmethod(Answer.penalty)


# For one gate among many, the error takes the place of the answer.
Outcome = Answer | Circuits | UnreachableError | SearchError


@dataclass(frozen=True, eq=False)
class PointAnswer:
    """The pulse or the circuit for the point (a, b), which is the nearest that the solution knows.

    Without a `lower_bound`, the method's `bound` is given.
    """

    a: float
    b: float
    pulse: Pulse | None
    word: tuple[str, ...] | None = None
    penalty: float = 0.0
    circuit: Circuit | None = None
    lower_bound: float | None = None


@dataclass(frozen=True, eq=False)
class Verdict:
    """The answer to "within time T?". `Reach` explains the attributes."""

    answer: Literal["yes", "no", "unknown"]
    reason: str
    lower_bound: float
    upper_bound: float
    pulse: Pulse | None = None
    word: tuple[str, ...] | None = None
    nearest: float | None = None
