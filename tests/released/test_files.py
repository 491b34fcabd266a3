"""What another program finds in a saved file: JSON keys, .npz arrays and CSV columns."""

import csv
import json
import math

import numpy as np
import pytest
from pytest import approx

import gatesynth
from tests.independent import DATA, replay
from tests.released.answers import CNOT, PAPER, UNPRUNED, flags, unpruned_value

DEFAULTS = {
    "controls": "IX,IZ,XI,ZI,XX",
    "r": "1/1.3",
    "weights": "auto",
    "tau": "0.2",
    "steps": "20",
    "epsilon": "0.2",
    "pruning": "focused",
    "cap": "auto",
    "effort": "1",
    "seed": "0",
}
GATE = {"phase": "free", "method": "geodesic"}
SLICE = {"phase": "exact", "x": "XX", "y": "YY", "extent": "pi/2", "resolution": "41"}
LAYERS = {
    "maxplus": ["control_cost", "penalty", "penalty_share"],
    "geodesic": ["lower_bound", "two_body_time", "interaction_time"],
}
CLASSES = {"landscape": "Landscape", "synthesis": "Synthesis", "reach": "Reach"}


@pytest.fixture
def saved(tmp_path):
    def save(result, suffix):
        path = tmp_path / f"result{suffix}"
        result.save(str(path))
        return path

    return save


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


