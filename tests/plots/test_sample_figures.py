import numpy as np

import gatesynth
from gatesynth.plots.numbers import cost_text
from gatesynth.plots.sample import sample_figure


def test_each_count_has_a_bar_with_the_number_of_its_gates():
    sample = gatesynth.sample(samples=40, gates="sqrt_iswap", tolerance=1e-6)
    (bars,) = sample_figure(sample).data
    assert dict(zip(bars.x, bars.y, strict=True)) == {
        n: (sample.costs == n).sum() for n in range(4)
    }
    assert f"mean of 40 gates {cost_text(sample.mean)}" in bars.name


def test_samples_share_their_bars_and_gates_without_a_cost_are_counted():
    options = {"samples": 6, "method": "count", "controls": "X,Z", "tolerance": 0.3}
    samples = [gatesynth.sample(gates=gates, **options) for gates in ("clifford+t", "H=1,S=1")]
    universal, finite = sample_figure(samples).data
    assert np.array_equal(universal.x, finite.x)
    assert sum(universal.y) == 6 > sum(finite.y)
    assert f"{6 - sum(finite.y)} impossible" in finite.name
