"""The work of a mesh over the group, compared with that of sequences of steps (words)."""

import itertools
from dataclasses import dataclass, replace
from decimal import Decimal

from gatesynth.course.svg import power_of_ten
from gatesynth.engine.presets import chain

_SECONDS_IN_HOUR = 3600


@dataclass(frozen=True)
class Workload:
    """The defaults are the paper's estimate. Each update, of a point or a word, takes `seconds`."""

    qubits: int = 2
    mesh: int = 50
    steps: int = 20
    seconds: float = 1e-4
    cap: int = 1000

    @property
    def dimensions(self) -> int:
        return 4**self.qubits - 1

    @property
    def letters(self) -> int:
        """Both signs of each default control, and waiting."""
        return 2 * len(chain(self.qubits)["controls"].split(",")) + 1

    @property
    def mesh_points(self) -> int:
        return self.mesh**self.dimensions

    @property
    def mesh_updates(self) -> int:
        return self.steps * self.mesh_points

    @property
    def all_words(self) -> int:
        """The words generated over all the steps, if none is merged or dropped."""
        return self.letters * (self.letters**self.steps - 1) // (self.letters - 1)

    @property
    def capped_words(self) -> int:
        """The words generated if at most `cap` survive each step."""
        return sum(self.letters * min(self.letters**step, self.cap) for step in range(self.steps))

    @property
    def break_even(self) -> int:
        """The fewest steps at which keeping every word is more work than the mesh."""
        longer = (replace(self, steps=steps) for steps in itertools.count(1))
        return next(work.steps for work in longer if work.all_words > work.mesh_updates)

    def hours(self, updates: int) -> Decimal:
        """A Decimal, since a mesh on four qubits overflows a float."""
        return updates * Decimal(repr(self.seconds)) / _SECONDS_IN_HOUR


def scientific(number: Decimal | float) -> str:
    """Two digits, such as 1.7 × 10¹⁹, or plain figures for a number of everyday size."""
    mantissa, exponent = f"{Decimal(number):.1e}".split("e")
    if number == 0 or -3 <= int(exponent) < 6:
        return f"{float(f'{mantissa}e{exponent}'):,g}"
    return f"{mantissa}\u00a0×\u00a0{power_of_ten(int(exponent))}"
