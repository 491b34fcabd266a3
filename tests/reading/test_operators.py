"""One rule for qubit order, for all the operators of a request."""

import cirq
import numpy as np
import openfermion
import pennylane as qml
import pytest
import qutip
import scipy.sparse
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator, Pauli, PauliList, SparsePauliOp

import gatesynth
from gatesynth.cli.main import main
from gatesynth.engine import store
from gatesynth.engine.requests import GateRequest, LandscapeRequest
from tests.independent import hamiltonian, turn
from tests.reading.known import CNOT, SWAP, H, T, refusal

LINE, GRID = cirq.LineQubit.range(2), cirq.GridQubit.rect(1, 2)
STRINGS = ["XI", "ZI", "IX", "IZ", "ZX"]


def sites(string):
    """From the last qubit to the first, so that the order of mention cannot pass for the order."""
    return [(site, letter) for site, letter in enumerate(string) if letter != "I"][::-1]


def by_cirq(qubits):
    return lambda s: cirq.PauliString({qubits[k]: getattr(cirq, p) for k, p in sites(s)})


def by_qiskit(string):
    qubits, letters = zip(*sites(string), strict=True)
    return SparsePauliOp.from_sparse_list([("".join(letters), qubits, 1)], 2)


def labelled(string):
    return " ".join(f"{letter}{site}" for site, letter in sites(string))


FIXED = {
    "strings": str,
    "labels": labelled,
    "Qiskit": by_qiskit,
    "Qiskit's Operator": lambda s: Operator(by_qiskit(s)),
    "Cirq": by_cirq(LINE),
    "Cirq's grid": by_cirq(GRID),
    "Cirq's dense strings": cirq.DensePauliString,
    "QuTiP": lambda s: qutip.Qobj(hamiltonian(s), dims=[[2, 2]] * 2),
    "PennyLane": lambda s: qml.prod(*(getattr(qml, p)(k) for k, p in sites(s))),
    "PennyLane's words": lambda s: qml.pauli.PauliWord(dict(sites(s))),
    "OpenFermion": lambda s: openfermion.QubitOperator(labelled(s)),
}
BARE = {
    "dense": np.array,
    "sparse": scipy.sparse.csr_array,
    "lists": np.ndarray.tolist,
    "text": lambda matrix: str(matrix.real.tolist()),
}


def names(request):
    return list(request.system.names)


def assert_all_read_alike(make, order):
    controls = list(map(make, STRINGS))
    options = {"controls": controls, "qubit_order": order}
    request = LandscapeRequest.parse(x=make("IX"), y=make("ZI"), through=make("ZX"), **options)
    expected = LandscapeRequest.parse(x="IX", y="ZI", through="ZX", controls=STRINGS)
    assert request == expected
    assert store.key(request) == store.key(expected)
    assert LandscapeRequest.parse(**request.options()) == expected
    assert GateRequest.parse(make("IZ"), **options) == GateRequest.parse("IZ", controls=STRINGS)


@pytest.mark.parametrize("order", ["big", "little"])
@pytest.mark.parametrize("kind", FIXED)
def test_text_and_objects_fix_their_own_order(kind, order):
    assert_all_read_alike(FIXED[kind], order)


@pytest.mark.parametrize("kind", BARE)
def test_bare_matrices_follow_the_qubit_order(kind):
    assert_all_read_alike(lambda s: BARE[kind](hamiltonian(s)), "big")
    assert_all_read_alike(lambda s: BARE[kind](hamiltonian(s[::-1])), "little")


@pytest.mark.parametrize("key", ["X1", "IX", Pauli("XI"), cirq.X(LINE[1]), qml.X(1)], ids=repr)
def test_the_keys_of_weights(key):
    request = GateRequest.parse("CNOT", controls=list(map(labelled, STRINGS)), weights={key: 7})
    assert request.options()["weights"] == "IX=7"


def test_a_qiskit_circuit_is_made_by_its_own_control():
    circuit = QuantumCircuit(2)
    circuit.rzx(0.8, 0, 1)
    result = gatesynth.synthesize(circuit, controls=list(map(by_qiskit, STRINGS)), r=1)
    assert result.cost == pytest.approx(0.4)


