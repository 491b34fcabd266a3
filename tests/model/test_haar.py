import numpy as np
import pytest

from gatesynth.model.haar import haar_gates
from gatesynth.model.weyl import weyl_coordinates


def within_three_standard_errors(values, exact):
    return abs(values.mean() - exact) < 3 * values.std() / np.sqrt(len(values))


@pytest.mark.parametrize("d", [2, 4, 8])
def test_the_trace_has_the_moments_of_the_haar_measure(d):
    gates = haar_gates(d, 4000, seed=1)
    assert np.allclose(gates @ gates.conj().transpose(0, 2, 1), np.eye(d))
    assert np.allclose(np.linalg.det(gates), 1)
    traces = np.trace(gates, axis1=1, axis2=2)
    assert within_three_standard_errors(traces.real, 0)
    assert within_three_standard_errors(abs(traces) ** 2, 1)
    assert within_three_standard_errors(abs(traces) ** 4, 2)
    # The determinant is the one invariant of d copies, so this tells SU(d) from U(d).
    assert d == 8 or within_three_standard_errors((traces**d).real, 1)


def test_two_qubit_gates_fill_the_weyl_chamber_as_they_should():
    c1, c2, c3 = abs(weyl_coordinates(haar_gates(4, 10_000, seed=0))).T
    assert within_three_standard_errors(c1 + c2 + c3, 3 * np.pi / 8)
    assert within_three_standard_errors(np.maximum(c1, (c1 + c2 + c3) / 2), 0.671)
    assert within_three_standard_errors(c1 >= c2 + c3, 0.79)


def test_a_larger_sample_begins_with_the_smaller():
    assert np.array_equal(haar_gates(4, 50, seed=3)[:7], haar_gates(4, 7, seed=3))
    assert not np.allclose(haar_gates(4, 7, seed=4), haar_gates(4, 7, seed=3))
