import numpy as np
import pytest

from gatesynth import InputError
from gatesynth.model.gates import NAMED_GATES
from gatesynth.model.pauli import PauliSum
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem
from tests.independent import hamiltonian, turn


def test_the_leftmost_letter_is_the_first_factor_and_controls_cnot():
    assert np.array_equal(PauliSum.of("ZI").matrix, np.diag([1, 1, -1, -1]))
    assert np.allclose(NAMED_GATES["CNOT"], hamiltonian("II+ZI+IX-ZX") / 2)


def test_a_matrix_expands_into_its_terms():
    expanded = PauliSum.from_matrix(hamiltonian("0.3*XY-ZI+2*YY"))
    assert str(expanded) == "0.3*XY+2*YY-ZI"


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"XQ": 1}, "not a Pauli string"),
        ({"X": 1, "XX": 1}, "different numbers of qubits"),
        ({"XXXXX": 1}, "limit is 4"),
        ({"X": 0}, "zero"),
        ({"X": np.nan}, "coefficient"),
    ],
)
def test_bad_sums_name_the_cause(terms, cause):
    with pytest.raises(InputError, match=cause):
        PauliSum.of(terms)


def test_weights_follow_r_unless_set_for_a_sign():
    system = ControlSystem.priced(["XI", "XX", "ZZ"], 1 / 4, [(2, 2), (None, 9), (None, None)])
    assert system.weights == ((2, 2), (4, 9), (4, 4))
    assert system.speed(np.array([[0, 1, 0], [0, -1, 0], [1.5, 0, -1]])).tolist() == [4, 9, 5]


def test_a_slice_exponentiates_the_sum_with_rows_along_y():
    plane = Slice(PauliSum.of("X"), PauliSum.of("Z"), 1.0)
    assert np.allclose(plane.grid(5)[0, 3], turn("0.5*X-Z"))


def test_named_gates_obey_their_identities():
    gates = NAMED_GATES
    assert np.allclose(gates["SQRT_SWAP"] @ gates["SQRT_SWAP"], gates["SWAP"])
    assert np.allclose(gates["T"] @ gates["T"], gates["S"])
    assert np.allclose(gates["ISWAP"], turn("XX+YY", -np.pi / 4))
    assert np.allclose(gates["QFT"], np.fft.ifft(np.eye(4), norm="ortho"))
