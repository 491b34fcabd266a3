import numpy as np
import pytest

from gatesynth.engine.requests import GateRequest
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem, every_pauli
from gatesynth.plots.bloch import bloch_figure, bloch_path
from gatesynth.plots.timeline import timeline_figure
from gatesynth.plots.weyl import chamber_path, weyl_figure


def pulse(controls, angles):
    angles = np.array(angles, float).reshape(-1, len(controls))
    return Pulse.from_angles(ControlSystem.priced(controls), angles)


def test_each_lane_of_the_timeline_encloses_its_controls_angle():
    figure = timeline_figure(pulse(["XI", "XX"], [[0.3, 0.4], [-0.7, 0], [0, 0.2]]))
    areas = {lane.name: np.trapezoid(lane.customdata, lane.x) for lane in figure.data}
    assert areas == pytest.approx({"XI": -0.4, "XX": 0.6})
    for lane, centre in zip(figure.data, figure.layout.yaxis.tickvals, strict=True):
        assert (np.sign(lane.y - centre) == np.sign(lane.customdata)).all()


def test_an_empty_pulse_is_drawn_where_it_starts():
    assert "No control" in timeline_figure(pulse(["X"], [])).layout.annotations[0].text
    assert list(weyl_figure(pulse(["XX"], [])).data[-1].x) == pytest.approx([0])
    assert list(bloch_figure(pulse(["X"], [])).data[-1].x) == pytest.approx([1])


def test_x_carries_the_north_pole_towards_minus_y():
    path = bloch_path(pulse(["X"], [np.pi / 4]), np.array([1, 0]))
    turn = np.linspace(0, np.pi / 2, len(path))
    np.testing.assert_allclose(path.T, [0 * turn, -np.sin(turn), np.cos(turn)], atol=1e-12)


def test_a_path_along_xx_bounces_off_cnot_in_one_piece():
    (path,) = chamber_path(pulse(["XX"], [1.2]))
    assert path[:, 0].max() == pytest.approx(np.pi / 4, abs=0.01)
    np.testing.assert_allclose(path[-1], [np.pi / 2 - 1.2, 0, 0], atol=1e-7)


def test_a_path_is_cut_where_it_crosses_the_fold():
    crossing = pulse(["XX", "YY", "ZZ"], [[0.5, 0.4, 0.3], [0.5, 0, 0]])
    before, after = chamber_path(crossing)
    np.testing.assert_allclose(before[-1], [np.pi / 4, 0.4, -0.3], atol=0.01)
    np.testing.assert_allclose(after[0], [np.pi / 4, 0.4, 0.3], atol=0.01)
    assert weyl_figure(crossing).data[-1].name == "same class"


def test_of_many_controls_only_the_strongest_get_a_lane():
    controls = every_pauli(2)
    figure = timeline_figure(pulse(controls, np.arange(15)[::-1]))
    assert [lane.name for lane in figure.data] == [str(control) for control in controls[:8]]
    # 0² + … + 6² = 91, of 0² + … + 14² = 1015.
    assert "7 weaker controls, with 9%" in figure.layout.xaxis.title.text
    (lane,) = timeline_figure(pulse(controls, np.eye(15)[14])).data
    assert (lane.name, np.trapezoid(lane.customdata, lane.x)) == ("ZZ", pytest.approx(1))


def test_a_devices_lanes_are_drawn_within_their_own_limits():
    system = GateRequest.parse("CNOT", drift="ZZ", limits="XI<=100; 0<=IX<=1", strength=2).system
    figure = timeline_figure(Pulse(system, np.ones(2), np.array([[200.0, 0], [-200, 2]])))
    dashed = np.reshape([shape.y0 for shape in figure.layout.shapes], (2, 2))
    assert np.allclose([(min(lane.y), max(lane.y)) for lane in figure.data], dashed)
    assert [label.text for label in figure.layout.annotations] == ["±200", "0", "2"]
