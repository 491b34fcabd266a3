"""The three kinds of request, each a frozen dataclass that `parse` checks once."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np

from gatesynth import limits
from gatesynth.engine.presets import PRESETS, chain
from gatesynth.errors import InputError, quoted
from gatesynth.methods.maxplus.problem import Lattice, Problem
from gatesynth.methods.options import OPTIONS
from gatesynth.model.arrays import Array, Phase, special
from gatesynth.model.pauli import PauliSum
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem
from gatesynth.reading import values
from gatesynth.reading.gates import Gate, read_gate
from gatesynth.reading.values import named
from gatesynth.reading.weights import Weights, read_weights, show_weights

# With an exact phase, a determinant this near 1 is 1, and one within the second is made so.
_DETERMINANT_TOLERANCE = 1e-9
_PRINTED_DETERMINANT = 1e-3


@dataclass(frozen=True)
class Request:
    """The settings that every kind shares. options.py describes each."""

    KIND: ClassVar[str]
    DEFAULTS: ClassVar[Mapping[str, str]]

    controls: tuple[PauliSum, ...]
    r: float
    weights: Weights
    phase: Phase
    method: str
    tau: float
    steps: int
    epsilon: float
    pruning: str
    cap: tuple[int, ...] | None
    effort: int
    seed: int

    def __post_init__(self) -> None:
        if self.method == "geodesic" and self.system.qubits > limits.MAX_GEODESIC_QUBITS:
            raise InputError(
                f"Geodesics take up to {limits.MAX_GEODESIC_QUBITS} qubits, and the controls act "
                f"on {self.system.qubits}; use the method maxplus."
            )
        if self.cap and len(self.cap) not in (1, self.steps):
            raise InputError(
                f"cap: Got {len(self.cap)} caps for {self.steps} steps; give one, or one for each."
            )

    @classmethod
    def option_names(cls) -> tuple[str, ...]:
        return tuple(field.name for field in fields(cls) if field.name in OPTIONS)

    @classmethod
    def defaults(cls, qubits: int = 2) -> dict[str, str | None]:
        """The text of each option's default, for a system of that many qubits."""
        known = {name: option.default for name, option in OPTIONS.items()}
        known |= {**chain(qubits), **cls.DEFAULTS}
        return {name: known[name] for name in cls.option_names()}

    @cached_property
    def system(self) -> ControlSystem:
        return ControlSystem.priced(self.controls, self.r, self.weights)

    @property
    def lattice(self) -> Lattice:
        return Lattice(self.system, self.tau, self.steps, self.epsilon, self.phase)

    @property
    def focus(self) -> Slice | Array:
        """What focused pruning keeps words for."""
        raise NotImplementedError

    @property
    def problem(self) -> Problem:
        return Problem(self.lattice, self.focus, self.pruning, self.cap, self.seed, self.effort)

    def options(self) -> dict[str, str]:
        """Every option as text that `parse` reads back to an equal request."""
        shown = {name: OPTIONS[name].show(getattr(self, name)) for name in self.option_names()}
        return shown | {"weights": show_weights(self.weights, self.controls)}

    def changed_options(self) -> dict[str, str]:
        """The options that a link or a command has to spell out."""
        usual = self.defaults(self.system.qubits) | {"controls": chain(2)["controls"]}
        return {name: text for name, text in self.options().items() if text != usual[name]}

    @classmethod
    def _given(cls, options: Mapping[str, Any]) -> dict[str, Any]:
        """The options that were set, directly or by a preset, each read."""
        names = cls.option_names()
        given = {name: value for name, value in options.items() if value is not None}
        if "preset" in given:
            preset = PRESETS[named("preset", values.one_of(*PRESETS), given.pop("preset"))]
            given = {name: text for name, text in preset.options.items() if name in names} | given
        for name in given:
            if name not in names:
                raise InputError(f"There is no option {quoted(name)}; use {', '.join(names)}.")
        return {name: named(name, OPTIONS[name].read, value) for name, value in given.items()}

    @classmethod
    def _completed(cls, given: Mapping[str, Any], qubits: int) -> dict[str, Any]:
        read = dict(given)
        for name, text in cls.defaults(qubits).items():
            if name not in read:
                if text is None:
                    raise InputError(f"The option {name} is missing. {OPTIONS[name].help}")
                read[name] = OPTIONS[name].read(text)
        read["weights"] = named("weights", read_weights, read["weights"], read["controls"])
        return read


@dataclass(frozen=True)
class LandscapeRequest(Request):
    KIND = "landscape"
    DEFAULTS: ClassVar[Mapping[str, str]] = {"phase": "exact", "method": "maxplus"}

    x: PauliSum
    y: PauliSum
    extent: float
    resolution: int

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, direction in (("x", self.x), ("y", self.y)):
            if direction.qubits != self.system.qubits:
                raise InputError(
                    f"{name}: The direction {quoted(direction)} acts on {direction.qubits} "
                    f"qubit(s) and the controls on {self.system.qubits}; make the two agree."
                )
            if direction.has_identity and self.phase == "exact":
                raise InputError(
                    f"{name}: The direction {quoted(direction)} holds the identity, which leads "
                    "out of SU(d); leave that term out, or make the phase free."
                )

    @classmethod
    def parse(cls, **options: Any) -> Self:
        """The request for options given as text or as values; None means the default."""
        given = cls._given(options)
        sized = [*given.get("controls", ()), *(given[n] for n in ("x", "y") if n in given)]
        return cls(**cls._completed(given, sized[0].qubits if sized else 2))

    def replace(self, **options: Any) -> Self:
        return self.parse(**(self.options() | options))

    @property
    def plane(self) -> Slice:
        return Slice(self.x, self.y, self.extent)

    @property
    def focus(self) -> Slice:
        return self.plane


@dataclass(frozen=True, eq=False)
class GateRequest(Request):
    KIND = "synthesis"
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

    @classmethod
    def parse(cls, target: Any, qubit_order: str | None = None, **options: Any) -> Self:
        """As for landscapes. A text target may name a file: pass a `Gate` where it must not."""
        given = cls._given(options)
        order = named("qubit_order", values.one_of("big", "little"), qubit_order or "big")
        qubits = given["controls"][0].qubits if "controls" in given else None
        gate = read_gate(target, qubits=qubits, qubit_order=order)
        if given.get("phase") == "exact":
            gate = _without_stray_phase(gate)
        return cls(target=gate, **cls._completed(given, gate.qubits))

    def replace(self, **options: Any) -> Self:
        return self.parse(self.target, **(self.options() | options))

    @property
    def special_target(self) -> Array:
        """The target as the solvers take it: with determinant 1."""
        return special(self.target.matrix)

    @property
    def focus(self) -> Array:
        return self.special_target

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, GateRequest)
            and self.options() == other.options()
            and np.array_equal(self.target.matrix, other.target.matrix)
        )

    def __hash__(self) -> int:
        return super().__hash__()


@dataclass(frozen=True, eq=False)
class ReachRequest(GateRequest):
    KIND = "reach"

    time: float
    tolerance: float


def _without_stray_phase(gate: Gate) -> Gate:
    """A matrix of SU(d) that was printed to a few places has a determinant just off 1."""
    angle = abs(np.angle(np.linalg.det(gate.matrix)))
    if not _DETERMINANT_TOLERANCE / 2 < angle < _PRINTED_DETERMINANT:
        return gate
    note = f"The global phase was turned by {angle / len(gate.matrix):.1e}, for a determinant of 1."
    return replace(gate, matrix=special(gate.matrix), notes=(*gate.notes, note))
