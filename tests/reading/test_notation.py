"""What physicists and textbooks write, against matrices that are built here."""

import re
from functools import reduce

import numpy as np
import pytest
from scipy.linalg import expm, sqrtm

from gatesynth import GatesynthWarning
from gatesynth.engine.requests import GateRequest
from gatesynth.reading.gates import read_gate
from gatesynth.reading.hamiltonians import parse_hamiltonian, read_one
from gatesynth.reading.operators import read_operators
from tests.reading.known import CNOT, ONE, SAMPLES, SWAP, H, S, T, X, Y, Z, assert_reads, refusal

UP, N = np.array([[0, 1], [0, 0]]), np.diag([0, 1])
CZ, DOWNWARDS = np.diag([1, 1, 1, -1]), SWAP @ CNOT @ SWAP
SINGLET = np.array([0, 1, -1, 0]) / np.sqrt(2)


def kron(*factors):
    return reduce(np.kron, factors)


def cases(*rows):
    """Each row is a matrix, words that a note must hold, and spellings with ; between."""
    return [
        pytest.param(text.strip(), matrix, words, id=text.strip())
        for matrix, words, *lines in rows
        for text in ";".join(lines).split(";")
    ]


EXCHANGE = kron(UP, UP.T) + kron(UP.T, UP)
HEISENBERG = kron(X, X) + kron(Y, Y) + kron(Z, Z)
HAMILTONIANS = cases(
    (X / 2, "spin-½", r"Ix; I_x; Sx; S_x; \hat{I}_{x}; S^x; Iₓ; I1x; I_{1x}; Sx0; S_x^{(1)}"),
    (Z / 2 + X, "spin-½", r"Iz + X; Sz + 2Sx; 2 I_x+I_z; \hat S^z + \sigma_x"),
    (
        kron(Z, Z) / 4,
        "spin-½",
        "I1z*I2z; I1zI2z; Iz1 Iz2; IzSz; Sz*Iz; Iz⊗Iz; kron(Sz, Sz); I₁zI₂z",
    ),
    (kron(Z, Z) / 4, "spin-½", r"I_{1z}I_{2z}; S_1^z S_2^z; S^z_0 S^z_1; I_z^{(1)} I_z^{(2)}"),
    (kron(X, Z) / 2, "spin-½", r"2IxSz; 2 S_z I_x; 2*I2z*I1x; 2I_x^A I_z^B; 2 I_{1x} S_{2z}"),
    (kron(X, ONE) / 2 + kron(ONE, Y) / 2, "spin-½", "Ix + Sy; Ix⊗I + I⊗Iy; I1x+I2y"),
    (
        HEISENBERG / 4,
        "spin-½",
        r"I·S; S1·S2; \vec{S}_1 \cdot \vec{S}_2; \mathbf{I}_1\cdot\mathbf{I}_2",
    ),
    (HEISENBERG, "count from 1", r"σ1·σ2; \vec\sigma_1\cdot\vec\sigma_2"),
    (
        EXCHANGE,
        "h.c.",
        r"\sigma_+ \otimes \sigma_- + h.c.; σ₊⊗σ₋+H.c.; σ+_1 σ-_2 + h.c; σ+0*σ-1+hc",
    ),
    (EXCHANGE, "h.c.", r"\sigma_1^+\sigma_2^- + \text{H.c.}; |01><10| + c.c.; a†b + h.c."),
    (
        EXCHANGE,
        "h.c.",
        r"\sigma^{+}_{A}\sigma^{-}_{B} + {\rm h.c.}; \sigma_+^{(1)}\sigma_-^{(2)}+h.c.",
    ),
    (EXCHANGE, "(X + iY)/2", "I+S- + I-S+; I+S-+I-S+; σ₁⁺σ₂⁻ + σ₁⁻σ₂⁺; I1+*I2- + I1-*I2+"),
    (EXCHANGE, "(X + iY)/2", "S_1^+ S_2^- + S_1^- S_2^+; sp0*sm1 + sm0*sp1; σ+⊗σ- + σ-⊗σ+"),
    (EXCHANGE, "(X + iY)/2", "tensor(sigmap(), qt.sigmam()) + tensor(sigma_minus, sigma_plus)"),
    (
        EXCHANGE,
        "two levels",
        r"a†b + ab†; a_1^\dagger a_2 + a^\dagger_2 a_1; a.dag()*b + a*b.dag()",
    ),
    (Y, "(X + iY)/2", "-i σ+ + i σ-; -i*σ^+ + h.c.; i(S_- - S_+); -i(σ+ - h.c.); -1j*Ip + h.c."),
    (np.cos(1) * X + np.sin(1) * Y, "h.c.", r"e^{-i}\sigma_+ + h.c.; exp(i)*|1><0| + h.c."),
    (Z + X, "h.c.", "Z + (σ+ + h.c.); σ- + h.c. + Z; σ+/2 + h.c. + σ-/2 + h.c. + Z"),
    (EXCHANGE, "an exchange", "σ₊σ₋ + σ₋σ₊; σ+σ- + h.c."),
    (kron(N, ONE) + kron(ONE, N), "⟩", "|1⟩₁⟨1| + |1⟩₂⟨1|; n̂₁ + n̂₂; â†â + b†b; S-_1 S+_1 + n2"),
    (UP @ UP.T, "multiplied", r"σ+σ-; \sigma_+\sigma_-; sigmap()*sigmam()"),
    (N, "|1⟩⟨1|", r"n; n0; \hat{n}_1; a†a; \hat a^\dagger \hat a; num(2); create(2)*destroy(2)"),
    (N, "|0⟩ has Z", r"|1><1|; |1⟩⟨1|; \ket{1}\bra{1}; \ketbra{1}{1}; \proj{1}; 1 - |0><0|"),
    (N, "|0⟩ has Z", r"|1\rangle\langle 1|; \left|1\right\rangle\!\left\langle1\right|; |1> * <1|"),
    (N, "as |1⟩", r"|e><e|; |r⟩⟨r|; \sigma_{ee}; |\downarrow\rangle\langle\downarrow|"),
    (X, "|0⟩", r"|+><+| - |-><-|; |g><r| + |r><g|; σ_ge + σ_eg; |↑><↓| + h.c."),
    (kron(N, N), "|1⟩", r"n0*n1; n_1 n_2; n1n2; n⊗n; n_A n_B; n[0]*n[1]; a†a b†b; |rr><rr|"),
    (kron(N, N), "leftmost", r"|11><11|; |1,1><1,1|; |1><1|⊗|1><1|; |1><1|_0 |1>_1<1|"),
    (kron(N, ONE - N), "leftmost", r"|10><10|; |01><01|_{21}; |1\rangle_{1}\langle 1| (1 - n_2)"),
    (kron(N, X), "⟩", "n0 X1; n⊗X; |1><1| ⊗ σx; |10><11| + h.c."),
    (np.outer(SINGLET, SINGLET), "leftmost", "(|01> - |10>)(<01| - <10|)/2"),
    (kron(N, N), "", "diag(0,0,0,1); np.diag([0,0,0,1]); diag(0, 0, 0, 1)"),
    (kron(Z, Z), "", r"Z^{⊗2}; Z^\otimes 2; σz^{\otimes 2}; Z_A Z_B"),
    (X, "rightmost", "HZH"),
    (kron(X, ONE), "count from 0", "X_0 (I_0·I_1)"),
    (-X, "", "I+ -σ1-I; I+-X-I"),
    (Z, "", "tensor([[1., 0.], [0., -1.]], grad_fn=<AddBackward0>)"),
)


