import numpy as np
import pytest

import gatesynth


@pytest.mark.filterwarnings("ignore::gatesynth.GatesynthWarning")
def test_v_falls_from_the_bare_penalty_to_the_landscape():
    result = gatesynth.landscape()
    frames = result.request.solver.by_horizon(result.request, result.solution)
    a, b = np.meshgrid(result.x, result.y)
    assert list(frames) == list(range(21))
    assert frames[0] == pytest.approx(8 * (1 - np.cos(a) * np.cos(b)) / 0.2, abs=1e-9)
    assert frames[3] == pytest.approx(gatesynth.landscape(steps=3, pruning="none").cost, abs=1e-4)
    assert frames[20] == pytest.approx(result.cost, abs=1e-4)
    assert np.diff(list(frames.values()), axis=0).max() < 1e-4
