"""A device's sheet with random pulses, to test all that reads one with no solver."""

import numpy as np

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.sheets import Sheet
from gatesynth.model.pulse import Pulse

DEVICE = {"drift": "ZZ+0.3*XI", "limits": "XI,YI<=3; 0.5<=IX<=1", "resolution": 3}
# As it is; and with XI and YI exchanged, one of them negated, and time running backwards.
MOVES = np.array([[1, 2, 3, 1], [2, -1, 3, -1]], np.int8)
SOURCE = np.array([[0, 1, 2], [3, -1, 1], [2, 3, 0]])
MOVE = np.array([[0, 0, 0], [0, 0, 1], [1, 1, 1]])


def random_pulses(strength):
    """The first is empty."""
    system = LandscapeRequest.parse(strength=strength, **DEVICE).system
    rng = np.random.default_rng(round(10 * strength))
    return [
        Pulse(system, rng.random(count) / 4, rng.uniform(0.5, 0.75, (count, 3)) * [1, -1, 1])
        for count in (0, 3, 7, 12)
    ]


def random_times(strength):
    """The sheet, and the time at each of its points."""
    request, pulses = LandscapeRequest.parse(strength=strength, **DEVICE), random_pulses(strength)
    sheet = Sheet.of_times(request, request.plane.axes(3), pulses, SOURCE, MOVE, MOVES)
    return sheet, np.array([*(pulse.durations.sum() for pulse in pulses), np.nan])[SOURCE]
