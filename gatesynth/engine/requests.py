"""What is asked of the engine. One request is the cache key, the page's link and the flags."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, ClassVar, Self

import numpy as np

from gatesynth.engine.presets import PRESETS, chain
from gatesynth.errors import InputError, quoted
from gatesynth.methods.interface import Method
from gatesynth.methods.layers import Layer
from gatesynth.methods.options import (
    CONTROLS,
    NEVER_IGNORED,
    PHASE,
    RATIO,
    SAMPLES,
    SEED,
    SLICE,
    SYSTEM,
    TIME,
    Option,
)
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.model.arrays import Array, Phase, special
from gatesynth.model.bounds import ARGUMENTS
from gatesynth.model.haar import haar_gates
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem
from gatesynth.reading import values
from gatesynth.reading.gates import Gate
from gatesynth.reading.hamiltonians import traceless
from gatesynth.reading.operators import read_operators
from gatesynth.reading.parsing import succeeds
from gatesynth.reading.scalars import format_number
from gatesynth.reading.sources import may_be_path
from gatesynth.reading.through import IDENTITY, opened, unless_identity
from gatesynth.reading.values import named
from gatesynth.reading.weights import read_weights, show_weights

# With an exact phase, a determinant this near 1 counts as 1.
_DETERMINANT_TOLERANCE = 1e-9
# One that is this near comes from a matrix printed to a few places, and is corrected to 1.
_PRINTED_DETERMINANT = 1e-3


def _by_name(*options: Option) -> dict[str, Option]:
    return {option.name: option for option in options}


_OF_METHODS = [option for method in METHODS.values() for option in method.options]
_OF_REACH = [option for method in METHODS.values() for option in method.reach.options]
_SHARED = (*SYSTEM, METHOD, *_OF_METHODS)
OPTIONS = _by_name(*_SHARED, *SLICE, TIME, SAMPLES, *_OF_REACH)
# The options that a sweep takes as lists; the last varies fastest.
SWEPT = tuple(name for name, option in OPTIONS.items() if option.swept)


@dataclass(frozen=True, eq=False)
class Request:
    """Options that `parse` has checked, each an attribute: `request.r`, `request.tau`.

    A request holds every method's options, so that a change of method loses none.
    """

    KIND: ClassVar[str]
    OPTIONS: ClassVar[Mapping[str, Option]]
    DEFAULTS: ClassVar[Mapping[str, str]]

    settings: Mapping[str, Any]
    # How the options were read. These do not change the answer.
    notes: tuple[str, ...] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        for option in NEVER_IGNORED:
            if self.settings[option.name] and option not in self.solver.options:
                raise InputError(
                    f"{option.name}: The method {self.method} cannot take this option; use the "
                    f"method {' or '.join(self._takers(option))}, or set {option.name} to none."
                )
        for free in self.system.free:
            if free.qubits != self.system.qubits:
                raise InputError(
                    f"up_to: {quoted(free)} acts on {free.qubits} qubit(s) and the controls on "
                    f"{self.system.qubits}; pad the shorter with I."
                )
        self.solver.check(self)

    def __getattr__(self, option: str) -> Any:
        if option not in self.OPTIONS:
            raise AttributeError(f"{type(self).__name__} has no option {option!r}")
        return self.settings[option]

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.settings == other.settings

    def __hash__(self) -> int:
        return hash(frozenset(self.settings.items()))

    @classmethod
    def from_caller(cls, *target: Any, **options: Any) -> Self:
        """As `parse`, for the library and the command line, where every option is meant to act.

        If no method is named, an option such as `gates` chooses its own. Any other option that
        the method does not use gets a note. A link is read by `parse` alone, since it keeps the
        options of the methods that its visitor tried before. Only here may the text of an
        option name a file.
        """
        options = _with_files(options)
        if options.get("gates") is not None and _is_little(options.get("qubit_order")):
            options["gates"] = named("gates", OPTIONS["gates"].read, options["gates"], "little")
        parse = cls.parse  # type: ignore[attr-defined]
        if options.get("method") is not None:
            return parse(*target, **options)
        request = parse(*target, **options | {"method": cls._chosen_method(options)})
        changed = request.changed_options()
        notes = tuple(
            f"{option.name}: The method {request.method} does not use this option; to use it, "
            f"choose the method {' or '.join(cls._takers(option))}."
            for option in request.foreign_options()
            if option.name in changed
        )
        return replace(request, notes=request.notes + notes)

    @classmethod
    def _chosen_method(cls, options: Mapping[str, Any]) -> str | None:
        """The method that an option chooses, unless a preset, a device or free gates decide."""
        if "method" in _preset_options(options.get("preset")):
            return None
        if not all(values.is_nothing(options.get(each.name)) for each in NEVER_IGNORED):
            return None
        given = (o for o in _OF_METHODS if o.chooses and options.get(o.name) is not None)
        chosen = (cls._takers(o)[0] for o in given if named(o.name, o.read, options[o.name]))
        return next(chosen, None)

    @classmethod
    def option_names(cls) -> tuple[str, ...]:
        return tuple(cls.OPTIONS)

    @classmethod
    def defaults(cls, qubits: int = 2, through: Gate | None = None) -> dict[str, str | None]:
        """The text of each option's default, for that many qubits and a slice through that gate."""
        own = {**chain(qubits), **cls.DEFAULTS}
        if through is not None and not _is_special(through):
            own["phase"] = "free"
        return {name: own.get(name, option.default) for name, option in cls.OPTIONS.items()}

    @property
    def solver(self) -> Method[Any]:
        """The method that `method` names."""
        return METHODS[self.method]

    @cached_property
    def system(self) -> ControlSystem:
        return self.solver.system(self)

    @cached_property
    def layers(self) -> Mapping[str, Layer]:
        """What each quantity of its landscape is called, and what it means. "cost" is first."""
        return self.solver.layers_for(self)

    @cached_property
    def by_ratio(self) -> Array:
        """Whether r prices each control's positive and its negative sign, (controls, 2)."""
        if RATIO in self.solver.ignores:
            return np.zeros((len(self.controls), 2), bool)
        one, other = (ControlSystem.priced(self.controls, r, self.weights) for r in (1, 2))
        return np.not_equal(one.weights, other.weights)

    def levelled(self) -> Self:
        """With every slider at 1: the same for all requests that differ only in their sliders."""
        return self.replace(**{method.slider.option.name: 1 for method in METHODS.values()})

    def _anchored(self, value: float | None) -> dict[str, Any]:
        slider = self.solver.slider
        value = slider.own_anchor(self) if value is None else value
        return {**self.settings, slider.option.name: value}

    def bound(self, gate: Array) -> tuple[float, str | None]:
        """The proven lower bound for a gate, and the argument that proves it."""
        bound, argument = self.solver.bound(self, gate)
        return bound, None if argument is None else ARGUMENTS[argument]

    @property
    def phase(self) -> Phase:
        return "free" if PHASE in self.solver.ignores else self.settings["phase"]

    def used_options(self) -> list[Option]:
        """The options that play a part."""
        unused = {*self.foreign_options(), *self.solver.ignores}
        return [option for option in self.OPTIONS.values() if option not in unused]

    def recorded_options(self) -> list[Option]:
        """Those of them that a key or a file names: not a silent one at its default."""
        used = self.used_options()
        return [o for o in used if not (o.silent and o.show(self.settings[o.name]) == o.default)]

    def foreign_options(self) -> list[Option]:
        """The options that only other methods take."""
        foreign = {*_OF_METHODS, *_OF_REACH} - set(self._options_of(self.solver))
        return [option for option in self.OPTIONS.values() if option in foreign]

    @classmethod
    def _options_of(cls, method: Method[Any]) -> tuple[Option, ...]:
        return method.options

    @classmethod
    def _takers(cls, option: Option) -> list[str]:
        return [name for name, method in METHODS.items() if option in cls._options_of(method)]

    def options(self) -> dict[str, str]:
        """Every option as text that `parse` reads back to an equal request."""
        shown = {name: option.show(self.settings[name]) for name, option in self.OPTIONS.items()}
        return shown | {"weights": show_weights(self.weights, self.controls)}

    def stored_options(self) -> dict[str, str]:
        """As `options`, less the optional ones that are unset or play no part."""
        kept = {option.name for option in self.recorded_options() if getattr(self, option.name)}
        kept |= {name for name, option in self.OPTIONS.items() if not option.optional}
        return {name: text for name, text in self.options().items() if name in kept}

    def used_texts(self) -> dict[str, str]:
        """The options that play a part, as they take effect."""
        texts, used = self.options(), self.used_options()
        return {o.name: str(o.resolved(self)) if o.resolved else texts[o.name] for o in used}

    def changed_options(self) -> dict[str, str]:
        """The options that a link or a command has to spell out."""
        usual = self.defaults(self.system.qubits, self.settings.get("through"))
        usual["controls"] = chain(2)["controls"]
        return {name: text for name, text in self.options().items() if text != usual[name]}

    @classmethod
    def _given(
        cls, options: Mapping[str, Any], qubit_order: str | None, **target: Any
    ) -> tuple[dict[str, Any], tuple[str, ...]]:
        """The options that were set, directly or by a preset, each read; and notes on that."""
        known = cls.OPTIONS
        given = {name: value for name, value in options.items() if value is not None}
        preset = _preset_options(given.pop("preset", None))
        given = {name: text for name, text in preset.items() if name in known} | given
        for name in given:
            if name not in known:
                raise InputError(f"There is no option {quoted(name)}; use {', '.join(known)}.")
        read, notes = read_operators(given | target, qubit_order)
        read |= {name: named(name, known[name].read, read[name]) for name in given}
        return _implied(read) | read, notes

    @classmethod
    def _qubits(cls, given: Mapping[str, Any]) -> int:
        """A gate set fixes the number of qubits only if no Hamiltonian or gate does."""
        method = METHODS[given.get("method", cls.DEFAULTS["method"])]
        names = ("x", "y", "through", *(option.name for option in method.options))
        sized = [*given.get("controls", ()), *(given[name] for name in names if name in given)]
        return next((each.qubits for each in sized if hasattr(each, "qubits")), 2)

    @classmethod
    def _completed(cls, given: Mapping[str, Any], qubits: int) -> dict[str, Any]:
        read = dict(given)
        for name, text in cls.defaults(qubits, given.get("through")).items():
            if name not in read:
                if text is None:
                    raise InputError(f"The option {name} is missing. {OPTIONS[name].help}")
                read[name] = _read_default(name, text)
        read["weights"] = named("weights", read_weights, read["weights"], read["controls"])
        return read


