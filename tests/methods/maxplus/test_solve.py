"""What holds for every rule that prunes."""

import threading
from dataclasses import astuple, replace

import numpy as np
import pytest

from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.solve import solve
from gatesynth.runtime.threads import limited_threads
from tests.methods.maxplus.oracle import DRIFT, brute_force, on_slice, problem, random_gates

pytestmark = pytest.mark.parametrize("pruning", ["focused", "lp"])


def test_each_cap_holds_and_the_counts_add_up(pruning):
    caps = (9, 16, 1, 17, 24)
    basis = solve(problem(pruning=pruning, steps=5, caps=caps))
    for count, cap in zip(basis.counts, caps, strict=True):
        assert 1 <= count.kept <= cap
        assert count.generated == sum(astuple(count)[1:])
    assert len(basis) <= sum(caps)
    assert basis.counts[1].dropped_for_cap > 0
    assert Basis.from_arrays(basis.lattice, basis.to_arrays()).counts == basis.counts


def test_v_lies_above_the_unpruned_v_and_a_larger_cap_brings_it_down(pruning):
    task = problem(pruning=pruning, steps=4, axes=("XI", "ZI"))
    points = on_slice(task.focus, 60)
    exact = brute_force(task.lattice, points)
    few, many = (solve(replace(task, caps=(cap,))).evaluate(points).value for cap in (6, 60))
    assert (np.minimum(few, many) >= exact - 1e-11).all()
    assert np.mean(many - exact) < 0.5 * np.mean(few - exact)


def test_both_axes_are_exact_mirrors_under_a_tight_cap(pruning):
    task = problem(pruning=pruning, steps=6, caps=(24,))
    values = solve(task).evaluate(task.focus.grid(24)).value
    np.testing.assert_allclose(values, values[::-1], atol=1e-11)
    np.testing.assert_allclose(values, values[:, ::-1], atol=1e-11)


def test_drift_breaks_the_mirror(pruning):
    task = problem(pruning=pruning, steps=3, weights=DRIFT, caps=(40,))
    along, against = solve(task).evaluate(task.focus.gate([0.4, -0.4], 0)).value
    assert along == pytest.approx(0.4 * 0.3)
    assert against > 1.5


def test_the_words_do_not_depend_on_the_threads(pruning, capfd):
    task = problem(pruning=pruning, steps=4, caps=(20,), seed=7)
    with limited_threads(1):
        alone = solve(task)
    with limited_threads(3):
        together = solve(task)
    np.testing.assert_array_equal(alone.words, together.words)
    assert alone.counts == together.counts
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("error", [KeyboardInterrupt, TimeoutError])
def test_raising_from_progress_ends_the_solve_and_its_threads(pruning, error):
    callers, before = [], set(threading.enumerate())

    def cancel(update):
        callers.append(threading.current_thread())
        if len(callers) == 2:
            raise error

    with pytest.raises(error):
        solve(problem(pruning=pruning, effort=100), cancel)
    assert callers == [threading.current_thread()] * 2
    assert set(threading.enumerate()) <= before


@pytest.mark.parametrize(
    "options",
    [
        {"steps": 1},
        {"steps": 3, "caps": (1,)},
        {"steps": 3, "tau": 1e-6, "epsilon": 1e6, "extent": 1e6},
        {"steps": 3, "tau": 1e6, "epsilon": 1e-6, "extent": 1e-6},
        {"steps": 3, "tau": np.pi, "phase": "free"},
        {"steps": 3, "controls": ["Z"], "axes": ("Z", "Z")},
        {"steps": 2, "controls": ["XIII", "IZZI", "YIIX"], "axes": ("XIII", "IZZI")},
    ],
)
def test_odd_settings_give_true_upper_bounds(pruning, options):
    task = problem(pruning=pruning, **{"caps": (12,), **options})
    d = task.lattice.system.dimension
    points = np.concatenate([np.eye(d)[None], random_gates(d, 6)])
    values = solve(task).evaluate(points).value
    assert values[0] < 1e-20
    assert (values >= brute_force(task.lattice, points) * (1 - 1e-8) - 1e-9).all()
