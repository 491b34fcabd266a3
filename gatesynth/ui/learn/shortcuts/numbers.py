"""Two rival pulses for exp(-it·XX), up to a phase, where XX costs 1/r.

One runs XX for the time t. The other uses that exp(-iπ/2·XX) is X on each qubit, up to a phase:
it makes that with the cheap controls, and at once runs XX backwards for π/2 − t.
"""

import numpy as np

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

RATIO = 1 / 3
CONTROLS = ("XI", "IX", "XX")


def request() -> LandscapeRequest:
    quarter = {"x_range": "0,pi/2", "y_range": "0,pi/2", "resolution": 21}
    return LandscapeRequest.parse(method="geodesic", r=RATIO, phase="free", **quarter)


def rivals(t: float, r: float = RATIO) -> tuple[Pulse, Pulse]:
    """The direct pulse, and the shortcut."""
    system = ControlSystem.priced(CONTROLS, r)
    direct, shortcut = np.array([[[0, 0, t]], [[np.pi / 2, np.pi / 2, t - np.pi / 2]]])
    return Pulse.from_angles(system, direct), Pulse.from_angles(system, shortcut)


def crossing(r: float = RATIO) -> float:
    """The t at which they cost the same: (t/r)² = ((π/2 − t)/r)² + π²/2."""
    return np.pi / 4 + np.pi * r**2 / 2
