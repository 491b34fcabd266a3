"""The distinct gates of a slice's grid, and the best exact pulse known for each."""

from collections.abc import Mapping

import numpy as np

from gatesynth.methods.geodesic.field import NOT_FOUND, OUTSIDE_GROUP, PulseField
from gatesynth.methods.geodesic.straight import straight_pulse
from gatesynth.methods.geodesic.subsystem import Subsystem
from gatesynth.methods.steering.orbits import fold
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.free_gates import idle_ends, joint_closure
from gatesynth.model.logarithms import logarithms
from gatesynth.model.membership import membership
from gatesynth.model.pauli import coordinates
from gatesynth.model.slices import Axes, Slice
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update

# A later pulse replaces an earlier, simpler one only if it gains more than this fraction.
_ROUNDING = 1e-9


class Grid:
    """It starts with the straight pulses, and knows which points lie `outside` the group.

    `exact` holds the pulses' angles, and `ends` their free gates, each as `Pulse.ends`.
    Points that are `settled` were solved before: the caller gives their pulses, and they stay.
    """

    def __init__(
        self,
        system: ControlSystem,
        plane: Slice,
        axes: Axes,
        phase: Phase,
        progress: Progress,
        settled: Array | None = None,
    ) -> None:
        x, y = axes
        self.system = system
        self.orbits = fold(system, plane, phase, (len(y), len(x)))
        rows, columns = self.orbits.points.T
        a, b = x[columns], y[rows]
        self.targets = plane.gate(a, b)
        self.settled = np.zeros(len(a), bool) if settled is None else settled[rows, columns]
        self.outside = np.zeros(len(a), bool)
        self.exact: dict[int, Array] = {}
        self.ends = idle_ends(system, len(a))
        if plane.through is None:
            self._classify(plane.generator(a, b)[None], phase, progress)
        else:
            self._classify(logarithms(self.targets, phase), phase, progress)

    def keep(self, point: int, angles: Array, ends: Array) -> None:
        """Take an exact pulse, if it is the best so far. With empty `ends` it uses no free gate."""
        if self._gains(point, angles):
            self.exact[int(point)] = angles
            self.ends[point] = ends if len(ends) else idle_ends(self.system)

    def inherit(self, field: PulseField, part: Subsystem | None = None) -> None:
        """Take the pulses of a smaller problem on this grid: a `part`, or no free gates."""
        for point in np.flatnonzero(~self.settled).tolist():
            if pulse := field.pulse(*self.orbits.points[point]):
                self.keep(point, part.embed(pulse.angles) if part else pulse.angles, pulse.ends)

    def field(self, rough: Mapping[int, tuple[Array, Array]] | None = None) -> PulseField:
        """The exact pulses, but for any `rough` ones, as (angles, ends), that promise better."""
        angles, ends = dict(self.exact), self.ends.copy()
        for point, pulse in (rough or {}).items():
            if self._gains(point, pulse[0]):
                angles[point], ends[point] = pulse
        number = np.where(self.outside, OUTSIDE_GROUP, NOT_FOUND).astype(np.int32)
        number[list(angles)] = np.arange(len(angles))
        orbits = self.orbits
        return PulseField.gather(
            self.system,
            list(angles.values()),
            number[orbits.source],
            orbits.move,
            [symmetry.move for symmetry in orbits.symmetries],
            orbits.moved_ends(ends[orbits.source], orbits.move),
        )

    def _gains(self, point: int, angles: Array) -> bool:
        if point not in self.exact:
            return True
        new, old = (self.system.speed(pulse).sum() for pulse in (angles, self.exact[point]))
        return bool(new < old * (1 - _ROUNDING))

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
        for point in np.flatnonzero((~inside | spanned | central) & ~self.settled).tolist():
            progress(Update(0.0, "Looking for straight pulses"))
            member = membership(closure, self.targets[point], phase)
            self.outside[point] = member.outside and not inside[point]
            known = [*member.logarithms, *generators[:, point]]
            if pulse := straight_pulse(self.system, known, self.targets[point], phase):
                self.keep(point, pulse.angles, pulse.ends)
