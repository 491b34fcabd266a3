"""Counts through the library, the command line and the files."""

import csv
import io
import json

import numpy as np
import pytest

import gatesynth
from gatesynth import GatesynthWarning, InputError, read_gate
from gatesynth.cli.main import main
from gatesynth.engine import anchors, archive, store
from gatesynth.engine.requests import GateRequest, LandscapeRequest
from gatesynth.export.files import export
from tests.independent import DATA, haar, turn
from tests.methods.count.oracle import all_gates, apart, product

CIRCLE = {"method": "count", "gates": "rz(1)", "tolerance": 0.01}
STORED = {
    "landscape-t": lambda: gatesynth.landscape(method="count", gates="clifford+t", resolution=4),
    "landscape-cnot": lambda: gatesynth.landscape(method="count", resolution=5),
    "landscape-more-than": lambda: gatesynth.landscape(**CIRCLE, y="Z", extent=1, resolution=3),
    "synthesis-t": lambda: gatesynth.synthesize("rz(0.3)", method="count"),
    "synthesis-root-iswap": lambda: gatesynth.synthesize(
        "SWAP", method="count", gates="sqrt_iswap"
    ),
    "synthesis-more-than": lambda: gatesynth.synthesize("H", **CIRCLE),
    "synthesis-out-of-reach": lambda: gatesynth.synthesize("T", method="count", gates="H,S"),
}


def count(target, **options):
    return gatesynth.synthesize(target, method="count", **options)


@pytest.mark.parametrize(
    ("target", "gates", "expected"),
    [
        ("H", None, 0),
        ("Tdg", None, 1),
        ("T @ H @ T", None, 2),
        ("S", "H,T", 2),
        ("Z", "T=3,S=7", 12),
        ("CNOT", None, 1),
        ("ISWAP", None, 2),
        ("SWAP", None, 3),
        ("CNOT", "sqrt_iswap", 2),
    ],
)
def test_known_counts_with_words_that_multiply_out(target, gates, expected):
    result, gate = count(target, gates=gates, tolerance=1e-6), read_gate(target)
    assert isinstance(result, gatesynth.Synthesis)
    assert (result.cost, result.lower_bound, result.optimal) == (expected, expected, True)
    assert apart(product(result.word, gate.qubits), gate.matrix) <= 1e-6


def test_one_solve_answers_for_every_looser_tolerance():
    steps = count(haar(2, 1), tolerance=0.003).steps
    for tolerance in (0.5, 0.1, 0.03, 0.01):
        first = next(cost for error, cost in steps if error <= tolerance)
        assert count(haar(2, 1), tolerance=tolerance).cost == first


def test_a_map_and_its_slider_equal_brute_force():
    options = {"x": "X+0.3*Z", "y": "Y", "through": "rz(0.4)", "resolution": 7, "tolerance": 0.25}
    result = gatesynth.landscape(method="count", **options)
    gates, costs = all_gates({"H": 0, "S": 0, "T": 1}, 6)
    sheet = anchors.from_landscape(result).sheet

    def least(a, b, tolerance):
        target = turn(f"{a:+.15f}*X{0.3 * a:+.15f}*Z{b:+.15f}*Y") @ turn("Z", 0.2)
        return costs[apart(gates, target) <= tolerance].min(initial=7)

    assert result.cost.tolist() == [[least(a, b, 0.25) for a in result.x] for b in result.y]
    for tolerance in (0.12, 0.2, 0.6):
        shown = np.minimum(sheet.frame(tolerance, "error").grids["cost"][::24, ::24], 7)
        expected = [[least(a, b, tolerance) for a in sheet.x[::24]] for b in sheet.y[::24]]
        assert shown.tolist() == expected


@pytest.mark.parametrize("gates", ["cnot", "sqrt_iswap", "sqrt_swap"])
def test_every_point_of_a_two_qubit_map_has_its_circuit(gates):
    result = gatesynth.landscape(method="count", preset="exchange", gates=gates, resolution=6)
    for j, i in np.ndindex(6, 6):
        point = result.at(result.x[i], result.y[j])
        assert point.cost == result.cost[j, i] == point.word.count(gates.upper())
        assert apart(product(point.word, 2), point.gate) == pytest.approx(point.error, abs=1e-9)
        assert point.error == pytest.approx(result.layers["error"][j, i], abs=1e-7)


