"""A solved slice in the form that can be priced at any r, without a solve.

A pulse or a word makes the same gate whatever r is; only its price changes. With q = 1/r,

    price(q) = (fixed + qⁿ·coupled)^(1/n) + penalty.

A word that runs one control at a time has n = 1, and `coupled` is its time under the controls that
r prices. A pulse, or a word of blended steps, has n = 2: `fixed` and `coupled` are the energies of
the two kinds of control at constant speed over unit time, and by Cauchy-Schwarz the pulse costs no
more than price(q).

On a device q is the drive's strength, and the price is the time, all of it `fixed`. A pulse found
at one strength stays within the limits at every greater one, and at no smaller one.

live/js/prices.js repeats these few lines in the browser.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gatesynth.errors import InputError
from gatesynth.methods.gap import gap, impossible_points, slice_proofs
from gatesynth.methods.questions import SliceQuestion
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.slices import Axes
from gatesynth.model.symmetry import Move

TERMS = ("fixed", "coupled", "penalty")
OUTSIDE_GROUP = -1  # The `source` of a gate that is proven impossible with these controls.
_LEVELS = 127  # of an angle in `steps`, on either side of 0
_ARRAY_TYPES = {
    **dict.fromkeys(("x", "y", "scales"), "float64"),
    **dict.fromkeys(("steps", "move", "moves"), "int8"),
    **dict.fromkeys(("offsets", "source"), "int32"),
    "shares": "float32",
}


@dataclass(frozen=True, eq=False)
class Sheet:
    """What was found at one r, called an anchor. `grids[name][j, i]` is at (`x[i]`, `y[j]`).

    The axes rise, but need not be even. `grids` holds the TERMS, which are NaN where there is no
    pulse, the `lower_bound` with its `argument`, and the layers that do not depend on r.

    The pulses are kept only to be drawn, to two digits. Pulse p turns by `scales[p]` times rows
    `offsets[p]` to `offsets[p + 1]` of `steps`. Point [j, i] has pulse `source[j, i]`, or none if
    that is negative, changed by the Move whose row is `moves[move[j, i]]`.

    A device's pulses have `shares`: row s lasts for that share of the pulse's time. Their `steps`
    are amplitudes, and `scales` has an entry for each control.
    """

    q: float
    power: int
    x: Array
    y: Array
    grids: Mapping[str, Array]
    steps: Array
    offsets: Array
    scales: Array
    source: Array
    move: Array
    moves: Array
    shares: Array | None = None

    @classmethod
    def of(
        cls,
        question: SliceQuestion,
        power: int,
        axes: tuple[Array, Array],
        pulses: Sequence[Array],
        source: Array,
        grids: Mapping[str, Array],
        move: Array | None = None,
        moves: Array | None = None,
        bounds: Array | None = None,
    ) -> Sheet:
        """From the pulses' angles, and the `grids` beyond the pulses' own terms.

        Without `bounds`, those on C₀ are proven. A method with another cost gives its own, or 0.
        """
        x, y = axes
        controls = len(question.system.controls)
        if "penalty" in grids and bounds is None:
            # Some word is nearest even to an impossible gate, but its V is not a cost of that gate.
            source = np.where(impossible_points(question, axes), OUTSIDE_GROUP, source)
            # The best bounds take too long on so fine a grid. A pinned point gets its own.
            bounds = np.zeros(source.shape)
        if move is None or moves is None:
            move = np.zeros(source.shape, np.int8)
            moves = Move(tuple(range(1, controls + 1)), reverses=False).to_row()[None]
        terms = np.full((*source.shape, 2), np.nan)
        # A move may exchange a control that r prices with one of the same weight that it does not.
        for number, row in enumerate(moves):
            here = (move == number) & (source >= 0)
            used, place = np.unique(source[here], return_inverse=True)
            images = [Move.from_row(row).on_angles(pulses[p]) for p in used]
            terms[here] = price_terms(question, power, images)[place]
        above = {"fixed": terms[..., 0], "coupled": terms[..., 1], "penalty": 0 * x * y[:, None]}
        single = {name: _single(grid, np.inf) for name, grid in (above | dict(grids)).items()}
        single |= _proofs(question, axes, bounds)
        scales = np.array([np.abs(angles).max(initial=0) or 1.0 for angles in pulses]) / _LEVELS
        rounded = [np.round(angles / scale) for angles, scale in zip(pulses, scales, strict=True)]
        steps = np.concatenate([np.empty((0, controls)), *rounded]).astype(np.int8)
        offsets = np.cumsum([0, *map(len, pulses)], dtype=np.int32)
        source, move = source.astype(np.int32), move.astype(np.int8)
        return cls(1 / question.r, power, x, y, single, steps, offsets, scales, source, move, moves)

    @classmethod
    def of_times(
        cls,
        question: SliceQuestion,
        axes: tuple[Array, Array],
        pulses: Sequence[Pulse],
        source: Array,
        move: Array,
        moves: Array,
        bounds: Array | None = None,
    ) -> Sheet:
        """From a device's pulses. The moves act on their amplitudes."""
        x, y = axes
        controls = len(question.system.controls)
        times = np.array([*(pulse.duration for pulse in pulses), np.nan])
        time = _single(times[np.where(source < 0, -1, source)], np.inf)
        nothing = np.zeros_like(time)
        grids = {"fixed": time, "coupled": nothing, "penalty": nothing}
        grids |= _proofs(question, axes, bounds)
        amplitudes = np.concatenate([np.empty((0, controls)), *(p.amplitudes for p in pulses)])
        largest = np.abs(amplitudes).max(axis=0, initial=0)
        scales = np.where(largest > 0, largest, 1) / _LEVELS
        steps = np.round(amplitudes / scales).astype(np.int8)
        offsets = np.cumsum([0, *(len(pulse.durations) for pulse in pulses)], dtype=np.int32)
        shares = np.concatenate([[], *(p.durations / (p.duration or 1) for p in pulses)])
        where = source.astype(np.int32), move.astype(np.int8), moves
        drawn = steps, offsets, scales, *where, shares.astype(np.float16)
        return cls(question.strength, 1, x, y, grids, *drawn)

    def to_arrays(self) -> dict[str, Array]:
        own = {name: value for name, value in vars(self).items() if value is not None}
        del own["grids"]
        return {name: np.asarray(value) for name, value in own.items()} | dict(self.grids)

    def for_browser(self) -> tuple[float, dict[str, Array], dict[str, Array]]:
        """q, the arrays and the grids, in the types that live/js/sheets.js reads."""
        own = self.to_arrays()
        arrays = {n: own[n].astype(kind) for n, kind in _ARRAY_TYPES.items() if n in own}
        return self.q, arrays, {name: grid.astype("float32") for name, grid in self.grids.items()}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Sheet:
        grids = dict(arrays)
        q, power = float(grids.pop("q")), int(grids.pop("power"))
        own = {name: grids.pop(name) for name in _ARRAY_TYPES if name in grids}
        shape = len(own["y"]), len(own["x"])
        if any(grids[name].shape != shape for name in (*TERMS, "lower_bound", *grids)):
            raise InputError("The stored map does not fit its grid; compute it again.")
        return cls(q, power, grids=grids, **own)


