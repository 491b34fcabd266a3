"""The least time of single gates: best known times, closed forms, and random devices."""

import numpy as np
import pytest
from scipy.linalg import expm
from scipy.optimize import brentq

import gatesynth
from gatesynth.methods.least_time import refinement
from gatesynth.model.pauli import pauli_strings
from gatesynth.runtime.threads import limited_threads
from tests.independent import haar, hamiltonian, reference, turn
from tests.methods.least_time.checks import ISING, fastest, keeps_its_limits, miss

CNOT = np.eye(4)[[0, 1, 3, 2]]


@pytest.mark.parametrize("case", reference("least_time"), ids=lambda case: case["name"])
def test_no_slower_than_the_best_known(case):
    target = np.array(case["real"]) + 1j * np.array(case["imag"])
    found = fastest(target, drift=case["drift"], limits=case["limits"], controls=case["controls"])

    assert case["cut_bound"] - 1e-4 <= found.lower_bound <= found.cost <= 1.01 * case["time"]
    assert miss(found.pulse, target) < 1e-8 and keeps_its_limits(found.pulse)


@pytest.mark.parametrize("qubits", [1, 2])
def test_a_ball_of_every_pauli_meets_zermelos_answer(qubits):
    target, radius, d = haar(2**qubits, 5), 0.6, 2**qubits
    drift = "0.9*Z+0.3*X" if qubits == 1 else "ZZ+0.4*XI"

    def shortfall(time):
        angles = np.sort(np.angle(np.linalg.eigvals(expm(1j * time * hamiltonian(drift)) @ target)))
        lifts = [np.append(angles[k:], angles[:k] + 2 * np.pi) for k in range(d)]
        return min(np.std(lift) for lift in lifts) - radius * time

    late = next(time for time in np.arange(0, 5, 0.01) if shortfall(time) < 0)
    limits = f"{','.join(pauli_strings(qubits)[1:])}<={radius}"
    found = fastest(target, drift=drift, limits=limits)

    assert found.cost == pytest.approx(brentq(shortfall, late - 0.01, late), rel=1e-3)
    assert miss(found.pulse, target) < 1e-8 and keeps_its_limits(found.pulse)


def test_without_a_drift_the_time_is_a_length():
    found = fastest(turn("Z", 1.2), limits="X,Y<=2", phase="exact")
    assert found.cost == pytest.approx(np.sqrt(1.2 * (2 * np.pi - 1.2)) / 2, rel=1e-3)


def test_very_strong_drives_leave_only_the_couplings_time():
    found = fastest("CNOT", **ISING, strength=1e4)
    assert np.pi / 4 < found.cost < 1.001 * np.pi / 4
    assert miss(found.pulse, CNOT) < 1e-8


def test_free_local_gates_leave_only_the_couplings_time():
    target = np.kron(haar(2, 1), haar(2, 2)) @ turn("0.6*XX+0.3*YY-0.1*ZZ")
    found = fastest(target, drift="ZZ", limits="XI,YI<=300; IX,IY<=300", up_to="local")
    assert 1 - 1e-9 <= found.lower_bound <= found.cost < 1.005
    assert miss(found.pulse, target) < 1e-8


def test_the_rydberg_cz_takes_its_known_time():
    laser = ",".join(f"(1+sqrt(2))/4*I{letter}+(1-sqrt(2))/4*Z{letter}" for letter in "XY")
    found = fastest("ZI", limits=f"{laser}<=1", up_to="3*IZ-ZZ", phase="exact")
    assert found.cost == pytest.approx(7.6114, rel=1e-3)


@pytest.mark.parametrize(
    ("generator", "device", "time"),
    [
        ("0.4*ZZ", ISING, 0.4),
        ("0.6*X", {"limits": "X<=2; Y<=1"}, 0.3),
        ("0.6*Z", {"drift": "Z", "limits": "0<=Z<=2; X<=1"}, 0.2),
    ],
)
def test_a_constant_pulse_is_found_as_such(generator, device, time):
    found = fastest(turn(generator), **device)
    assert found.cost == pytest.approx(time, rel=1e-12) and len(found.durations) == 1
    assert found.optimal and found.settled


@pytest.mark.parametrize("seed", [5, 7])
def test_a_gate_that_leaves_some_controls_idle_still_lands(seed):
    target, device = turn("XX+YY", -0.475 * np.pi), {"drift": "XX+YY", "phase": "exact"}
    fewer = fastest(target, **device, limits="ZI<=1; IZ<=1")
    found = fastest(target, **device, limits="XI<=1; ZI<=1; IX<=1; IZ<=1", seed=seed)
    assert found.cost <= 1.002 * fewer.cost and miss(found.pulse, target, "exact") < 1e-8


def test_the_identity_takes_no_time():
    found = fastest(np.eye(4), **ISING)
    assert found.cost == 0 and found.error < 1e-12


def test_a_bang_bang_pulse_has_a_segment_for_each_bang():
    found = fastest("H", drift="Z", limits="X<=0.5")
    assert np.abs(found.amplitudes) == pytest.approx(0.5) and len(found.durations) == 3


@pytest.mark.parametrize("seed", range(6))
def test_no_random_pulse_within_the_limits_is_faster(seed):
    rng = np.random.default_rng(seed)
    drift = f"{rng.uniform(0.3, 2):.2f}*Z+{rng.uniform(0, 1):.2f}*Y"
    low = round(rng.uniform(-1.5, 0.5), 2)
    high = round(low + rng.uniform(0.4, 2), 2)
    durations, target = rng.uniform(0.05, 0.5, 3), np.eye(2)
    for duration, amplitude in zip(durations, [low, high, rng.uniform(low, high)], strict=True):
        target = expm(-1j * duration * (hamiltonian(drift) + amplitude * hamiltonian("X"))) @ target
    phase = ("free", "exact")[seed % 2]
    found = fastest(target, drift=drift, limits=f"{low}<=X<={high}", phase=phase)

    assert found.lower_bound <= found.cost <= durations.sum() * 1.001
    assert miss(found.pulse, target, phase) < 1e-8 and keeps_its_limits(found.pulse)


def test_the_unit_of_time_changes_nothing():
    usual = fastest("H", drift="Z", limits="X<=0.5")
    assert fastest("H", drift="1e5*Z", limits="X<=5e4").cost * 1e5 == pytest.approx(usual.cost)


def test_the_drift_alone_is_found_on_three_qubits_too():
    limits = "XII,YII<=3; IXI,IYI<=3; IIX,IIY<=3"
    assert fastest(turn("ZZI+IZZ", 0.3), drift="ZZI+IZZ", limits=limits).cost == pytest.approx(0.3)


def test_the_answer_does_not_depend_on_the_threads():
    with limited_threads(1):
        alone = fastest("H", drift="0.5*Z", limits="X,Y<=1")
    with limited_threads(3):
        assert np.array_equal(
            alone.amplitudes, fastest("H", drift="0.5*Z", limits="X,Y<=1").amplitudes
        )


def test_a_pulse_that_fails_its_replay_is_never_returned(monkeypatch):
    monkeypatch.setattr(refinement, "MAX_ERROR", 0)
    with pytest.raises(gatesynth.SearchError, match=r"None of [\d,]+ starts"):
        fastest("H", drift="Z", limits="X<=0.5")
