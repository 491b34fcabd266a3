"""Input that may have been meant otherwise gets a note or a refusal, and plain input neither."""

import pytest

from gatesynth.reading.gates import read_gate
from gatesynth.reading.hamiltonians import parse_controls, read_list, read_one
from tests.reading.known import S, assert_reads, refusal


@pytest.mark.parametrize("left", ["U†", r"U^\dagger", "U^-1", "U.T", "U'", "inv(U)"])
def test_a_gate_whose_left_side_is_more_than_a_name(left):
    assert "left side" in assert_reads(f"{left} = [[1, 0], [0, i]]", S).notes[0]


@pytest.mark.parametrize("text", ["-H = XX", "2H = XX", "H/2 = XX"])
def test_a_hamiltonian_whose_left_side_is_more_than_a_name(text):
    assert "left side" in read_one(text).notes[0]


def test_a_plain_name_needs_no_note():
    for text in ("U = S", "U_1 = S", "U(t) = S", "one-qubit gate: S"):
        assert assert_reads(text, S).notes == ()
    assert read_one("H_1 = e^2 * XX * 2").notes == ()


@pytest.mark.parametrize("text", ["H = XX\nH += YY", "H -= YY"])
def test_a_sum_built_in_steps_is_refused(text):
    assert "out of place" in refusal(text, parse_controls)


@pytest.mark.parametrize(
    ("text", "words"),
    [("Z (1)", "a site"), ("X 2", "a site"), ("E*ZZ", "Euler"), ("-e Z", "Euler")],
)
def test_doubtful_factors(text, words):
    assert words in read_one(text).notes[0]
    assert words in read_gate(f"exp(-i*({text}))").notes[0]


def test_the_values_of_a_dictionary_of_controls():
    assert "values were not read" in read_list({"XX": 0.5, "YY": 0.5})[0].notes[0]


def test_a_name_with_two_values_in_a_circuit():
    circuit = "OPENQASM 3; qubit q; float a = 1; rx(a) q; box { float a = 2; rz(a) q; }"
    assert "A second 'a' is not supported" in refusal(circuit)
