"""How much searching `focused` does. It depends on the problem alone, never on the machine."""

from __future__ import annotations

from dataclasses import dataclass

from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.methods.maxplus.sample import sample_coordinates
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice

_ROUNDS = 12  # for up to so many sample points, and beyond that growing as their square root
_POINTS = 1100
_WITNESSES = 105  # at a cap of 1, and growing as its fourth root
_ANNEALED_SHARE = 0.4
_MOST_STEP_WORK = 4e9  # multiplications: keeps a generation within memory and well within a second

# For blended steps, which choices.py picks from a shortlist.
SHORTLIST = 256  # about how many letters a sweep tries
# The annealed share, and the points. A finer sample starts from the words of a coarser lattice.
_BLENDED = 0.1, 4 * _POINTS
_BLENDED_LETTERS = 6  # The work is that of trying so many letters after each word.


@dataclass(frozen=True)
class Plan:
    """Each round is two sweeps; each sweep has `varied` + `annealed` witnesses at every step."""

    rounds: int
    varied: int
    annealed: int

    @classmethod
    def of(cls, lattice: Lattice, cap: int, effort: int, focus: Slice | Array) -> Plan:
        points = sample_coordinates(lattice, focus).shape[1] if isinstance(focus, Slice) else 1
        d = lattice.system.dimension
        affordable = (_MOST_STEP_WORK / _pair_work(lattice)) ** 0.5
        witnesses = min(_WITNESSES * cap**0.25, affordable)
        share, enough = (_ANNEALED_SHARE, _POINTS) if lattice.blend == 1 else _BLENDED
        # Annealing costs d³ where a sweep costs d².
        annealed = share * witnesses * min(4 / d, 1)
        # Four qubits afford fewer witnesses, and make up for it in rounds.
        rounds = _ROUNDS * max(points / enough, 1) ** 0.5 * max(d / 8, 1)
        return cls(effort * round(rounds), round((1 - share) * witnesses), round(annealed))

    def seconds(self, lattice: Lattice) -> float:
        """A rough time on two cores."""
        sweeping = 1.2e-11 * (self.varied + self.annealed) ** 2 * _pair_work(lattice)
        annealing = 1e-7 * self.annealed * (lattice.system.dimension**3 + 30)
        fixed = 1e-3 if lattice.blend == 1 else 4e-3
        return self.rounds * lattice.steps * (fixed + sweeping + annealing)


def _pair_work(lattice: Lattice) -> int:
    """The multiplications that judge one word's offspring at one witness."""
    letters = lattice.letter_count if lattice.blend == 1 else _BLENDED_LETTERS
    return letters * 2 * lattice.system.dimension**2
