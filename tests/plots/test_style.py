import numpy as np
import pytest

from gatesynth.model.pauli import PauliSum
from gatesynth.plots import style


@pytest.mark.parametrize(
    ("terms", "shown"),
    [
        ({"XZ": 1}, "σx⊗σz"),
        ({"IY": -1}, "−I⊗σy"),
        ({"XX": 0.5, "YY": -2}, "0.5 σx⊗σx − 2 σy⊗σy"),
        ({"X": -1, "Z": -1}, "−σx − σz"),
    ],
)
def test_sigma_notation(terms, shown):
    assert style.sigma(PauliSum.of(terms)).replace("<sub>", "").replace("</sub>", "") == shown


def test_ticks_are_fractions_of_pi():
    ticks = style.pi_ticks(-np.pi / 2, np.pi / 2)
    assert ticks["ticktext"] == ["−π/2", "−π/4", "0", "π/4", "π/2"]
    assert ticks["tickvals"] == pytest.approx(np.linspace(-np.pi / 2, np.pi / 2, 5))
    assert style.pi_ticks(-1e-6, 1e-6) == {}


@pytest.mark.parametrize(
    ("angle", "shown"), [(-3 * np.pi / 4, "−3π/4"), (2 * np.pi, "2π"), (0.785, "0.785")]
)
def test_only_exact_fractions_are_written_with_pi(angle, shown):
    assert style.pi_text(np.float64(angle)) == shown


def test_ratios_are_written_as_in_the_paper():
    assert list(map(style.ratio_text, (1 / 1.3, 0.5, 0.77, 2.0))) == ["1/1.3", "1/2", "0.77", "2"]


def test_escaping_leaves_plotly_nothing_to_read():
    assert not set(style.escaped("<a href='x'>$y$ %{z}</a>")) & set("<>$%")
