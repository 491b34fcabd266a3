"""The entry points: samples, files, sizes, qubit order and projection."""

import os
import subprocess
import sys

import numpy as np
import pytest
from scipy.linalg import polar

from gatesynth.reading.gates import read_gate, read_gate_bytes, read_gate_text
from tests.reading.known import (
    CNOT,
    SAMPLE_GATE,
    SAMPLES,
    SWAP,
    H,
    T,
    X,
    assert_reads,
    random_unitary,
    refusal,
)

GOOD = sorted(path.name for path in SAMPLES.iterdir() if not path.name.startswith("bad_"))
EXACT = ("circuit.qasm", "clean.csv", "latex.txt", "mathematica.txt")


@pytest.mark.parametrize("name", GOOD)
def test_samples_hold_one_gate(name):
    path = SAMPLES / name
    for source in (path, str(path), path.read_bytes(), path.read_text(encoding="utf-8")):
        gate = assert_reads(source, SAMPLE_GATE, qubits=2)
        assert any("projected" in note for note in gate.notes) == (name not in EXACT)
    assert read_gate(path).label == name


@pytest.mark.parametrize("qubits", [None, 2])
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("bad_not_unitary.csv", "not unitary: ‖U†U − I‖ is 1.73"),
        ("bad_ragged.csv", "row 2 has 3 entries where 4 are expected"),
        ("bad_qutrit.csv", "the matrix is 3 × 3 and the controls need 4 × 4"),
    ],
)
def test_bad_samples_name_their_fault(name, words, qubits):
    assert words in refusal(SAMPLES / name, qubits=qubits)


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings(encoding, line_end):
    text = "Größe à café\n" + (SAMPLES / "clean.csv").read_text()
    assert_reads(text.replace("\n", line_end).encode(encoding), SAMPLE_GATE)


def test_text_and_bytes_are_never_paths():
    path = str(SAMPLES / "clean.csv")
    refusal(path, read_gate_text)
    refusal(path.encode(), read_gate_bytes)
    assert read_gate_bytes(b"X", name=path).matrix.tolist() == X.tolist()


def test_a_file_does_not_shadow_a_gate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "H").write_text("CNOT")
    (tmp_path / "mine").write_text("X")
    assert_reads("H", H)
    assert_reads("./H", CNOT)
    assert_reads("mine", X)
    assert "the controls need 4 × 4" in refusal("H", qubits=2)
    assert "the controls need 4 × 4" in refusal("H.T", qubits=2)


@pytest.mark.parametrize(
    "name", ["gate.npy", "some/where/gate.csv", "./gate", "data/gate", "~/no such.txt"]
)
def test_a_missing_file_is_called_that(name):
    assert "does not exist" in refusal(name)


def test_a_folder_is_refused(tmp_path):
    assert "not a regular file" in refusal(tmp_path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_refused_unopened(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "not a regular file" in refusal(str(tmp_path / "pipe"))


def test_numpy_files(tmp_path):
    matrix = random_unitary(4)
    np.save(tmp_path / "u.npy", np.asfortranarray(matrix))
    np.savez(tmp_path / "one.npz", matrix, steps=3)
    np.savez_compressed(tmp_path / "parts.npz", real=matrix.real, imag=matrix.imag)
    for name in ("u.npy", "one.npz", "parts.npz"):
        assert_reads(tmp_path / name, matrix, within=0)
    np.savez(tmp_path / "two.npz", a=matrix, b=matrix)
    assert "No single matrix" in refusal(tmp_path / "two.npz")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "neither text nor"),
        (b"PK\x03\x04....xl/workbook.xml", "workbook is damaged"),
        (b" \n", "empty"),
    ],
)
def test_other_files(data, words):
    assert words in refusal(data)


def test_sizes():
    assert [read_gate(name).qubits for name in ("i", "qft", "Toffoli")] == [1, 2, 3]
    assert_reads("I", np.eye(8), qubits=3)
    assert_reads("QFT", np.fft.ifft(np.eye(8), norm="ortho"), qubits=3)
    assert "is 2 × 2 and the controls need 4 × 4" in refusal("H", qubits=2)
    assert "is 4 × 4 and the controls need 2 × 2" in refusal(read_gate("CZ"), qubits=1)
    assert "the limit is 4 qubits" in refusal(np.eye(32))
    assert "is 2 × 4" in refusal(CNOT[:2])
    assert "flat list" in refusal([1, 0, 0, 1])
    assert "1 to 4 qubits" in refusal("I", qubits=40)


