"""The distinct gates of a slice's grid, and the best exact pulse known for each."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Generic, TypeVar

import numpy as np

from gatesynth.methods.steering.orbits import fold
from gatesynth.methods.steering.slice_pulses import NOT_FOUND, OUTSIDE_GROUP, SlicePulses
from gatesynth.methods.steering.standards import ROUNDING
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.free_gates import idle_ends, joint_closure
from gatesynth.model.logarithms import logarithms
from gatesynth.model.membership import membership
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse
from gatesynth.model.slices import Axes, Slice
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update

Stored = TypeVar("Stored", bound=SlicePulses)


class PulseGrid(ABC, Generic[Stored]):
    """It starts with the straight pulses, and knows which points lie `outside` the group.

    `exact` holds the pulses' rows, as the class `stored_as` has them, and `ends` their free gates.
    Points that are `given` were solved before: the caller supplies their pulses, and they stay.
    """

    stored_as: type[Stored]

    def __init__(
        self,
        system: ControlSystem,
        plane: Slice,
        axes: Axes,
        phase: Phase,
        progress: Progress,
        given: Array | None = None,
    ) -> None:
        x, y = axes
        self.system = system
        self.orbits = fold(system, plane, phase, (len(y), len(x)))
        rows, columns = self.orbits.points.T
        a, b = x[columns], y[rows]
        self.targets = plane.gate(a, b)
        self.given = np.zeros(len(a), bool) if given is None else given[rows, columns]
        self.outside = np.zeros(len(a), bool)
        self.exact: dict[int, Array] = {}
        self.ends = idle_ends(system, len(a))
        if plane.through is None:
            self._classify(plane.generator(a, b)[None], phase, progress)
        else:
            self._classify(logarithms(self.targets, phase), phase, progress)

    def keep(self, point: int, rows: Array, ends: Array) -> None:
        """Take an exact pulse, if it is the best so far. With empty `ends` it uses no free gate."""
        if self._gains(point, rows):
            self.exact[int(point)] = rows
            self.ends[point] = ends if len(ends) else idle_ends(self.system)

    def keep_pulse(self, point: int, pulse: Pulse) -> None:
        self.keep(point, self.stored_as.rows_of(pulse), pulse.ends)

    @abstractmethod
    def cost(self, rows: Array) -> float: ...

    @abstractmethod
    def try_straight(self, point: int, logarithms: list[Array], phase: Phase) -> None:
        """Keep the best constant pulse along these logarithms of a target, if there is one."""

    def pulses(self, rough: Mapping[int, tuple[Array, Array]] | None = None) -> Stored:
        """The exact pulses. A `rough` one, as (rows, ends), replaces any that it beats."""
        rows, ends = dict(self.exact), self.ends.copy()
        for point, pulse in (rough or {}).items():
            if self._gains(point, pulse[0]):
                rows[point], ends[point] = pulse
        number = np.where(self.outside, OUTSIDE_GROUP, NOT_FOUND).astype(np.int32)
        number[list(rows)] = np.arange(len(rows))
        orbits = self.orbits
        return self.stored_as.gather(
            self.system,
            list(rows.values()),
            number[orbits.source],
            orbits.move,
            [symmetry.move for symmetry in orbits.symmetries],
            orbits.moved_ends(ends[orbits.source], orbits.move),
        )

    def _gains(self, point: int, rows: Array) -> bool:
        if point not in self.exact:
            return True
        return self.cost(rows) < self.cost(self.exact[point]) * (1 - ROUNDING)

    def _classify(self, generators: Array, phase: Phase, progress: Progress) -> None:
        """`generators` are some logarithms of each target, (some, points, d, d).

        Only a few points need the full test: those whose generators all leave the algebra, and
        those that a straight pulse is likely to reach.
        """
        closure = joint_closure(self.system)
        vectors = coordinates(generators)
        parts, rounding = vectors @ closure.basis.T, 1e-12 * np.linalg.norm(vectors, axis=-1)
        inside, spanned = (
            (np.linalg.norm(vectors - chosen @ closure.basis, axis=-1) <= rounding).any(axis=0)
            for chosen in (parts, parts * (closure.depths == 1))
        )
        central = np.abs(np.trace(self.targets, axis1=1, axis2=2)) > self.system.dimension - 1e-9
        for point in np.flatnonzero((~inside | spanned | central) & ~self.given).tolist():
            progress(Update(0.0, "Looking for straight pulses"))
            member = membership(closure, self.targets[point], phase)
            self.outside[point] = member.outside and not inside[point]
            self.try_straight(point, [*member.logarithms, *generators[:, point]], phase)
