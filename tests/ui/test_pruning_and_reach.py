import math

import numpy as np
import pytest

from gatesynth import engine
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.ui.pruning import figures as pruning
from gatesynth.ui.pruning import study
from gatesynth.ui.pruning.trials import trials
from gatesynth.ui.synthesize import named
from gatesynth.ui.synthesize.figure import time_bracket


@pytest.mark.parametrize(
    ("lower", "upper", "lengths"),
    [(1, 2, [1, 1, 4]), (1, math.inf, [1, 5, 0]), (math.inf, math.inf, [6, 0, 0])],
)
def test_the_time_bracket_promises_only_what_is_known(lower, upper, lengths):
    bars = time_bracket(5, lower, upper, "on the device").data
    assert [bar.name for bar in bars] == ["no", "unknown", "yes"]
    assert [bar.x[0] for bar in bars] == pytest.approx(lengths)


def test_the_bars_of_a_step_add_up_to_the_words_generated():
    (trial,) = trials([engine.solve(LandscapeRequest.parse(pruning="lp", cap=30))])
    heights = np.sum([bar.y for bar in pruning.word_counts(trial).data], axis=0)
    assert heights[:2].tolist() == [11, 121]
    assert heights.tolist() == [count.generated for count in trial.counts]
    assert pruning.error_against_cap([trial]).data[0].y == (pruning.LEAST_EXCESS,)


def test_trials_measure_the_true_error_when_an_unpruned_run_is_among_them():
    base = LandscapeRequest.parse(preset="one-qubit", steps=6, tau=0.4, resolution=9)
    exact = engine.solve(base.replace(pruning="none"))
    capped = engine.solve(base.replace(pruning="lp", cap=5))
    tight, unpruned = trials([exact, capped])
    assert (tight.rule, tight.cap) == ("lp", 5)
    assert unpruned.excess.max() < 1e-6
    np.testing.assert_allclose(tight.excess, capped.cost - exact.cost, atol=1e-6)
    assert tight.excess.max() > 0.1


@pytest.mark.parametrize("part", [named.requests, study.requests])
def test_all_that_the_pages_need_is_shipped(part):
    assert [ask for ask in part() if engine.lookup(ask) is None] == []