@pytest.mark.parametrize(("text", "matrix", "words"), HAMILTONIANS)
def test_hamiltonians_alone_and_in_an_exponent(text, matrix, words):
    np.testing.assert_allclose(parse_hamiltonian(text).matrix, matrix, atol=1e-14)
    gate = assert_reads(f"exp(-0.3i*({text}))", expm(-0.3j * matrix))
    for notes in (read_operators({"drift": text}, None)[1], gate.notes):
        assert words in " ".join(notes)


def turn(axis, angle):
    return expm(-0.5j * angle * axis)


GATES = cases(
    (H @ Z @ H, "rightmost", "HZH; HSSH; -i*iHZH"),
    (T @ H @ T @ H, "rightmost", r"THTH; (TH)^2; \mathrm{THTH}"),
    (H @ S.conj() @ H @ T.conj(), "rightmost", r"HS†HT†; HSdgHTdg; HS^\dagger HT^{-1}"),
    (kron(X, H @ T), "rightmost", "HZH⊗HT"),
    (turn(X, 0.3), "", "HRz(0.3)H; H R_z(0.3) H"),
    (DOWNWARDS, "", "(H⊗H)CNOT(H⊗H)†; CNOT_{BA}; CNOT₂,₁; CNOT(q(1), q(0)); CNOT[1,0]"),
    (H @ S, "rightmost", "HT^2; HT²; HS"),
    (kron(X, Z), "", "XZ; xz; Xz"),
    (kron(ONE, X), "", "IX; ix; I⊗X"),
    (kron(ONE, X), "I ⊗ X", "Ix; i*exp(-i*pi/2*XI) @ Ix @ XI; i*exp(-i*pi/2*(Ix + 0*Xi))"),
    (sqrtm(X + 0j), "", "Sx; SX; sqrt(NOT); √NOT; sqrt-NOT; SQRT_X"),
    (sqrtm(X + 0j) @ turn(Z, 1), "√X", "Sx @ exp(-0.5i*Z)"),
    (X, "spin-½", "2*Ix; 2 Sx; i*exp(-i*pi*Ix); i exp(-iπSx); i e^{-i\\pi I_x}; i*exp(-pi*iIx)"),
    (X, "", "NOT; Pauli-X; NOT gate; σ+ + σ-; |0><1| + |1><0|; X^{⊗1}"),
    (kron(H, H, H), "", r"H^{⊗3}; H^⊗3; H^{\otimes 3}; H^(⊗3); H⊗³; H ⊗ H^{⊗2}; H1 H2 H3"),
    (DOWNWARDS, "count from 1", r"CNOT_{21}; CNOT_{2,1}; CNOT21; CX₂₁; \mathrm{CNOT}_{2\to 1}"),
    (DOWNWARDS, "control comes first", "CNOT_10; CNOT(1, 0); H_1 CZ_{12} H_1; CNOT^{(2,1)}"),
    (CNOT @ kron(H, T.conj()), "count from", r"CNOT_{12} H_1 T_2^\dagger; cx(0,1) H(0) T†_1"),
    (kron(ONE - N, ONE, ONE) + kron(N, ONE, X), "count from 1", "CNOT_{13}"),
    (kron(ONE, ONE, ONE) + kron(X - ONE, N, N), "count from 1", "TOFFOLI_{231}; CCX_321"),
    (kron(ONE, turn(Y, 0.3)), "count from 1", r"R_y^{(2)}(0.3); ry(0.3)_2; Ry_2(0.6/(2))"),
    (CNOT, "", "C-NOT; controlled-NOT; controlled X; |0><0|⊗I + |1><1|⊗X; 1 - n0 + n0 X1"),
    (CZ, "", "controlled-Z; I - 2|11><11|; exp(-i*pi*n0*n1); exp(i*pi*(1-Z0)(1-Z1)/4)"),
    (turn(X, np.pi / 2), "", r"rx(90 deg); rx(90°); Rx(90deg); R_x(90^\circ); R_x(90^{\circ})"),
    (turn(X, np.pi / 2), "", "rx(90 degrees); rx(np.deg2rad(90)); rx(pi/2 rad)"),
    (turn(X, np.pi / 2), "rotation", r"X90; X_{90}; X_{\pi/2}; X_{90^\circ}"),
    (turn(Y, -np.pi / 2), "rotation", r"Y_{-90}; Y_{-\pi/2}"),
    (turn(X, 90), "radians", "rx(90)"),
)