def read_csv(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def column(rows, name):
    return np.array([float(row[name]) for row in rows])


def check_head(document, result, kind, request):
    assert (document["format"], document["kind"]) == ("gatesynth-result", kind)
    assert document["format_version"] >= 1
    assert document["request"].items() >= (DEFAULTS | request).items()
    assert (document["seconds"], document["notes"]) == (result.seconds, list(result.notes))


def check_pulse(document):
    target = document["target"]
    assert (target["label"], target["qubit_order"]) == ("CNOT", "big")
    assert np.array(target["real"]) + 1j * np.array(target["imag"]) == approx(CNOT)
    assert document["controls"] == list(PAPER)
    assert document["weights"] == [[1, 1]] * 4 + [approx([1.3, 1.3])]
    made = replay(document["controls"], document["durations"], document["amplitudes"])
    assert abs(np.vdot(CNOT, made)) == approx(4, abs=1e-9)


@pytest.mark.parametrize("method", LAYERS)
def test_a_landscape_as_json_and_npz(saved, method):
    view = gatesynth.landscape(method=method)
    document = read_json(saved(view, ".json"))
    check_head(document, view, "landscape", SLICE | {"method": method})
    assert document["solution"]
    with np.load(saved(view, ".npz"), allow_pickle=False) as arrays:
        metadata = json.loads(arrays["metadata"].tobytes().decode("utf-8"))
        check_head(metadata, view, "landscape", SLICE | {"method": method})
        for name in ("x", "y", "cost"):
            assert document[name] == arrays[name].tolist() == getattr(view, name).tolist()
        for name in LAYERS[method]:
            layer = view.layers[name].tolist()
            assert document["layers"][name] == arrays[f"layers/{name}"].tolist() == layer


def test_a_synthesis_as_json_and_npz(saved):
    result = gatesynth.synthesize("CNOT")
    document = read_json(saved(result, ".json"))
    assert document == result.to_dict()
    check_head(document, result, "synthesis", GATE)
    check_pulse(document)
    for name in ("cost", "lower_bound", "error", "optimal", "starts", "hits", "penalty", "value"):
        assert document[name] == getattr(result, name)
    assert document["word"] is None
    with np.load(saved(result, ".npz"), allow_pickle=False) as arrays:
        assert json.loads(arrays["metadata"].tobytes())["cost"] == result.cost
        assert np.array_equal(arrays["durations"], result.durations)
        assert np.array_equal(arrays["amplitudes"], result.amplitudes)
        assert arrays["target/real"] + 1j * arrays["target/imag"] == approx(CNOT)


def test_a_word_as_json():
    document = gatesynth.synthesize("T", method="maxplus").to_dict()
    assert (document["word"], document["cost"]) == (["+Z", "+Z"], approx(0.4))
    assert document["value"] == approx(0.4 + document["penalty"]) and document["penalty"] > 0


def test_an_answer_as_json(saved):
    result = gatesynth.reach("CNOT", 3)
    document = read_json(saved(result, ".json"))
    check_head(document, result, "reach", GATE | {"time": "3", "tolerance": "0.1"})
    check_pulse(document)
    for name in ("answer", "reason", "lower_bound", "upper_bound", "error", "word", "nearest"):
        assert document[name] == getattr(result, name)

    no = read_json(saved(gatesynth.reach("SWAP", 2), ".json"))
    assert (no["answer"], no["upper_bound"], no["durations"]) == ("no", None, None)
    assert gatesynth.load(saved(gatesynth.reach("SWAP", 2), ".npz")).upper_bound == math.inf


def test_a_landscape_as_csv(saved):
    view = gatesynth.landscape(**UNPRUNED)
    rows = read_csv(saved(view, ".csv"))
    assert list(rows[0])[:6] == ["x", "y", "cost", *LAYERS["maxplus"]]
    assert column(rows, "x") == approx(np.tile(view.x, 5))
    assert column(rows, "y") == approx(np.repeat(view.y, 5))
    assert column(rows, "cost") == approx(unpruned_value().ravel())
    assert column(rows, "penalty") == approx(view.layers["penalty"].ravel())


def test_a_pulse_as_csv_and_qasm(saved):
    result = gatesynth.synthesize("rx(1)", controls="-X,Z")
    rows = read_csv(saved(result, ".csv"))
    assert list(rows[0]) == ["duration", "(-X)", "Z"]
    assert column(rows, "duration") @ column(rows, "(-X)") == approx(-0.5)
    circuit = gatesynth.read_gate(saved(result, ".qasm")).matrix
    assert abs(np.vdot(circuit, result.target)) == approx(2)


def test_the_files_of_a_sweep(command, tmp_path):
    words = ["sweep", *flags(UNPRUNED | {"r": "1/2,1/4", "cap": 9, "jobs": 1})]
    command(*words, "-o", "sweep.csv")
    rows = read_csv(tmp_path / "sweep.csv")
    assert list(rows[0])[:10] == [
        "r",
        "tau",
        "epsilon",
        "cap",
        "x",
        "y",
        "cost",
        *LAYERS["maxplus"],
    ]
    assert column(rows, "r").tolist() == [0.5] * 25 + [0.25] * 25
    assert {(row["tau"], row["epsilon"], row["cap"]) for row in rows} == {("0.5", "0.4", "9")}
    assert column(rows, "cost")[25:] == approx(unpruned_value().ravel())

    command(*words, "-o", "sweep.json")
    results = gatesynth.load(tmp_path / "sweep.json")
    assert all(isinstance(result, gatesynth.Landscape) for result in results)
    assert [result.request.r for result in results] == [0.5, 0.25]

    command(*words, "-o", "sweep.html")
    assert "* plotly.js v" in (tmp_path / "sweep.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("suffix", [".json", ".npz"])
@pytest.mark.parametrize(
    "name",
    [
        "landscape-geodesic",
        "landscape-maxplus",
        "synthesis-geodesic",
        "synthesis-maxplus",
        "reach-yes",
    ],
)
def test_a_file_of_the_release_opens_and_saves_again(saved, name, suffix):
    stored = read_json(DATA / "format-1" / f"{name}.json")
    result = gatesynth.load(path=DATA / "format-1" / f"{name}{suffix}")
    for opened in (result, gatesynth.load(saved(result, suffix))):
        assert isinstance(opened, getattr(gatesynth, CLASSES[stored["kind"]]))
        assert opened.to_dict()["request"].items() >= stored["request"].items()
        if stored["kind"] == "landscape":
            cost = np.array(stored["cost"], dtype=float)
            assert opened.cost == approx(cost, nan_ok=True)
            j, i = np.unravel_index(np.nanargmax(cost), cost.shape)
            assert opened.at(opened.x[i], opened.y[j]).cost == approx(cost[j, i])
        else:
            assert opened.pulse.amplitudes.tolist() == stored["amplitudes"]
            assert opened.error == approx(stored["error"], abs=1e-10)


def test_a_newer_format_asks_for_an_upgrade(tmp_path):
    document = gatesynth.reach("SWAP", 2).to_dict() | {"format_version": 1000}
    (tmp_path / "new.json").write_text(json.dumps(document))
    with pytest.raises(gatesynth.InputError, match="upgrade"):
        gatesynth.load(tmp_path / "new.json")
