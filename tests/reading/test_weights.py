"""Short spellings for many controls and their weights."""

import pytest

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.errors import InputError


def weights_of(**options):
    system = LandscapeRequest.parse(r="1/4", **options).system
    return dict(zip(system.names, system.weights, strict=True))


def test_a_controls_own_weight_comes_before_that_of_its_size():
    found = weights_of(controls="XI,ZI,XX,ZZ", weights="ZZ=auto, 2-body=2:3, XI=1/r:5")
    assert found == {"XI": (4, 5), "ZI": (1, 1), "XX": (2, 3), "ZZ": (4, 4)}
    assert weights_of(controls="XI,XX", weights={"1-body": "1/r"}) == {"XI": (4, 4), "XX": (4, 4)}


def test_the_slider_prices_a_one_body_control_at_one_over_r():
    request = LandscapeRequest.parse(controls="all:1", weights="Z=1/r")
    assert request.by_ratio.tolist() == [[False, False], [False, False], [True, True]]


@pytest.mark.parametrize(
    "weights", ["auto", "2-body=1", "ZZZ=3", "1-body=1/r,2-body=1,XXI=auto,ZZZ=2:auto"]
)
def test_63_controls_and_their_weights_stay_short(weights):
    options = LandscapeRequest.parse(controls=" All: 3", weights=weights).options()
    assert (options["controls"], options["weights"]) == ("all:3", weights)
    again = LandscapeRequest.parse(**options)
    spelt = LandscapeRequest.parse(controls=again.system.names, weights=again.weights)
    assert spelt.options() == options


def test_fewer_controls_are_spelt_out():
    options = LandscapeRequest.parse(controls="all:1", weights="1-body=2").options()
    assert (options["controls"], options["weights"]) == ("X,Y,Z", "2,2,2")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"controls": "all"}, "write all:1, all:2 or all:3"),
        ({"controls": "all:4"}, "the limit is 63"),
        ({"controls": "all:2,XX"}, "nothing beside it"),
        ({"weights": "3-body=1"}, "No control is 3-body"),
        ({"weights": "2-body=1,2-BODY=2"}, "'2-body' has two weights"),
        ({"weights": "2-body=-1"}, "positive number"),
    ],
    ids=str,
)
def test_refusals(options, cause):
    with pytest.raises(InputError, match=cause):
        LandscapeRequest.parse(**options)