@dataclass(frozen=True, eq=False)
class Frame:
    """Every layer at one r: `grids[name][j, i]` is at (`x[i]`, `y[j]`)."""

    x: Array
    y: Array
    grids: Mapping[str, Array]


def price_terms(question: SliceQuestion, power: int, pulses: Sequence[Array]) -> Array:
    """`fixed` and `coupled` of each pulse, (pulses, 2), from its angles (segments, controls)."""
    angles = np.concatenate([np.empty((0, len(question.system.controls))), *pulses])
    owner = np.repeat(np.arange(len(pulses)), [len(each) for each in pulses])
    by_ratio = np.where(angles >= 0, question.by_ratio[:, 0], question.by_ratio[:, 1])
    lengths = [question.system.speed(angles * ~by_ratio), np.linalg.norm(angles * by_ratio, axis=1)]
    # At constant speed over unit time, a segment lasts for its share of the pulse's cost.
    costs = question.system.speed(angles)
    durations = costs / np.bincount(owner, costs, len(pulses))[owner]
    energies = [length**power / durations ** (power - 1) for length in lengths]
    return np.column_stack([np.bincount(owner, each, len(pulses)) for each in energies])


def drawn_angles(pulse: Pulse, word: Sequence[str] | None) -> Array:
    """A pulse's angles, with a segment for each step if it is a word, so that it can be spelt."""
    if not word:
        return pulse.angles
    step = pulse.duration / len(word)
    return step * np.repeat(pulse.amplitudes, np.round(pulse.durations / step).astype(int), axis=0)


