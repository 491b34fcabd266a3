"""The grid of a slice whose pulses are kept as angles, and priced by their length."""

import numpy as np
from numpy.random import Generator

from gatesynth.methods.geodesic.gate.fitting import fitted_pulses
from gatesynth.methods.geodesic.gate.straight import straight_pulse
from gatesynth.methods.geodesic.gate.subsystem import Subsystem
from gatesynth.methods.steering.continuation import in_parts
from gatesynth.methods.steering.grid import PulseGrid
from gatesynth.methods.steering.slice_pulses import SlicePulses
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.free_gates import free_pulse
from gatesynth.runtime.progress import Progress, Update

_FEW_FITS, _MANY_FITS = 4, 24
_FITS_AT_ONCE = 1024


class Grid(PulseGrid[SlicePulses]):
    stored_as = SlicePulses

    def inherit(self, solved: SlicePulses, part: Subsystem) -> None:
        """Take the pulses of a smaller system on the same grid."""
        for point in np.flatnonzero(~self.given).tolist():
            if pulse := solved.pulse(*self.orbits.points[point]):
                self.keep(point, part.embed(pulse.angles), pulse.ends)

    def cost(self, rows: Array) -> float:
        return float(self.system.speed(rows).sum())

    def try_straight(self, point: int, logarithms: list[Array], phase: Phase) -> None:
        if pulse := straight_pulse(self.system, logarithms, self.targets[point], phase):
            self.keep_pulse(point, pulse)

    def fit_between_free_gates(self, phase: Phase, rng: Generator, progress: Progress) -> None:
        """Keep the empty and the straight pulses that make their targets up to free gates.

        The descent cannot reach these singular pulses. They lie along lines of a slice, so a few
        fits are tried everywhere, and many at each point beside one that succeeded.
        """
        waiting, status = ~self.outside & ~self.given, Update(0.0, "Looking for straight pulses")
        for point in np.flatnonzero(waiting).tolist():
            progress(status)
            if empty := free_pulse(self.system, self.targets[point], phase):
                self.keep_pulse(point, empty)
                waiting[point] = False

        points, starts = np.flatnonzero(waiting), _FEW_FITS
        while len(points):
            straight = np.zeros(len(waiting), bool)
            for part in in_parts(points, _FITS_AT_ONCE // starts):
                progress(status)
                pulses = fitted_pulses(self.system, self.targets[part], phase, rng, starts)
                for point, pulse in zip(part, pulses, strict=True):
                    if pulse:
                        self.keep_pulse(point, pulse)
                        straight[point] = True
            padded = np.pad(straight[self.orbits.source], 1)
            beside = [padded[j : j + 3, i : i + 3].any() for j, i in self.orbits.points]
            points, starts = np.flatnonzero(waiting & beside), _MANY_FITS
            waiting[points] = False
