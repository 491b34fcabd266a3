import numpy as np
import pytest

from gatesynth.analysis.gap import explain
from gatesynth.methods.sheets import Frame

FINE = np.linspace(-1, 1, 9)
UNEVEN = np.array([-1, -0.5, -0.01, 0, 0.01, 0.5, 1])


def frames(excess, penalty):
    """V and C₀ = 2 + a + b², on different axes."""
    exact = Frame(UNEVEN, UNEVEN, {"cost": 2 + UNEVEN + UNEVEN[:, None] ** 2})
    value = 2 + FINE + FINE[:, None] ** 2 + excess + penalty
    return Frame(FINE, FINE, {"cost": value, "penalty": np.full(value.shape, penalty)}), exact


@pytest.mark.parametrize(
    ("excess", "penalty", "cause"),
    [
        (0.25, 2, "mostly penalty"),
        (-1, 3, "mostly penalty"),
        (1.5, 0.25, "mostly control cost"),
        (1, 1, "both parts matter"),
    ],
)
def test_the_gap_is_split_and_its_larger_part_is_blamed(excess, penalty, cause):
    text = explain(*frames(excess, penalty))
    assert f"100% of the slice, by {excess + penalty:.2f}" in text
    assert f"{penalty:+.2f} is penalty, and {excess:+.2f} is" in text
    assert cause in text
    assert ("one control at a time" in text) == (cause != "mostly penalty")


def test_words_that_stop_short_lie_below():
    text = explain(*frames(-0.5, 0.25))
    assert "below C₀ on 100%" in text
    assert "above" not in text


def test_points_without_a_pulse_are_left_out():
    relaxed, exact = frames(1, 0)
    exact.grids["cost"][1:] = np.nan
    assert "from +1.00 to +1.00" in explain(relaxed, exact)
    exact.grids["cost"][:] = np.nan
    assert "cannot be compared" in explain(relaxed, exact)
