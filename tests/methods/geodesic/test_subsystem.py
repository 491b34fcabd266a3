import itertools

import gatesynth
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.geodesic.subsystem import subsystem_for, subsystem_of_slice
from gatesynth.model.arrays import special
from tests.independent import haar


def test_a_slice_of_three_qubits_within_a_small_group_needs_only_its_controls():
    request = LandscapeRequest.parse(preset="three-body")
    part = subsystem_of_slice(request.system, request.plane)
    assert list(itertools.compress(request.system.names, part.kept)) == ["IZI", "XXI", "IXX"]


def test_a_gate_in_no_small_group_needs_every_control():
    system = LandscapeRequest.parse(preset="chain").system
    for gate in (haar(8, 0), special(gatesynth.read_gate("TOFFOLI").matrix)):
        assert subsystem_for(system, gate) is None
