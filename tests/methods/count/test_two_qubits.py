"""Counts of two-qubit gates, against other libraries, closed forms and planted circuits."""

import itertools
from functools import reduce

import numpy as np
import pytest
from scipy.optimize import minimize

from gatesynth import read_gate
from gatesynth.methods.count.entangling import MOST_USES, circuits_for, stairs_of
from gatesynth.methods.count.polytopes import inequalities
from gatesynth.model.weyl import cartan, in_magic_basis, weyl_coordinates
from gatesynth.reading.gates import gate_text
from tests.independent import haar, turn
from tests.methods.count.oracle import apart, product

NAMED = ("II", "kron(H, T)", "CNOT", "CZ", "SWAP", "ISWAP", "SQRT_ISWAP", "SQRT_SWAP", "QFT", "dcx")
ODD = gate_text(haar(4, 99))
GATES = (
    "CNOT",
    "SQRT_ISWAP",
    "ISWAP",
    "BERKELEY",
    "SQRT_SWAP",
    "rxx(pi/4)",
    "fsim(pi/2,pi/6)",
    ODD,
)
each_gate = pytest.mark.parametrize("name", GATES, ids=lambda name: name[:15])


def local(seed):
    return np.kron(haar(2, seed), haar(2, seed + 1))


def dressed(c, seed=0):
    return local(seed + 2) @ turn("XX", -c[0]) @ turn("YY", -c[1]) @ turn("ZZ", -c[2]) @ local(seed)


# The chamber's corners, edges and faces, where eigenvalues meet, and points just beside them.
EDGES = [np.pi / 8 * np.array(c) for c in itertools.combinations_with_replacement((2, 1, 0, -1), 3)]
RANDOM = np.array([haar(4, seed) for seed in range(200)])
EXACT = np.array(
    [read_gate(name).matrix for name in NAMED]
    + [*RANDOM[:12]]
    + [dressed(c, seed) for seed, c in enumerate(EDGES)]
)
BESIDE = [dressed(c + np.array([3e-9, -2e-8, 1e-9])) for c in EDGES[::3]]


def counts(name, gates, tolerance=1e-6):
    return stairs_of(name, np.array(gates), tolerance).at(tolerance)[0]


def errors(name, gate, most=3):
    """The least error with up to 0, 1, ... uses."""
    stairs = stairs_of(name, gate[None], 1e-11)
    return np.array([stairs.needs[stairs.costs <= count].min() for count in range(most + 1)])


def check_circuits(name, gate):
    stairs = stairs_of(name, gate[None], 1e-11)
    circuits = circuits_for(name, stairs.costs, gate)
    for circuit, count, error in zip(circuits, stairs.costs, stairs.needs, strict=True):
        assert circuit.cost == circuit.word.count(name) == count
        assert circuit.error(gate) == pytest.approx(error, abs=1e-10)
    return circuits[-1]


def test_there_are_72_inequalities():
    assert len(np.unique(inequalities(), axis=0)) == 72


@each_gate
def test_each_circuit_multiplies_out_to_the_stated_error(name):
    for gate in [*EXACT[[0, 2, 4, 5, 7, 10]], *EXACT[22::3], *BESIDE[::2]]:
        best = check_circuits(name, gate)
    assert apart(product(best.word, 2), gate) < 1e-10


@pytest.mark.parametrize("name", ["fsim(pi/2,1e-7)", "fsim(1.4,3)", "fsim(0.2,1e-5)", "cp(pi/8)"])
def test_gates_near_a_degenerate_class_and_long_chains(name):
    assert check_circuits(name, RANDOM[0]).error(RANDOM[0]) < 1e-10


