"""Devices and free gates through the library and the command line, and out into files."""

import csv
import json
import re

import numpy as np
import pytest
import qutip
from distributed import LocalCluster
from qiskit import qasm2
from qiskit.quantum_info import Operator

import gatesynth
from gatesynth.cli.main import main
from gatesynth.runtime.files import project_folder
from tests.independent import hamiltonian, replay

CNOT = np.eye(4)[[0, 1, 3, 2]]
ISING = {"drift": "ZZ", "limits": "XI,YI<=3; IX,IY<=3"}
QUBIT = {"drift": "Z", "limits": "X<=0.5"}


def apart(made, target):
    overlap = np.vdot(target, made)
    return np.linalg.norm(made - target * overlap / abs(overlap))


def matrix(stored):
    return np.array(stored["real"]) + 1j * np.array(stored["imag"])


def in_qutip(hamiltonians, durations, amplitudes):
    """Integrated by QuTiP's own solver, a segment at a time."""
    gate = qutip.qeye(len(hamiltonians[0]))
    for duration, row in zip(durations, amplitudes, strict=True):
        acting = qutip.Qobj(np.tensordot(row, hamiltonians, 1))
        options = {"atol": 1e-12, "rtol": 1e-11}
        gate = qutip.sesolve(acting, gate, [0, duration], options=options).final_state
    return gate.full()


@pytest.fixture(scope="module")
def cnot():
    return gatesynth.synthesize("CNOT", up_to="z", cache=False, **ISING)


def test_the_json_replays_in_qutip_with_its_drift_and_free_gates(cnot, tmp_path):
    cnot.save(tmp_path / "cnot.json")
    stored = json.loads((tmp_path / "cnot.json").read_text())
    terms = [hamiltonian(text) for text in (stored["drift"], *stored["controls"])]
    amplitudes = np.array(stored["amplitudes"])
    made = in_qutip(terms, stored["durations"], np.c_[np.ones(len(amplitudes)), amplitudes])
    before, after = matrix(stored["before"]), matrix(stored["after"])

    assert apart(after @ made @ before, CNOT) < 1e-7
    assert np.allclose(abs(before), np.eye(4)) and np.allclose(abs(after), np.eye(4))
    assert stored["cost"] == pytest.approx(sum(stored["durations"]))
    assert stored["limits"][1] == {"controls": ["IX", "IY"], "low": -3, "high": 3}
    assert np.linalg.norm(amplitudes.reshape(-1, 2), axis=1).max() <= 3
    assert stored["format_version"] == 3


def test_the_circuit_holds_the_drift_and_the_free_gates(cnot, tmp_path):
    cnot.save(tmp_path / "cnot.qasm")
    made = Operator(qasm2.load(tmp_path / "cnot.qasm")).reverse_qargs().data
    assert apart(made, CNOT) < 2e-6


def test_the_table_alone_replays_a_device(tmp_path):
    gatesynth.synthesize("H", drift="Z", limits="X<=1; 0<=Z<=1").save(tmp_path / "h.csv")
    head, *rows = csv.reader((tmp_path / "h.csv").read_text().splitlines())
    table = np.array(rows, float)
    assert head == ["duration", "X", "Z", "(Z)"]
    made = replay(head[1:], table[:, 0], table[:, 1:])
    assert apart(made, hamiltonian("X+Z") / np.sqrt(2)) < 1e-8


@pytest.mark.parametrize(("time", "answer"), [(3.1, "no"), (5.4, "yes")])
def test_reach_takes_a_device(time, answer):
    """X has to turn by π/2 at a rate of at most ½."""
    found = gatesynth.reach("X", time, **QUBIT)
    assert found.answer == answer
    assert found.lower_bound >= np.pi - 1e-9
    if found.pulse is not None:
        assert found.pulse.duration <= time and found.error <= 1e-8


def test_a_gate_that_the_device_cannot_reach_is_refused_with_a_cure():
    local = {"drift": "ZI", "limits": "XI<=1; IX,IY<=1"}
    with pytest.raises(gatesynth.UnreachableError, match=r"outside the group.*(add|Add)"):
        gatesynth.synthesize("CNOT", **local)
    assert gatesynth.reach("CNOT", 100, **local).answer == "no"


def test_a_sweep_of_strengths_on_dask_matches_single_solves():
    small = {**QUBIT, "resolution": 3, "extent": 1, "cache": False}
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster:
        weak, strong = gatesynth.sweep(
            strength=[1, 3], scheduler=cluster.scheduler_address, **small
        )
    assert np.array_equal(strong.cost, gatesynth.landscape(strength=3, **small).cost)
    assert (strong.cost <= weak.cost + 1e-6).all() and strong.cost.sum() < 0.9 * weak.cost.sum()


def test_the_report_names_the_device_the_proof_and_the_free_gates(capsys):
    assert main(["synthesize", "H", "--drift", "Z", "--limits", "X<=0.5", "--up-to", "z"]) == 0
    rows = dict(re.findall(r"^  (\w[\w ]*?)  +(.*)$", capsys.readouterr().out, re.MULTILINE))
    assert (rows["drift"], rows["limits"], rows["up to"]) == ("Z", "X<=0.5", "z")
    assert re.match("The true minimum lies between|This is the true minimum", rows["proven"])
    found = gatesynth.synthesize("H", up_to="z", **QUBIT)
    for side in ("before", "after"):
        assert apart(gatesynth.read_gate(rows[f"free {side}"]).matrix, getattr(found, side)) < 1e-4


def test_the_page_on_devices_runs_and_its_pulse_is_a_cnot_in_a_laboratory(capsys):
    page = (project_folder() / "docs" / "devices.md").read_text(encoding="utf-8")
    code, names = "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {}
    exec(code, names)
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", code)

    # From the page's table of meanings, in MHz and µs, with none of its formulas.
    flip, excited, one = np.array([[0, 1], [0, 0]]), np.diag([0, 1]), np.eye(2)
    shift = 5 * np.kron(excited, excited) - 2.5 * (np.kron(excited, one) + np.kron(one, excited))
    quadratures = [(flip + flip.T) / 2, (flip - flip.T) / 2j]
    drives = [np.kron(q, one) for q in quadratures] + [np.kron(one, q) for q in quadratures]
    rabi = names["rabi_in_MHz"]
    made = in_qutip(
        2 * np.pi * np.array([shift, *drives]),
        names["nanoseconds"] / 1000,
        np.c_[np.ones(len(rabi)), rabi],
    )
    assert apart(names["last"] @ made @ names["first"], CNOT) < 1e-7
    assert np.linalg.norm(rabi.reshape(-1, 2), axis=1).max() == pytest.approx(25)
