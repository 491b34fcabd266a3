import doctest
import inspect
import re

import pytest

import gatesynth
from gatesynth import api
from gatesynth.engine.requests import GateRequest, LandscapeRequest, ReachRequest


def test_the_examples_in_the_docstrings_hold():
    outcome = doctest.testmod(api)
    assert outcome.attempted >= 5
    assert outcome.failed == 0


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("landscape", LandscapeRequest),
        ("sweep", LandscapeRequest),
        ("synthesize", GateRequest),
        ("reach", ReachRequest),
    ],
)
def test_help_explains_every_argument_the_answer_and_the_errors(name, kind):
    function = getattr(gatesynth, name)
    named = set(inspect.signature(function).parameters) - {"options"}
    explained = re.findall(r"^    (\w+): \S", function.__doc__.split("Returns:")[0], re.M)
    assert set(explained) == named | {"preset", *kind.option_names()}
    assert "Raises:\n    InputError" in function.__doc__


def test_the_public_names_resolve_and_no_others():
    assert all(callable(getattr(gatesynth, name)) for name in gatesynth.__all__)
    assert not hasattr(gatesynth, "Options")


def test_a_point_off_the_slice_is_refused():
    with pytest.raises(gatesynth.InputError, match="off the slice"):
        gatesynth.landscape().at(2, 0)


def test_a_landscape_that_is_mostly_penalty_says_so():
    with pytest.warns(gatesynth.GatesynthWarning, match="mainly terminal penalty"):
        result = gatesynth.landscape(steps=2, pruning="none", resolution=5)
    assert result.cost == pytest.approx(result.layers["control_cost"] + result.layers["penalty"])
