import io

import numpy as np
import pytest
from scipy.stats import unitary_group

from gatesynth.errors import InputError
from gatesynth.ui.common.pulse_view import is_wide, matrix_latex
from gatesynth.ui.synthesize.source import Source, options_for
from tests.ui.apps import open_app, texts

CNOT, REVERSED_CNOT = np.eye(4)[[0, 1, 3, 2]], np.eye(4)[[0, 3, 2, 1]]


def saved(matrix):
    stream = io.BytesIO()
    np.save(stream, matrix)
    return stream.getvalue()


def followed(source):
    """The gate that another visitor gets from the link."""
    link = source.for_link()
    return Source(link["target"], link["order"]).gate().matrix


def test_short_text_goes_into_the_link_as_it_is():
    assert Source(b"CZ", "little", "gate.txt").for_link() == {"target": "CZ", "order": "little"}


@pytest.mark.parametrize(("order", "expected"), [("big", CNOT), ("little", REVERSED_CNOT)])
def test_the_link_of_a_binary_file_keeps_its_qubit_order(order, expected):
    np.testing.assert_array_equal(followed(Source(saved(CNOT), order, "gate.npy")), expected)


def test_a_gates_sites_count_as_those_of_the_controls():
    np.testing.assert_array_equal(Source("Z1").gate("X0, X1").matrix, np.diag([1, -1, 1, -1]))


def test_the_sidebar_shows_the_controls_where_they_were_read_otherwise():
    app = open_app(controls="X0, Z0, X1, (I-Z1)/2, X0 X1", x="II+XX", steps="1")
    caption = texts(app.sidebar.caption)
    assert "Read as XI, ZI, IX, -0.5*IZ, XX. Sites count from 0" in caption
    assert "x: The trace" in caption
    assert "Read as" not in texts(open_app(controls="IX, IZ, XI, ZI, XX").sidebar.caption)


def test_the_largest_gate_fits_in_a_link():
    gate = unitary_group.rvs(16, random_state=1)
    source = Source(saved(gate))
    assert len(source.for_link()["target"]) < 12_000
    np.testing.assert_allclose(followed(source), gate, atol=1e-14)


def test_a_long_circuit_goes_into_the_link_as_its_matrix():
    circuit = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[2];' + "cx q[0],q[1];\n" * 301
    assert len(Source(circuit, "little").for_link()["target"]) < 100
    np.testing.assert_allclose(followed(Source(circuit, "little")), CNOT, atol=1e-12)


def test_long_text_that_is_no_gate_has_no_link():
    assert Source("nonsense " * 1000).for_link() is None


def test_text_is_never_a_path(tmp_path):
    (path := tmp_path / "gate.npy").write_bytes(saved(CNOT))
    with pytest.raises(InputError):
        Source(str(path)).gate()


def test_only_names_without_a_size_take_that_of_the_controls():
    assert [Source(name).gate("XXX").qubits for name in ("QFT", "I", "H", "CZ")] == [3, 3, 1, 2]


def test_controls_for_another_size_are_set_aside_with_their_weights():
    options = {"controls": "XI,IX,ZZ", "weights": "1,1,5", "r": "1/3"}
    assert options_for(2, options) == options
    assert options_for(1, options) == {"r": "1/3"}
    assert options_for(3, {"weights": "XX=2"}) == {}


def test_a_general_gate_needs_more_room_than_cnot():
    assert is_wide(unitary_group.rvs(4, random_state=1))
    assert not is_wide(CNOT)


def test_a_matrix_is_written_without_rounding_dust():
    latex = matrix_latex(np.array([[1 - 1e-17j, -1j], [-1e-9, 0.5 + 0.86603j]]))
    assert latex == r"\begin{pmatrix}1 & -i \\ 0 & 0.5+0.866i\end{pmatrix}"
