import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gatesynth.model.pauli import PauliSum, pauli_strings
from gatesynth.reading.hamiltonians import parse_controls, parse_hamiltonian
from tests.reading.known import refusal


@pytest.mark.parametrize(
    ("texts", "terms"),
    [
        (["XZ", "xz", "x⊗z", "σx⊗σz", "σ_x ⊗ σ_z", "kron(X, Z)", "sigma_x⊗sigma_z"], {"XZ": 1}),
        (["IZ", "iz", "i⊗z", "I ⊗ σz", "σ0⊗σ3"], {"IZ": 1}),
        (["0.5*XX + 0.5*YY", "(XX+YY)/2", "1/2 XX + .5YY", "½(xx+yy)"], {"XX": 0.5, "YY": 0.5}),
        (["(X − 2Z)⊗Y", "XY + -2*ZY + ZZ - ZZ"], {"XY": 1, "ZY": -2}),
        (["X⊗𝟙 + 𝟙⊗X", "X⊗1 + 1⊗X", "X𝟙+𝟙X", "X⊗I_2 + I₂⊗X", "X0 + X1"], {"XI": 1, "IX": 1}),
        ([rf"X \otimes {one}" for one in (r"\mathbb{1}", r"\mathbb{I}_2", r"\openone")], {"XI": 1}),
        ([r"\sigma_x \otimes \sigma_z", r"$H = \hat{\sigma}^x \otimes \hat\sigma^{z}$"], {"XZ": 1}),
        (["0.5 [X0 X1] +\n(0.5+0j) [Y0 Y1]", "(X_1 X_2 + Y1*Y2)/2"], {"XX": 0.5, "YY": 0.5}),
        (
            ["(1 - Z0)(I - Z1)", "(1-Z)⊗(𝟙-Z)", "1 - ZI - IZ + ZZ"],
            {"II": 1, "ZI": -1, "IZ": -1, "ZZ": 1},
        ),
        (["i X0 Y0", "-i Y1 X1", "[-1 0; 0 1]"], {"Z": -1}),
        (["X0 Z2", "Z3 X1", "X(0) @ I(1) @ Z(2)"], {"XIZ": 1}),
        (["X(1)", "[X1]", "X2"], {"IX": 1}),
        (["X/3", "1/3*X"], {"X": 1 / 3}),
    ],
)
def test_spellings(texts, terms):
    for text in texts:
        assert dict(parse_hamiltonian(text).terms) == terms


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("XA", "no known name"),
        ("X + ZZ", "different numbers of qubits"),
        ("XXXXX", "the limit is 4"),
        ("x⊗x⊗x⊗x⊗x", "the limit is 4"),
        ("2i*XX", "not Hermitian"),
        ("2", "no Pauli string"),
        ("2⊗X", "beside ⊗"),
        ("X0 Y0", "not Hermitian"),
        ("X0 + ZZ", "has no site"),
        ("I ⊗ X1", "has no site"),
        ("X0 Z4", "the limit is 4"),
        ("kron(X0, Z1)", "Sites cannot be mixed"),
        ("XX - XX", "zero"),
        ("Z X Z", "Two operators"),
        ("XX/0", "not zero"),
        ("0,5*XX", "decimal comma"),
        ("1e300*1e300*XX", "coefficient"),
    ],
)
def test_refusals(text, words):
    assert words in refusal(text, parse_hamiltonian)


def test_lists_of_controls():
    controls = parse_controls("IX, iz;kron(X, I)\r\n2*ZI,0.5*XX + 0.5*YY,\n")
    assert list(map(str, controls)) == ["IX", "IZ", "XI", "2*ZI", "0.5*XX+0.5*YY"]
    assert "decimal comma" in refusal("IX,0,5*XX", parse_controls)
    assert "between 1 and 63" in refusal("X," * 64, parse_controls)
    assert "between 1 and 63" in refusal(" , ", parse_controls)


@pytest.mark.parametrize(
    ("text", "controls"),
    [
        ("X0, Z0, X1, Z1, X0 X1", "XI ZI IX IZ XX"),
        ("X1, Z2, Z1*Z2", "XI IZ ZZ"),
        ("σz^(2); σx^(1)", "IZ XI"),
        ("X, (I-Z)/2", "X -0.5*Z"),
        ("0.5 * XX\n+ 0.5 * YY", "0.5*XX+0.5*YY"),
        ("XX -\r\n\r\n  YY\n  - 2 *\nZZ\nXI", "XX-YY-2*ZZ XI"),
        ("XX \\\n-YY", "XX-YY"),
        ("XX\n-YY,\n+ZZ", "XX -YY ZZ"),
        ("(\n    X(0)\n  + Z(1)\n)", "IZ+XI"),
        (r"\begin{align} H &= X_1\,X_2 \\ &+ \frac{1}{2} Z_{2} \end{align}", "0.5*IZ+XX"),
    ],
)
def test_controls_as_people_write_them(text, controls):
    assert " ".join(map(str, parse_controls(text))) == controls


COEFFICIENTS = st.floats(1e-6, 1e6) | st.floats(-1e6, -1e-6) | st.sampled_from([1.0, -1.0])


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.dictionaries(st.sampled_from(pauli_strings(3)), COEFFICIENTS, min_size=1, max_size=6))
def test_a_sum_reads_back_to_the_last_bit(terms):
    written = PauliSum.of(terms)
    assert parse_hamiltonian(str(written)) == written
