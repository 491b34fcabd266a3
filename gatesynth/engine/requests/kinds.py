"""The kinds of request: for a slice, for one gate, and for random gates."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np

from gatesynth.engine.requests.base import (
    OF_REACH,
    PRINTED_DETERMINANT,
    SHARED,
    Request,
    by_name,
    is_special,
)
from gatesynth.errors import InputError, quoted
from gatesynth.methods.interface import Method
from gatesynth.methods.options import (
    PHASE,
    SAMPLES,
    SEED,
    SLICE,
    TIME,
    Option,
)
from gatesynth.methods.table import METHODS
from gatesynth.model.arrays import Array, special
from gatesynth.model.haar import haar_gates
from gatesynth.model.slices import Slice
from gatesynth.reading.gates import Gate
from gatesynth.reading.hamiltonians import traceless
from gatesynth.reading.scalars import format_number
from gatesynth.reading.through import IDENTITY, unless_identity
from gatesynth.reading.values import named

# With an exact phase, a determinant this near 1 counts as 1.
_DETERMINANT_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class LandscapeRequest(Request):
    KIND = "landscape"
    OPTIONS = by_name(*SHARED, *SLICE)
    DEFAULTS: ClassVar[Mapping[str, str]] = {"phase": "exact", "method": "maxplus"}

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, direction in (("x", self.x), ("y", self.y)):
            if direction.qubits != self.system.qubits:
                raise InputError(
                    f"{name}: The direction {quoted(direction)} acts on {direction.qubits} "
                    f"qubit(s) and the controls on {self.system.qubits}; make the two agree."
                )
        if self.through is not None and self.phase == "exact" and not is_special(self.through):
            angle = np.angle(np.linalg.det(self.through.matrix))
            raise InputError(
                f"through: The gate's determinant is exp({angle:.4g}i), not 1, so the slice lies "
                "outside the group that the controls generate; make the phase free."
            )

    @classmethod
    def parse(cls, **options: Any) -> Self:
        """The request for options given as text or as values; None means the default.

        No text is read as a path.
        """
        order = options.pop("qubit_order", None)
        given, notes = cls._given(options, order)
        qubits = cls._qubits(given)
        through = unless_identity(given["through"]) if "through" in given else None
        settings = cls._completed(given | {"through": through}, qubits)
        method = METHODS[settings["method"]]
        if settings["phase"] == "exact" and PHASE not in method.ignores:
            # A term in the identity would take the slice out of SU(d), so it is dropped.
            for name in ("x", "y"):
                settings[name], dropped = named(name, traceless, settings[name])
                notes += tuple(f"{name}: {note}" for note in dropped)
        return cls(settings, notes=notes)

    def replace(self, **options: Any) -> Self:
        """A phase that is at its default follows a new `through`."""
        kept: dict[str, Any] = self.options() | {"through": self.through or IDENTITY}
        if "through" in options and "phase" not in self.changed_options():
            del kept["phase"]
        return self.parse(**(kept | options))

    @cached_property
    def plane(self) -> Slice:
        through = None if self.through is None else self.through.entries
        return Slice(self.x, self.y, self.extent, self.x_range, self.y_range, through)

    def anchor(self, value: float | None = None) -> AnchorRequest:
        """The anchor at a value of the slider's option, or else the one that shows this request."""
        return AnchorRequest(self._anchored(value))

    def gate_request(self, a: float, b: float) -> GateRequest:
        """The request for the one gate U(a, b), with the same system, phase, method and search."""
        gate = Gate(self.plane.gate(a, b), f"U({_coordinate(a)}, {_coordinate(b)})")
        return GateRequest({name: self.settings[name] for name in GateRequest.OPTIONS}, gate)


@dataclass(frozen=True, eq=False)
class AnchorRequest(LandscapeRequest):
    """A landscape in the form that the live map takes."""

    KIND = "anchor"

    @property
    def landscape(self) -> LandscapeRequest:
        return LandscapeRequest(self.settings)


