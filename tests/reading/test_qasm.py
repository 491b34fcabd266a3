"""Circuits, against Qiskit."""

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator

from gatesynth.reading.gates import read_gate
from gatesynth.reading.standard_gates import STANDARD_GATES
from tests.reading.known import CNOT, SAMPLE_GATE, SAMPLES, assert_reads, refusal

QISKIT_GATES = get_standard_gate_name_mapping()


def by_qiskit(circuit):
    return Operator(circuit).reverse_qargs().data


@pytest.mark.parametrize("name", sorted(set(STANDARD_GATES) & set(QISKIT_GATES)))
def test_standard_gates(name):
    angles = [0.3, -1.1, 2.5, 0.7][: len(QISKIT_GATES[name].params)]
    expected = by_qiskit(QISKIT_GATES[name].base_class(*angles))
    assert_reads(f"{name}({', '.join(map(str, angles))})", expected)


@pytest.mark.parametrize("name", ["rc3x", "c3x", "c3sqrtx"])
def test_gates_on_four_qubits(name):
    text = f'OPENQASM 2.0; include "qelib1.inc"; qreg q[4]; {name} q[2],q[0],q[3],q[1];'
    assert_reads(text, by_qiskit(QuantumCircuit.from_qasm_str(text)))


@pytest.mark.parametrize("dumps", [qasm2.dumps, qasm3.dumps], ids=["2", "3"])
@pytest.mark.parametrize("qubits", [1, 2, 3, 4])
def test_random_circuits(dumps, qubits):
    for seed in range(4):
        circuit = random_circuit(qubits, 6, seed=seed)
        made, expected = read_gate(dumps(circuit)).matrix, by_qiskit(circuit)
        # Qiskit's exporters drop global phases.
        phase = np.vdot(made, expected) / len(made)
        np.testing.assert_allclose(made * phase, expected, atol=1e-9)


@pytest.mark.parametrize(
    "body",
    [
        "qubit[3] q; ctrl @ inv @ s q[2], q[0]; negctrl(2) @ ry(π/3) q[1], q[2], q[0];",
        "qubit[2] q; pow(3) @ t q[0]; ctrl @ pow(0.5) @ x q[0], q[1]; pow(-2) @ sx q[1];",
        "qubit[2] q; h q; gphase(0.4); ctrl @ gphase(tau/5) q[1]; U(0.1, 0.2, 0.3) q[0];",
        "qubit[2] a; qubit[2] b; h a; cx a, b; t b[1]; cy a[0], b;",
        "qubit a; qubit b; gate g(s, t) x, y { rx(s - t) y; crz(-s/2) y, x; } "
        "inv @ g(1.0, 3.0) b, a;",
        "h $0; cx $0, $1; t $1;",
    ],
)
def test_version_3(body):
    text = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n' + body
    assert_reads(text, by_qiskit(qasm3.loads(text)), within=1e-9)


def test_version_2_definitions_and_arithmetic():
    text = """// a comment; with a semicolon
    OPENQASM 2.0;
    include "qelib1.inc";
    gate inner(e, i) a { U(e^2, -i*2, sin(e)/ln(2)) a; }
    gate outer(e) a, b { inner(e + 1, -e^2) b; barrier a, b; CX b, a; inner(sqrt(e), 1.e-1) a; }
    qreg q[2];
    outer(0.3) q[0], q[1];
    outer(pi/7) q[1], q[0];
    """
    assert_reads(text, by_qiskit(qasm2.loads(text)))


def test_constants_and_block_comments():
    text = "OPENQASM 3; /* if\n reset */ const float[64] a = pi/8; qubit[2] q;\n"
    assert_reads(text + "h q[0]; p(2*a) q[1]; cx q[0], q[1];", SAMPLE_GATE)


def test_a_circuit_may_redefine_a_standard_gate():
    assert_reads("qreg q[2]; gate swap a, b { cx a, b; } swap q[0], q[1];", CNOT)


@pytest.mark.parametrize(
    "ending", ["creg c[2]; barrier q; measure q -> c;", "bit[2] c; c[0] = measure q[0];"]
)
def test_final_measurements_are_noted(ending):
    gate = assert_reads((SAMPLES / "circuit.qasm").read_text() + ending, SAMPLE_GATE)
    assert "measurements were left out" in gate.notes[-1]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("h q[0]\nx q[1];", "Line 4 of the circuit cannot be read"),
        ("foo q[0];", "Line 3 of the circuit: 'foo' is no standard gate"),
        ("h q[2];", "no qubit 2"),
        ("h r[0];", "'r' is unknown"),
        ("cx q[0], q[0];", "distinct qubits"),
        ("cx q[0];", "2 qubit(s)"),
        ("rx q[0];", "1 angle(s)"),
        ("rx(theta) q[0];", "'theta' has no value"),
        ("rx(1/0) q[0];", "divides by zero"),
        ("rx(sqrt(-1)) q[0];", "real number"),
        ("creg c[2]; measure q -> c; h q[0];", "follows a measurement"),
        ("reset q[0];", "uses 'reset'"),
        ("if (c == 1) x q[0];", "uses 'if'"),
        ("gate g a { g a; } g q[0];", "'g' is no standard gate"),
        ("gate g a { } gate g a { }", "twice"),
        ("qreg r[3];", "the limit is 4"),
        ("h $0;", "cannot be mixed"),
    ],
)
def test_refusals(body, words):
    assert words in refusal("OPENQASM 2.0;\nqreg q[2];\n" + body)
