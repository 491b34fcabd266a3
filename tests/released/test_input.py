"""`read_gate`, and the spellings that the release's input.md shows."""

import numpy as np
import pytest
from pytest import approx

import gatesynth
from tests.independent import hamiltonian, turn
from tests.released.answers import CNOT, HADAMARD, REVERSED_CNOT

NAMES = {
    1: "I X Y Z H S T sx sxdg sdg tdg rx(1) ry(1) rz(1) p(1) u1(1) r(1,2) u2(1,2) u(1,2,3) "
    "u3(1,2,3)",
    2: "CNOT CZ SWAP ISWAP SQRT_SWAP QFT cx cy ch cs csdg csx dcx ecr sqrt_iswap rxx(1) ryy(1) "
    "rzz(1) rzx(1) crx(1) cry(1) crz(1) cp(1) cu1(1) cu3(1,2,3) cu(1,2,3,4)",
    3: "TOFFOLI ccx ccz cswap rccx qft(3)",
    4: "rc3x c3x c3sqrtx",
}
S = np.diag([1, 1j])
SPELLINGS = {
    "cnot": CNOT,
    "σx⊗σz": hamiltonian("XZ"),
    "iX": 1j * hamiltonian("X"),
    "exp(-i*pi/4*(XX+YY))": turn("XX+YY", np.pi / 4),
    "CNOT @ kron(H, T)": CNOT @ np.kron(HADAMARD, np.sqrt(S)),
    "rxx(0.3)": turn("XX", 0.15),
    "controlled(√X)^2": CNOT,
    "diag(1, 1, 1, i)": np.diag([1, 1, 1, 1j]),
    "S†": S.conj(),
    "[[1.+0.j 0.+0.j]\n [0.+0.j 0.+1.j]]": S,
    "{{1, 0}, {0, I}}": S,
    r"\frac{1}{\sqrt{2}}\begin{pmatrix}1 & 1 \\ 1 & -1\end{pmatrix}": HADAMARD,
    "1,0\n0,i": S,
    '{"real": [[1, 0], [0, 0]], "imag": [[0, 0], [0, 1]]}': S,
    'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\ncx q[0],q[1];': CNOT,
    "OPENQASM 3;\nqubit[2] q;\nctrl @ x q[1],q[0];": REVERSED_CNOT,
}


@pytest.mark.parametrize("qubits", NAMES)
def test_every_name_is_a_gate_of_its_size(qubits):
    for name in NAMES[qubits].split():
        assert gatesynth.read_gate(name).qubits == qubits, name


@pytest.mark.parametrize("text", SPELLINGS)
def test_a_spelling(text):
    assert gatesynth.read_gate(text).matrix == approx(SPELLINGS[text])


def test_a_rounded_matrix_is_projected_with_a_note():
    gate = gatesynth.read_gate(source="[0.7071 0.7071; 0.7071 -0.7071]")
    assert gate.matrix == approx(HADAMARD, abs=1e-14)
    assert "projected to the nearest unitary" in gate.notes[0]


def test_the_label_the_size_and_the_order():
    assert gatesynth.read_gate("CNOT").label == "CNOT"
    assert gatesynth.read_gate("I", qubits=3).matrix == approx(np.eye(8))
    assert gatesynth.read_gate(CNOT, qubit_order="little").matrix == approx(REVERSED_CNOT)
    assert gatesynth.read_gate("CNOT", qubit_order="little").matrix == approx(CNOT)


def test_lists_and_files(tmp_path):
    path = tmp_path / "gate.npy"
    np.save(path, S)
    for source in (S.tolist(), path, str(path)):
        assert np.array_equal(gatesynth.read_gate(source).matrix, S)
