import numpy as np
import pytest

from gatesynth import engine
from gatesynth.analysis.ladder import CAUSES, ladder, mean_error, split
from gatesynth.engine.requests import LandscapeRequest

CHANGES = {
    "norm": [{"blend"}],
    "horizon": [{"steps"}],
    "epsilon": [{"epsilon"}],
    "tau": [{"tau", "steps"}],
    "pruning": [{"effort"}, {"pruning"}, {"cap"}, {"pruning", "cap"}],
}


@pytest.mark.parametrize(
    ("options", "unmeasured"),
    [
        ({}, set()),
        ({"pruning": "lp", "steps": 3, "cap": "5,6,7", "blend": 3}, set()),
        ({"controls": "all:3", "x": "XXI", "y": "YYI", "cap": 50}, set()),
        ({"controls": "X", "x": "X", "y": "Y"}, {"norm"}),
        ({"steps": 200, "effort": 100, "blend": 9}, {"norm", "horizon", "tau", "pruning"}),
    ],
)
def test_each_rung_changes_one_thing_within_the_limits(options, unmeasured):
    request = LandscapeRequest.parse(**options)
    first, *rungs = ladder(request)
    assert first.request == request
    for rung in rungs:
        before, after = request.options(), rung.request.options()
        assert {name for name in before if before[name] != after[name]} in CHANGES[rung.cause]
        if rung.cause == "tau":
            assert rung.request.tau * rung.request.steps == request.tau * request.steps
        request = rung.request
    assert {rung.cause for rung in rungs} == set(CHANGES) - unmeasured


@pytest.mark.parametrize("r", ["1/1.3", "1/3"])
def test_the_shipped_ladder_ends_within_three_percent_of_the_geodesic_cost(r):
    request = LandscapeRequest.parse(r=r)
    exact = engine.lookup(request.replace(method="geodesic")).cost
    assert mean_error(engine.lookup(ladder(request)[-1].request).cost, exact) < 0.03


def test_planted_parts_are_recovered():
    rungs, rng = ladder(LandscapeRequest.parse()), np.random.default_rng(0)
    exact, planted = rng.random(4), {cause: rng.normal(size=4) for cause in CAUSES}
    causes = [rung.cause for rung in rungs]
    costs = [
        exact + planted["rest"] + sum(planted[c] / causes.count(c) for c in causes[k + 1 :])
        for k in range(len(rungs))
    ]
    parts = split(rungs, costs, exact)
    assert list(parts) == list(CAUSES)
    for cause, part in parts.items():
        assert part == pytest.approx(planted[cause])


def test_the_mean_error_leaves_out_gates_with_no_pulse():
    assert mean_error(np.array([2, 2, 9, 9]), np.array([1, 3, np.nan, np.inf])) == 0.5
    assert np.isnan(mean_error(np.ones(1), np.full(1, np.nan)))