def test_little_reverses_matrices_once():
    gate = assert_reads(SAMPLE_GATE, SWAP @ SAMPLE_GATE @ SWAP, qubit_order="little")
    assert "reversed" in gate.notes[-1]
    assert_reads(gate, gate.matrix, qubit_order="little")
    three = np.kron(H, np.kron(T, X))
    assert_reads(str(three.tolist()), np.kron(X, np.kron(T, H)), qubit_order="little")
    assert_reads("diag(1, 1, i, i)", np.diag([1, 1j, 1, 1j]), qubit_order="little")


@pytest.mark.parametrize("source", ["CNOT @ kron(H, T)", SAMPLES / "circuit.qasm"])
def test_little_leaves_names_and_circuits_alone(source):
    assert "not applied" in assert_reads(source, SAMPLE_GATE, qubit_order="little").notes[-1]


def test_an_unclear_order_is_refused():
    assert "named gates" in refusal("kron(H, [[0,1],[1,0]])", qubit_order="little")
    assert "big or little" in refusal("CNOT", qubit_order="middle")


def test_projection_is_the_polar_factor_and_states_its_distance():
    rounded = random_unitary(4).round(3)
    nearest = polar(rounded)[0]
    (note,) = assert_reads(rounded, nearest).notes
    assert f"{np.linalg.norm(rounded - nearest):.2g}" in note


def test_a_unitary_is_copied_bit_for_bit():
    matrix = random_unitary(8) * (1 + 4e-14)
    gate = assert_reads(matrix, matrix, within=0)
    assert gate.notes == ()
    assert not np.shares_memory(gate.matrix, matrix)


def test_single_precision_is_projected():
    a, b = random_unitary(8, 1), random_unitary(8, 2)
    product = a.astype(np.complex64) @ b.astype(np.complex64)
    for source in (product, product.astype(complex)):
        assert "projected" in assert_reads(source, a @ b, within=1e-6).notes[0]


@pytest.mark.parametrize(
    "source",
    [
        "[[1, 0], [0, 0.9]]",
        "[[1, 0.1], [0, 1]]",
        "[[1.0, 0.0123], [0.0, 1.0]]",
        "[[0.7000, 0.7000], [0.7000, -0.7000]]",
        "exp(0.001*X)",
        1.001 * CNOT,
        np.zeros((2, 2)),
        np.full((2, 2), 1e300),
    ],
    ids=str,
)
def test_more_than_rounding_is_refused(source):
    assert "not unitary" in refusal(source)


def test_a_forgotten_factor_is_named():
    assert "1.41421 times a unitary" in refusal("[[1, 1], [1, -1]]")


@pytest.mark.parametrize(
    "source",
    [
        np.diag([1, np.nan]),
        [[np.inf, 0], [0, 1]],
        "nan,0\n0,1",
        "[[1e999,0],[0,1]]",
        "1e999 0\n0 1",
    ],
    ids=str,
)
def test_entries_must_be_finite(source):
    assert "finite" in refusal(source)


def test_labels_are_one_short_line():
    assert read_gate("cnot").label == "CNOT"
    assert read_gate("U = rxx(0.3);").label == "rxx(0.3)"
    assert read_gate_bytes(b"X", name="a\n\x1bb" + "c" * 99).label == "a b" + "c" * 36 + "…"


def test_importing_the_readers_is_light():
    script = (
        "import sys, gatesynth.reading.gates, gatesynth.reading.hamiltonians, "
        "gatesynth.export.pulses, gatesynth.export.qasm, gatesynth.reading.scalars; "
        "heavy = {'lark', 'scipy', 'numba', 'qiskit', 'cirq', 'qutip', 'openpyxl'}; "
        "print(sorted(heavy & set(sys.modules)))"
    )
    root = SAMPLES.parents[2]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root).strip() == b"[]"
