"""The Weyl chamber as ordinary landscapes, where all one-qubit gates are free.

The cost then depends only on the class c of a gate, that of exp(i(c₁XX + c₂YY + c₃ZZ)), and the
classes fill the tetrahedron π/4 ≥ c₁ ≥ c₂ ≥ |c₃|. XX, YY and ZZ commute, so each plane
c = origin + a·across + b·up is a slice of the Lie algebra.
"""

from dataclasses import dataclass

import numpy as np

from gatesynth.engine.requests import LandscapeRequest, Request
from gatesynth.methods.sliders import Json
from gatesynth.model.pauli import PauliSum
from gatesynth.plots.marks import local_gates_are_free

Vector = tuple[int, int, int]

# In units of π/4. The two signs of c₃ are one class on the face c₁ = π/4, so SWAP is there twice.
_I, _CNOT, _ISWAP, _SWAP, _MIRRORED = (0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 1, -1)
_NAMES = {_I: "[I]", _CNOT: "[CNOT]", _ISWAP: "[iSWAP]", _SWAP: "[SWAP]", _MIRRORED: "[SWAP]"}
# A count is quick and jumps, so it gets a fine grid. Other costs are interpolated on a coarse one.
_POINTS_FOR_COUNTS, _POINTS_OTHERWISE = 41, 9


@dataclass(frozen=True)
class Face:
    """A triangle, whose first corner is the origin. A cut has no direction `outwards`."""

    corners: tuple[Vector, ...]
    across: Vector
    up: Vector
    y_range: str
    outwards: Vector | None

    def request(self, request: Request) -> LandscapeRequest:
        """The landscape that covers it, with the request's system and method."""
        shared = {n: text for n, text in request.options().items() if n in LandscapeRequest.OPTIONS}
        return LandscapeRequest.parse(
            **shared,
            x=_generator(self.across),
            y=_generator(self.up),
            through="exp(i*pi/4*XX)" if self.corners[0] == _CNOT else None,
            x_range="0,pi/4",
            y_range=self.y_range,
            resolution=_POINTS_FOR_COUNTS if request.layers["cost"].whole else _POINTS_OTHERWISE,
        )

    def for_browser(self) -> Json:
        """A `Face` of js/chamber.js."""
        corners = [
            {"name": _NAMES[c], "at": np.multiply(c, np.pi / 4).tolist()} for c in self.corners
        ]
        return {"corners": corners, "across": self.across, "up": self.up, "outwards": self.outwards}


FACES = (
    Face((_I, _SWAP, _ISWAP, _MIRRORED), (1, 1, 0), (0, 0, 1), "-pi/4,pi/4", (-1, 1, 0)),
    Face((_CNOT, _SWAP, _ISWAP, _MIRRORED), (0, 1, 0), (0, 0, 1), "-pi/4,pi/4", (1, 0, 0)),
    Face((_I, _CNOT, _SWAP), (1, 0, 0), (0, 1, 1), "0,pi/4", (0, -1, 1)),
    Face((_I, _CNOT, _MIRRORED), (1, 0, 0), (0, -1, 1), "-pi/4,0", (0, -1, -1)),
    Face((_I, _CNOT, _ISWAP), (1, 0, 0), (0, 1, 0), "0,pi/4", None),
)
# Each flat map shows some faces, and has these directions pointing right and up.
FLAT_MAPS = (
    {"title": "The face c₁ = c₂", "faces": [0], "right": (0, 0, 1), "up": (-1, 0, 0)},
    {"title": "The face c₁ = π/4", "faces": [1], "right": (0, 0, 1), "up": (0, -1, 0)},
    {"title": "The faces c₂ = |c₃|", "faces": [2, 3], "right": (0, 0, 1), "up": (-1, 0, 0)},
    {"title": "The cut c₃ = 0", "faces": [4], "right": (0, 1, 0), "up": (-1, 0, 0)},
)
MEANING = (
    "One-qubit gates are free here, so the cost depends only on a gate's class: a point "
    "(c₁, c₂, c₃) of the Weyl chamber, π/4 ≥ c₁ ≥ c₂ ≥ |c₃|. [CNOT] is the class of CNOT. The "
    "near faces are left open, and the dots inside are the random gates."
)


def faces_for(request: Request) -> tuple[Face, ...]:
    """No faces, unless the cost depends on the class alone."""
    by_class = local_gates_are_free([request]) and request.phase == "free"
    return FACES if by_class and request.system.qubits == 2 else ()


def _generator(direction: Vector) -> str:
    """A slice turns by exp(−iaA), and so A has the opposite sign."""
    terms = zip(("XX", "YY", "ZZ"), direction, strict=True)
    return str(PauliSum.of({string: -size for string, size in terms if size}))