@dataclass(frozen=True, eq=False)
class LandscapeRequest(Request):
    KIND = "landscape"
    OPTIONS = _by_name(*_SHARED, *SLICE)
    DEFAULTS: ClassVar[Mapping[str, str]] = {"phase": "exact", "method": "maxplus"}

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, direction in (("x", self.x), ("y", self.y)):
            if direction.qubits != self.system.qubits:
                raise InputError(
                    f"{name}: The direction {quoted(direction)} acts on {direction.qubits} "
                    f"qubit(s) and the controls on {self.system.qubits}; make the two agree."
                )
        if self.through is not None and self.phase == "exact" and not _is_special(self.through):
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
    OPTIONS = _by_name(*_SHARED)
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
    OPTIONS = _by_name(*_SHARED, TIME, *_OF_REACH)

    @classmethod
    def _chosen_method(cls, options: Mapping[str, Any]) -> None:
        """None, since the method that an option would choose may have no duration."""

    @classmethod
    def _options_of(cls, method: Method[Any]) -> tuple[Option, ...]:
        return (*method.options, *method.reach.options)

    def stored_options(self) -> dict[str, str]:
        return super().stored_options() | {
            each.name: self.options()[each.name] for each in _OF_REACH
        }


@dataclass(frozen=True, eq=False)
class SampleRequest(Request):
    """The cost of `samples` Haar-random gates, which depend only on the seed and on their size."""

    KIND = "sample"
    OPTIONS = _by_name(SAMPLES, *_SHARED)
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


