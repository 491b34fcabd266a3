"""Circuits, against Qiskit."""

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator
from scipy.linalg import expm, sqrtm

from gatesynth.reading.gates import read_gate
from gatesynth.reading.standard_gates import STANDARD_GATES
from tests.reading.known import CNOT, SAMPLE_GATE, SAMPLES, SWAP, H, S, X, Y, assert_reads, refusal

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
        ("foo q[0];", "Line 3 of the circuit: 'foo' is not a standard gate"),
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
        ("gate g a { g a; } g q[0];", "'g' is not a standard gate"),
        ("gate g a { } gate g a { }", "twice"),
        ("qreg r[3];", "the limit is 4"),
        ("h $0;", "cannot be mixed"),
        ("h q[0:2];", "no qubit 2"),
        ("h q[1:0];", "is empty"),
        ("h q[{0, -2}];", "a qubit twice"),
        ("h q[0:0:1];", "a step that is not 0"),
        ("h q[0:1e15];", "no qubit 2"),
        ("for int i in [0:1e15] { }", "operations to multiply out"),
    ],
)
def test_refusals(body, words):
    assert words in refusal("OPENQASM 2.0;\nqreg q[2];\n" + body)


@pytest.mark.parametrize(
    "body",
    [
        *(f"h q[{each}];" for each in ("{0, 2}", "0:2:2", "2:-2:0", "-3:2:-1", ":2:", "{-1, 0}")),
        "h q[:]; h q[1:1];",
        "h q[0:1]; h q[1:];",
        "let ends = q[0] ++ q[2:2]; h ends[0:1];",
        "for int i in {0, 2} h q[i]; bit[3] c; c[0:1] = measure q[0:1];",
        "for uint i in [0:1] { for j in [i:i + 1] { h q[j]; } }",
        "gate g(a) b { for i in [1:2] { ry(a*i) b; } } for k in {0, 2} { z q[k]; g(pi/6) q[k]; }",
    ],
)
def test_sets_and_ranges(body):
    assert_reads("OPENQASM 3; qubit[3] q;" + body, np.kron(H, np.kron(np.eye(2), H)))


def test_ranges_pair_up_their_qubits():
    text = "OPENQASM 3; qubit[4] q; cx q[0:2:2], q[{1, 3}];"
    assert "includes its last" in assert_reads(text, np.kron(CNOT, CNOT)).notes[-1]


def noted(text, words):
    return any(words in note for note in read_gate(text).notes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('include "stdgates.inc";\nqubit q;\nh q;', H),
        ("qubit q;\nh q;", H),
        ("OPENQASM 2.0; qreg in[1]; h in[0];", H),
        ("OPENQASM 3; const int n = 2; qubit[n] q; cx q[n - 2], q[-1];", CNOT),
        ("OPENQASM 3;\n#pragma braket verbatim\nbox { cnot $0, $1; }", CNOT),
    ],
)
def test_ordinary_forms(text, expected):
    assert_reads(text, expected)


def test_brakets_gates():
    def made(call, qubits=1):
        operands = ", ".join(f"q[{k}]" for k in range(qubits))
        return f"OPENQASM 3.0; qubit[{qubits}] q; {call} {operands};"

    def axis(phi):
        return np.cos(phi) * X + np.sin(phi) * Y

    e = np.exp(0.6j)
    assert_reads(made("v q[0]; si"), S.conj() @ sqrtm(X + 0j), within=1e-7)
    assert_reads(made("gpi(0.6)"), axis(0.6))
    assert_reads(made("gpi2(0.6)"), expm(-0.25j * np.pi * axis(0.6)))
    assert_reads(made("ms(0.2, 0.5, 0.6)", 2), expm(-0.3j * np.kron(axis(0.2), axis(0.5))))
    assert_reads(made("xy(0.6)", 2), expm(0.15j * (np.kron(X, X) + np.kron(Y, Y))))
    assert_reads(made("cphaseshift01(0.6)", 2), np.diag([1, e, 1, 1]))
    assert_reads(made("pswap(0.6)", 2), SWAP @ np.diag([1, e, e, 1]))


@pytest.mark.parametrize(
    ("words", "with_note", "without"),
    [
        ("not opened", 'include "steps.inc";', 'include "stdgates.inc";'),
        ("not acted on", "h q; pragma user.setting 3", "// pragma user.setting 3"),
        ("not acted on", "@reversible\nh q;", "inv\n@ s q;"),
        ("Qiskit's phases", "ctrl @ U(pi/2, 0, 0) q[0], q[1];", "ctrl @ U(0, 1, 2) q[0], q[1];"),
        (
            "Qiskit's phases",
            "gate g a { u3(1, 2, 3) a; } negctrl @ g q[0], q[1];",
            "inv @ U(1, 2, 3) q;",
        ),
        ("Qiskit's phases", "pow(0.5) @ U(3, 1, 0) q[0];", "pow(2) @ U(3, 1, 0) q[0];"),
        ("divided as real", "rx(1/2*pi) q;", "rx(pi*1/2) q; rx(4/2) q; rx(1.0/2) q;"),
        ("divided as real", "const int n = 3; rx(-(n+2)/2) q;", "const float n = 3; rx(n/2) q;"),
        ("XOR", "rx(2^3) q;", "rx(2**3) q;"),
        ("wraps", "angle[4] a = 7; rx(a) q;", "float a = 7; rx(a) q;"),
    ],
)
def test_what_could_change_the_gate_is_noted(words, with_note, without):
    assert noted("OPENQASM 3.0;\nqubit[2] q;\n" + with_note, words)
    assert not noted("OPENQASM 3.0;\nqubit[2] q;\n" + without, words)


def test_version_2_has_real_division_and_powers():
    gate = assert_reads("OPENQASM 2.0; qreg q[1]; rx(1/2^2) q;", expm(-0.125j * X))
    assert gate.notes == ()


@pytest.mark.parametrize(
    "body",
    [
        "#pragma braket unitary([[0, 1.0], [1.0, 0]]) q[0]",
        "#pragma braket noise bit_flip(0.2) q[0]",
        "array[float, 2] a = {1, 2};",
        "const bool b = true;",
        "float a = 1; a += 1;",
        "float a;\nh q;",
        'bit[2] c = "01";',
        "rx(5\n% 2) q;",
        "rx(float(1)) q;",
        "rx(floor(1.5)) q;",
        "rx(mod(5, 2)) q;",
        "rx(0x1) q;",
        "box[10ns] { h q; }",
        "delay[10ns] q;",
        "stretch s;",
        "end;",
    ],
)
def test_valid_circuits_that_are_not_supported_say_so(body):
    message = refusal("OPENQASM 3.0;\nqubit[2] q;\n" + body)
    assert "not supported" in message
    assert "semicolon" not in message