@pytest.mark.parametrize(
    ("name", "expected", "mean"),
    [
        ("ISWAP", [2, 1, 3], 3),
        ("BERKELEY", [2, 2, 2], 2),
        ("SQRT_SWAP", [2, 4, 2], 4.03),
        ("rxx(pi/4)", [2, 4, 6], 3.5),
        ("fsim(pi/2,pi/6)", [2, 3, 3], 3),
        ("SQRT_ISWAP", [2, 2, 3], 2.21),
    ],
)
def test_known_counts(name, expected, mean):
    assert counts(name, EXACT[[2, 5, 4]]).tolist() == expected
    found = counts(name, RANDOM)
    assert abs(found.mean() - mean) <= 3 * found.std() / np.sqrt(len(found))


@pytest.mark.parametrize("seed", range(6))
def test_no_planted_circuit_has_a_lower_count_or_error(seed):
    random = np.random.default_rng(seed)
    gate = dressed(random.uniform(-1, 1, 3) * random.choice([0.1, 0.3, 1]), seed)
    name, made, planted = gate_text(gate), np.eye(4), []
    for uses in range(8):
        # With no layer between them, uses add up along the boundary.
        made = (local(10 * seed + uses) if seed % 2 else np.eye(4)) @ gate @ made
        planted.append(made)
    assert (counts(name, planted, 1e-11) <= np.arange(1, 9)).all()
    for uses, made in enumerate(planted, start=1):
        target = turn("XY+0.7*ZZ-0.4*YI", 0.1 * uses) @ made
        assert errors(name, target, uses)[-1] <= apart(made, target) + 1e-11
    check_circuits(name, planted[3])


@pytest.mark.parametrize("name", [*GATES, "rxx(0.2)"], ids=lambda name: name[:15])
def test_counts_equal_those_of_gulps(name):
    from qiskit.circuit.library import UnitaryGate

    targets = np.concatenate([EXACT, RANDOM])
    gulps = pytest.importorskip("gulps.decomposition")
    decomposer = gulps.GulpsDecomposer([UnitaryGate(read_gate(name).matrix)], [1])
    assert counts(name, targets, 1e-9).tolist() == [cost for cost, _ in decomposer.select(targets)]


def test_cnot_counts_equal_qiskits():
    from qiskit.circuit.library import CXGate
    from qiskit.synthesis import TwoQubitBasisDecomposer

    theirs = [TwoQubitBasisDecomposer(CXGate()).num_basis_gates(gate) for gate in EXACT]
    assert counts("CNOT", EXACT).tolist() == theirs
    assert set(theirs) == {0, 1, 2, 3}


@pytest.mark.parametrize("name", ["CNOT", "ISWAP", "BERKELEY"])
def test_errors_equal_qiskits(name):
    from qiskit.circuit.library import UnitaryGate
    from qiskit.synthesis import TwoQubitBasisDecomposer, TwoQubitWeylDecomposition

    decomposer = TwoQubitBasisDecomposer(UnitaryGate(read_gate(name).matrix))
    # Qiskit takes two uses to make only c₃ = 0, and two B gates make everything.
    most = 1 if name == "BERKELEY" else 3
    for gate in RANDOM[:20]:
        traces = np.abs(decomposer.traces(TwoQubitWeylDecomposition(gate)))[: most + 1]
        theirs = np.minimum.accumulate(8 - 2 * traces)
        np.testing.assert_allclose(errors(name, gate, most) ** 2, theirs, atol=1e-9)


def test_counts_of_a_fraction_of_rxx_equal_qiskits():
    from qiskit.synthesis.two_qubit.xx_decompose.polytopes import XXPolytope

    points = np.abs(weyl_coordinates(RANDOM))
    inside = [XXPolytope.from_strengths(*[np.pi / 12] * n).member(points) for n in range(2, 10)]
    assert np.maximum(counts("rxx(pi/6)", RANDOM), 2).tolist() == [*2 + np.argmax(inside, axis=0)]


