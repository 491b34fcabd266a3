"""Circuits of named gates, each with a price. Their global phase is always free."""

from __future__ import annotations

import cmath
import math
import re
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.reading.gates import read_gate_text
from gatesynth.reading.standard_gates import STANDARD_GATES

# A circuit multiplies out to its stated error within this: arc cosines near 1 lose half the digits.
REPLAY = 1e-7
_LONGEST_LABEL = 24
_PLAIN_U3 = re.compile(r"u3\({0}, {0}, {0}\)".format(r"(-?[0-9](?:\.[0-9]+)?(?:e-[0-9]+)?)"))


@lru_cache(maxsize=1024)
def matrix_named(name: str, qubits: int) -> Array:
    # A long circuit has hundreds of these, and the general reader would take most of its time.
    if qubits == 1 and (angles := _PLAIN_U3.fullmatch(name)):
        return STANDARD_GATES["u3"].matrix(*map(float, angles.groups()))
    return read_gate_text(name, qubits=qubits).matrix


def _kron(left: Array, right: Array) -> Array:
    """As `np.kron`, which takes several times as long for small matrices."""
    return (left[:, None, :, None] * right[:, None]).reshape(len(left) * len(right), -1)


@dataclass(frozen=True)
class Moment:
    """One column of a circuit: a gate on each qubit, or one gate across them all."""

    gates: tuple[str, ...]
    price: int = 0

    @property
    def name(self) -> str:
        return self.gates[0] if len(self.gates) == 1 else f"kron({', '.join(self.gates)})"

    @property
    def labels(self) -> list[list[str]]:
        """The lines of text in the box of each gate."""
        return list(map(gate_label, self.gates))


@dataclass(frozen=True)
class Circuit:
    """`moments` are in time order. Only names are kept, so a replay owes nothing to a search."""

    qubits: int
    moments: tuple[Moment, ...]

    @property
    def cost(self) -> int:
        return sum(moment.price for moment in self.moments)

    @property
    def word(self) -> tuple[str, ...]:
        """The moments in time order, each as a text that `read_gate` takes."""
        return tuple(moment.name for moment in self.moments)

    def unitary(self) -> Array:
        made = np.eye(2**self.qubits, dtype=complex)
        for moment in self.moments:
            each = self.qubits // len(moment.gates)
            made = reduce(_kron, (matrix_named(name, each) for name in moment.gates)) @ made
        return made

    def error(self, target: Array, phase: Phase = "free") -> float:
        """‖exp(iφ)·W − target‖_F, at the best φ if the phase is free."""
        made = self.unitary()
        turn = np.exp(1j * np.angle(np.vdot(made, target))) if phase == "free" else 1
        return float(np.linalg.norm(turn * made - target))


def gate_label(name: str) -> list[str]:
    """A gate's name as it stands in a box: short, with several angles on a line of their own."""
    if name.startswith("[["):
        return ["matrix"]
    short = re.sub(r"\d+\.\d{3,}(e-\d+)?|\de-\d+", lambda long: f"{float(long[0]):.2f}", name)
    short = short.replace("SQRT_", "√").replace("ISWAP", "iSWAP").replace("BERKELEY", "B")
    short = short.replace("dg", "†").replace("pi", "π")
    short = short.replace("-0.00", "0.00").replace("-", "−")
    if len(short) > _LONGEST_LABEL:
        short = short[: _LONGEST_LABEL - 1] + "…"
    head, _, angles = short.partition("(")
    return [head, angles.removesuffix(")")] if head and "," in angles else [short]


def u3_angles(gate: Array) -> tuple[float, float, float]:
    """θ, φ and λ of the u3 that equals a one-qubit gate up to a phase."""
    cosine, sine = gate[:, 0] / np.sqrt(complex(np.linalg.det(gate)))
    # The angle of an entry that is only rounding could be anything, and is best left at 0.
    total, difference = (cmath.phase(z) if abs(z) > 1e-13 else 0.0 for z in (cosine.conj(), sine))
    phi, lam = (cmath.phase(cmath.exp(1j * a)) for a in (total + difference, total - difference))
    return 2 * math.atan2(abs(sine), abs(cosine)), phi, lam
