import numpy as np
import pytest

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.model.symmetry import slice_symmetries


@pytest.mark.parametrize(
    ("options", "actions"),
    [
        ({}, 4),
        ({"x": "YY"}, 1),
        ({"preset": "drift"}, 2),
        ({"x": "ZI", "y": "IZ"}, 8),
        ({"x": "ZI", "y": "IZ", "weights": "ZI=2"}, 4),
        ({"controls": "X,Z", "weights": "1:2,1:3", "x": "X", "y": "Z"}, 1),
    ],
    ids=str,
)
def test_symmetries_come_from_the_weighted_controls(options, actions):
    request = LandscapeRequest.parse(**options)
    symmetries = slice_symmetries(request.system, request.plane)
    assert len({symmetry.plane for symmetry in symmetries}) == actions
    amplitudes = np.random.default_rng(0).normal(size=(3, len(request.controls)))
    for symmetry in symmetries:
        image = np.empty_like(amplitudes)
        image[:, symmetry.images] = amplitudes * symmetry.signs
        assert request.system.speed(image).sum() == pytest.approx(
            request.system.speed(amplitudes).sum()
        )
