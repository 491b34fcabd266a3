"""A device's pulse for each point of a slice's grid. Reading one needs no compiled kernel."""

import numpy as np

from gatesynth.methods.steering.slice_pulses import SlicePulses
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.symmetry import Move


class TimedPulses(SlicePulses):
    """Each row of its `angles` is a segment's amplitudes and then its duration.

    Amplitudes are kept as they are, since dividing an angle by a duration could exceed a limit.
    """

    more_columns = 1

    @staticmethod
    def rows_of(pulse: Pulse) -> Array:
        return np.column_stack([pulse.amplitudes, pulse.durations])

    def pulse(self, j: int, i: int) -> Pulse | None:
        if (p := self.source[j, i]) < 0:
            return None
        rows = self.angles[self.offsets[p] : self.offsets[p + 1]]
        durations, amplitudes = moved(Move.from_row(self.moves[self.move[j, i]]), rows)
        return Pulse(self.system, durations, amplitudes, *self.ends[j, i])

    def distinct_pulses(self) -> list[Pulse]:
        """Those that `source` counts, without their free gates."""
        each = np.split(self.angles, self.offsets[1:])[:-1]
        return [Pulse(self.system, rows[:, -1], rows[:, :-1]) for rows in each]

    def costs(self) -> Array:
        return self._integral(lambda rows: rows[:, -1])


def moved(move: Move, rows: Array) -> tuple[Array, Array]:
    """The durations and the amplitudes of a pulse's image."""
    return rows[:: -1 if move.reverses else 1, -1], move.on_angles(rows[:, :-1])
