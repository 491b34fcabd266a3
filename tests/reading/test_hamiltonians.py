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
        ("XX + 1", "no Pauli string"),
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
    assert "between 1 and 40" in refusal("X," * 41, parse_controls)
    assert "between 1 and 40" in refusal(" , ", parse_controls)


COEFFICIENTS = st.floats(1e-6, 1e6) | st.floats(-1e6, -1e-6) | st.sampled_from([1.0, -1.0])


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.dictionaries(st.sampled_from(pauli_strings(3)), COEFFICIENTS, min_size=1, max_size=6))
def test_a_sum_reads_back_to_the_last_bit(terms):
    written = PauliSum.of(terms)
    assert parse_hamiltonian(str(written)) == written
