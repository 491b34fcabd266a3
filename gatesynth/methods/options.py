"""What an option is, and the options that belong to no one method.

An option is declared once. Its flag, keyword, link parameter, field, help and part in the cache
key all follow from that.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from gatesynth import limits
from gatesynth.reading import values
from gatesynth.reading.amplitude_limits import read_limits
from gatesynth.reading.hamiltonians import show_controls
from gatesynth.reading.scalars import format_number
from gatesynth.reading.through import IDENTITY, read_through, show_through
from gatesynth.reading.up_to import read_up_to, show_up_to


@dataclass(frozen=True, eq=False)
class Option:
    """`read` checks a value, and `show` writes it as text that `read` takes back.

    default   as text; None if it depends on the other options
    label     the name of its field in the app
    choices   the label of each value, if there are only a few
    keyed     whether its value enters the cache key as it is
    swept     whether a sweep takes a list of values
    optional  whether it stays out of stored requests that do not use it. If it is None at its
              default, it then stays out of keys and of all stored requests
    silent    whether it stays out of keys, stored requests and a sweep's columns at its default
    folded    whether the app folds its field away
    chooses   whether it chooses its method, where a caller names none
    resolved  what its value comes to in a question, if that can be left to the method
    """

    name: str
    label: str
    default: str | None
    read: Callable[[Any], Any]
    help: str
    show: Callable[[Any], str] = str
    choices: Mapping[str, str] | None = None
    keyed: bool = True
    swept: bool = False
    optional: bool = False
    silent: bool = False
    folded: bool = True
    chooses: bool = False
    resolved: Callable[[Any], Any] | None = None

    @classmethod
    def positive(cls, name: str, label: str, default: str, help: str, **more: Any) -> Option:
        return cls(name, label, default, values.positive, help, format_number, **more)

    @classmethod
    def choice(
        cls, name: str, label: str, choices: Mapping[str, str], help: str, **more: Any
    ) -> Option:
        return cls(name, label, read=values.one_of(*choices), help=help, choices=choices, **more)

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def full_help(self) -> str:
        return f"{self.help} Default: {self.default}." if self.default else self.help


def joined(items: tuple[Any, ...] | None) -> str:
    return "auto" if items is None else ",".join(map(str, items))


def _range(name: str, coordinate: str) -> Option:
    def show(ends: tuple[float, float] | None) -> str:
        return "auto" if ends is None else ",".join(map(format_number, ends))

    help = f"The two ends of {coordinate}, such as 0,0.2, in place of ±extent."
    return Option(name, f"Range of {coordinate}", "auto", values.span, help, show, optional=True)


# The controls, r and the weights make the control system, and enter the cache key through it.
CONTROLS = Option(
    "controls",
    "Hamiltonians",
    None,
    values.controls,
    "The Hamiltonians that can be switched on: Pauli strings or real sums of them, separated "
    "by commas. Default: X and Z on each qubit and XX between neighbours (IX,IZ,XI,ZI,XX). "
    "all:3 is every Pauli string on three qubits.",
    show_controls,
    keyed=False,
    folded=False,
)
RATIO = Option.positive(
    "r",
    "Cost ratio r",
    "1/1.3",
    "The cost ratio: one-body controls weigh 1, and all others 1/r.",
    keyed=False,
    swept=True,
    folded=False,
)
# Reading and showing weights takes the controls, so the request does it.
WEIGHTS = Option(
    "weights",
    "Weights",
    "auto",
    lambda value: value,
    "Weights that override r: one for each control (1,1,1,1,3), by name (XX=3) or by size "
    "(2-body=1). 2:20 prices the positive and the negative sign apart, auto leaves one to r, and "
    "Z=1/r lets r price a one-body control too.",
    keyed=False,
)
PHASE = Option.choice(
    "phase",
    "Global phase",
    {"exact": "exact", "free": "free"},
    "exact works in SU(d), the default for landscapes; free ignores the global phase, "
    "the default for gates, and for a slice through a gate whose determinant is not 1.",
    default=None,
)
SYSTEM = (CONTROLS, RATIO, WEIGHTS, PHASE)

# These change what is asked, so a method that has no use for one refuses it.
DRIFT = Option(
    "drift",
    "Drift",
    "none",
    values.drift,
    "Time: the Hamiltonian H₀ that is always on, such as ZZ.",
    lambda drift: str(drift or "none"),
    optional=True,
    folded=False,
)
LIMITS = Option(
    "limits",
    "Limits",
    "none",
    read_limits,
    "Time: the limits on the amplitudes, with semicolons between. XI<=2 and 0<=ZI<=2 bound one "
    "control, XI,YI<=3 bounds the 2-norm of several, and a bare number bounds each of the rest. "
    "Where the controls are not given, they are those named here.",
    lambda limits: str(limits or "none"),
    optional=True,
    folded=False,
)
UP_TO = Option(
    "up_to",
    "Free gates",
    "none",
    read_up_to,
    "Geodesic and time: gates that are free before and after the pulse. z is Z rotations, local "
    "is all one-qubit gates, and a list of Hamiltonians is the group that they generate.",
    show_up_to,
    keyed=False,  # It enters the key through the control system.
    optional=True,
)
NEVER_IGNORED = (DRIFT, LIMITS, UP_TO)

STRENGTH = Option.positive(
    "strength",
    "Drive strength",
    "1",
    "Time: multiplies every limit. The drift stays as it is.",
    swept=True,
    optional=True,
    folded=False,
)

SEED = Option(
    "seed", "Seed", "0", values.whole(0, limits.MAX_SEED), "The same seed gives the same result."
)
# For the methods that search from random starts.
SEARCH = (
    Option(
        "effort",
        "Effort",
        "1",
        values.whole(1, limits.MAX_EFFORT),
        "Multiplies the search: the starts of a pulse search, or the work of focused pruning.",
    ),
    SEED,
)

SAMPLES = Option(
    "samples",
    "Random gates",
    "200",
    values.whole(1, limits.MAX_SAMPLES),
    f"How many random gates to solve, up to {limits.MAX_SAMPLES:,}. The seed chooses the gates.",
)

SLICE = (
    Option(
        "x",
        "Direction A",
        None,
        values.hamiltonian,
        "The horizontal direction A of the slice U(a, b) = exp(-i(aA + bB)): a Hamiltonian, or "
        "log(CNOT) for the shortest way to a gate. Default: XX.",
    ),
    Option("y", "Direction B", None, values.hamiltonian, "The vertical direction B. Default: YY."),
    Option.positive("extent", "Extent", "pi/2", "a and b run from minus this to plus this."),
    _range("x_range", "a"),
    _range("y_range", "b"),
    # It enters the key as a matrix, however that was written.
    Option(
        "through",
        "Through gate",
        IDENTITY,
        read_through,
        "The gate G at a = b = 0: the slice is exp(-i(aA + bB))·G.",
        show_through,
        keyed=False,
        optional=True,
    ),
    Option(
        "resolution",
        "Resolution",
        "41",
        values.whole(2, limits.MAX_RESOLUTION),
        "The number of points along each axis.",
    ),
)

TOLERANCE = Option.positive(
    "tolerance",
    "Tolerance",
    "0.1",
    "How near a circuit, or a max-plus word for reach, must come to the gate, in Frobenius norm.",
    swept=True,
    optional=True,
    folded=False,
)

TIME = Option(
    "time",
    "Time T",
    None,
    values.between(0, limits.LARGEST_RATE),
    "The time T allowed, on a device or else for amplitudes of unit norm. Weights and r play no "
    "part.",
    format_number,
)
