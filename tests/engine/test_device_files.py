"""Format version 3: results on a device, and those with free gates."""

import json

import numpy as np
import pytest

import gatesynth
from gatesynth.engine import archive
from tests.independent import DATA, same, turn
from tests.methods.least_time.checks import miss

FIXTURES = DATA / "format-3"
QUBIT = {"drift": "Z", "limits": "X<=0.5"}
GRID = {"x": "X", "y": "Y", "extent": 1, "resolution": 3}
RESULTS = {
    "landscape-time": lambda: gatesynth.landscape(**QUBIT, **GRID),
    "landscape-time-free": lambda: gatesynth.landscape(**QUBIT, **GRID, up_to="z"),
    "landscape-geodesic-free": lambda: gatesynth.landscape(controls="X", **GRID, up_to="z"),
    "synthesis-time": lambda: gatesynth.synthesize("H", drift="Z", limits="0<=X<=0.5"),
    "synthesis-time-free": lambda: gatesynth.synthesize("H", **QUBIT, up_to="z"),
    "synthesis-geodesic-free": lambda: gatesynth.synthesize("CNOT", up_to="local"),
    "reach-yes": lambda: gatesynth.reach("H", 5, **QUBIT),
    "reach-no": lambda: gatesynth.reach("H", 1, **QUBIT),
}


@pytest.mark.parametrize("name", RESULTS)
@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_files_of_format_version_3_open_whole(name, suffix):
    stored = json.loads((FIXTURES / f"{name}.json").read_text())
    assert stored["format_version"] == 3
    assert same(gatesynth.load(FIXTURES / f"{name}{suffix}").to_dict(), stored)


@pytest.mark.parametrize("name", RESULTS)
def test_a_new_result_is_saved_whole(name):
    result = RESULTS[name]()
    assert archive.to_plain(archive.from_bytes(archive.to_npz(result))) == result.to_dict()


@pytest.mark.parametrize("name", [name for name in RESULTS if name.startswith("landscape")])
def test_stored_pulses_still_make_their_gates(name):
    point = gatesynth.load(FIXTURES / f"{name}.npz").at(-1, 1)
    assert miss(point.pulse, turn("Y-X"), "exact") < 1e-8


@pytest.mark.parametrize("name", ["landscape-time", "synthesis-time"])
def test_a_stored_pulse_that_passes_its_limits_is_refused(name):
    stored = json.loads((FIXTURES / f"{name}.json").read_text())
    holder, key = (stored["solution"], "angles") if "solution" in stored else (stored, "amplitudes")
    holder[key] = (2 * np.array(holder[key])).tolist()
    with pytest.raises(gatesynth.InputError):
        archive.from_bytes(json.dumps(stored).encode())
