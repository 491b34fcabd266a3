"""An exercise with a number for its answer. A seed decides the numbers in its question."""

from dataclasses import dataclass
from typing import Literal

LAST_SEED = 999_999_999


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
