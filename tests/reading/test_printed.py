"""A unitary, printed in each style, reads back."""

import numpy as np
import pytest
from scipy.stats import ortho_group

from gatesynth.reading.gates import gate_text, read_gate_text
from tests.reading.known import CNOT, SAMPLE_GATE, H, Y, assert_reads, random_unitary
from tests.reading.printers import PRINTERS, grid, savetxt


@pytest.mark.parametrize("style", PRINTERS)
def test_complex_matrices_read_back(style):
    random = [random_unitary(d, seed) for seed, d in enumerate((2, 2, 4, 4, 8))]
    # With their parts in columns, sparse gates can fit both layouts, and are then refused.
    sparse = [] if "parts in" in style else [Y, np.kron(Y, H), 1j * CNOT]
    for matrix in [*random, SAMPLE_GATE, *sparse]:
        assert_reads(PRINTERS[style](matrix), matrix, within=2e-3)


@pytest.mark.parametrize("style", ["numpy repr", "matlab blocks", "json objects", "sympy latex"])
def test_four_qubits_fit_the_limits(style):
    matrix = random_unitary(16)
    assert_reads(PRINTERS[style](matrix), matrix, within=2e-4)


@pytest.mark.parametrize("dimension", [2, 4, 8])
def test_real_matrices_read_back(dimension):
    rng = np.random.default_rng(dimension)
    signed_permutation = rng.permutation(np.diag(rng.choice([-1, 1], dimension)))
    for matrix in (ortho_group.rvs(dimension, random_state=rng), signed_permutation):
        short = "{:.4g}".format
        for text in (
            str(matrix),
            repr(matrix),
            savetxt(matrix),
            *(grid(matrix, short, between) for between in (",", ", ", " ", ";", "\t", ",\t")),
            *(grid(matrix, short, between).replace(".", ",") for between in " ;\t"),
            grid(matrix, short, ",", ";\n"),
            "[" + grid(matrix, short, " ", ";") + "]",
            "[" + grid(matrix, short, " ", "; ").replace(".", ",") + "]",
        ):
            assert_reads(text, matrix, within=3e-4)


@pytest.mark.parametrize("places", [2, 3, 4, 6, 8, 10])
def test_rounding_is_forgiven_and_a_wrong_digit_is_not(places):
    for seed in range(10):
        matrix = random_unitary(4, seed)
        assert_reads(str(matrix.round(places).tolist()), matrix, within=3 * 10.0**-places)
        assert_reads(matrix.round(places), matrix, within=3 * 10.0**-places)
        matrix[seed % 4, 2] *= 1 + max(30 * 10.0**-places, 1e-4) / abs(matrix[seed % 4, 2])
        with pytest.raises(ValueError, match="not unitary"):
            read_gate_text(str(matrix.round(places).tolist()))


@pytest.mark.parametrize("matrix", [CNOT, Y, SAMPLE_GATE, *map(random_unitary, (2, 4, 8, 16))])
def test_gate_text_is_exact(matrix):
    text = gate_text(matrix)
    gate = read_gate_text(text)
    assert np.array_equal(gate.matrix, matrix)
    assert gate.notes == ()
    assert text.split() == [text]
