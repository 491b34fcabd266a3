"""What every request does: it reads its options, checks them, and writes them back as text."""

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
    SLICE,
    SYSTEM,
    TIME,
    Option,
)
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import ARGUMENTS
from gatesynth.model.system import ControlSystem
from gatesynth.reading import values
from gatesynth.reading.gates import Gate
from gatesynth.reading.operators import read_operators
from gatesynth.reading.parsing import succeeds
from gatesynth.reading.sources import may_be_path
from gatesynth.reading.through import opened
from gatesynth.reading.values import named
from gatesynth.reading.weights import read_weights, show_weights

# A determinant this near 1 comes from a matrix printed to a few places, and is corrected to 1.
PRINTED_DETERMINANT = 1e-3


def by_name(*options: Option) -> dict[str, Option]:
    return {option.name: option for option in options}


_OF_METHODS = [option for method in METHODS.values() for option in method.options]
OF_REACH = [option for method in METHODS.values() for option in method.reach.options]
SHARED = (*SYSTEM, METHOD, *_OF_METHODS)
OPTIONS = by_name(*SHARED, *SLICE, TIME, SAMPLES, *OF_REACH)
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
        options = _with_sources(options)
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
        if through is not None and not is_special(through):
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
        foreign = {*_OF_METHODS, *OF_REACH} - set(self._options_of(self.solver))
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


@cache
def _read_default(name: str, text: str) -> Any:
    return OPTIONS[name].read(text)


def _preset_options(name: Any) -> Mapping[str, str]:
    return {} if name is None else PRESETS[named("preset", values.one_of(*PRESETS), name)].options


def _with_sources(options: dict[str, Any]) -> dict[str, Any]:
    """With the files that texts name, and with a gate set's matrix in our qubit order.

    A file never hides a gate set's name.
    """
    options, gates, read_gates = dict(options), options.get("gates"), OPTIONS["gates"].read
    if "through" in options:
        options["through"] = named("through", opened, options["through"])
    if isinstance(gates, str) and may_be_path(gates) and not succeeds(read_gates, gates):
        options["gates"] = gates = opened(gates)
    order = options.get("qubit_order") or "big"
    if gates is not None and named("qubit_order", values.one_of("big", "little"), order) != "big":
        options["gates"] = named("gates", read_gates, gates, "little")
    return options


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


def is_special(gate: Gate) -> bool:
    """Whether the determinant is 1, but for the rounding of a printed matrix."""
    return bool(abs(np.angle(np.linalg.det(gate.matrix))) < PRINTED_DETERMINANT)
