"""Arrays, lists, and the objects of other libraries."""

import cirq
import numpy as np
import pandas
import pennylane as qml
import pytest
import qutip
import scipy.sparse
import sympy
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.library import CXGate
from qiskit.quantum_info import Operator
from qutip_qip.circuit import QubitCircuit

from tests.reading.known import CNOT, SAMPLE_GATE, SWAP, H, T, Y, assert_reads, refusal


def qiskit_circuit():
    circuit = QuantumCircuit(2)
    circuit.h(0)
    circuit.t(1)
    circuit.cx(0, 1)
    return circuit


@pytest.mark.parametrize("order", ["big", "little"])
def test_qiskit_objects_and_their_qasm_agree(order):
    circuit = qiskit_circuit()
    for source in (circuit, Operator(circuit), circuit.to_gate(), qasm2.dumps(circuit)):
        gate = assert_reads(source, SAMPLE_GATE, qubit_order=order)
        assert "leftmost" in gate.notes[0]
    assert_reads(CXGate(), CNOT, qubit_order=order)


def test_matrices_from_qiskit_need_little():
    operator = Operator(qiskit_circuit())
    for source in (operator.data, repr(operator), str(operator.data)):
        assert_reads(source, SAMPLE_GATE, within=1e-8, qubit_order="little")


def test_final_measurements_go_without_changing_the_circuit():
    circuit = qiskit_circuit()
    circuit.measure_all()
    assert "measurements" in assert_reads(circuit, SAMPLE_GATE).notes[0]
    assert circuit.count_ops()["measure"] == 2


def test_cirq():
    a, b = cirq.LineQubit.range(2)
    gate = assert_reads(cirq.Circuit(cirq.T(b), cirq.H(a), cirq.CNOT(a, b)), SAMPLE_GATE)
    assert "are 0, 1" in gate.notes[0]
    assert_reads(cirq.CNOT, CNOT, qubit_order="little")
    assert "are 1, 0" in assert_reads(cirq.CNOT(b, a), CNOT).notes[0]


def test_cirqs_final_measurements_are_noted():
    (a,) = cirq.LineQubit.range(1)
    assert "measurements" in assert_reads(cirq.Circuit(cirq.H(a), cirq.measure(a)), H).notes[0]


@pytest.mark.parametrize("layout", [None, [2, 0, 1]])
def test_a_transpilers_layout_is_applied(layout):
    circuit = QuantumCircuit(3)
    circuit.append(qiskit_circuit(), [0, 1])
    circuit.swap(0, 2)
    circuit.cx(1, 2)
    circuit.cx(0, 2)
    expected = Operator(circuit).reverse_qargs().data
    circuit.measure_all()
    line = [[0, 1], [1, 2]] if layout else None
    options = {"coupling_map": line, "initial_layout": layout, "seed_transpiler": 0}
    made = transpile(circuit, basis_gates=["rz", "sx", "cx"], **options)
    assert "layout was applied" in assert_reads(made, expected, within=1e-9).notes[1]


def test_qutip_circuits():
    circuit = QubitCircuit(2, num_cbits=1)
    circuit.add_gate("SNOT", targets=0)
    circuit.add_gate("T", targets=1)
    circuit.add_gate("CNOT", controls=0, targets=1)
    assert_reads(circuit, SAMPLE_GATE, qubit_order="little")
    assert_reads(circuit.gates[1], np.kron(np.eye(2), T))
    circuit.add_measurement("M", targets=0, classical_store=0)
    assert "measurements" in assert_reads(circuit, SAMPLE_GATE).notes[0]
    circuit.add_gate("X", targets=0)
    assert "has no matrix" in refusal(circuit)


def test_pennylane():
    def steps():
        return [qml.T(1), qml.Hadamard(0), qml.CNOT([0, 1])]

    @qml.qnode(qml.device("default.qubit"))
    def node():
        steps()
        return qml.state()

    assert_reads(qml.CNOT([0, 1]), CNOT)
    assert_reads(qml.CNOT(["b", "a"]), SWAP @ CNOT @ SWAP)
    assert_reads(qml.tape.QuantumScript(steps()), SAMPLE_GATE)
    assert_reads(node, SAMPLE_GATE)


def test_anything_with_cirqs_protocol():
    class Custom:
        def _unitary_(self):
            return SAMPLE_GATE

    assert_reads(Custom(), SAMPLE_GATE)


def test_qutip():
    product = qutip.Qobj(CNOT, dims=[[2, 2]] * 2) * qutip.tensor(qutip.Qobj(H), qutip.Qobj(T))
    assert_reads(product, SAMPLE_GATE)


def test_arrays_and_lists():
    for convert in (np.ndarray.tolist, list, pandas.DataFrame, scipy.sparse.csr_array):
        assert_reads(convert(SAMPLE_GATE), SAMPLE_GATE, within=0)
    assert_reads(CNOT.astype(bool), CNOT)
    assert_reads([["0", "-i"], ["i", 0]], Y)
    assert_reads(sympy.Matrix([[1, 1], [1, -1]]) / sympy.sqrt(2), H)
    assert_reads(H.astype(np.float16), H)


def test_what_is_no_gate():
    unbound = QuantumCircuit(1)
    unbound.rx(Parameter("t"), 0)
    looped = []
    looped.append(looped)
    for source, words in [
        (unbound, "unbound parameter"),
        (QuantumCircuit(30), "30 qubits"),
        (cirq.Circuit(cirq.H.on_each(cirq.LineQubit.range(30))), "30 qubits"),
        (cirq.depolarize(0.1), "has no matrix"),
        (qutip.basis(2, 0), "2 × 1"),
        (qutip.to_super(qutip.sigmax()), "superoperator"),
        (scipy.sparse.eye(2**16), "65536 × 65536"),
        (np.broadcast_to(0.0, (10**6, 10**6)), "the limit is 4 qubits"),
        ([[0] * 10**5] * 10**5, "too long"),
        (looped, "nested"),
        ([[1, 0], [0]], "row 2 has 1 entry"),
        ([], "not a matrix"),
        (None, "NoneType is not a gate"),
        (3, "int is not a gate"),
    ]:
        assert words in refusal(source)
