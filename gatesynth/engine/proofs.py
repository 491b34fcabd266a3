"""What is proven of a result's cost."""

from typing import Any

from gatesynth.methods.gap import gap, proven
from gatesynth.model.arrays import Array
from gatesynth.model.units import negligible_cost


class Proven:
    """What a point and a synthesis say of their proof, and of their free gates."""

    @property
    def gap(self: Any) -> float | None:
        """The cost is at most this fraction above the least. None unless the pulse is exact."""
        if self.pulse is None or self.word is not None:
            return None
        return float(gap(self.cost, self.lower_bound, negligible_cost(self.pulse.system)))

    @property
    def proven(self) -> str | None:
        """The `gap` in words, such as "at most 23% above the least"."""
        return None if self.gap is None else proven(self.gap)

    @property
    def before(self: Any) -> Array | None:
        """With `up_to`, the free gate before the pulse: the target is after · pulse · before."""
        return None if self.pulse is None else self.pulse.before

    @property
    def after(self: Any) -> Array | None:
        """With `up_to`, the free gate after the pulse."""
        return None if self.pulse is None else self.pulse.after
