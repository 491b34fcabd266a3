import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import KDTree

from gatesynth.methods.maxplus.growth import product_bounds
from gatesynth.methods.maxplus.solve import solve
from gatesynth.methods.maxplus.word_set import _group
from gatesynth.model.pauli import pauli_strings
from tests.methods.maxplus.oracle import DRIFT, EXCHANGE, brute_force, problem, random_gates


@pytest.mark.parametrize(
    "options",
    [
        {"steps": 4},
        {"steps": 4, "weights": DRIFT, "phase": "free", "tau": 0.7},
        {"steps": 3, "controls": EXCHANGE, "epsilon": 0.05},
        {"steps": 6, "controls": ["X", "Z"], "tau": np.pi / 4, "weights": [(1, 9), (1, 1)]},
        {"steps": 3, "controls": ["XII", "IZI", "XXI", "IYZ"], "phase": "free"},
    ],
)
def test_v_equals_brute_force_at_every_horizon(options):
    task = problem(pruning="none", **options)
    basis, points = solve(task), random_gates(task.lattice.system.dimension, 40)
    for horizon in range(task.lattice.steps + 1):
        expected = brute_force(task.lattice, points, horizon)
        np.testing.assert_allclose(basis.evaluate(points, horizon).value, expected, atol=1e-11)


def test_the_distinct_products_of_the_default_system():
    basis = solve(problem(pruning="none", steps=6))
    # Each count is odd, since every product but I pairs off with its inverse.
    assert [count.kept for count in basis.counts] == [11, 77, 463, 2633, 14659, 80805]
    assert [count.generated for count in basis.counts[:3]] == [11, 121, 847]
    assert all(count.merged == count.generated - count.kept for count in basis.counts)
    shadow = basis.products.reshape(len(basis), -1).view(float)
    shadow = shadow @ np.linalg.qr(np.random.default_rng(0).normal(size=(32, 6)))[0]
    assert not KDTree(shadow).query_pairs(1e-5)


def test_products_that_share_one_fingerprint_stay_apart():
    marks = np.array([[1.0, 1, 1, 2, 1, 2], [5, 7, 5, 0, 7, 0], [3, 3, 3, 0, 4, 0]])
    order, opens = _group(marks)
    groups = np.split(order, np.flatnonzero(opens)[1:])
    assert sorted(sorted(group.tolist()) for group in groups) == [[0, 2], [1], [3, 5], [4]]


def test_commuting_controls_fill_a_diamond():
    basis = solve(problem(["ZI", "IZ"], pruning="none", steps=40, tau=0.01))
    assert [count.kept for count in basis.counts] == [2 * k * (k + 1) + 1 for k in range(1, 41)]


@pytest.mark.parametrize(("phase", "order"), [("exact", 48), ("free", 24)])
def test_quarter_turns_make_the_clifford_group(phase, order):
    task = problem(["X", "Z"], pruning="none", steps=60, tau=np.pi / 4, phase=phase)
    assert solve(task).counts[-1].kept == order


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    controls=st.lists(st.sampled_from(pauli_strings(2)[1:]), min_size=1, max_size=4, unique=True),
    tau=st.sampled_from([1e-3, 0.2, np.pi / 4, np.pi / 2, np.pi, 2.0]),
    r=st.floats(0.1, 2),
    phase=st.sampled_from(["exact", "free"]),
)
def test_any_small_lattice_equals_brute_force_within_its_bound(controls, tau, r, phase):
    task = problem(controls, r=r, tau=tau, phase=phase, steps=3, pruning="none")
    basis, points = solve(task), random_gates(4, 8)
    expected = brute_force(task.lattice, points)
    np.testing.assert_allclose(basis.evaluate(points).value, expected, atol=1e-11)
    bounds = product_bounds(task.lattice)
    assert all(count.kept <= bound for count, bound in zip(basis.counts, bounds, strict=True))
