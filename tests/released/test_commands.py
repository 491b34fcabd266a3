"""The commands, their flags and their exit statuses."""

import http.client
import io
import math
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import gatesynth
from tests.released.answers import CNOT, REVERSED_CNOT, UNPRUNED, flags, unpruned_value

PROJECT = Path(__file__).parents[2]


def test_the_readmes_commands(command, tmp_path):
    ran = command("landscape", "--r", "1/3", "-o", "landscape.html")
    assert f"{gatesynth.landscape(r='1/3').cost.max():.3f}" in ran.out
    assert "* plotly.js v" in (tmp_path / "landscape.html").read_text(encoding="utf-8")
    ran = command("synthesize", "CNOT", "--output", "cnot.qasm")
    assert f"{gatesynth.synthesize('CNOT').cost:.6g}" in ran.out
    assert "OPENQASM 2.0;" in (tmp_path / "cnot.qasm").read_text(encoding="utf-8")
    assert command("reach", "SWAP", "--time", 2).out.split()[0] == "no"


def test_a_landscape_follows_every_flag(command):
    printed = command("landscape", *flags(UNPRUNED), "--json").json
    assert np.array(printed["cost"]) == approx(unpruned_value())


@pytest.mark.parametrize(
    "words",
    [["landscape"], ["sweep", "--jobs", 1], ["synthesize", "H"], ["reach", "H", "--time", 1]],
)
def test_each_solving_command_takes_the_shared_flags(command, words, cache_folder):
    options = {"r": "0.5", "weights": "Z=2", "phase": "free", "method": "maxplus", "tau": "0.3"}
    options |= {"steps": "2", "epsilon": "0.4", "pruning": "lp", "cap": "7", "effort": "2"}
    options |= {"seed": "4"}
    printed = command(*words, "--preset", "one-qubit", *flags(options), "--no-cache", "--json").json
    if words[0] == "sweep":
        (printed,) = printed
    assert printed["request"].items() >= (options | {"controls": "X,Z"}).items()
    assert not list(cache_folder.glob("*.npz"))


def test_json_is_what_the_library_gives(command):
    assert command("synthesize", "CNOT", "--json").json == gatesynth.synthesize("CNOT").to_dict()


def test_a_target_comes_from_a_file_or_standard_input(command, monkeypatch, tmp_path):
    np.savetxt(tmp_path / "gate.txt", REVERSED_CNOT)
    printed = command("synthesize", "gate.txt", "--qubit-order", "little", "--json").json
    assert printed["target"]["real"] == CNOT.tolist()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"CNOT")))
    assert command("synthesize", "-", "--json").json["cost"] == printed["cost"]


def test_the_tolerance_decides_for_words(command):
    question = ["reach", "exp(-i*0.42*XX)", "--time", 0.5, "--method", "maxplus"]
    assert command(*question, "--tolerance", 0.05).out.split()[0] == "yes"
    assert command(*question, "--tolerance", 0.03).out.split()[0] == "no"


def test_a_sweep_takes_lists(command):
    lists = {"r": "1/2,1/4", "epsilon": "0.1,0.2", "cap": "5,9"}
    fixed = {"steps": 2, "resolution": 3, "pruning": "none", "jobs": 1}
    printed = command("sweep", *flags(lists | fixed), "--json").json
    assert [[item["request"][name] for name in lists] for item in printed] == [
        [r, epsilon, cap] for r in ("0.5", "0.25") for epsilon in ("0.1", "0.2") for cap in "59"
    ]


def test_the_closure(command):
    printed = command("closure", "--controls", "XX+YY,ZI,IZ", "--json").json
    assert (printed["dimension"], printed["full"]) == (4, False)
    printed = command("closure", "--preset", "one-qubit", "--json").json
    assert (printed["full"], printed["depths"]) == (True, {"X": 1, "Z": 1, "Y": 2})
    assert "4 of the 15" in command("closure", "--controls", "XX+YY,ZI,IZ").out


def test_warnings_go_to_stderr(command):
    ran = command("synthesize", "rx(pi/2)", "--controls", "X", "--json")
    assert ran.json["cost"] == approx(math.pi / 4)
    assert "do not generate" in ran.err


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        (["landscape", "--r", "0"], 2, "r:"),
        (["landscape", "--colour", "red"], 2, "--colour"),
        (["landscape", "-o", "map.qasm"], 2, "map.qasm"),
        (["reach", "SWAP"], 2, "time"),
        (["synthesize", "CNOT", "--controls", "IX,IZ,XI,ZI"], 2, "outside the group"),
        (["synthesize", "exp(-i*(0.3*ZI+0.9*IZ))", "--controls", "ZI+sqrt(2)*IZ"], 1, "starts"),
    ],
)
def test_a_failure_has_its_status_and_its_cause(command, words, status, cause):
    ran = command(*words, status=status)
    assert cause in ran.err and not ran.out


def test_ctrl_c_exits_with_130(command, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=SimpleNamespace(read=interrupt)))
    assert not command("synthesize", "-", status=130).out


def test_help_and_version(command):
    listed = command("--help").out.split()
    assert {"app", "landscape", "synthesize", "reach", "sweep", "closure", "cache"} <= set(listed)
    assert command("--version").out.split() == ["gatesynth", gatesynth.__version__]


def test_the_cache_is_listed_and_cleared(command, cache_folder):
    command("landscape", *flags(UNPRUNED))
    (entry,) = cache_folder.glob("*.npz")
    listed = command("cache", "list", "--json").json
    (yours,) = [item for item in listed if item["where"] == "yours"]
    assert (yours["key"], yours["bytes"]) == (entry.stem, entry.stat().st_size)
    assert "landscape" in yours["about"]
    shipped = {item["key"] for item in listed if item["where"] == "shipped"}
    assert shipped == {path.stem for path in PROJECT.glob("cached_results/*.npz")}

    (cache_folder / "notes.txt").write_text("mine")
    command("cache", "clear")
    assert not entry.exists() and (cache_folder / "notes.txt").exists()


def test_a_build_solves_only_what_is_missing(command, tmp_path):
    folder = shutil.copytree(PROJECT / "cached_results", tmp_path / "built")
    missing = min(folder.glob("synthesis-geodesic-*"), key=lambda path: path.stat().st_size)
    cost = gatesynth.load(missing).cost
    missing.unlink()
    written = {path: path.stat().st_mtime_ns for path in folder.iterdir()}
    command("cache", "build", "--missing", "--to", folder)
    assert gatesynth.load(missing).cost == approx(cost)
    assert written == {path: path.stat().st_mtime_ns for path in written}


def test_the_app_listens_where_it_is_told():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    words = ["app", "--host", "127.0.0.1", "--port", str(port), "--no-browser"]
    with subprocess.Popen([sys.executable, "-m", "gatesynth", *words], cwd=PROJECT) as server:
        try:
            assert status_of_first_page(server, port) == 200
        finally:
            server.kill()


def status_of_first_page(server, port):
    deadline = time.monotonic() + 60
    while server.poll() is None and time.monotonic() < deadline:
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
        try:
            connection.request("GET", "/")
            return connection.getresponse().status
        except ConnectionError:
            time.sleep(0.05)
        finally:
            connection.close()
    return None
