"""What a lesson is made of. All of its texts are Markdown, as markup.py reads it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, Literal

from gatesynth.course.figure import Figure, Knob
from gatesynth.engine.requests import Request

LAST_SEED = 999_999_999


@dataclass(frozen=True)
class Discussion:
    """Something to think about. The answer stays hidden until the reader asks for it."""

    prompt: str
    answer: str


@dataclass(frozen=True)
class Scene:
    """One idea: a `task` to try on a figure, and the `text` that explains what happened.

    It is one slide in presentation mode. `more` holds details, by their headings, behind a click.
    A link can open on the scene by the name of its `part`.
    """

    heading: str
    task: str
    figure: Figure
    text: str
    question: Discussion | None = None
    more: Mapping[str, str] = field(default_factory=dict)
    part: str = ""


@dataclass(frozen=True)
class Slip:
    """The `value` that a usual mistake gives, and a hint in Markdown for whoever makes it."""

    value: float
    hint: str


@dataclass(frozen=True)
class Exercise:
    """`prompt` and `hint` are Markdown. `tolerance` is relative, and 0 for a whole number.

    `rounded_up` says that the answer is the next whole number above the result of a formula.
    """

    prompt: str
    answer: float
    hint: str
    tolerance: float = 0.01
    unit: Literal["", "%", "gates"] = ""
    rounded_up: bool = False
    slips: tuple[Slip, ...] = ()

    @property
    def whole(self) -> bool:
        return self.tolerance == 0


@dataclass(frozen=True)
class Setting:
    """A link parameter that takes any value. `read` raises InputError for a wrong one."""

    default: str
    read: Callable[[str], Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class Lesson:
    """`name` is used in links, `label` in lists, and `point` sums the lesson up in a sentence.

    `scenes` and `requests` take the texts of the `settings` as keywords. Only the app can change
    those, since the figures must be computed again. The `knobs` work everywhere. `requests` lists
    the results that `scenes` reads; with the default settings, they all ship.
    """

    name: str
    label: str
    title: str
    point: str
    minutes: int
    core: bool = False
    knobs: Sequence[Knob]
    settings: Mapping[str, Setting] = field(default_factory=dict)
    requests: Callable[..., Sequence[Request]] = lambda **settings: ()
    scenes: Callable[..., Sequence[Scene]]
    exercise: Callable[[Random], Exercise]
    references: Sequence[str] = ()

    @property
    def defaults(self) -> dict[str, str]:
        return {name: setting.default for name, setting in self.settings.items()}

    def exercise_for(self, seed: int) -> Exercise:
        """Links that were handed out depend on this text, and on the order of a lesson's draws."""
        return self.exercise(Random(f"{self.name} {seed}"))
