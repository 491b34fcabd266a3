"""The grid of a slice whose pulses are kept as angles, and priced by their length."""

import numpy as np

from gatesynth.methods.geodesic.gate.straight import straight_pulse
from gatesynth.methods.geodesic.gate.subsystem import Subsystem
from gatesynth.methods.steering.field import PulseField
from gatesynth.methods.steering.grid import PulseGrid
from gatesynth.model.arrays import Array, Phase


class Grid(PulseGrid[PulseField]):
    field_type = PulseField

    def inherit(self, field: PulseField, part: Subsystem | None = None) -> None:
        """Take the pulses of a smaller problem on this grid: a `part`, or no free gates."""
        for point in np.flatnonzero(~self.settled).tolist():
            if pulse := field.pulse(*self.orbits.points[point]):
                self.keep(point, part.embed(pulse.angles) if part else pulse.angles, pulse.ends)

    def cost(self, rows: Array) -> float:
        return float(self.system.speed(rows).sum())

    def try_straight(self, point: int, logarithms: list[Array], phase: Phase) -> None:
        if pulse := straight_pulse(self.system, logarithms, self.targets[point], phase):
            self.keep(point, pulse.angles, pulse.ends)
