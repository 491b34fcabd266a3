import json
import subprocess
import sys

import numpy as np
import pytest

import gatesynth
from gatesynth import catalog
from gatesynth.cli.main import main
from gatesynth.engine.requests import GateRequest
from tests.independent import DATA, replay

SMALL = ["--steps", "3", "--pruning", "none", "--extent", "pi/16", "--resolution", "5"]


@pytest.fixture
def run(capsys):
    def call(*arguments, status=0):
        assert main([str(argument) for argument in arguments]) == status
        return capsys.readouterr()

    return call


def test_a_landscape_as_json_has_rows_along_y(run):
    shown = json.loads(run("landscape", *SMALL, "--r", "1/2", "--json").out)
    assert shown["x"] == shown["y"] == pytest.approx(np.linspace(-np.pi / 16, np.pi / 16, 5))
    # One step of XX nearly makes the end of the x axis; nothing helps along YY.
    angle = np.pi / 16
    assert shown["cost"][2][4] == pytest.approx(0.4 + 40 * (1 - np.cos(0.2 - angle)))
    assert shown["cost"][4][2] == pytest.approx(40 * (1 - np.cos(angle)))


@pytest.mark.parametrize("suffix", [".csv", ".npz", ".json", ".html"])
def test_output_files(run, tmp_path, suffix):
    printed = run("landscape", *SMALL, "-o", tmp_path / f"out{suffix}")
    assert "Max-plus cost V" in printed.out
    start = {".csv": b"x,y,cost", ".npz": b"PK", ".json": b"{", ".html": b"<"}[suffix]
    assert (tmp_path / f"out{suffix}").read_bytes().startswith(start)


def test_a_files_pulse_replays_from_the_json_alone(run):
    printed = run("synthesize", DATA / "inputs" / "spreadsheet.csv", "--json")
    shown = json.loads(printed.out)
    made = replay(shown["controls"], shown["durations"], shown["amplitudes"])
    clean = np.loadtxt(DATA / "inputs" / "clean.csv", complex, delimiter=",")
    assert abs(np.vdot(made, clean)) == pytest.approx(4)
    assert shown["lower_bound"] < shown["cost"]
    assert "nearest unitary" in printed.err


def test_a_leading_minus_is_a_value(run):
    shown = json.loads(
        run("synthesize", "-I", "--controls", "-X,Z", "--phase", "exact", "--json").out
    )
    assert shown["cost"] == pytest.approx(np.pi, 1e-4)


def test_reports_for_people(run):
    assert run("reach", "swap", "--time", "1").out.startswith("no\n")
    assert "first qubit" in run("synthesize", "h").out
    assert "+Z" in run("synthesize", "t", "--method", "maxplus", "--steps", "4").out
    assert "depth 3  3 new  XZ YY ZX" in run("closure").out
    assert len(run("sweep", *SMALL, "--r", "1,1/2", "--jobs", "1").out.splitlines()) == 3


def test_a_sweep_is_a_list_that_opens_again(run, tmp_path):
    path = tmp_path / "sweep.json"
    shown = json.loads(run("sweep", *SMALL, "--r", "1,1/2", "--jobs", 1, "--json", "-o", path).out)
    assert [result.to_dict() for result in gatesynth.load(path)] == shown


def test_controls_that_do_not_generate_warn_and_still_solve(run):
    printed = run("landscape", *SMALL, "--controls", "XX,YY", "--json")
    assert "do not generate su(4)" in printed.err
    assert json.loads(printed.out)["cost"][2][2] == pytest.approx(0)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["landscape", "--r", "-1"], "r: "),
        (["landscape", "--colour", "red"], "--colour"),
        (["landscape", "--pruning", "none"], "GiB"),
        (["landscape", "-o", "picture.bmp"], ".csv, .npz"),
        (["landscape", "-o", "missing/out.csv"], "folder that exists"),
        (["synthesize", "missing.npy"], "missing.npy"),
        (["synthesize", DATA / "inputs" / "bad_qutrit.csv"], "3 × 3"),
        (["reach", "H"], "--time"),
        (["sweep", "--jobs", "0"], "jobs: "),
        (["app", "--port", "many"], "port: "),
        ([], "COMMAND"),
    ],
)
def test_bad_input_exits_2_with_one_message(run, arguments, cause):
    printed = run(*arguments, status=2)
    assert (printed.out, len(printed.err.splitlines())) == ("", 1)
    assert cause in printed.err


def test_the_cache_is_built_listed_and_cleared(run, monkeypatch, cache_folder):
    monkeypatch.setattr(catalog, "shipped_requests", lambda: [GateRequest.parse("T", seed=9)])
    run("cache", "build", "--to", cache_folder)
    listed = [e for e in json.loads(run("cache", "list", "--json").out) if e["where"] == "yours"]
    assert ["seed=9" in entry["about"] for entry in listed] == [True]
    assert "from the cache" in run("synthesize", "T", "--seed", 9).out
    assert "Removed 1" in run("cache", "clear").out


@pytest.mark.parametrize("arguments", [["--help"], ["landscape"], ["synthesize", "CNOT"]])
def test_help_and_shipped_results_do_not_wait_for_numba(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "gatesynth", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "gatesynth.cli" in done.stderr  # The list of imports is there to be read.
    assert "numba" not in done.stderr


def test_the_app_is_private_unless_asked(run, monkeypatch):
    from gatesynth.ui import server

    given = []
    monkeypatch.setattr(server, "_start_workers", lambda: None)
    monkeypatch.setattr(server.sys, "argv", [])
    monkeypatch.setattr(server.runpy, "run_module", lambda *_, **__: given.extend(server.sys.argv))
    run("app")
    assert {"--server.address=localhost", "--browser.gatherUsageStats=false"} <= set(given)
