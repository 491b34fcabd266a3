import itertools

import numpy as np
import pytest
from scipy.optimize import minimize

from gatesynth import read_gate
from gatesynth.methods.count import classes
from gatesynth.methods.count.entangling import circuit_for
from gatesynth.model.weyl import weyl_coordinates
from tests.independent import haar, turn
from tests.methods.count.oracle import apart, product

NAMED = ("II", "kron(H, T)", "CNOT", "CZ", "SWAP", "ISWAP", "SQRT_ISWAP", "SQRT_SWAP", "QFT", "dcx")


def dressed(c, seed=0):
    before, after = (np.kron(haar(2, seed + n), haar(2, seed + n + 1)) for n in (0, 2))
    return after @ turn("XX", -c[0]) @ turn("YY", -c[1]) @ turn("ZZ", -c[2]) @ before


# The chamber's corners, edges and faces, where eigenvalues meet, and points just beside them.
EDGES = [np.pi / 8 * np.array(c) for c in itertools.combinations_with_replacement((2, 1, 0, -1), 3)]
EXACT = np.array(
    [read_gate(name).matrix for name in NAMED]
    + [haar(4, seed) for seed in range(12)]
    + [dressed(c, seed) for seed, c in enumerate(EDGES)]
)
BESIDE = [dressed(c + np.array([3e-9, -2e-8, 1e-9])) for c in EDGES[::3]]


def counts(entangler, gates, tolerance):
    return classes.stairs_of(entangler, weyl_coordinates(gates), tolerance).at(tolerance)[0]


def errors(entangler, gate):
    c = weyl_coordinates(gate[None])
    return classes.class_distance(c - classes.nearest_classes(entangler, c)[0])


@pytest.mark.parametrize("entangler", ["CNOT", "SQRT_ISWAP"])
def test_each_circuit_multiplies_out_to_the_stated_error(entangler):
    for gate in [*EXACT, *BESIDE]:
        for count, error in enumerate(errors(entangler, gate)):
            circuit = circuit_for(entangler, count, gate)
            assert circuit.cost == circuit.word.count(entangler) == count
            assert circuit.error(gate) == pytest.approx(error, abs=1e-7)
        assert apart(product(circuit.word, 2), gate) < 1e-7


def test_cnot_counts_equal_qiskits():
    from qiskit.circuit.library import CXGate
    from qiskit.synthesis import TwoQubitBasisDecomposer

    theirs = [TwoQubitBasisDecomposer(CXGate()).num_basis_gates(gate) for gate in EXACT]
    assert counts("CNOT", EXACT, 1e-6).tolist() == theirs
    assert set(theirs) == {0, 1, 2, 3}


def test_cnot_errors_equal_qiskits():
    from qiskit.circuit.library import CXGate
    from qiskit.synthesis import TwoQubitBasisDecomposer, TwoQubitWeylDecomposition

    for gate in (haar(4, seed) for seed in range(20)):
        traces = TwoQubitBasisDecomposer(CXGate()).traces(TwoQubitWeylDecomposition(gate))
        np.testing.assert_allclose(errors("CNOT", gate) ** 2, 8 - 2 * np.abs(traces), atol=1e-9)


def test_counts_equal_cirqs():
    import cirq

    wires = cirq.LineQubit.range(2)
    circuits = [cirq.two_qubit_matrix_to_sqrt_iswap_operations(*wires, g, atol=1e-7) for g in EXACT]
    theirs = [sum(len(gate.qubits) == 2 for gate in circuit) for circuit in circuits]
    assert counts("SQRT_ISWAP", EXACT, 1e-6).tolist() == theirs
    assert set(theirs) == {0, 1, 2, 3}
    named = EXACT[: len(NAMED)]
    assert counts("CNOT", named, 1e-6).tolist() == list(map(cirq.num_cnots_required, named))


@pytest.mark.parametrize("c", [(0.5, 0.45, 0.3), (0.77, 0.7, -0.5), (0.2, 0.2, 0.2)], ids=str)
@pytest.mark.parametrize("count", [1, 2])
def test_a_free_search_over_root_iswap_circuits_comes_just_as_near(c, count):
    target, root = dressed(c), read_gate("SQRT_ISWAP").matrix

    def miss(numbers):
        made = np.eye(4)
        for n, pair in enumerate(numbers.reshape(-1, 2, 4).view(complex)):
            one, other = (
                np.array([[a, -b.conj()], [b, a.conj()]]) / np.hypot(abs(a), abs(b))
                for a, b in pair
            )
            made = np.kron(one, other) @ (root @ made if n else made)
        return 8 - 2 * abs(np.vdot(made, target))

    starts = np.random.default_rng(0).normal(size=(4, 8 * (count + 1)))
    best = min(minimize(miss, start, tol=1e-4).fun for start in starts)
    assert best == pytest.approx(errors("SQRT_ISWAP", target)[count] ** 2, abs=1e-5)


def test_a_tolerance_saves_a_cnot_just_where_it_should():
    gate = dressed((0.6, 0.4, 0.05))[None]
    miss = np.sqrt(8 - 8 * np.cos(0.05))
    assert [counts("CNOT", gate, miss * factor)[0] for factor in (0.999, 1.001)] == [3, 2]