def test_counts_equal_cirqs():
    import cirq

    wires = cirq.LineQubit.range(2)
    circuits = [cirq.two_qubit_matrix_to_sqrt_iswap_operations(*wires, g, atol=1e-7) for g in EXACT]
    theirs = [sum(len(gate.qubits) == 2 for gate in circuit) for circuit in circuits]
    assert counts("SQRT_ISWAP", EXACT).tolist() == theirs
    assert set(theirs) == {0, 1, 2, 3}
    named = EXACT[: len(NAMED)]
    assert counts("CNOT", named).tolist() == list(map(cirq.num_cnots_required, named))
    fsim = cirq.unitary(cirq.FSimGate(0.3, 0.7))
    np.testing.assert_allclose(read_gate("fsim(0.3, 0.7)").matrix, fsim, atol=1e-15)


@pytest.mark.parametrize(
    ("name", "count", "c"),
    [
        ("SQRT_ISWAP", 2, (0.5, 0.45, 0.3)),
        ("SQRT_ISWAP", 2, (0.77, 0.7, -0.5)),
        ("SQRT_SWAP", 2, (0.7, 0.6, 0.1)),
        ("fsim(0.2,0.3)", 2, (0.78, 0.75, -0.7)),
        ("fsim(0.4,1)", 3, (0.78, 0.75, 0.7)),
    ],
    ids=str,
)
def test_a_free_search_over_circuits_comes_just_as_near(name, count, c):
    target, gate = dressed(c), read_gate(name).matrix

    def miss_and_slope(numbers):
        tried = numbers + 1e-7 * np.eye(len(numbers) + 1, len(numbers), -1)
        a, b = np.moveaxis(tried.view(complex).reshape(len(tried), -1, 2, 2), -1, 0)
        turns = np.array([[a, -b.conj()], [b, a.conj()]]) / np.hypot(abs(a), abs(b))
        layers = np.einsum("abtn,cdtn->ntacbd", turns[..., 0], turns[..., 1])
        made = reduce(lambda made, layer: layer @ gate @ made, layers.reshape(count + 1, -1, 4, 4))
        misses = apart(made, target) ** 2
        return misses[0], (misses[1:] - misses[0]) / 1e-7

    starts = np.random.default_rng(0).normal(size=(6, 8 * (count + 1)))
    best = min(minimize(miss_and_slope, start, jac=True, tol=1e-4).fun for start in starts)
    assert best == pytest.approx(errors(name, target)[count] ** 2, abs=1e-5)


def test_a_tolerance_saves_a_cnot_just_where_it_should():
    gate = dressed((0.6, 0.4, 0.05))[None]
    miss = np.sqrt(8 - 8 * np.cos(0.05))
    assert [counts("CNOT", gate, miss * factor)[0] for factor in (0.999, 1.001)] == [3, 2]


def test_a_weak_gate_adds_up_to_the_last_count_and_no_further():
    targets = [turn("XX", 0.005 * uses) for uses in (MOST_USES, MOST_USES + 1)]
    stairs = stairs_of("rxx(0.01)", np.array(targets), 1e-6)
    np.testing.assert_array_equal(stairs.at(1e-6)[0], [MOST_USES, np.nan])
    assert stairs.searched == MOST_USES
    (circuit,) = circuits_for("rxx(0.01)", np.array([MOST_USES]), local(0) @ targets[0])
    assert circuit.error(local(0) @ targets[0]) < 1e-10


@pytest.mark.parametrize("size", [0, 1e-16, 1e-14, 1e-12, 1e-9])
def test_classes_of_gates_whose_squares_are_nearly_scalar(size):
    c = size * np.array([3, 2, 1])
    for corner, seeds in ((0, range(40)), (np.pi / 4, range(40, 80))):
        gates = np.array([dressed(abs(corner - c), seed) for seed in seeds])
        found = np.sort(np.abs(weyl_coordinates(gates)))
        assert np.abs(found - np.sort(abs(corner - c))).max() < 1e-14
        left, phases, right = cartan(magic := in_magic_basis(gates))
        assert np.abs(left * np.exp(1j * phases)[:, None] @ right - magic).max() < 1e-13
