"""The faces of the Weyl chamber, against closed forms."""

import numpy as np
import pytest
from scipy.linalg import expm

from gatesynth import engine
from gatesynth.engine.requests import SampleRequest
from gatesynth.live.chamber import FACES, faces_for
from tests.independent import hamiltonian


def classes_on(face, landscape):
    """The class that the browser gives each point, and whether that lies in the chamber."""
    a, b = (each[..., None] for each in np.meshgrid(landscape.x, landscape.y))
    classes = face.for_browser()["corners"][0]["at"] + a * face.across + b * face.up
    c1, c2, c3 = np.moveaxis(classes, -1, 0)
    return classes, (c1 >= c2 - 1e-9) & (c2 >= np.abs(c3) - 1e-9)


def counts_on(face, gates):
    request = SampleRequest.parse(method="count", gates=gates, tolerance=0.01)
    return engine.solve(face.request(request))


@pytest.mark.parametrize("face", FACES)
def test_each_point_is_the_gate_of_its_class_and_the_corners_are_on_the_grid(face):
    landscape = counts_on(face, "cnot")
    classes, _ = classes_on(face, landscape)
    generator = np.tensordot(classes[7, 30], [hamiltonian(p) for p in ("XX", "YY", "ZZ")], 1)
    gate = landscape.request.plane.gate(landscape.x[30], landscape.y[7])
    assert abs(np.vdot(gate, expm(1j * generator))) == pytest.approx(4)
    for corner in face.for_browser()["corners"]:
        assert np.abs(classes - corner["at"]).max(axis=-1).min() < 1e-12


@pytest.mark.parametrize("face", FACES)
def test_two_root_iswaps_make_just_the_classes_of_the_known_rule(face):
    landscape = counts_on(face, "sqrt_iswap")
    classes, inside = classes_on(face, landscape)
    (c1, c2, c3), counts = classes[inside].T, landscape.cost[inside]
    assert np.array_equal(counts <= 2, c1 >= c2 + np.abs(c3) - 1e-9)
    assert counts.max() == 3 or face.outwards is None


@pytest.mark.slow
@pytest.mark.parametrize(
    ("drift", "least_time"),
    [
        ("ZZ", lambda c1, c2, c3: c1 + c2 + abs(c3)),
        ("XX+YY", lambda c1, c2, c3: np.maximum(c1, (c1 + c2 + abs(c3)) / 2)),
    ],
)
def test_with_strong_drives_the_times_are_those_of_the_drift_alone(drift, least_time):
    device = {"drift": drift, "limits": "XI,YI<=30; IX,IY<=30", "up_to": "local"}
    face = FACES[0]
    landscape = engine.solve(face.request(SampleRequest.parse(**device)).replace(resolution=3))
    classes, inside = classes_on(face, landscape)
    times, limits = landscape.cost[inside], least_time(*classes[inside].T)
    assert (times >= limits - 1e-9).all()
    assert times == pytest.approx(limits, rel=1e-4, abs=1e-9)


@pytest.mark.parametrize(
    ("options", "drawn"),
    [
        ({"method": "count"}, True),
        ({"up_to": "local"}, True),
        ({}, False),
        ({"up_to": "z"}, False),
        ({"up_to": "local", "phase": "exact"}, False),
        ({"method": "count", "controls": "X,Z"}, False),
    ],
)
def test_there_is_a_chamber_only_where_the_cost_depends_on_the_class_alone(options, drawn):
    assert bool(faces_for(SampleRequest.parse(**options))) == drawn
