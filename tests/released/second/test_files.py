"""Files that the release wrote, and what another program finds in today's."""

import csv
import json

import numpy as np
import pytest
from pytest import approx

import gatesynth
from tests.independent import DATA, same

STORED = sorted(DATA.glob("format-[23]/*"))
CLASSES = {"landscape": "Landscape", "synthesis": "Synthesis", "reach": "Reach"}


def read_csv(result, folder):
    result.save(folder / "result.csv")
    return list(csv.DictReader((folder / "result.csv").read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_file_of_the_release_opens_whole_and_saves_again(path, tmp_path):
    stored = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    del stored["format_version"]
    result = gatesynth.load(path)
    result.save(tmp_path / path.name)
    for opened in (result, gatesynth.load(tmp_path / path.name)):
        assert isinstance(opened, getattr(gatesynth, CLASSES[stored["kind"]]))
        assert same(opened.to_dict(), stored)


def test_the_arrays_of_an_npz_file_keep_their_names(tmp_path):
    for path in DATA.glob("format-[23]/*.npz"):
        gatesynth.load(path).save(tmp_path / "again.npz")
        with np.load(path) as stored, np.load(tmp_path / "again.npz") as again:
            assert set(stored) <= set(again), path


def test_a_devices_pulse_as_csv_ends_with_the_drift(tmp_path):
    result = gatesynth.load(DATA / "format-3" / "synthesis-time.npz")
    rows = read_csv(result, tmp_path)
    assert list(rows[0]) == ["duration", "X", "Z"]
    assert {float(row["Z"]) for row in rows} == {1}
    assert sum(float(row["duration"]) for row in rows) == approx(result.cost)


def test_a_circuit_as_csv_and_qasm(tmp_path):
    result = gatesynth.load(DATA / "format-2" / "synthesis-t.npz")
    rows = read_csv(result, tmp_path)
    assert tuple(row["gate"] for row in rows) == result.word
    assert sum(float(row["price"]) for row in rows) == result.cost
    result.save(tmp_path / "circuit.qasm")
    made = gatesynth.read_gate(tmp_path / "circuit.qasm").matrix
    assert abs(np.vdot(made, result.circuit.unitary())) == approx(2)


def test_qasm_holds_the_drift_and_the_free_gates(tmp_path):
    result = gatesynth.load(DATA / "format-3" / "synthesis-time-free.npz")
    result.save(tmp_path / "pulse.qasm")
    made = gatesynth.read_gate(tmp_path / "pulse.qasm").matrix
    assert abs(np.vdot(made, result.target)) == approx(2)
