"""Geodesics up to free gates: closed forms, and replays that include the free gates."""

import numpy as np
import pytest

import gatesynth
from gatesynth.errors import InputError, SearchError, UnreachableError
from gatesynth.methods.geodesic.slice.subdivision import subdivide
from gatesynth.methods.sheets import frame_at
from gatesynth.runtime.progress import silent
from tests.independent import expm, haar, hamiltonian, miss, price, turn

ONE_QUBIT = {"controls": "X,Y", "weights": "1,1", "up_to": "z"}


def miss_between(pulse, target, phase):
    return miss(pulse, pulse.after.conj().T @ target @ pulse.before.conj().T, phase)


def is_local(gate):
    """Whether a gate on two qubits is a product of two on one."""
    parts = gate.reshape(2, 2, 2, 2).swapaxes(1, 2).reshape(4, 4)
    return np.linalg.svd(parts, compute_uv=False)[1] < 1e-9


def is_z_rotations(gate):
    return np.allclose(gate, np.diag(np.diag(gate))) and (len(gate) == 2 or is_local(gate))


def check_pulses(request, axes, pulses, is_free):
    x, y = axes
    for j, i in np.ndindex(len(y), len(x)):
        pulse = pulses.pulse(j, i)
        assert miss_between(pulse, request.plane.gate(x[i], y[j]), request.phase) < 1e-8
        assert all(map(is_free, pulse.ends))


def tilt(gate):
    """The middle of the Euler angles, which Z rotations cannot change, and X makes at unit cost."""
    return np.arctan2(abs(gate[..., 0, 1]), abs(gate[..., 0, 0]))


def test_the_rydberg_cz_is_the_time_optimal_one():
    pulse = gatesynth.synthesize("ZI", preset="rydberg").pulse
    assert pulse.cost == pytest.approx(7.6114, abs=5e-5)
    gate = pulse.before
    for x, y in pulse.angles:  # The blocks turn at Ω and at √2·Ω.
        drive = np.kron(np.diag([1, np.sqrt(2)]), x * hamiltonian("X") + y * hamiltonian("Y")) / 2
        gate = expm(-1j * drive) @ gate
    assert np.allclose(pulse.after @ gate, hamiltonian("ZI"), rtol=0, atol=1e-8)
    for end in pulse.ends:
        angle = np.angle(end[2, 2] / end[0, 0]) / -2
        assert any(np.allclose(end, turn("3*IZ-ZZ", angle + k * np.pi)) for k in (0, 1))


@pytest.mark.parametrize(("gate", "r"), [("CNOT", 1 / 1.3), ("CZ", 1 / 3)])
def test_up_to_local_gates_a_cnot_is_one_run_of_the_coupling(gate, r):
    found = gatesynth.synthesize(gate, up_to="local", r=r)
    assert found.cost == pytest.approx(np.pi / (4 * r), rel=1e-9)
    assert found.settled
    assert all(map(is_local, found.pulse.ends))
    assert miss_between(found.pulse, found.target, "free") < 1e-8


def test_three_qubits_take_free_gates_too():
    target = np.kron(haar(2, 0), np.kron(haar(2, 1), haar(2, 2))) @ turn("YZI", 0.4)
    found = gatesynth.synthesize(target, preset="chain", up_to="local", r=1 / 2)
    assert found.cost == pytest.approx(0.8, rel=1e-9)
    assert miss_between(found.pulse, target, "free") < 1e-8


def test_with_every_coupling_the_cost_is_the_norm_of_the_weyl_coordinates():
    left, right = np.kron(haar(2, 0), haar(2, 1)), np.kron(haar(2, 2), haar(2, 3))
    target = left @ turn("0.7*XX+0.4*YY-0.1*ZZ") @ right
    found = gatesynth.synthesize(target, preset="nielsen-2", up_to="local", r=1 / 2)
    assert found.cost == pytest.approx(2 * np.linalg.norm([0.7, 0.4, 0.1]), rel=1e-6)


@pytest.mark.parametrize("phase", ["exact", "free"])
@pytest.mark.parametrize(("controls", "weights"), [("X,Y", "1,1"), ("X", "1"), ("X", "4:1")])
def test_one_qubit_up_to_z_pays_for_its_tilt(controls, weights, phase):
    target = haar(2, 5)
    found = gatesynth.synthesize(target, controls=controls, weights=weights, up_to="z", phase=phase)
    assert found.cost == pytest.approx(tilt(target), rel=1e-7)
    assert miss_between(found.pulse, target, phase) < 1e-8


def test_each_larger_group_of_free_gates_lowers_the_cost():
    target, options = haar(4, 2), {"weights": "XX=2:5", "phase": "exact"}
    previous = gatesynth.synthesize(target, **options).cost
    for up_to, is_free in (("z", is_z_rotations), ("local", is_local)):
        found = gatesynth.synthesize(target, up_to=up_to, **options)
        assert found.lower_bound <= found.cost < previous
        assert found.cost == pytest.approx(price(found.pulse, [1] * 4 + [2], [1] * 4 + [5]))
        assert miss_between(found.pulse, target, "exact") < 1e-8
        assert all(map(is_free, found.pulse.ends))
        previous = found.cost


