"""A figure as data: its fixed plots, and a frame for each position of its knobs."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from gatesynth.course.plot import Mark, Plot
from gatesynth.plots.style import pi_text
from gatesynth.reading.scalars import parse_number


@dataclass(frozen=True)
class Knob:
    """A slider, or a row of `buttons`. `choices` maps each value of a link parameter to a label."""

    name: str
    label: str
    choices: Mapping[str, str]
    default: str
    buttons: bool = False

    @classmethod
    def over(cls, name: str, label: str, values: Iterable[object], default: str) -> "Knob":
        """A slider whose values are their own labels."""
        return cls(name, label, {str(value): str(value) for value in values}, default)

    @classmethod
    def over_angles(cls, name: str, label: str, values: Iterable[str], default: str) -> "Knob":
        """A slider whose values, such as 3*pi/8, are labelled as 3π/8."""
        return cls(name, label, {value: pi_text(parse_number(value)) for value in values}, default)

    def including(self, value: str) -> "Knob":
        """This slider of numbers, with a stop at one more."""
        ordered = sorted({*self.choices, value.lower()}, key=parse_number)
        return replace(self, choices={each: self.choices.get(each, each) for each in ordered})


@dataclass(frozen=True)
class Snapshot:
    """The marks that move, for each plot, and a `caption` in Markdown that says what they show.

    `facts` go to the figure's own script, if it has one.
    """

    caption: str
    marks: Sequence[Sequence[Mark]]
    facts: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Figure:
    """`summary` describes it in plain text. `frame` takes the value of each knob, in order.

    If it is `steered`, the reader draws a pulse on the first plot: see browser/steering.js.
    """

    summary: str
    plots: Sequence[Plot]
    knobs: Sequence[Knob]
    frame: Callable[..., Snapshot]
    steered: bool = False


def parts_of_pi(parts: int, last: int) -> list[str]:
    """The angles 0, π/parts, …, last·π/parts, as a link writes them."""
    texts = (pi_text(k * np.pi / parts) for k in range(last + 1))
    return [text.replace("π", "*pi").removeprefix("*") for text in texts]
