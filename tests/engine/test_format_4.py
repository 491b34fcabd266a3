import json

import numpy as np
import pytest

import gatesynth
from tests.independent import DATA, miss, same

FIXTURES = DATA / "format-4"
NAMES = [
    *(f"sample-{name}" for name in ("geodesic", "time-free", "maxplus", "count", "unreachable")),
    *(f"{kind}-{name}" for kind in ("landscape", "synthesis") for name in ("blend", "fsim")),
]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_files_of_format_version_4_open_whole(name, suffix):
    stored = json.loads((FIXTURES / f"{name}.json").read_text("utf-8"))
    assert stored["format_version"] == 4
    assert same(gatesynth.load(FIXTURES / f"{name}{suffix}").to_dict(), stored)


def test_their_pulses_and_circuits_still_make_their_gates():
    sample = gatesynth.load(FIXTURES / "sample-geodesic.npz")
    assert miss(sample.at(1).pulse, sample.targets[1], "free") <= 1e-8
    words = gatesynth.load(FIXTURES / "landscape-blend.npz")
    assert words.at(words.x[0], words.y[1]).cost == pytest.approx(words.cost[1, 0])
    counts = gatesynth.load(FIXTURES / "landscape-fsim.npz")
    assert counts.at(counts.x[0], counts.y[1]).error <= counts.request.tolerance


def test_a_seed_still_draws_the_gates_that_it_drew():
    stored = gatesynth.load(FIXTURES / "sample-count.json")
    assert np.allclose(stored.request.targets, stored.targets, rtol=0, atol=1e-12)
