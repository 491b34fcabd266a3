"""The two ways in which a method can answer "can this gate be made within time T?"."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, NoReturn

from gatesynth.errors import InputError
from gatesynth.methods.options import Option
from gatesynth.methods.questions import GateQuestion, Verdict
from gatesynth.runtime.progress import Progress


@dataclass(frozen=True)
class FastestPulse:
    """Solve for the gate under `settings` that make its cost a time, and compare that with T.

    `meaning` completes "the time …".
    """

    settings: Mapping[str, str]
    meaning: str
    options: ClassVar[tuple[Option, ...]] = ()

    def seconds(self, question: GateQuestion) -> float:
        return question.solver.estimate_gate(question)


@dataclass(frozen=True)
class ReachSearch:
    """A search for this very question, its estimate, and any options that only it takes."""

    search: Callable[[GateQuestion, Progress], Verdict]
    seconds: Callable[[GateQuestion], float]
    options: tuple[Option, ...] = ()


def _refuse(question: GateQuestion, *_: Any) -> NoReturn:
    raise InputError(
        f"The method {question.method} gives a cost, but no duration; ask synthesize for that "
        "cost, or reach for the method geodesic or maxplus."
    )


NO_DURATION = ReachSearch(_refuse, _refuse)