def control_cost(fixed: Array | float, coupled: Array | float, power: int, q: float) -> Any:
    """The price less the penalty."""
    return (fixed + q**power * coupled) ** (1 / power)


def bound_between(known: Mapping[float, Array], q: float) -> Array:
    """A lower bound on C₀ at q, from those at other values. NaN stands for none.

    C₀² is a minimum of terms that are linear in q², so it is concave in q² and lies above each
    chord. It also rises with q, and no faster than in proportion.
    """
    best = np.zeros_like(next(iter(known.values())), float)
    for low, at_low in known.items():
        best = np.fmax(best, at_low * min(1.0, q / low))
        for high, at_high in known.items():
            if low < q < high:
                share = (q**2 - low**2) / (high**2 - low**2)
                best = np.fmax(best, np.sqrt((1 - share) * at_low**2 + share * at_high**2))
    return best


def speed_limit(known: Mapping[float, Array], strength: float) -> Array:
    """As `bound_between`, on a device: what a stronger drive cannot do, a weaker one cannot."""
    nothing = np.zeros_like(next(iter(known.values())), float)
    return np.fmax.reduce([nothing, *(bound for at, bound in known.items() if at >= strength)])


def frame_at(sheets: Sequence[Sheet], q: float, negligible: float = 1e-11) -> Frame:
    """The cheapest of the sheets' pulses at each point, on the grid of the anchor nearest to q."""
    nearest = min(sheets, key=lambda sheet: abs(np.log(sheet.q / q)))
    each = [_on_grid_of(nearest, sheet) for sheet in sheets]
    names = [name for name in nearest.grids if name != "argument"]
    stacks = {name: np.array([grids[name] for grids in each]) for name in names}
    stacks["control_cost"] = control_cost(stacks["fixed"], stacks["coupled"], nearest.power, q)
    stacks["cost"] = stacks["control_cost"] + stacks["penalty"]
    on_device = nearest.shares is not None
    stacks["cost"][[on_device and sheet.q > q for sheet in sheets]] = np.nan
    winner = np.nan_to_num(stacks["cost"], nan=np.inf).argmin(axis=0)
    grids = {name: np.take_along_axis(stack, winner[None], 0)[0] for name, stack in stacks.items()}
    grids["penalty_share"] = penalty_share(grids["penalty"], grids["cost"])
    bounds = zip((sheet.q for sheet in sheets), stacks["lower_bound"], strict=True)
    grids["lower_bound"] = (speed_limit if on_device else bound_between)(dict(bounds), q)
    grids["gap"] = gap(grids["cost"], grids["lower_bound"], negligible)
    grids = {name: np.where(nearest.source == OUTSIDE_GROUP, np.nan, grids[name]) for name in grids}
    return Frame(nearest.x, nearest.y, grids)


def penalty_share(penalty: Array, cost: Array) -> Array:
    # A smaller cost is rounding, and has no share to speak of.
    return penalty / np.maximum(cost, 1e-9)


def _on_grid_of(host: Sheet, sheet: Sheet) -> dict[str, Array]:
    """A sheet's grids at the host's points, with NaN at those that it lacks."""
    _, rows, own_rows = np.intersect1d(host.y, sheet.y, return_indices=True)
    _, columns, own_columns = np.intersect1d(host.x, sheet.x, return_indices=True)
    grids = {name: np.full(host.source.shape, np.nan) for name in sheet.grids}
    for name, grid in grids.items():
        grid[np.ix_(rows, columns)] = sheet.grids[name][np.ix_(own_rows, own_columns)]
    return grids


def _proofs(question: SliceQuestion, axes: Axes, bounds: Array | None) -> dict[str, Array]:
    """Bounds that are given are kept, without their arguments."""
    if bounds is not None:
        return {"lower_bound": _single(bounds, 0)}
    bounds, arguments = slice_proofs(question, axes)
    return {"lower_bound": _single(bounds, 0), "argument": arguments.astype(np.int8)}


def _single(values: Array, towards: float) -> Array:
    """In single precision, rounded so that a bound stays a bound. Zero stays zero."""
    return np.where(values == 0, 0, np.nextafter(values.astype(np.float32), np.float32(towards)))
