"""The quantities that a landscape holds."""

from collections.abc import Mapping
from dataclasses import dataclass

from gatesynth.model.arrays import Array

# The values of each layer, by its name.
Grids = Mapping[str, Array]


@dataclass(frozen=True)
class Layer:
    """One quantity over a slice.

    top    the end of its colour scale, if it has a natural one
    whole  whether it counts something, and so is drawn in bands
    drawn  whether it is offered as a picture, and not only in files
    spiky  whether a few points are so high that the colour scale should end below them
    local  whether one-qubit gates, before or after a two-qubit gate, leave it as it is
    """

    title: str
    symbol: str
    about: str
    top: float | None = None
    whole: bool = False
    drawn: bool = True
    spiky: bool = False
    local: bool = False


# For the methods whose pulses are exact. gap.py computes it.
GAP = Layer(
    "Gap to the proven bound",
    "gap",
    "A gap of 0.23 means that the cost found is at most 23% above the true minimum.",
    spiky=True,
)