@pytest.mark.parametrize(("text", "matrix", "words"), GATES)
def test_gates(text, matrix, words):
    assert words in " ".join(assert_reads(text, matrix, within=1e-7).notes)


@pytest.mark.parametrize(
    "text",
    [
        *("J*ZZ", "2J ZZ", "J^2*ZZ", "J(XX+YY)", "2*pi*J*Iz*Sz", "Jz*ZZ", "J_{12} Z_1 Z_2"),
        *("5 MHz*ZZ", "2π×5kHz Z", "5 rad/s * Z", "ω/2*Z", "Δ n", r"\frac{\Omega}{2}\sigma_x"),
        *("J*σ+⊗σ- + h.c.", "t σ+ + h.c.", "t*|0><0|", "J(|01><10| - |10><01|)"),
        *("omega*Z", "h*Z", "t*XX", "U n0 n1", "g*(XX+YY)", "a*X", "h1*Z2", r"\hbar Z", "ħZ"),
    ],
)
def test_a_symbol_or_a_unit_is_refused_with_the_cure(text):
    for message in (refusal(text, read_one), refusal(f"exp(-i*({text}))")):
        assert "plain number" in message and "docs/devices.md" in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("σ+", "not Hermitian"),
        ("Z + σ+ + h.c.", "brackets"),
        ("|1><r| + h.c.", "two levels"),
        ("|2><2|", "two levels"),
        ("|1>", "square matrix"),
        ("<1|X|0>", "square matrix"),
        ("Iz*Sz + X", "has no site"),
        ("I1z*Sz", "has no site"),
        ("I1z*S1z", "named in two ways"),
        ("a†a σz", "has no site"),
        ("X_AB", "several sites"),
        ("n0 + n", "has no site"),
        ("Z*Z + n", "Two operators"),
        ("Ix + ZZ", "different numbers of qubits"),
        ("H_0 + Z1", "no known name"),
    ],
)
def test_doubtful_hamiltonians_are_refused(text, words):
    assert words in refusal(text, read_one)


