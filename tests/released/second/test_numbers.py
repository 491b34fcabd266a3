"""Today's numbers against those that the release gave: see record.py.

A cost may fall and a bound may rise, but neither may get worse. Another processor rounds otherwise,
which acts on a search as another seed does, and the tolerances allow for that.
"""

import shutil

import numpy as np
import pytest

import gatesynth
from tests.independent import DATA, reference, same


def named(case):
    return "-".join(map(str, case["options"].values()))


def check_no_worse(result, case):
    assert result.cost <= case["cost"] * 1.003 + 1e-9
    assert case["bound"] - 1e-9 <= result.lower_bound <= result.cost + 1e-9
    assert result.error <= (result.request.tolerance if result.pulse is None else 1e-8)


@pytest.mark.parametrize("case", reference("released-2/seeded"), ids=named)
def test_a_seeded_solve(case):
    check_no_worse(gatesynth.synthesize(**case["options"], cache=False), case)


@pytest.mark.parametrize("case", reference("released-2/gates"), ids=named)
def test_a_shipped_gate(case):
    result = gatesynth.synthesize(**case["options"])
    assert result.from_cache
    check_no_worse(result, case)


@pytest.mark.parametrize("case", reference("released-2/landscapes"), ids=named)
def test_a_shipped_landscape(case):
    result = gatesynth.landscape(**case["options"])
    assert result.from_cache
    assert set(case["layers"]) <= set(result.layers)
    sample = result.cost[:: case["stride"], :: case["stride"]]
    assert (sample <= np.array(case["cost"]) * 1.01 + 1e-5).all()
    if "lower_bound" in result.layers:
        assert (result.cost >= result.layers["lower_bound"] - 1e-6).all()
    if case["options"].get("method") == "count":  # These are the least, and so cannot fall.
        assert sample.tolist() == case["cost"]


@pytest.mark.parametrize("case", reference("released-2/cached"), ids=lambda case: case["entry"])
def test_a_cache_entry_of_the_release_is_found(case, cache_folder):
    cache_folder.mkdir()
    shutil.copy(DATA / "released-2" / "cache" / f"{case['entry']}.npz", cache_folder)
    result = getattr(gatesynth, case["function"])(**case["options"])
    assert result.from_cache
    assert same(result.to_dict(), case["result"])
    assert [path.stem for path in cache_folder.glob("*.npz")] == [case["entry"]]
