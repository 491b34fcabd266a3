import csv
import io
import re

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2
from qiskit.quantum_info import Operator, SparsePauliOp
from scipy.linalg import expm

from gatesynth.export.pulses import pulse_csv
from gatesynth.export.qasm import pulse_qasm
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.reading.gates import read_gate_text
from gatesynth.reading.hamiltonians import parse_controls
from tests.reading.known import refusal

DEFAULT = "IX,IZ,XI,ZI,XX"
CHAIN = "XII,ZII,IXI,IZI,IIX,IIZ,XXI,IXX"


def system(controls):
    return ControlSystem.priced(parse_controls(controls))


def random_pulse(controls, segments, duration):
    chosen = system(controls)
    angles = np.random.default_rng(segments).normal(size=(segments, len(chosen.controls)))
    return Pulse.from_angles(chosen, angles * duration / np.linalg.norm(angles, axis=1).sum())


def replayed(pulse):
    """The pulse's gate by SciPy. A Qiskit label, like ours, starts with the leftmost factor."""
    matrices = [SparsePauliOp.from_list(c.terms).to_matrix() for c in pulse.system.controls]
    made = np.eye(len(matrices[0]))
    for duration, amplitudes in zip(pulse.durations, pulse.amplitudes, strict=True):
        made = expm(-1j * duration * np.tensordot(amplitudes, matrices, 1)) @ made
    return made


def error(made, pulse):
    target = replayed(pulse)
    return np.linalg.norm(made * np.exp(1j * np.angle(np.vdot(made, target))) - target)


def readings(text):
    for circuit in (qasm2.loads(text, strict=True), QuantumCircuit.from_qasm_str(text)):
        yield Operator(circuit).reverse_qargs().data
    yield read_gate_text(text).matrix


@pytest.mark.parametrize(
    "controls", [DEFAULT, "X,Y,Z", "YIZ,XYZ,IXI,-2*ZZI", "XX+YY,ZI", "XYZY,IIIX"]
)
def test_a_word_is_exact(controls):
    chosen = system(controls)
    rng = np.random.default_rng(0)
    steps = np.eye(len(chosen.controls))[rng.integers(len(chosen.controls), size=12)]
    word = Pulse(chosen, np.full(12, 0.2), steps * rng.choice([-1, 0, 1, 1], size=(12, 1)))
    circuit = pulse_qasm(word)
    assert circuit.error < 1e-13
    assert "// Exact" in circuit.text
    assert all(error(made, word) < 1e-13 for made in readings(circuit.text))


@pytest.mark.parametrize(
    ("controls", "segments", "duration", "tolerance"),
    [
        (DEFAULT, 4, 0.8, 1e-6),
        ("X,Z", 1, 3.0, 1e-9),
        ("XX+0.5*YY,ZI,IY", 3, 1.0, 1e-3),
        (CHAIN, 3, 1.0, 1e-2),
    ],
)
def test_the_stated_error_is_the_true_one(controls, segments, duration, tolerance):
    pulse = random_pulse(controls, segments, duration)
    circuit = pulse_qasm(pulse, tolerance)
    assert 0 < circuit.error <= tolerance
    stated = float(re.search(r"Error against the pulse: (\S+)", circuit.text)[1])
    assert stated == pytest.approx(circuit.error, rel=0.01)
    for made in readings(circuit.text):
        assert error(made, pulse) == pytest.approx(circuit.error, rel=0.01)


def test_a_long_pulse_stays_short_enough_to_read_back():
    pulse = random_pulse(CHAIN, 200, 15.0)
    text = pulse_qasm(pulse).text
    assert len(text) < 100_000
    assert len(qasm2.loads(text)) == 200
    assert error(read_gate_text(text).matrix, pulse) <= 1e-6


def test_equal_neighbours_merge():
    word = Pulse(system("X,Z"), np.full(4, 0.25), np.array([[1.0, 0], [0, 0], [1, 0], [0, 1e-7]]))
    assert pulse_qasm(word).text.endswith("qreg q[1];\nrx(1.0) q[0];\nrz(5.0e-08) q[0];\n")


def test_an_empty_pulse_is_the_identity():
    empty = Pulse(system(DEFAULT), np.zeros(0), np.zeros((0, 5)))
    for made in readings(pulse_qasm(empty).text):
        assert np.array_equal(made, np.eye(4))
    assert pulse_csv(empty) == f"duration,{DEFAULT}\n"


def test_what_cannot_be_met_is_refused():
    for tolerance in (0, -1, float("nan"), 1e-15):
        assert "tolerance" in refusal(random_pulse("X,Z", 1, 1), pulse_qasm, tolerance=tolerance)
    assert "allow a larger error" in refusal(random_pulse("X,Z", 1, 1e6), pulse_qasm)


def test_csv_holds_the_pulse_and_no_formula():
    pulse = random_pulse("-XX,0.5*XY-ZZ,IZ", 5, 1.0)
    header, *rows = csv.reader(io.StringIO(pulse_csv(pulse)))
    assert header == ["duration", "(-XX)", "0.5*XY-ZZ", "IZ"]
    assert parse_controls(",".join(header[1:])) == pulse.system.controls
    table = np.column_stack([pulse.durations, pulse.amplitudes])
    assert np.array_equal(np.array(rows, dtype=float), table)