@pytest.mark.parametrize("text", ["CNOT_11", "CNOT_1", "H_12", "HI", "exp(-i*pi*Ix) @ CNOT"])
def test_doubtful_gates_are_refused(text):
    refusal(text)


def test_a_small_turn_of_a_spin_is_no_power_of_the_gate_sx():
    for angle in (0.01, 1e-7):
        assert_reads(f"exp(-i*{angle}*Sx)", turn(X, angle))


def test_the_spins_i_and_s_are_the_same_qubits_throughout():
    request = GateRequest.parse("exp(-i*pi*Sx)", drift="2*Iz*Sz", limits="Sx,Sy<=1; Ix<=2")
    assert request.system.names == ("0.5*IX", "0.5*IY", "0.5*XI")
    np.testing.assert_allclose(request.target.matrix, kron(ONE, -1j * X), atol=1e-15)
    assert read_gate("exp(-i*pi*Ix)").qubits == 1
    assert sum("spin-½" in note for note in (*request.notes, *request.target.notes)) == 1
    # Beside numbered spins, Ix may be their sum.
    options = {"drift": "I1z*I2z", "limits": "Ix,Iy<=1"}
    assert "unclear which" in refusal("CNOT", GateRequest.parse, **options)


@pytest.mark.parametrize(
    "printout",
    [
        "tensor({}, grad_fn=<LinalgMatrixExpBackward0>)",
        "tensor({}, device='cuda:0',\n       dtype=torch.complex128, requires_grad=True)",
        "Parameter containing:\ntensor({}, requires_grad=True)",
        "torch.tensor({}, device=torch.device('cpu'))",
        "Array({}, dtype=complex64, weak_type=True)",
        "tf.Tensor(\n{}, shape=(2, 2), dtype=complex128)",
        "<tf.Tensor: shape=(2, 2), dtype=complex128, numpy=\narray({})>",
    ],
)
def test_printouts_of_tensors(printout):
    assert_reads(printout.format("[[0.+0.j, -0.-1.j],\n        [0.+1.j, 0.+0.j]]"), Y)


def test_the_examples_in_the_docs_run():
    page = (SAMPLES.parents[2] / "docs" / "input.md").read_text(encoding="utf-8")
    with pytest.warns(GatesynthWarning, match="Ix is X/2"):
        exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    table = page.split("| kind | spellings | meaning |\n|---|---|---|\n")[1].split("\n\n")[0]
    for row in table.replace("\\|", "∣").splitlines()[:-1]:
        for spelling in re.findall("`(.*?)`", row.split("|")[2]):
            assert read_one(f"({spelling}) + h.c.").notes
