import numpy as np
import pytest
from scipy.linalg import expm

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.plots.captions import labels, settings_caption
from gatesynth.plots.marks import marks_caption, marks_of


@pytest.mark.parametrize(
    ("panels", "expected"),
    [
        ([{"tau": 0.1}, {}], ["τ = 0.1", "τ = 0.2"]),
        ([{"r": "1/3", "cap": 5}, {}], ["r = 1/3, cap 5", "r = 1/1.3, cap auto"]),
        ([{"tau": 0.1}, {"method": "geodesic"}], ["Max-plus (paper)", "Geodesic"]),
        ([{"controls": "XI,ZZ"}, {"controls": "XI"}], ["Hamiltonians XI, ZZ", "Hamiltonians XI"]),
        ([{}, {}], ["r = 1/1.3", "r = 1/1.3"]),
    ],
)
def test_a_label_names_what_differs_and_plays_a_part(panels, expected):
    assert labels([LandscapeRequest.parse(**options) for options in panels]) == expected


def test_a_caption_names_what_is_shared_and_plays_a_part():
    caption = settings_caption([LandscapeRequest.parse(tau=0.1, seed=3, r=r) for r in (1, 0.5)])
    assert all(part in caption for part in ("τ = 0.1", "seed 3", "IX, IZ, XI, ZI, XX", "B = YY"))
    assert " r = " not in caption
    assert "τ" not in settings_caption([LandscapeRequest.parse(method="geodesic")])


def test_no_mark_takes_the_name_of_a_gate_that_it_is_not():
    request = LandscapeRequest.parse()
    marks = marks_of(request.plane)
    assert {mark["label"] for mark in marks} == {"", "I", "I class", "CNOT class", "iSWAP class"}
    for mark in marks:
        gate = expm(-1j * (mark["a"] * request.x.matrix + mark["b"] * request.y.matrix))
        assert ("identity" in mark["meaning"]) == np.isclose(abs(np.trace(gate)), 4)


@pytest.mark.parametrize(
    "options", [{"preset": "exchange"}, {"controls": "X,Z", "y": "Z"}, {"controls": "X,Z"}]
)
def test_each_kind_of_mark_has_a_shape_of_its_own(options):
    marks = marks_of(LandscapeRequest.parse(**options).plane)
    assert len({m["symbol"] for m in marks}) == len({m["meaning"] for m in marks}) > 2


def test_a_slice_without_marks_has_no_caption_for_them():
    assert marks_caption(LandscapeRequest.parse(preset="chain").plane) == ""
