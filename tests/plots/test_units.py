"""A device in another unit reads as well, and proves as much."""

from dataclasses import replace

import numpy as np
import pytest

from gatesynth.cli import reports
from gatesynth.engine.requests import GateRequest, LandscapeRequest
from gatesynth.engine.results import Landscape, Synthesis
from gatesynth.methods.sheets import Sheet
from gatesynth.model.pulse import Pulse
from gatesynth.plots.numbers import bound_text, cost_text, range_text
from gatesynth.plots.summary import facts_of
from tests.methods.random_times import MOVE, MOVES, SOURCE, random_pulses

TEXTS = {0: "0", 2.5: "2.50", 0.0025: "0.00250", 2.5e-6: "2.5e-6", 1e12: "1e12", 9.996: "10.0"}
TEXTS |= {1 / 3e9: "3.33e-10", 123456.0: "1.23e5", 9.99999e-7: "1e-6", 1234.5: "1230"}


def device(rate):
    limits = f"XI,YI<={3 * rate}; {0.5 * rate}<=IX<={rate}"
    return {"drift": f"{rate}*ZZ+{0.3 * rate}*XI", "limits": limits}


def test_a_cost_is_printed_to_three_digits_at_any_size():
    assert {value: cost_text(value) for value in TEXTS} == TEXTS
    assert cost_text(3e-17, scale=2.0) == "0"


def test_a_printed_range_holds_the_bound_and_single_precision_changes_no_digit():
    for value in 10 ** np.random.default_rng(0).uniform(-12, 12, 300):
        assert 0.99 * value < float(bound_text(value)) <= value * (1 + 1e-6)
        assert float(cost_text(value)) == pytest.approx(value, rel=5e-3)
    for exact in (2.465, 1.3, 0.26):
        for single in np.nextafter(np.float32(exact), np.float32([0, 9])).tolist():
            assert (cost_text(single), bound_text(single)) == (cost_text(exact), bound_text(exact))
    assert range_text(2.8284, 2.529) == "The true minimum lies between 2.52 and 2.83."
    assert range_text(np.pi / 4, np.pi / 4 - 1e-12) == "This is the true minimum."
    assert range_text(2, 0) == "The true minimum is at most 2.00."


@pytest.mark.parametrize(("rate", "text"), [(1, "2.50"), (1e15, "2.5e-15"), (1e-12, "2.5e12")])
def test_a_gate_has_the_same_gap_in_any_unit(rate, text):
    request = GateRequest.parse("CNOT", **device(rate))
    pulse = Pulse(request.system, np.array([2.5 / rate]), np.array([[0, 0, rate]]))
    result = Synthesis(request, pulse, lower_bound=2 / rate)
    assert (result.gap, result.optimal) == (pytest.approx(0.25), False)
    assert replace(result, lower_bound=(2.5 - 1e-13) / rate).optimal
    assert facts_of(result)["Time T, best found"] == text


def test_a_landscapes_report_keeps_its_digits():
    request = LandscapeRequest.parse(resolution=2, **device(1e6))
    report = reports.landscape(Landscape(request, np.array([[0, 1], [2.5, 4.5]]) / 1e6, {}, None))
    assert "0 to 4.5e-6, mean 2e-6" in report
    assert "2.5e-6" in report


@pytest.mark.parametrize("rate", [1e-24, 1e24])
def test_a_sheet_is_rounded_in_the_same_way_in_any_unit(rate):
    def sheet(rate):
        request = LandscapeRequest.parse(resolution=3, **device(rate))
        pulses = [
            Pulse(request.system, each.durations / rate, each.amplitudes * rate)
            for each in random_pulses(1)
        ]
        made = Sheet.of_times(request, request.plane.axes(3), pulses, SOURCE, MOVE, MOVES)
        return made, request.solver.slider.frame(request, [made]).grids

    (usual, expected), (scaled, found) = sheet(1), sheet(rate)
    assert np.array_equal(scaled.steps, usual.steps)
    assert np.array_equal(scaled.shares, usual.shares)
    for name, unit in {"cost": rate, "lower_bound": rate, "gap": 1}.items():
        np.testing.assert_allclose(found[name] * unit, expected[name], rtol=1e-5, atol=1e-6)
