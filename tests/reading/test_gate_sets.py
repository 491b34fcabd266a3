"""Gate sets as people give them."""

import numpy as np
import pytest
from qiskit import qasm2
from qiskit.circuit.library import CZGate, ECRGate, HGate, SGate
from qiskit.quantum_info import Operator

import gatesynth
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


def test_h_and_s_make_x_in_four():
    assert gatesynth.synthesize("X", method="count", gates="H S").cost == 4


def test_a_product_stays_one_gate_where_nothing_else_can_be_meant():
    for text in ("H @ S", "H S=1", "H S, T", "(H S)", "rx(90 deg)"):
        assert read_gate_set(text).names[0] == text.split(",")[0].removesuffix("=1")
    assert "commas" in refusal("HS", read_gate_set)
    assert "rightmost" in read_gate_set("HT,S").notes[0]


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
    iswap = SWAP @ np.diag([1, 1j, 1j, 1])
    for target, count in ((SWAP, 3), (iswap, 2), (CNOT, 1), (random_unitary(4), 3)):
        found = gatesynth.synthesize(target, method="count", gates=gates, tolerance=1e-6)
        found.save(path := tmp_path / "circuit.qasm")
        circuit = qasm2.load(path)
        assert found.cost == count == circuit.count_ops()[line]
        assert Operator(circuit).reverse_qargs().equiv(Operator(target), atol=1e-6)
