from dataclasses import replace

import numpy as np
import pytest
import qutip
from scipy.stats import ortho_group

import gatesynth
from gatesynth.methods.geodesic.gate import search
from gatesynth.runtime.threads import limited_threads
from tests.independent import haar, hamiltonian, miss, price, reference, turn


def verified(target, **options):
    """A fresh synthesis, held against scipy's replay and its own bound."""
    result = gatesynth.synthesize(target, cache=False, **options)
    assert miss(result.pulse, result.target, result.request.phase) <= 1e-8
    assert result.error <= 1e-8
    assert result.lower_bound <= result.cost
    assert 1 <= result.hits <= result.starts
    return result


@pytest.mark.parametrize("case", reference("geodesic_gates"), ids=lambda case: case["name"])
def test_reference_gates(case):
    result = verified(case["name"], controls=case["controls"], r=case["r"])
    assert np.allclose(result.target, np.add(case["real"], np.multiply(1j, case["imag"])))
    assert result.cost <= case["cost"] * (1.005 if len(result.target) == 4 else 1)


@pytest.mark.parametrize("case", reference("geodesic_slice"), ids=lambda case: str(case["cost"]))
def test_reference_points_of_the_slice(case):
    target = turn("XX", case["a"]) @ turn("YY", case["b"])
    assert verified(target, r=case["r"], phase="exact").cost == pytest.approx(case["cost"], 0.005)


@pytest.mark.parametrize("angle", [1e-9, 1e-4, 0.3, 1.5, 3, np.pi])
def test_y_on_one_qubit_has_its_closed_form(angle):
    cost = verified(turn("Y", angle), phase="exact").cost
    assert cost == pytest.approx(np.sqrt(angle * (2 * np.pi - angle)), 1e-3)


@pytest.mark.parametrize("angle", [1e-9, 0.2, np.pi / 4])
def test_xx_is_straight_and_proven_optimal(angle):
    result = verified(turn("XX", angle), r=1 / 3)
    assert result.cost == pytest.approx(3 * angle)
    assert result.optimal


@pytest.mark.parametrize(("direction", "depth"), [("XY", 2), ("YY", 3), ("ZZ", 5)])
def test_near_the_identity_cost_grows_as_the_root_of_the_depth(direction, depth):
    small, large = (verified(turn(direction, angle)).cost for angle in (1e-9, 1e-6))
    assert np.log(large / small) / np.log(1e3) == pytest.approx(1 / depth, 0.01)


@pytest.mark.parametrize(("name", "quarters"), [("CNOT", 1), ("ISWAP", 2), ("SWAP", 3)])
def test_free_one_qubit_gates_leave_the_interaction_time(name, quarters):
    assert verified(name, r=1e-4).cost * 1e-4 == pytest.approx(quarters * np.pi / 4, 1e-3)


@pytest.mark.parametrize("r", [1, 1 / 3, 1 / 10])
def test_a_gate_and_its_inverse_cost_the_same_from_other_starts(r):
    target = haar(4, 7)
    there, back = verified(target, r=r), verified(target.conj().T, r=r, seed=1)
    assert there.cost == pytest.approx(back.cost, 0.005)
    assert there.cost == pytest.approx(price(there.pulse, [1, 1, 1, 1, 1 / r]))


def test_the_identity_is_free_and_minus_one_is_free_only_up_to_phase():
    assert verified(np.eye(4)).cost == verified(-np.eye(4)).cost == 0
    assert verified(-np.eye(4), phase="exact").cost == pytest.approx(np.pi, 1e-4)


def test_real_reflections_and_degenerate_spectra():
    reflection = ortho_group.rvs(4, random_state=0)
    reflection[0] *= -np.linalg.det(reflection)
    frame = haar(4, 1)
    for target in (reflection, frame @ np.diag([1, 1, 1j, 1j]) @ frame.conj().T):
        assert verified(target).cost == pytest.approx(verified(target.T, seed=1).cost, 0.005)


def test_sums_of_paulis_change_the_frame_and_not_the_cost():
    rotated = verified(turn("Y", 0.8), controls="0.6*X+0.8*Z,0.8*X-0.6*Z", phase="exact")
    assert rotated.cost == pytest.approx(np.sqrt(0.8 * (2 * np.pi - 0.8)), 1e-3)
    assert verified("ISWAP", preset="exchange").cost == pytest.approx(1.3 * np.pi / 4)


def test_an_expensive_sign_is_avoided():
    forwards, backwards = (verified(turn("XX", a), preset="drift") for a in (0.3, -0.3))
    assert forwards.cost == pytest.approx(0.39)
    # exp(0.3i·XX) is, up to phase, a turn of π/2 about XI and IX and of π/2 − 0.3 about XX.
    assert backwards.cost <= np.hypot(1.3 * (np.pi / 2 - 0.3), np.pi / np.sqrt(2)) * 1.0001
    assert backwards.cost == pytest.approx(price(backwards.pulse, [1] * 4 + [1.3], [1] * 4 + [20]))


def test_independent_qubits_add_in_squares():
    one, other = haar(2, 3), haar(2, 4)
    both = verified(np.kron(one, other), controls="IX,IZ,XI,ZI")
    assert both.cost == pytest.approx(np.hypot(verified(one).cost, verified(other).cost), 1e-3)


def test_an_idle_qubit_costs_nothing_more():
    assert verified(turn("IY", 0.4), phase="exact").cost <= np.sqrt(0.4 * (2 * np.pi - 0.4)) * 1.001


@pytest.mark.parametrize(
    ("target", "options"),
    [("CNOT", {"controls": "IX,IZ,XI,ZI"}), ("H", {"controls": "Z"}), ("CNOT", {"phase": "exact"})],
)
def test_a_target_outside_the_group_is_told_so(target, options):
    with pytest.raises(gatesynth.InputError, match="outside the group"):
        gatesynth.synthesize(target, **options)


def test_a_pulse_that_fails_its_replay_is_never_returned(monkeypatch):
    refine = search.refine

    def stretched(*given):
        return {k: replace(p, durations=1.001 * p.durations) for k, p in refine(*given).items()}

    monkeypatch.setattr(search, "refine", stretched)
    with pytest.raises(gatesynth.SearchError, match="starts reached the target"):
        gatesynth.synthesize(haar(2, 0), cache=False)


def test_effort_buys_starts_and_threads_change_nothing():
    with limited_threads(1):
        alone = verified(haar(4, 2))
    with limited_threads(3):
        assert np.array_equal(verified(haar(4, 2)).amplitudes, alone.amplitudes)
    assert verified(haar(4, 2), effort=2).starts >= 1.5 * alone.starts


def test_qutip_integrates_the_pulse_to_the_gate():
    result = gatesynth.synthesize("CNOT @ kron(H, T)")
    times = np.append(0, result.durations.cumsum())
    drive = [
        [qutip.Qobj(hamiltonian(name)), qutip.coefficient(np.append(v, 0), tlist=times, order=0)]
        for name, v in zip(result.controls, result.amplitudes.T, strict=True)
    ]
    made = qutip.propagator(drive, times, options={"atol": 1e-11, "rtol": 1e-10, "nsteps": 10**5})
    assert abs(np.vdot(made[-1].full(), result.target)) == pytest.approx(4, abs=1e-6)
