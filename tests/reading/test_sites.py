"""Subscripts and superscripts, in gates and in Hamiltonians alike."""

import numpy as np
import pytest
from scipy.linalg import expm

from gatesynth.reading.hamiltonians import parse_hamiltonian
from tests.reading.known import ONE, X, Z, assert_reads, refusal

XZ = [
    *("X0 Z1", "X0Z1", "Z2*X1", "X_1 Z_2", "x₁z₂", "X1⊗Z2", "X[0] Z[1]", "[X0 Z1]"),
    *("X(0) @ Z(1)", "qml.PauliX(wires=0) @ qml.PauliZ(1)", "X(q(0))*Z(q(1))"),
    *("σx1σz2", "σx^(1) σz^(2)", "σx⁽¹⁾σz⁽²⁾", "σx¹σz²", "σ₁ˣσ₂ᶻ", "sigma_x_1 sigma_z_2"),
    *(r"\sigma_x^{(1)} \sigma_z^{(2)}", r"\sigma^x_1\sigma^{z}_{2}", r"\sigma_1^x \sigma_2^z"),
    *(r"\sigma_x^1\sigma_z^2", r"\sigma_{x,1}\sigma_{2z}", r"\sigma_1^{(1)}\sigma_3^{(2)}"),
    *(r"\sigma^{(1)}_x \sigma^{(2)}_z", r"X^{(0)} Z^{(1)}", r"\hat{X}_{1} \otimes \hat{Z}_{2}"),
]


@pytest.mark.parametrize("text", XZ)
def test_one_spelling_serves_gates_and_hamiltonians(text):
    assert str(parse_hamiltonian(text)) == "XZ"
    gate = assert_reads(f"exp(-i*0.3*{text})", expm(-0.3j * np.kron(X, Z)))
    assert "Sites count from" in gate.notes[-1]


def test_a_gate_with_sites_takes_the_size_that_is_asked_for():
    assert "from 1, so X1 is XI" in assert_reads("X1", np.kron(X, ONE), qubits=2).notes[0]
    assert_reads(r"e^{-i 0.3 \sigma_z^{(2)}}", np.kron(ONE, expm(-0.3j * Z)))
    assert_reads("cos(1) I - i sin(1) Z0 Z1", expm(-1j * np.kron(Z, Z)))
    assert "Wrong size" in refusal("X0 X2", qubits=2)


def test_powers_stay_powers():
    for text in ("X^2", "X²", "σx^2", "X^1 Z^0 X"):
        assert "as a power" in assert_reads(text, ONE).notes[0]
    assert assert_reads("X^(1/2) @ X^0.5", X).notes == ()
    assert "seems to name a site" in refusal(r"QFT^{(1)}")
    assert "has no site" in refusal("CNOT @ X0")


@pytest.mark.parametrize("pair", ["σxσx", "X X", "X*X", r"\sigma_x \sigma_x", "(σx)(σx)"])
def test_paulis_side_by_side_are_noted(pair):
    gate = assert_reads(f"exp(-i*0.3*{pair})", np.exp(-0.3j) * ONE)
    assert "write XX or X⊗X" in gate.notes[0]


def test_an_explicit_product_needs_no_note():
    assert assert_reads("X @ Z", X @ Z).notes == ()


@pytest.mark.parametrize(
    "text", [r"R_z(\pi/2)", "R_z(pi/2)", r"\mathrm{R}_{Z}\left(\frac\pi2\right)"]
)
def test_a_subscript_may_be_part_of_a_name(text):
    assert_reads(text, expm(-0.25j * np.pi * Z))
