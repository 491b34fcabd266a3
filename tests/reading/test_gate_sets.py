"""Gate sets as people give them."""

import numpy as np
import pytest
from qiskit import qasm2
from qiskit.circuit.library import CZGate, ECRGate, HGate, SGate, iSwapGate
from qiskit.quantum_info import Operator

import gatesynth
from gatesynth.cli.main import main
from gatesynth.methods.count.gate_sets import read_gate_set
from tests.reading.known import CNOT, SWAP, H, S, T, random_unitary, refusal


@pytest.mark.parametrize(
    "gates",
    [
        *("H S", "H; S", "H\nS\n", "{H, S}", "H = 1  S=1"),
        *([H, S], np.array([H, S]), [1j * H, S.tolist()], [HGate(), SGate()], ["H", S]),
    ],
    ids=lambda gates: type(gates).__name__,
)
def test_ways_to_list_two_gates(gates):
    assert read_gate_set(gates) == read_gate_set("H,S")


ISWAP = SWAP @ np.diag([1, 1j, 1j, 1])


@pytest.mark.parametrize(
    "gates",
    [
        *(
            "iSWAP",
            "fsim(-pi/2, 0)",
            "exp(i*pi/4*(XX + YY))",
            "1 0 0 0\n0 0 1j 0\n0 1j 0 0\n0 0 0 1",
        ),
        *(ISWAP, [1j * ISWAP], ISWAP.tolist(), iSwapGate(), gatesynth.read_gate("ISWAP")),
    ],
    ids=range(9),
)
def test_ways_to_give_a_two_qubit_gate(gates):
    assert read_gate_set(gates) == read_gate_set("iswap")


@pytest.mark.parametrize(
    "gates",
    [
        "B",
        "√SWAP",
        "rxx(pi / 4)",
        "CNOT @ cp(1)",
        random_unitary(4),
        "qreg q[2];\ncrx(1) q[0],q[1];",
    ],
    ids=range(6),
)
def test_a_two_qubit_set_reads_back_from_its_text(gates):
    found = read_gate_set(gates)
    assert found.qubits == 2 and read_gate_set(str(found)) == found and str(found).isprintable()


def test_names_that_take_any_size_stay_one_qubit_gates():
    assert [read_gate_set(name).qubits for name in ("I", "QFT", "X X")] == [1, 1, 1]


@pytest.mark.parametrize(
    ("gates", "cause"),
    [
        ("iswap,cz", "one two-qubit gate"),
        ("H,CNOT", "one two-qubit gate"),
        ("T=1; CNOT", "one two-qubit gate"),
        ("iswap=2", "no price"),
        ("iswap cz", "write @"),
        ("TOFFOLI", "more qubits"),
        ("fsim(1)", "2 arguments"),
        (np.ones((4, 4)), "unitary"),
    ],
    ids=range(8),
)
def test_what_is_no_gate_set(gates, cause):
    assert cause in refusal(gates, read_gate_set)


def test_a_file_is_read_from_a_path_and_never_from_text(tmp_path):
    np.save(path := tmp_path / "gate.npy", ISWAP)
    assert read_gate_set(path) == read_gate_set("iswap")
    assert refusal(str(path), read_gate_set)


def test_h_and_s_make_x_in_four():
    assert gatesynth.synthesize("X", method="count", gates="H S").cost == 4


def test_a_product_stays_one_gate_where_nothing_else_can_be_meant():
    for text in ("H @ S", "H S=1", "H S, T", "(H S)", "rx(90 deg)"):
        assert read_gate_set(text).names[0] == text.split(",")[0].removesuffix("=1")
    assert "commas" in refusal("HS", read_gate_set)
    assert "rightmost" in read_gate_set("HT,S").notes[0]


def test_a_two_qubit_matrix_follows_the_qubit_order():
    gate, order = random_unitary(4), [0, 2, 1, 3]
    little = gate[np.ix_(order, order)]
    for given in (little, str(little.tolist())):
        found = gatesynth.synthesize(little, gates=given, qubit_order="little", tolerance=1e-6)
        assert len(found.word) == 1
        assert any(note.startswith("gates: The matrix was read") for note in found.notes)
        assert abs(np.vdot(gatesynth.read_gate(found.word[0]).matrix, gate)) == pytest.approx(4)
        assert found.request.replace() == found.request
    assert read_gate_set("[[1,0,0,0],[0,0,0,1],[0,0,1,0],[0,1,0,0]]", "little").text == "cnot"
    named = read_gate_set("crx(0.3)", "little")
    assert named == read_gate_set("crx(0.3)") and not named.notes


def test_the_terminal_shortens_a_matrix(capsys):
    assert main(["synthesize", "SWAP", "--gates", str(random_unitary(4).tolist())]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert max(map(len, lines)) < 150
    assert sum(", …]]" in line for line in lines) >= 3


def test_a_matrix_with_no_name_is_counted_and_reads_back():
    gate = random_unitary(2)
    found = gatesynth.synthesize(gate @ T @ gate, method="count", gates=[gate, T], tolerance=1e-6)
    assert found.cost == 3 and found.request.replace() == found.request
    assert read_gate_set(gate).names == found.request.gates.names[:1]


@pytest.mark.parametrize(
    ("gates", "line"),
    [
        ("cx", "cx"),
        ("CZ", "cz"),
        ("ecr", "ecr"),
        ([CNOT], "cx"),
        (CZGate(), "cz"),
        (ECRGate(), "ecr"),
    ],
    ids=range(6),
)
def test_gates_of_the_class_of_cnot(gates, line, tmp_path):
    for target, count in ((SWAP, 3), (ISWAP, 2), (CNOT, 1), (random_unitary(4), 3)):
        found = gatesynth.synthesize(target, method="count", gates=gates, tolerance=1e-6)
        found.save(path := tmp_path / "circuit.qasm")
        circuit = qasm2.load(path)
        assert found.cost == count == circuit.count_ops()[line]
        assert Operator(circuit).reverse_qargs().equiv(Operator(target), atol=1e-6)
