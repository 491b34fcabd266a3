"""Slices in a window, through a gate and along a logarithm, and points solved for themselves."""

import json

import numpy as np
import pytest
from scipy.linalg import expm

import gatesynth
from gatesynth import InputError
from gatesynth.analysis.known_gates import known_gates
from gatesynth.cli.main import main
from gatesynth.engine import archive, store
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.model.symmetry import slice_symmetries
from tests.independent import haar, hamiltonian, miss, replay, turn

parse = LandscapeRequest.parse
CNOT = np.eye(4)[[0, 1, 3, 2]]
TINY = {"steps": 2, "pruning": "none", "resolution": 3}


def same_up_to_phase(first, second):
    return abs(np.vdot(first, second)) == pytest.approx(len(first), abs=1e-10)


@pytest.mark.parametrize(
    "options",
    [
        {"x_range": (0, "pi/4"), "y_range": "-0.01, 0.01"},
        {"through": "CNOT"},
        {"through": "QFT", "preset": "chain"},
        {"through": "H"},
        {"through": haar(4, 0), "phase": "free"},
        {"through": "1 0\n0 1j"},
        {"x": "0.5*log(SWAP)"},
    ],
)
def test_options_read_back(options):
    request = parse(**options)
    for text in (request.options(), request.changed_options(), request.stored_options()):
        assert parse(**text) == request
        assert store.key(parse(**text)) == store.key(request) != store.key(parse())


def test_the_defaults_leave_no_trace():
    request = parse(through=np.eye(4), x_range="auto")
    assert request == parse()
    assert not {"through", "x_range", "y_range"} & set(request.stored_options())
    assert store.key(parse(through="CNOT")) == store.key(parse(through=CNOT))


def test_the_phase_follows_the_determinant():
    assert parse(through="CNOT").changed_options() == {"through": "CNOT"}
    assert parse().replace(through="CNOT").phase == "free"
    assert parse(through="CNOT").replace(through="I") == parse()
    assert parse(phase="free").replace(through="XX").phase == "free"
    assert parse(through=haar(4, 1).round(5)).phase == "exact"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"through": "CNOT", "phase": "exact"}, "through: .*determinant"),
        ({"through": "H", "preset": "paper"}, "through: Wrong size"),
        ({"x_range": "1,0"}, "x_range: .*lower end first"),
        ({"y_range": "1"}, "y_range: .*two ends"),
        ({"y_range": (0, np.inf)}, "finite"),
        ({"x": "log(II)"}, "identity"),
        ({"x": "log(XX+ZZ)"}, "not unitary"),
        ({"x": "log([1, 0])"}, "a gate"),
    ],
)
def test_bad_options_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        parse(**options)


def test_only_a_caller_may_name_a_file(tmp_path, capsys):
    path = tmp_path / "gate.csv"
    path.write_text("0,1\n1,0\n")
    result = gatesynth.landscape(through=str(path), **TINY)
    assert result.request.options()["through"] == "[[0,1],[1,0]]"
    flags = [word for name, value in TINY.items() for word in (f"--{name}", str(value))]
    flags += ["--through", str(path), "--y-range=-1,0", "--x_range", "0,1", "--json"]
    assert main(["landscape", *flags]) == 0
    read = json.loads(capsys.readouterr().out)["request"]
    assert (read["through"], read["x_range"], read["y_range"]) == ("[[0,1],[1,0]]", "0,1", "-1,0")
    saved = result.to_dict()
    assert archive.from_bytes(json.dumps(saved).encode()).request == result.request
    saved["request"]["through"] = str(path)
    with pytest.raises(InputError, match="through"):
        archive.from_bytes(json.dumps(saved).encode())


@pytest.mark.parametrize("name", ["CNOT", "SWAP", "H", "TOFFOLI", "qft(2)", "kron(T, X)", "ZZ"])
def test_a_logarithm_is_the_shortest_way_to_its_gate(name):
    gate, direction = gatesynth.read_gate(name).matrix, parse(x=f"log({name})").x
    assert same_up_to_phase(expm(-1j * direction.matrix), gate)
    # Every way of unwinding the eigenphases, by brute force.
    angles = np.angle(np.linalg.eigvals(gate))
    turns = np.indices((2,) * len(gate)).reshape(len(gate), -1).T
    least = (angles + 2 * np.pi * turns).std(axis=1).min()
    assert np.linalg.norm(direction.matrix) / len(gate) ** 0.5 == pytest.approx(least)
    assert parse(x=f"log(exp(0.7i)*{name})").x == direction


def test_logarithms_mix_with_numbers():
    half = parse(x="0.5*log(SWAP)").x.matrix
    assert half == pytest.approx(np.pi / 8 * hamiltonian("XX+YY+ZZ"))
    assert parse(x="log(2)*XX").x.matrix == pytest.approx(np.log(2) * hamiltonian("XX"))


