import itertools

import numpy as np
import pytest

import gatesynth
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.geodesic.gate.subsystem import subsystem_for, subsystem_of_slice
from gatesynth.model.arrays import special
from tests.independent import haar


def test_a_slice_of_three_qubits_within_a_small_group_needs_only_its_controls():
    request = LandscapeRequest.parse(preset="three-body")
    part = subsystem_of_slice(request.system, request.plane)
    kept = list(itertools.compress(request.system.names, part.kept))
    assert kept == ["XII", "IZI", "IIX", "XXI", "IXX"]


@pytest.mark.parametrize("q", [1.3, 2, 3])
def test_the_shipped_map_takes_the_shortcut_through_the_groups_centre(q):
    # exp(-iπ/2·(XXI + IXX)) = exp(-iπ/2·(XII + IIX)), so the cheap controls can overshoot while
    # the couplings run backwards. All four commute.
    result = gatesynth.landscape(preset="three-body", method="geodesic", r=1 / q)
    a = np.abs(result.x)
    straight, shortcut = np.sqrt(2) * q * a, np.sqrt(2) * np.hypot(np.pi / 2, q * (np.pi / 2 - a))
    assert result.cost[20] == pytest.approx(np.minimum(straight, shortcut), rel=3e-3, abs=1e-9)


def test_a_gate_in_no_small_group_needs_every_control():
    system = LandscapeRequest.parse(preset="chain").system
    for gate in (haar(8, 0), special(gatesynth.read_gate("TOFFOLI").matrix)):
        assert subsystem_for(system, gate) is None
