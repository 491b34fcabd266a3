import numpy as np
import pytest
from scipy.linalg import expm

from gatesynth.analysis.known_gates import known_gates
from gatesynth.engine.requests import LandscapeRequest

QUARTER = np.pi / 4
# Makhlin's invariants (G₁, G₂), which decide a gate up to one-qubit gates.
INVARIANTS = {"I": (1, 3), "CNOT": (0, 1), "iSWAP": (0, -1), "SWAP": (-1, -3), "√SWAP": (-0.25j, 0)}
BELL = np.array([[1, 0, 0, 1j], [0, 1j, 1, 0], [0, 1j, -1, 0], [1, 0, 0, -1j]]) / np.sqrt(2)


def invariants(gate):
    turned = BELL.conj().T @ gate @ BELL
    m, determinant = turned.T @ turned, np.linalg.det(gate)
    square = np.trace(m) ** 2
    return square / (16 * determinant), (square - np.trace(m @ m)) / (4 * determinant)


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({}, {"I", "CNOT", "iSWAP"}),
        ({"preset": "exchange"}, set(INVARIANTS)),
        ({"x": "0.7*XX", "y": "ZI"}, {"I", "CNOT"}),
    ],
)
def test_each_mark_has_the_invariants_of_its_gate(options, names):
    request = LandscapeRequest.parse(**options)
    found = known_gates(request.plane)
    assert set(found) == names
    for name, places in found.items():
        for a, b in places:
            gate = expm(-1j * (a * request.x.matrix + b * request.y.matrix))
            assert invariants(gate) == pytest.approx(INVARIANTS[name], abs=1e-9)


def test_the_papers_slice_has_all_its_iswaps():
    places = known_gates(LandscapeRequest.parse().plane)["iSWAP"]
    assert sorted(places) == [(a, b) for a in (-QUARTER, QUARTER) for b in (-QUARTER, QUARTER)]


def test_one_qubit_gates_count_up_to_a_phase():
    found = known_gates(LandscapeRequest.parse(controls="X,Z", x="X", y="Z").plane)
    assert found["X"][0] == pytest.approx((np.pi / 2, 0))
    assert found["T"][0] == pytest.approx((0, np.pi / 8))
    assert "Y" not in found


def test_three_qubits_have_no_marks():
    assert known_gates(LandscapeRequest.parse(preset="chain").plane) == {}
