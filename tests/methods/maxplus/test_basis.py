import subprocess
import sys

import numpy as np
import pytest

from gatesynth.errors import InputError
from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.solve import solve
from tests.methods.maxplus.oracle import (
    DRIFT,
    EXCHANGE,
    brute_force,
    on_slice,
    problem,
    random_gates,
    replay,
    squared_misses,
)


@pytest.fixture(scope="module")
def basis():
    return solve(problem(EXCHANGE, weights=DRIFT, phase="free", steps=4, pruning="none"))


def test_the_winning_word_replays_to_its_cost_and_penalty(basis):
    points = random_gates(4, 30)
    found = basis.evaluate(points)
    np.testing.assert_array_equal(found.value, found.control_cost + found.penalty)
    for point, index, cost, penalty in zip(
        points, found.index, found.control_cost, found.penalty, strict=True
    ):
        pulse = basis.pulse(index)
        assert pulse.cost == pytest.approx(cost, abs=1e-12)
        assert pulse.duration == pytest.approx(0.2 * len(basis.spell(index)))
        miss = squared_misses(replay(pulse)[None], point, "free")[0]
        assert miss / 0.2 == pytest.approx(penalty, abs=1e-11)


def test_a_word_is_spelt_and_pulsed_in_time_order(basis):
    words = Basis(basis.lattice, np.array([[0, 0, 0, 0], [5, 5, -2, 0]], np.int8), ())
    assert words.spell(1) == ("+(XX+YY)", "+(XX+YY)", "-IZ")
    np.testing.assert_allclose(words.pulse(1).angles, [[0, 0, 0, 0, 0.4], [0, -0.2, 0, 0, 0]])
    np.testing.assert_allclose(words.products[1], replay(words.pulse(1)), atol=1e-14)
    assert words.spell(0) == ()
    assert words.pulse(0).cost == 0


def test_a_free_phase_ignores_any_global_phase(basis):
    points = random_gates(4, 20)
    turned = basis.evaluate(np.exp(0.9j) * points).value
    np.testing.assert_allclose(turned, basis.evaluate(points).value, atol=1e-11)


@pytest.mark.parametrize("shape", [(), (0,), (3, 2)])
def test_the_leading_shape_is_kept(basis, shape):
    found = basis.evaluate(np.broadcast_to(np.eye(4), (*shape, 4, 4)))
    assert found.value.shape == found.index.shape == shape
    assert np.all(found.value < 1e-25)


@pytest.mark.parametrize("axes", [("XX", "YY"), ("XI", {"ZZ": 1, "IY": 0.3})])
def test_values_are_exact_where_single_precision_cannot_rank_the_words(axes):
    task = problem(axes=axes, extent=6e-4, tau=1e-4, epsilon=1e-4, steps=3, pruning="none")
    points = on_slice(task.focus, 300)
    found = solve(task).evaluate(points)
    assert len(np.unique(found.index)) > 5
    np.testing.assert_allclose(found.value, brute_force(task.lattice, points), atol=1e-10)


def test_the_stored_form_reads_back(basis):
    again = Basis.from_arrays(basis.lattice, basis.to_arrays())
    assert again.counts == basis.counts
    np.testing.assert_array_equal(again.products, basis.products)


@pytest.mark.parametrize(
    ("name", "damage", "cause"),
    [
        ("words", None, "no words"),
        ("words", lambda a: a * 1.0, "integers"),
        ("words", lambda a: a[:, :3], "rows of 4"),
        ("words", lambda a: a[:0], "rows of 4"),
        ("words", lambda a: a.ravel(), "rows of 4"),
        ("words", lambda a: a.astype(int) * 257, "control beyond"),
        ("words", lambda a: a[:, ::-1], "after its end"),
        ("words", lambda a: a[1:], "empty word"),
        ("counts", lambda a: a[1:], "3 steps"),
        ("counts", lambda a: a + 1, "add up"),
        ("counts", lambda a: -a, "add up"),
    ],
)
def test_damaged_arrays_are_refused(basis, name, damage, cause):
    arrays = basis.to_arrays()
    array = arrays.pop(name)
    if damage:
        arrays[name] = damage(array)
    with pytest.raises(InputError, match=cause):
        Basis.from_arrays(basis.lattice, arrays)


@pytest.mark.parametrize(
    ("gate", "horizon"), [(np.eye(2), None), (np.full((4, 4), np.nan), None), (np.eye(4), -1)]
)
def test_bad_arguments_are_refused(basis, gate, horizon):
    with pytest.raises(InputError):
        basis.evaluate(gate, horizon)


def test_a_stored_basis_needs_no_solver_library():
    script = (
        "import sys, gatesynth.methods.maxplus.basis, gatesynth.methods.maxplus.problem;"
        "print(*{'numba', 'highspy', 'scipy'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert run.stdout.split() == []
