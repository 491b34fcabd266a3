"""A plot as data: its two axes, and the marks that are drawn on it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.model.arrays import Array
from gatesynth.plots.style import pi_text

# figure.css gives each of these a shade for the light theme, and one for the dark.
Colour = Literal["blue", "orange", "green", "red", "grey", "wire", "ink", "white"]
Stroke = Literal["solid", "dashed", "faint", "shaded", "opaque"]


@dataclass(frozen=True)
class Axis:
    """`ticks` maps values to their labels. Without it, round numbers are chosen."""

    title: str
    low: float
    high: float
    ticks: Mapping[float, str] | None = None
    log: bool = False

    def fraction(self, values: ArrayLike) -> Array:
        """How far along the axis the values lie, from 0 to 1."""
        scale: Any = np.log if self.log else np.asarray
        return (scale(values) - scale(self.low)) / (scale(self.high) - scale(self.low))


@dataclass(frozen=True, eq=False)
class Line:
    """NaN leaves a gap. A mark with a `name` is in the legend."""

    x: ArrayLike
    y: ArrayLike
    colour: Colour
    name: str = ""
    width: float = 3
    style: Stroke = "solid"

    @classmethod
    def through(
        cls,
        points: Array,
        colour: Colour,
        name: str = "",
        width: float = 3,
        style: Stroke = "solid",
    ) -> "Line":
        """`points` is (2, n)."""
        return cls(points[0], points[1], colour, name, width, style)


@dataclass(frozen=True, eq=False)
class Dots:
    x: ArrayLike
    y: ArrayLike
    colour: Colour
    name: str = ""
    radius: float = 4.5
    style: Literal["solid", "hollow", "faint"] = "solid"


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    colour: Colour = "ink"
    anchor: Literal["start", "middle", "end"] = "middle"


@dataclass(frozen=True, eq=False)
class Shading:
    """`values[j, i]` as colours, on an even grid from edge to edge of the plot. 0 is darkest."""

    values: Array
    top: float
    name: str


Mark = Line | Dots | Label | Shading


@dataclass(frozen=True)
class Plot:
    """`aspect` is its width over its height. A `bare` plot is a drawing, and shows no axes."""

    x: Axis
    y: Axis
    marks: Sequence[Mark] = ()
    aspect: float = 1.25
    bare: bool = False
    title: str = ""


def ring(x: float, y: float) -> Dots:
    """Marks where a slider stands on a curve."""
    return Dots(x, y, "red", radius=9, style="hollow")


def joined(rows: Iterable[ArrayLike]) -> Array:
    """The coordinates of several lines, along the last axis, as those of one line with gaps."""
    arrays = [np.asarray(row, float) for row in rows]
    return np.concatenate([np.insert(a, a.shape[-1], np.nan, axis=-1) for a in arrays], axis=-1)


def bar(x: float, height: float, colour: Colour, name: str = "", width: float = 0.6) -> Line:
    left, right = x - width / 2, x + width / 2
    return Line([left, left, right, right], [0, height, height, 0], colour, name, 2, "shaded")


def angle_axis(title: str, low: float, high: float, parts: int = 4) -> Axis:
    """With a tick at each multiple of π/parts."""
    step = np.pi / parts
    ticks = step * np.arange(np.ceil(low / step - 1e-9), high / step + 1e-9)
    return Axis(title, low, high, {tick: pi_text(tick) for tick in ticks})