@cache
def _read_default(name: str, text: str) -> Any:
    return OPTIONS[name].read(text)


def _preset_options(name: Any) -> Mapping[str, str]:
    return {} if name is None else PRESETS[named("preset", values.one_of(*PRESETS), name)].options


def _with_files(options: dict[str, Any]) -> dict[str, Any]:
    """With paths in place of the texts that name files. A file never hides a gate set's name."""
    options, gates = dict(options), options.get("gates")
    if "through" in options:
        options["through"] = named("through", opened, options["through"])
    if isinstance(gates, str) and may_be_path(gates) and not succeeds(OPTIONS["gates"].read, gates):
        options["gates"] = opened(gates)
    return options


def _is_little(qubit_order: str | None) -> bool:
    return named("qubit_order", values.one_of("big", "little"), qubit_order or "big") == "little"


def _implied(given: Mapping[str, Any]) -> dict[str, Any]:
    """What other options imply, unless it is given: a method that takes them, and the controls."""
    implied: dict[str, Any] = {}
    if used := [option for option in NEVER_IGNORED if given.get(option.name)]:
        implied["method"] = Request._takers(used[0])[0]
    limits = given.get("limits")
    if limits and limits.names_all and "controls" not in given:
        controls = named("limits", CONTROLS.read, limits.named)
        # A link leaves the usual controls out, and must open with them in their usual order.
        usual = CONTROLS.read(chain(2)["controls"])
        implied["controls"] = usual if set(controls) == set(usual) else controls
    return implied


def _is_special(gate: Gate) -> bool:
    """Whether the determinant is 1, but for the rounding of a printed matrix."""
    return bool(abs(np.angle(np.linalg.det(gate.matrix))) < _PRINTED_DETERMINANT)


def _coordinate(value: float) -> str:
    text = format_number(value + 0.0)
    return text.replace("*", "").replace("pi", "π") if "pi" in text else f"{value + 0.0:.6g}"


def _without_stray_phase(gate: Gate) -> Gate:
    """A matrix of SU(d) that was printed to a few places has a determinant just off 1."""
    angle = abs(np.angle(np.linalg.det(gate.matrix)))
    if not _DETERMINANT_TOLERANCE / 2 < angle < _PRINTED_DETERMINANT:
        return gate
    note = f"The global phase was turned by {angle / len(gate.matrix):.1e}, for a determinant of 1."
    return replace(gate, matrix=special(gate.matrix), notes=(*gate.notes, note))