@pytest.mark.parametrize(
    ("options", "actions"),
    [
        ({"x_range": "0,1"}, 2),
        ({"x_range": "0,1", "y_range": "0.2,0.3"}, 1),
        ({"x": "XI", "y": "IX", "x_range": "0,1", "y_range": "-1,0"}, 2),
        ({"through": "SWAP"}, 2),
        ({"through": "CZ"}, 4),
        ({"through": "CNOT", "x": "ZI", "y": "IX"}, 2),
        ({"through": haar(4, 2)}, 1),
    ],
)
def test_symmetries_keep_the_window_and_the_gate(options, actions):
    request, rng = parse(**options), np.random.default_rng(0)
    plane, names = request.plane, request.system.names
    symmetries = slice_symmetries(request.system, plane, request.phase)
    assert len({symmetry.plane for symmetry in symmetries}) >= actions
    angles, (low, high) = rng.normal(size=(6, 5)), np.transpose(plane.window)
    point = rng.uniform(low, high)

    def overlap(angles, point):
        found = np.vdot(replay(names, np.ones(6), angles), plane.gate(*point))
        return abs(found) if request.phase == "free" else found.real

    for symmetry in symmetries:
        image = symmetry.plane @ point
        assert ((low <= image) & (image <= high)).all()
        moved = symmetry.move.on_angles(angles)
        assert overlap(moved, image) == pytest.approx(overlap(angles, point))


@pytest.mark.parametrize("method", ["geodesic", "maxplus"])
def test_pulses_make_the_gates_of_a_window_through_a_gate(method):
    window = {"x_range": (0.1, 0.5), "y_range": (-0.2, 0.2)}
    result = gatesynth.landscape(method=method, through="CNOT", resolution=3, steps=8, **window)
    assert [*result.x, *result.y] == pytest.approx([0.1, 0.3, 0.5, -0.2, 0, 0.2])
    for (j, i), cost in np.ndenumerate(result.cost):
        point = result.at(result.x[i], result.y[j])
        gate = turn("XX", point.a) @ turn("YY", point.b) @ CNOT
        assert same_up_to_phase(point.gate, gate)
        assert point.cost == pytest.approx(cost)
        if method == "geodesic":
            assert miss(point.pulse, gate, "free") < 1e-8
            assert result.layers["lower_bound"][j, i] <= cost
    with pytest.raises(InputError, match="off the slice"):
        result.at(0, 0)


def test_straight_pulses_and_the_group_are_seen_off_the_origin():
    options = {"controls": "XI,IX", "x": "XI", "y": "ZI", "method": "geodesic", "resolution": 3}
    result = gatesynth.landscape(through="exp(-0.4i*IX)", extent=0.3, **options)
    assert result.cost[1] == pytest.approx([0.5, 0.4, 0.5])
    assert np.isnan(result.cost[[0, 2]]).all()
    # The gate itself lies outside the group, and the row b = −0.3 undoes it.
    result = gatesynth.landscape(through="exp(-0.3i*ZI)", extent=0.3, **options)
    assert result.cost[0, 1] == 0
    assert np.isnan(result.cost[1]).all()


def test_known_gates_follow_the_window_and_the_gate():
    found = known_gates(parse(x_range="0.5,1", y_range="-0.1,0.1").plane)
    assert found == {"CNOT": [(np.pi / 4, 0)]}
    assert known_gates(parse(x_range="0.1,0.2").plane) == {}
    assert known_gates(parse(through="SWAP").plane)["SWAP"][0] == (0, 0)
    assert known_gates(parse(through="exp(-0.3i*XX)").plane)["I"][0] == pytest.approx((-0.3, 0))
    assert known_gates(parse(x="log(H)").plane)["H"][0] == (1, 0)


def test_a_point_is_solved_for_itself():
    result = gatesynth.landscape(method="geodesic")
    assert result.at(0, 0.03).cost == 0
    point = result.at(0, 0.03, exact=True)
    assert point.cost == pytest.approx(1.297, abs=0.002)
    assert miss(point.pulse, turn("YY", 0.03), "exact") < 1e-8
    assert result.at(result.x[25], result.y[33], exact=True).cost <= result.cost[33, 25] + 1e-12
    asked = result.request.gate_request(0.3, np.pi / 4)
    assert (asked.target.label, asked.phase, asked.method) == ("U(0.3, π/4)", "exact", "geodesic")


def test_a_word_solved_for_itself_pays_its_penalty():
    result = gatesynth.landscape(steps=8, cap=8, resolution=3)
    point = result.at(0.3, 0.2, exact=True)
    missed = miss(point.pulse, turn("XX", 0.3) @ turn("YY", 0.2), "exact")
    assert point.cost == pytest.approx(point.pulse.cost + missed**2 / 0.2)
    assert point.cost <= result.at(0.3, 0.2).cost