def test_a_point_between_the_grid_is_solved_for_itself():
    point = STORED["landscape-t"]().at(0.3, 0.1, exact=True)
    assert (point.a, point.b, point.cost) == (0.3, 0.1, count(turn("0.3*X+0.1*Y")).cost)
    assert apart(product(point.word, 1), point.gate) <= 0.1


def test_past_the_budget_there_is_no_number(capsys):
    with pytest.warns(GatesynthWarning, match="more than 500"):
        gate, plane = STORED["synthesis-more-than"](), STORED["landscape-more-than"]()
    assert np.isnan(gate.cost) and not gate.optimal and gate.word is None
    assert [gate.to_dict()[key] for key in ("cost", "more_than", "lower_bound")] == [None, 500, 501]
    assert np.array_equal(np.isnan(plane.cost), plane.layers["more_than"] == 500)
    assert plane.cost[2, 1] == 2 and plane.at(1, 0).lower_bound == 501
    with pytest.raises(InputError, match="no circuit"):
        export(gate, ".qasm")
    assert main(["synthesize", "H", *(f"--{k}={v}" for k, v in CIRCLE.items())]) == 0
    assert "more than 500" in capsys.readouterr().out


def test_a_weak_gate_gets_more_than_and_the_slider_stays_true():
    options = {"gates": "rzz(0.01)", "x": "XX", "y": "YY", "extent": 0.3, "resolution": 3}
    with pytest.warns(GatesynthWarning, match="4 of 9 points .* more than 64"):
        plane = gatesynth.landscape(**options, tolerance=0.001)
    np.testing.assert_array_equal(plane.cost[:2], [[np.nan, 60, np.nan], [60, 0, 60]])
    assert plane.at(0.3, 0.3).lower_bound == 65
    for tolerance in (0.1, 0.5):
        # Each use turns XX by 0.005, and what is left over is √(8 − 8·cos) away.
        uses = np.ceil((0.3 - np.arccos(1 - tolerance**2 / 8)) / 0.005)
        assert plane.solution.at(tolerance)[0][1] == uses


@pytest.mark.parametrize(
    ("gates", "swaps"), [("SWAP", 1), ("fsim(pi/2,pi)", 1), ("kron(H,T)", None)]
)
def test_a_gate_that_cannot_entangle_is_said_to_be_so(gates, swaps):
    with pytest.warns(GatesynthWarning, match="cannot entangle"):
        cnot, swap, local = (count(target, gates=gates) for target in ("CNOT", "SWAP", "XZ"))
        plane = gatesynth.landscape(gates=gates, x="XX", y="YY", extent=0.5, resolution=3)
    assert (cnot.lower_bound, cnot.more_than, local.cost) == (np.inf, None, 0)
    assert swap.to_dict()["cost"] == swaps
    assert np.isnan(plane.cost).sum() == 8 and np.isnan(plane.layers["more_than"]).all()


@pytest.mark.parametrize("gates", ["iswap", "fsim(1, 0.5)", haar(4, 0)], ids=range(3))
@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_a_count_of_any_gate_is_saved_and_opened(gates, suffix, tmp_path):
    result = count("SWAP", gates=gates)
    result.save(path := tmp_path / f"count{suffix}")
    opened = gatesynth.load(path)
    assert (opened.word, opened.request.gates) == (result.word, result.request.gates)
    assert opened.to_dict()["format_version"] == 4


