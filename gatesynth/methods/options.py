"""Every option, once: its default, its reader, its text and its help."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from gatesynth import limits
from gatesynth.reading import values
from gatesynth.reading.scalars import format_number


@dataclass(frozen=True)
class Option:
    """`read` checks a value, and `show` writes it as text that `read` takes back.

    A default of None depends on the other options.
    """

    default: str | None
    read: Callable[[Any], Any]
    show: Callable[[Any], str]
    help: str


def _joined(items: tuple[Any, ...] | None) -> str:
    return "auto" if items is None else ",".join(map(str, items))


# The options that a sweep takes as lists; the last varies fastest.
SWEPT = ("r", "tau", "epsilon", "cap")

OPTIONS = {
    "controls": Option(
        None,
        values.controls,
        _joined,
        "The Hamiltonians that can be switched on: Pauli strings or real sums of them, separated "
        "by commas. Default: X and Z on each qubit and XX between neighbours (IX,IZ,XI,ZI,XX).",
    ),
    "r": Option(
        "1/1.3",
        values.positive,
        format_number,
        "The cost ratio: one-body controls weigh 1, and all others 1/r.",
    ),
    # Reading and showing weights takes the controls, so the request does it.
    "weights": Option(
        "auto",
        lambda value: value,
        str,
        "Weights that override r: one for each control (1,1,1,1,3) or by name (XX=3). "
        "2:20 prices the positive and the negative sign apart, and auto leaves one to r.",
    ),
    "phase": Option(
        None,
        values.one_of("exact", "free"),
        str,
        "exact works in SU(d), the default for landscapes; free ignores the global phase, "
        "the default for gates.",
    ),
    "method": Option(
        None,
        values.one_of("maxplus", "geodesic"),
        str,
        "maxplus is the paper's relaxed cost V, the default for landscapes; geodesic is the "
        "cost of a pulse that makes the gate exactly, the default for gates.",
    ),
    "tau": Option("0.2", values.positive, format_number, "Max-plus: the duration τ of one step."),
    "steps": Option(
        "20",
        values.whole(1, limits.MAX_STEPS),
        str,
        "Max-plus: the number of steps. The horizon is T = steps × τ.",
    ),
    "epsilon": Option(
        "0.2",
        values.positive,
        format_number,
        "Max-plus: a word W that misses the gate U pays ‖W − U‖² / ε.",
    ),
    "pruning": Option(
        "focused",
        values.one_of("focused", "lp", "none"),
        str,
        "Max-plus: focused keeps the words that matter for what is asked; lp is the paper's "
        "rule; none keeps every word, for a few steps only.",
    ),
    "cap": Option(
        "auto",
        values.caps,
        _joined,
        "Max-plus: the most words kept after a step. One number, or one for each step.",
    ),
    "effort": Option(
        "1",
        values.whole(1, limits.MAX_EFFORT),
        str,
        "Multiplies the search: the starts of a geodesic search, or the work of focused pruning.",
    ),
    "seed": Option(
        "0", values.whole(0, limits.MAX_SEED), str, "The same seed gives the same result."
    ),
    "x": Option(
        None,
        values.hamiltonian,
        str,
        "The horizontal direction A of the slice U(a, b) = exp(-i(aA + bB)). Default: XX.",
    ),
    "y": Option(None, values.hamiltonian, str, "The vertical direction B. Default: YY."),
    "extent": Option(
        "pi/2", values.positive, format_number, "a and b run from minus this to plus this."
    ),
    "resolution": Option(
        "41", values.whole(2, limits.MAX_RESOLUTION), str, "The number of points along each axis."
    ),
    "time": Option(
        None,
        values.between(0, limits.LARGEST_SCALE),
        format_number,
        "The time T allowed, for amplitudes of unit norm. Weights and r play no part.",
    ),
    "tolerance": Option(
        "0.1",
        values.positive,
        format_number,
        "Max-plus: how near a word must come to the gate, in Frobenius norm.",
    ),
}