@dataclass(frozen=True, eq=False)
class GateRequest(Request):
    KIND = "synthesis"
    OPTIONS = by_name(*SHARED)
    DEFAULTS: ClassVar[Mapping[str, str]] = {"phase": "free", "method": "geodesic"}

    target: Gate

    def __post_init__(self) -> None:
        super().__post_init__()
        determinant = complex(np.linalg.det(self.target.matrix))
        if self.phase == "exact" and abs(determinant - 1) > _DETERMINANT_TOLERANCE:
            raise InputError(
                f"The target's determinant is exp({np.angle(determinant):.4g}i), not 1, so it lies "
                "outside the group that the controls generate; make the phase free."
            )

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, GateRequest)
            and super().__eq__(other)
            and np.array_equal(self.target.matrix, other.target.matrix)
        )

    def __hash__(self) -> int:
        return super().__hash__()

    @classmethod
    def parse(cls, target: Any, qubit_order: str | None = None, **options: Any) -> Self:
        """As for landscapes. A text target may name a file: pass a `Gate` where it must not."""
        given, notes = cls._given(options, qubit_order, target=target)
        gate = given.pop("target")
        if given.get("phase") == "exact":
            gate = _without_stray_phase(gate)
        return cls(cls._completed(given, gate.qubits), gate, notes=notes)

    def replace(self, **options: Any) -> Self:
        return self.parse(self.target, **(self.options() | options))

    @property
    def special_target(self) -> Array:
        """The target as the solvers take it: with determinant 1."""
        return special(self.target.matrix)


@dataclass(frozen=True, eq=False)
class ReachRequest(GateRequest):
    KIND = "reach"
    OPTIONS = by_name(*SHARED, TIME, *OF_REACH)

    @classmethod
    def _chosen_method(cls, options: Mapping[str, Any]) -> None:
        """None, since the method that an option would choose may have no duration."""

    @classmethod
    def _options_of(cls, method: Method[Any]) -> tuple[Option, ...]:
        return (*method.options, *method.reach.options)

    def stored_options(self) -> dict[str, str]:
        return super().stored_options() | {
            each.name: self.options()[each.name] for each in OF_REACH
        }


@dataclass(frozen=True, eq=False)
class SampleRequest(Request):
    """The cost of `samples` Haar-random gates, which depend only on the seed and on their size."""

    KIND = "sample"
    OPTIONS = by_name(SAMPLES, *SHARED)
    DEFAULTS = GateRequest.DEFAULTS

    @classmethod
    def parse(cls, qubit_order: str | None = None, **options: Any) -> Self:
        """As for landscapes."""
        given, notes = cls._given(options, qubit_order)
        return cls(cls._completed(given, cls._qubits(given)), notes=notes)

    @classmethod
    def like(cls, other: Request, **options: Any) -> Self:
        """With the system, phase, method and search of any other request, except for `options`."""
        shared = {name: text for name, text in other.options().items() if name in cls.OPTIONS}
        return cls.parse(**(shared | options))

    def replace(self, **options: Any) -> Self:
        return self.like(self, **options)

    @classmethod
    def _options_of(cls, method: Method[Any]) -> tuple[Option, ...]:
        return (*method.options, SEED)

    @property
    def targets(self) -> Array:
        """The gates, (samples, d, d), each with determinant 1."""
        return haar_gates(self.system.dimension, self.samples, self.seed)

    def sized(self, samples: int) -> SampleRequest:
        """The request for the first so many gates."""
        return SampleRequest({**self.settings, "samples": samples}, notes=self.notes)

    def gate_request(self, gate: Gate) -> GateRequest:
        """The request for one gate, with the same system, phase, method and search."""
        return GateRequest({name: self.settings[name] for name in GateRequest.OPTIONS}, gate)

    def anchor(self, value: float | None = None) -> SampleAnchorRequest:
        """As for landscapes."""
        return SampleAnchorRequest(self._anchored(value))


@dataclass(frozen=True, eq=False)
class SampleAnchorRequest(SampleRequest):
    """A sample in the form that a live slider takes: as a map with one row, a gate at each x."""

    KIND = "sample_anchor"


def sample_gate(index: int, matrix: Array) -> Gate:
    return Gate(matrix, f"Random gate {index}")


ANCHORS = (AnchorRequest, SampleAnchorRequest)
KINDS: dict[str, Any] = {
    kind.KIND: kind
    for kind in (LandscapeRequest, GateRequest, ReachRequest, SampleRequest, *ANCHORS)
}


def _coordinate(value: float) -> str:
    text = format_number(value + 0.0)
    return text.replace("*", "").replace("pi", "π") if "pi" in text else f"{value + 0.0:.6g}"


def _without_stray_phase(gate: Gate) -> Gate:
    """A matrix of SU(d) that was printed to a few places has a determinant just off 1."""
    angle = abs(np.angle(np.linalg.det(gate.matrix)))
    if not _DETERMINANT_TOLERANCE / 2 < angle < PRINTED_DETERMINANT:
        return gate
    note = f"The global phase was turned by {angle / len(gate.matrix):.1e}, for a determinant of 1."
    return replace(gate, matrix=special(gate.matrix), notes=(*gate.notes, note))