def test_the_gate_may_be_a_file_which_never_hides_a_name(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    np.save("gate.npy", read_gate("rxx(pi/4)").matrix)
    (tmp_path / "b").write_text("CNOT")
    for gates, expected in (("gate.npy", 6), ("b", 2)):
        assert count("SWAP", gates=gates).cost == expected
        assert main(["synthesize", "SWAP", "--gates", gates, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["cost"] == expected


def test_a_finite_group_is_said_to_be_so():
    with pytest.warns(GatesynthWarning, match="not universal.* order 24"):
        result = STORED["synthesis-out-of-reach"]()
    assert (result.lower_bound, result.more_than) == (np.inf, None)
    assert result.nearest == pytest.approx(np.sqrt(4 - 4 * np.cos(np.pi / 8)))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("synthesize TOFFOLI", "one or two qubits"),
        ("landscape --preset chain", "one or two qubits"),
        ("synthesize H --gates cnot", "use clifford+t"),
        ("landscape --x XX --gates H,T", "use cnot, sqrt_iswap"),
        ("reach H --time 1", "no duration"),
    ],
)
def test_what_cannot_be_counted_is_refused(arguments, cause, capsys):
    assert main([*arguments.split(), "--method", "count"]) == 2
    assert cause in capsys.readouterr().err


def test_the_control_system_stays_out_of_keys_and_reports(capsys):
    system = {"controls": "XI,IX,ZZ", "r": 0.2, "weights": "ZZ=4", "phase": "exact", "seed": 3}
    for parse in (LandscapeRequest.parse, lambda **more: GateRequest.parse("CNOT", **more)):
        plain, other = parse(method="count"), parse(method="count", gates="cnot", **system)
        assert store.key(plain) == store.key(other)
        assert other.phase == "free"
    for command in (["landscape"], ["synthesize", "CNOT"]):
        assert main([*command, "--method", "count", "--r", "0.2"]) == 0
        report = capsys.readouterr().out
        assert "cnot" in report and "weights" not in report and "controls" not in report


def test_other_methods_store_nothing_of_counts():
    request = LandscapeRequest.parse(gates="cnot", tolerance=0.3)
    assert not {"gates", "tolerance"} & set(request.stored_options())


def test_a_sweep_over_the_tolerance():
    options = {"method": "count", "gates": "clifford+t", "resolution": 4, "extent": 1}
    loose, tight = results = gatesynth.sweep(tolerance="0.2,0.02", jobs=1, **options)
    assert (tight.cost > loose.cost).all() and tight.layers["error"].max() <= 0.02
    assert export(results, ".csv").startswith(b"tolerance,x,y,cost,error,more_than\n0.2,")


@pytest.mark.parametrize(
    ("target", "gates"),
    [
        (haar(2, 0), "clifford+t"),
        (haar(2, 0), "sx,-rz(1)"),
        (haar(4, 0), "cnot"),
        (haar(4, 1), "sqrt_iswap"),
        (haar(4, 2), "iswap"),
        (haar(4, 3), "b"),
        (haar(4, 4), "fsim(pi/2,pi/6)"),
        (haar(4, 5), haar(4, 6)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_qiskit_replays_the_openqasm_and_read_gate_the_csv(target, gates):
    from qiskit import qasm2
    from qiskit.quantum_info import Operator

    result = count(target, gates=gates, tolerance=0.03)
    circuit = qasm2.loads(export(result, ".qasm").decode())
    made = Operator(circuit.reverse_bits()).data
    assert apart(made, target) == pytest.approx(result.error, abs=1e-9) and result.error <= 0.03
    names = {"clifford+t": "t", "sx,-rz(1)": "u3", "cnot": "cx", "b": "berkeley"}
    names |= {name: name for name in ("sqrt_iswap", "iswap")}
    priced = names.get(str(gates), "entangler")
    assert circuit.count_ops()[priced] == result.cost
    rows = list(csv.DictReader(io.StringIO(export(result, ".csv").decode())))
    assert apart(product([row["gate"] for row in rows], circuit.num_qubits), made) < 1e-9
    assert sum(int(row["price"]) for row in rows) == result.cost


@pytest.mark.parametrize("name", STORED)
@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_files_of_format_version_2_open_whole(name, suffix):
    stored = json.loads((DATA / "format-2" / f"{name}.json").read_text())
    opened = gatesynth.load(DATA / "format-2" / f"{name}{suffix}").to_dict()
    assert stored["format_version"] == 2
    assert opened.pop("error", None) == pytest.approx(stored.pop("error", None), abs=1e-12)
    assert {key: opened[key] for key in stored} == stored
    fresh = STORED[name]().to_dict()
    assert (fresh["cost"], fresh["format_version"]) == (stored["cost"], 2)


@pytest.mark.parametrize(
    ("name", "key", "spoil"),
    [
        ("landscape-t", "solution", lambda s: s | {"letters": s["letters"][::-1]}),
        ("landscape-t", "solution", lambda s: s | {"needs": [0] * len(s["needs"])}),
        ("landscape-cnot", "solution", lambda s: s | {"heights": s["heights"][1:]}),
        ("synthesis-t", "circuit", lambda moments: moments[1:]),
        ("synthesis-t", "circuit", lambda moments: [{"gates": ["H", "H"], "price": 0}]),
        ("synthesis-more-than", "cheaper", lambda circuits: []),
    ],
)
def test_a_file_whose_circuits_miss_is_refused(name, key, spoil):
    stored = json.loads((DATA / "format-2" / f"{name}.json").read_text())
    with pytest.raises(InputError):
        archive.from_bytes(json.dumps(stored | {key: spoil(stored[key])}).encode())
