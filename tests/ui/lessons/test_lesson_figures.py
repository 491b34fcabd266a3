import math

import numpy as np
import pytest

from gatesynth import engine
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.ui.pruning import figures as pruning
from gatesynth.ui.pruning.trials import trials
from gatesynth.ui.synthesize.figure import time_bracket


@pytest.mark.parametrize(
    ("lower", "upper", "lengths"),
    [(1, 2, [1, 1, 4]), (1, math.inf, [1, 5, 0]), (math.inf, math.inf, [6, 0, 0])],
)
def test_the_time_bracket_promises_only_what_is_known(lower, upper, lengths):
    bars = time_bracket(5, lower, upper).data
    assert [bar.name for bar in bars] == ["no", "unknown", "yes"]
    assert [bar.x[0] for bar in bars] == pytest.approx(lengths)


def test_the_bars_of_a_step_add_up_to_the_words_generated():
    (trial,) = trials([engine.solve(LandscapeRequest.parse(pruning="lp", cap=30))])
    heights = np.sum([bar.y for bar in pruning.word_counts(trial).data], axis=0)
    assert heights[:2].tolist() == [11, 121]
    assert heights.tolist() == [count.generated for count in trial.counts]
    assert pruning.error_against_cap([trial]).data[0].y == (pruning.LEAST_EXCESS,)
