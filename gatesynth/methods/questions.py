"""What a method is asked, and what it answers with. The engine's requests are such questions."""

from dataclasses import dataclass
from typing import Any, Literal, Protocol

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


@dataclass(frozen=True, eq=False)
class Answer:
    """The pulse found for a gate, and the `word` that spells it if the method has words.

    A method that searches says that `hits` of its `starts` came to this cost independently, and
    whether that is enough to call the search `settled`.
    """

    pulse: Pulse
    word: tuple[str, ...] | None = None
    starts: int | None = None
    hits: int | None = None
    settled: bool | None = None


@dataclass(frozen=True, eq=False)
class Circuits:
    """The answer of a method that makes circuits. `Count` explains the fields."""

    circuit: Circuit | None
    cheaper: tuple[Circuit, ...]
    lower_bound: float


@dataclass(frozen=True, eq=False)
class PointAnswer:
    """The pulse or the circuit for the point (a, b), which is the nearest that the solution knows.

    Without a `lower_bound` of the method's own, that on C₀ is given.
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
    """The answer to "within time T?". `Reach` explains the fields."""

    answer: Literal["yes", "no", "unknown"]
    reason: str
    lower_bound: float
    upper_bound: float
    pulse: Pulse | None = None
    word: tuple[str, ...] | None = None
    nearest: float | None = None
