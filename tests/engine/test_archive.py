import csv
import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gatesynth
from gatesynth.engine import archive
from tests.independent import DATA, miss, same, turn

FIXTURES = DATA / "format-1"
RESULTS = {
    "landscape-maxplus": lambda: gatesynth.landscape(steps=3, pruning="none", resolution=3),
    "landscape-geodesic": lambda: gatesynth.landscape(
        method="geodesic", controls="XI,ZI", x="YI", y="ZZ", extent=1, resolution=3
    ),
    "synthesis-geodesic": lambda: gatesynth.synthesize("exp(-i*Y)", weights="X=1:2"),
    "synthesis-maxplus": lambda: gatesynth.synthesize("T", method="maxplus", steps=4),
    "synthesis-empty": lambda: gatesynth.synthesize("I"),
    "reach-yes": lambda: gatesynth.reach("H", 2),
    "reach-no": lambda: gatesynth.reach("H", 0.4, method="maxplus"),
}


@pytest.mark.parametrize("name", RESULTS)
@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_a_saved_result_opens_whole(tmp_path, name, suffix):
    result = RESULTS[name]()
    result.save(tmp_path / f"saved{suffix}")
    opened = gatesynth.load(tmp_path / f"saved{suffix}")
    assert opened.request == result.request
    assert opened.to_dict() == result.to_dict()


@pytest.mark.parametrize("name", RESULTS)
@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_files_of_format_version_1_open_whole(name, suffix):
    stored = json.loads((FIXTURES / f"{name}.json").read_text())
    assert stored.pop("format_version") == 1
    assert same(gatesynth.load(FIXTURES / f"{name}{suffix}").to_dict(), stored)


def test_pulses_of_format_version_1_still_make_their_gates():
    field = gatesynth.load(FIXTURES / "landscape-geodesic.npz")
    assert miss(field.at(-1, 0).pulse, turn("YI", -1), "exact") <= 1e-8
    words = gatesynth.load(FIXTURES / "landscape-maxplus.npz")
    assert words.at(words.x[0], words.y[1]).cost == pytest.approx(words.cost[1, 0])


def test_numpy_reads_the_npz_and_a_spreadsheet_the_csv(tmp_path):
    result = gatesynth.landscape(steps=3, pruning="none", resolution=4, y="IZ")
    result.save(tmp_path / "a.npz")
    result.save(tmp_path / "a.csv")
    assert np.array_equal(np.load(tmp_path / "a.npz", allow_pickle=False)["cost"], result.cost)
    row = list(csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text())))[1]
    assert [float(row[name]) for name in ("x", "y", "cost")] == [
        result.x[1],
        result.y[0],
        result.cost[0, 1],
    ]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format_version": 99}, "upgrade gatesynth"),
        ({"format": "other"}, "no saved result"),
        ({"cost": [[1]]}, "damaged"),
        ({"layers": {}}, "damaged"),
        ({"request": {"resolution": "5000"}}, "401"),
    ],
)
def test_a_wrong_file_is_refused(change, cause):
    stored = json.loads((FIXTURES / "landscape-maxplus.json").read_text())
    with pytest.raises(gatesynth.InputError, match=cause):
        archive.from_bytes(json.dumps(stored | change).encode())


def test_a_gate_in_a_file_is_never_read_as_a_path(tmp_path):
    stored = json.loads((FIXTURES / "reach-yes.json").read_text())
    stored["target"]["real"] = str(DATA / "inputs" / "clean.csv")
    with pytest.raises(gatesynth.InputError, match="damaged"):
        archive.from_bytes(json.dumps(stored).encode())


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.sampled_from(sorted(RESULTS)), st.floats(0, 1), st.integers(0, 7))
def test_a_flipped_bit_is_noticed_or_harmless(name, where, bit):
    data = bytearray((FIXTURES / f"{name}.npz").read_bytes())
    whole = archive.to_plain(archive.from_bytes(bytes(data)))
    data[int(where * (len(data) - 1))] ^= 1 << bit
    try:
        opened = archive.from_bytes(bytes(data))
    except gatesynth.InputError:
        return
    assert archive.to_plain(opened) == whole