def test_little_matrices_are_made_by_their_own_control():
    controls = [hamiltonian(string[::-1]) for string in STRINGS]
    result = gatesynth.synthesize(turn("IX", 0.4), controls=controls, qubit_order="little")
    assert result.durations @ result.amplitudes == pytest.approx([0.4, 0, 0, 0, 0], abs=1e-7)


def test_a_bare_matrix_beside_qiskits_objects_is_noted():
    request = GateRequest.parse(QuantumCircuit(2), controls=[by_qiskit("ZX").to_matrix()])
    assert "choose the qubit order little" in request.notes[0]


def test_a_sum_is_one_control():
    for make in (FIXED[kind] for kind in ("Qiskit", "Cirq", "QuTiP", "PennyLane", "OpenFermion")):
        total = 0.1 * make("XX") + 0.3 * make("ZY")
        assert names(LandscapeRequest.parse(controls=total)) == ["0.1*XX+0.3*ZY"]
    assert names(LandscapeRequest.parse(controls=PauliList(["XI", "ZZ"]))) == ["IX", "ZZ"]


def test_sites_are_the_same_qubits_everywhere():
    assert str(LandscapeRequest.parse(x="X1", y="X0").x) == "IX"
    assert str(LandscapeRequest.parse(x="X1", y="X2").x) == "XI"
    assert names(GateRequest.parse("TOFFOLI", controls="X0 X1")) == ["XXI"]
    assert LandscapeRequest.parse(weights="X2=3").options()["weights"] == "IX=3"
    request = GateRequest.parse(cirq.CNOT(*LINE[::-1]), controls=list(map(by_cirq(LINE), STRINGS)))
    np.testing.assert_array_equal(request.target.matrix, SWAP @ CNOT @ SWAP)


def test_what_cannot_be_placed():
    def parse(x):
        return LandscapeRequest.parse(controls=STRINGS, x=x)

    assert "unclear which" in refusal(cirq.X(GRID[0]), parse)
    assert "jordan_wigner" in refusal(openfermion.FermionOperator("0^ 0"), parse)
    assert "not Hermitian" in refusal(1j * by_qiskit("ZX"), parse)
    assert "is the identity" in refusal("II", parse)


def test_a_direction_loses_its_trace_only_where_the_phase_is_exact():
    exact = LandscapeRequest.parse(x="II+XX")
    assert exact == LandscapeRequest.parse()
    assert "x: The trace" in exact.notes[0]
    assert str(LandscapeRequest.parse(x="II+XX", phase="free").x) == "II+XX"


def test_notes_on_controls_reach_the_user(capsys):
    for _ in range(2):  # The second answer comes from the cache.
        with pytest.warns(gatesynth.GatesynthWarning, match="trace"):
            result = gatesynth.synthesize("X", controls="X, (I-Z)/2")
        assert "trace" in result.notes[0]
    assert gatesynth.synthesize("X", controls="X, -0.5*Z").notes == ()
    with pytest.warns(gatesynth.GatesynthWarning, match="count from 1"):
        assert gatesynth.lie_closure("X1, Z1").dimension == 3
    main(["closure", "--controls", "diag(1, 1, 0, 0)", "--qubit-order", "little"])
    assert "trace of '0.5*II+0.5*IZ'" in capsys.readouterr().err


def test_a_file_for_through_follows_the_qubit_order(tmp_path):
    np.save(path := tmp_path / "gate.npy", CNOT)
    options = {"qubit_order": "little", "steps": 1, "resolution": 2}
    result = gatesynth.landscape(through=str(path), **options)
    np.testing.assert_array_equal(result.request.through.matrix, SWAP @ CNOT @ SWAP)


def test_a_cirq_moment_has_its_qubits_sorted():
    for first in range(12):  # A set's order depends on the hashes.
        a, b = cirq.LineQubit.range(first, first + 2)
        moment = cirq.Moment(cirq.T(b), cirq.H(a))
        for controls in (None, [cirq.X(a), cirq.Z(b)]):
            request = GateRequest.parse(moment, controls=controls)
            np.testing.assert_allclose(request.target.matrix, np.kron(H, T), atol=1e-15)
