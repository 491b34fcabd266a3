"""A pulse for each point of a slice's grid. Reading one needs no compiled kernel."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from gatesynth.errors import InputError
from gatesynth.methods.questions import PointAnswer, Solution
from gatesynth.model.arrays import Array, dagger
from gatesynth.model.free_gates import idle_ends
from gatesynth.model.pulse import Pulse
from gatesynth.model.slices import Axes
from gatesynth.model.symmetry import Move
from gatesynth.model.system import ControlSystem

OUTSIDE_GROUP = -1
NOT_FOUND = -2
_UNITARY = 1e-9


@dataclass(frozen=True, eq=False)
class SlicePulses(Solution):
    """Pulses are kept once for each set of points that symmetries map to one another.

    Pulse p is rows `offsets[p]` to `offsets[p + 1]` of `angles` (amplitude × duration). Point
    [j, i] has pulse `source[j, i]`, or OUTSIDE_GROUP or NOT_FOUND, changed by the `Move` whose
    row is `moves[move[j, i]]`. `ends[j, i]` holds the point's own free gates, as `Pulse.ends`.

    The arrays are a stored format. There `ends` has a last axis for the real and imaginary parts,
    and is left out if the system has no free gates.
    """

    system: ControlSystem
    angles: Array
    offsets: Array
    source: Array
    move: Array
    moves: Array
    ends: Array

    # The columns of `angles` beyond one for each control.
    more_columns: ClassVar[int] = 0

    @classmethod
    def gather(
        cls,
        system: ControlSystem,
        pulses: Sequence[Array],
        source: Array,
        move: Array,
        moves: Sequence[Move],
        ends: Array,
    ) -> Self:
        angles = np.concatenate([np.empty((0, len(system.controls) + cls.more_columns)), *pulses])
        offsets = np.cumsum([0, *map(len, pulses)])
        rows = np.array([each.to_row() for each in moves])
        return cls(system, angles, offsets, source, move, rows, ends)

    @staticmethod
    def rows_of(pulse: Pulse) -> Array:
        """A pulse's rows of `angles`."""
        return pulse.angles

    def angles_at(self, j: int, i: int) -> Array | None:
        p = self.source[j, i]
        if p < 0:
            return None
        move = Move.from_row(self.moves[self.move[j, i]])
        return move.on_angles(self.angles[self.offsets[p] : self.offsets[p + 1]])

    def pulse(self, j: int, i: int) -> Pulse | None:
        angles = self.angles_at(j, i)
        return None if angles is None else Pulse.from_angles(self.system, angles, *self.ends[j, i])

    def nearest(self, axes: Axes, a: float, b: float) -> PointAnswer:
        """The grid point that is nearest to (a, b), with its pulse."""
        x, y = axes
        i, j = int(np.abs(x - a).argmin()), int(np.abs(y - b).argmin())
        return PointAnswer(float(x[i]), float(y[j]), self.pulse(j, i))

    def count_missing(self, causes: Mapping[int, str]) -> list[str]:
        """A sentence for each of OUTSIDE_GROUP and NOT_FOUND that some points have."""
        return [
            f"{count:,} of {self.source.size:,} points {cause}."
            for code, cause in causes.items()
            if (count := np.count_nonzero(self.source == code))
        ]

    def costs(self) -> Array:
        return self._integral(self.system.speed)

    def two_body_times(self) -> Array:
        """∫ Σ|v_k| dt over the controls that act on more than one qubit."""
        interacting = [control.bodies > 1 for control in self.system.controls]
        return self._integral(lambda angles: np.abs(angles[:, interacting]).sum(axis=1))

    def to_arrays(self) -> dict[str, Array]:
        arrays = {name: getattr(self, name) for name in _STORED}
        if self.system.free:
            arrays["ends"] = np.stack([self.ends.real, self.ends.imag], axis=-1)
        return arrays

    @classmethod
    def from_arrays(
        cls, system: ControlSystem, resolution: int, arrays: Mapping[str, Array]
    ) -> Self:
        """The pulses that `to_arrays` wrote, if the arrays fit one another."""
        controls = len(system.controls)
        angles = arrays["angles"].astype(float).reshape(-1, controls + cls.more_columns)
        offsets, source, move, moves = (arrays[name] for name in _STORED[1:])
        ends = idle = idle_ends(system, resolution, resolution)
        if system.free:
            real, imaginary = np.moveaxis(arrays["ends"].astype(float), -1, 0)
            ends = real + 1j * imaginary
        if not (
            all(array.dtype.kind == "i" for array in (offsets, source, move, moves))
            and np.isfinite(angles).all()
            and offsets.ndim == 1
            and (offsets[0], offsets[-1]) == (0, len(angles))
            and (np.diff(offsets) >= 0).all()
            and source.shape == move.shape == (resolution, resolution)
            and NOT_FOUND <= source.min() <= source.max() < len(offsets) - 1
            and 0 <= move.min() <= move.max() < len(moves)
            and moves.shape[1:] == (controls + 1,)
            and (np.sort(np.abs(moves[:, :-1])) == np.arange(1, controls + 1)).all()
            and (np.abs(moves[:, -1]) == 1).all()
            and ends.shape == idle.shape
            and np.allclose(ends @ dagger(ends), idle, rtol=0, atol=_UNITARY)
        ):
            raise InputError("The stored pulses do not fit the grid; compute the result again.")
        return cls(system, angles, offsets, source, move, moves, ends)

    def _integral(self, rate: Callable[[Array], Array]) -> Array:
        """A quantity that symmetries keep, summed over each point's pulse; NaN without one."""
        count = len(self.offsets) - 1
        owner = np.repeat(np.arange(count), np.diff(self.offsets))
        totals = np.append(np.bincount(owner, rate(self.angles), count), [np.nan, np.nan])
        return totals[self.source]


_STORED = ("angles", "offsets", "source", "move", "moves")
