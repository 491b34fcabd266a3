"""Today's numbers against those that the release gave: see record.py.

Another processor rounds otherwise, which acts on a search as another seed does. The tolerances
allow for that, so the shipped results may be built anywhere.
"""

import numpy as np
import pytest
from pytest import approx

import gatesynth
from tests.independent import reference


def named(case):
    return "-".join(map(str, case["options"].values()))


@pytest.mark.parametrize("case", reference("released/seeded"), ids=named)
def test_a_seeded_max_plus_solve(case):
    """These are small enough that other seeds come to the same values."""
    result = gatesynth.landscape(**case["options"])
    assert not result.from_cache
    assert result.cost == approx(np.array(case["cost"]), abs=1e-5)


@pytest.mark.parametrize("case", reference("released/landscapes"), ids=named)
def test_a_shipped_landscape(case):
    result = gatesynth.landscape(**case["options"])
    assert result.from_cache
    sample = result.cost[:: case["stride"], :: case["stride"]]
    assert sample == approx(np.array(case["cost"]), rel=0.01, abs=1e-5)


@pytest.mark.parametrize("case", reference("released/gates"), ids=lambda case: case["target"])
def test_a_shipped_gate(case):
    pulse = gatesynth.synthesize(case["target"])
    word = gatesynth.synthesize(case["target"], method="maxplus")
    assert pulse.from_cache and word.from_cache
    assert pulse.cost == approx(case["cost"], rel=3e-3)
    assert word.value == approx(case["value"], rel=0.01)
    # A bound may tighten.
    assert case["bound"] - 1e-9 <= pulse.lower_bound <= pulse.cost + 1e-9
