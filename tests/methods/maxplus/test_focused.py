import itertools
import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from gatesynth.methods.maxplus.exhaustive import search_words
from gatesynth.methods.maxplus.solve import solve
from tests.methods.maxplus.oracle import (
    DRIFT,
    EXCHANGE,
    LOCAL,
    on_slice,
    problem,
    random_gates,
    replay,
)

REFERENCE = json.loads((Path(__file__).parents[2] / "data" / "maxplus.json").read_text())
RATIOS = {"1/1.3": 1 / 1.3, "1/3": 1 / 3}
PLANE = problem().focus


@cache
def paper(ratio):
    """The paper's landscape with default settings, and the updates on the way to it."""
    updates = []
    return solve(problem(r=RATIOS[ratio]), updates.append), updates


@pytest.mark.parametrize("case", REFERENCE["cases"], ids=lambda case: case["r"])
def test_default_settings_reach_the_best_known_values(case):
    axis = np.arange(11) * np.pi / 20
    values = paper(case["r"])[0].evaluate(PLANE.gate(axis[None], axis[:, None])).value
    excess = np.maximum(values - case["cost"], 0)
    assert excess.mean() <= 0.03
    assert excess.max() <= 0.3


def test_the_landscapes_words_replay():
    basis, points = paper("1/1.3")[0], on_slice(PLANE, 25)
    found = basis.evaluate(points)
    for point, index, value in zip(points, found.index, found.value, strict=True):
        pulse = basis.pulse(index)
        assert pulse.duration <= 4 + 1e-12
        miss = np.linalg.norm(replay(pulse) - point)
        assert pulse.cost + miss**2 / 0.2 == pytest.approx(value, abs=1e-10)


@pytest.mark.parametrize("ratio", RATIOS)
def test_yy_costs_more_than_xx(ratio):
    angles = np.linspace(0.3, np.pi / 2, 12)
    basis = paper(ratio)[0]
    along_xx = basis.evaluate(PLANE.gate(angles, 0)).value
    assert (basis.evaluate(PLANE.gate(0, angles)).value > 1.5 * along_xx).all()


def test_level_sets_are_rounder_when_the_coupling_is_dearer():
    angles = np.linspace(0, np.pi / 2, 400)

    def aspect(ratio):
        cuts = (PLANE.gate(angles, 0), PLANE.gate(0, angles))
        wide, high = (np.argmax(paper(ratio)[0].evaluate(cut).value > 1.5) for cut in cuts)
        return wide / high

    assert 1 < aspect("1/3") < 0.6 * aspect("1/1.3")


def test_both_axes_are_mirrors():
    values = paper("1/1.3")[0].evaluate(PLANE.grid(58)).value
    np.testing.assert_allclose(values, values[::-1], atol=1e-11)
    np.testing.assert_allclose(values, values[:, ::-1], atol=1e-11)


def test_the_picture_only_improves():
    basis, updates = paper("1/1.3")
    fractions = [update.fraction for update in updates]
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1
    pictures = [*(update.partial for update in updates if update.partial), basis]
    values = [picture.evaluate(on_slice(PLANE, 500)).value for picture in pictures]
    assert all((new <= old + 1e-12).all() for old, new in itertools.pairwise(values))
    assert values[-1].mean() < values[0].mean()


def test_shorter_horizons_are_as_good_as_their_own_solves():
    points = on_slice(PLANE, 300)
    for horizon, pruning in ((5, "none"), (13, "focused")):
        own = solve(problem(steps=horizon, pruning=pruning, seed=1)).evaluate(points).value
        assert np.mean(paper("1/1.3")[0].evaluate(points, horizon).value - own) < 0.03


@pytest.mark.parametrize(
    "options",
    [
        {"controls": [*LOCAL, "XZ"], "tau": 0.5},
        {"controls": EXCHANGE, "axes": ("XX", "ZI"), "phase": "free", "tau": 0.5},
        {"weights": DRIFT, "axes": ({"XX": 1, "ZI": 0.5}, {"YZ": 1, "IX": 0.4}), "tau": 0.4},
        {"controls": ["X", "Z"], "axes": ("X", "Y"), "steps": 9},
        {"controls": ["ZI", "IZ", "XX"], "axes": ("XX", "XY"), "steps": 7},
        {"controls": ["ZII", "IZI", "XXI", "IXX"], "axes": ("XXI", "XYX"), "tau": 0.5, "steps": 5},
    ],
)
def test_other_systems_and_slices_come_close_to_the_unpruned_v(options):
    task = problem(**{"steps": 6, **options})
    points = on_slice(task.focus, 500)
    exact = solve(replace(task, pruning="none")).evaluate(points).value
    excess = solve(task).evaluate(points).value - exact
    assert excess.min() > -1e-11
    assert excess.mean() <= 0.003
    assert excess.max() <= 0.3


def test_a_single_target_gets_the_word_that_the_exhaustive_search_proves_nearest():
    target = random_gates(4, 2, seed=4)[1]
    # With so small an ε, the nearest word is the best one.
    task = problem(target=target, tau=0.5, steps=9, epsilon=1e-4, phase="free")
    nearest = search_words(task.lattice.system, target, 0.5, 9, 1e-3, "free").nearest
    assert solve(task).evaluate(target).penalty == pytest.approx(nearest**2 / 1e-4, rel=1e-3)