def test_a_free_gate_costs_nothing():
    found = gatesynth.synthesize("T", **ONE_QUBIT)
    assert found.cost == 0
    assert abs(np.vdot(found.after @ found.before, found.target)) == pytest.approx(2)


def test_gates_out_of_reach_are_refused_with_the_cause():
    with pytest.raises(UnreachableError, match="free gates generate"):
        gatesynth.synthesize("H", controls="Z", up_to="z")
    with pytest.raises(SearchError, match="only before and after"):
        gatesynth.synthesize("SWAP", controls="XX", up_to="local")


def test_a_landscape_on_one_qubit_is_the_tilt_between_its_points_too():
    updates = []
    options = {**ONE_QUBIT, "x": "X", "y": "Y+Z", "extent": 2, "resolution": 7}
    found = gatesynth.landscape(**options, cache=False, progress=updates.append)
    request = found.request
    assert np.allclose(found.cost, tilt(request.plane.grid(7)), rtol=1e-5)
    partial = [update.partial for update in updates if update.partial is not None]
    assert np.allclose(partial[-1].cost, found.cost, rtol=1e-2)
    sheet = request.solver.fine_sheet(request, found.solution, silent)
    assert len(sheet.x) > 7
    costs = frame_at([sheet], sheet.q).grids["cost"]
    assert np.allclose(costs, tilt(request.plane.gate(sheet.x, sheet.y[:, None])), rtol=1e-5)


@pytest.mark.parametrize(
    "options",
    [
        {"x": "YI", "y": "IY", "extent": 1.2, "resolution": 3},
        {"controls": "X,Z", "through": "X", "x": "X", "y": "Y", "phase": "free", "resolution": 5},
        {"controls": "X,Y", "weights": "1:3,2", "x": "X+Z", "y": "Y", "resolution": 5},
    ],
    ids=str,
)
def test_every_point_has_an_exact_pulse_between_free_gates(options):
    fixed = gatesynth.landscape(method="geodesic", **options)
    found = gatesynth.landscape(up_to="z", **options)
    assert (found.cost <= fixed.cost * (1 + 1e-9)).all()
    assert found.cost.mean() < 0.99 * fixed.cost.mean()
    assert (found.layers["lower_bound"] <= found.cost + 1e-9).all()
    check_pulses(found.request, *subdivide(found.request, found.solution, silent), is_z_rotations)


def test_straight_pulses_are_found_along_their_lines():
    found = gatesynth.landscape(up_to="local", extent=1.2, phase="free", resolution=5)
    straight = 1.3 * np.array([np.pi / 2 - 1.2, 0.6, 0, 0.6, np.pi / 2 - 1.2])
    assert np.allclose(found.cost[2], straight, rtol=1e-9)
    assert np.allclose(found.cost[:, 2], straight, rtol=1e-9)
    check_pulses(found.request, (found.x, found.y), found.solution, is_local)


def test_points_without_a_pulse_say_why():
    outside = gatesynth.landscape(controls="Z", up_to="z", x="X", y="Z", resolution=3, extent=1)
    assert np.array_equal(np.isnan(outside.cost), [[True, False, True]] * 3)
    assert "6 of 9 points lie outside the group that the controls and the free" in outside.notes[-1]
    # Turns about X+Z tilt by no more than π/4.
    window = {"x": "X", "y": "Z", "extent": 1.2, "y_range": "-0.1,0.1", "resolution": 3}
    missed = gatesynth.landscape(controls="X+Z", up_to="z", **window)
    assert "6 of 9 points" in missed.notes[-1]
    assert "only before and after" in missed.notes[-1]


@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_a_saved_landscape_keeps_its_free_gates(suffix, tmp_path):
    path = tmp_path / f"saved{suffix}"
    gatesynth.landscape(**ONE_QUBIT, x="X", y="Z", extent=1, resolution=3).save(path)
    point = gatesynth.load(path).at(-1, 1)
    assert point.error < 1e-8
    assert miss_between(point.pulse, turn("Z-X"), "exact") < 1e-8


@pytest.mark.parametrize("spoil", [lambda a: 2 * a, lambda a: a[1:], lambda a: np.nan * a])
def test_stored_free_gates_must_be_gates_of_the_grid(spoil):
    found = gatesynth.landscape(**ONE_QUBIT, x="X", y="Z", extent=1, resolution=3)
    solver = found.request.solver
    arrays = found.solution.to_arrays()
    with pytest.raises(InputError, match="do not fit"):
        solver.from_arrays(found.request, arrays | {"ends": spoil(arrays["ends"])})
