"""What the release added to the library."""

import inspect
import math
from functools import reduce

import numpy as np
import plotly.graph_objects as go
import pytest
from pytest import approx

import gatesynth
from tests.independent import DATA, hamiltonian, reference, replay, turn
from tests.released.answers import CNOT, HADAMARD, slice_gate

TINY = {"steps": 2, "resolution": 3, "pruning": "none"}


def overlap(one, other):
    """1 where two gates are equal up to a phase."""
    return abs(np.vdot(one, other)) / len(one)


def on_device(pulse, drift):
    amplitudes = np.column_stack([pulse.amplitudes, np.ones(len(pulse.durations))])
    return replay([*pulse.controls, drift], pulse.durations, amplitudes)


@pytest.mark.parametrize("case", reference("released-2/arguments"), ids=lambda c: c["function"])
def test_a_function_keeps_its_arguments(case):
    parameters = inspect.signature(getattr(gatesynth, case["function"])).parameters
    assert list(parameters)[: len(case["positional"])] == case["positional"]
    assert {name: parameters[name].default for name in case["defaults"]} == case["defaults"]


def test_a_pulse_says_how_much_is_proven():
    cnot = gatesynth.synthesize("CNOT")
    assert cnot.gap == approx(cnot.cost / cnot.lower_bound - 1)
    assert "%" in cnot.proven and cnot.argument.strip() and cnot.settled is True
    assert (cnot.before, cnot.after) == (None, None)
    assert cnot.to_dict().items() >= {"gap": cnot.gap, "argument": cnot.argument}.items()
    word = gatesynth.synthesize("T", method="maxplus")
    assert (word.gap, word.proven) == (None, None)
    point = gatesynth.landscape(method="geodesic").at(0.8, 0.4)
    assert point.gap == approx(point.cost / point.lower_bound - 1, abs=1e-6)
    assert point.proven.strip() and point.argument.strip()


@pytest.mark.parametrize(
    ("preset", "drift"),
    [("ising", "ZZ"), ("exchange-pair", "XX+YY"), ("cross-resonance", "2*ZI+0.5*XX+0.5*YY")],
)
def test_a_devices_cost_is_its_time(preset, drift):
    cnot = gatesynth.synthesize("CNOT", preset=preset)
    assert cnot.cost == approx(cnot.durations.sum()) == approx(cnot.pulse.duration)
    assert overlap(on_device(cnot, drift), CNOT) == approx(1, abs=1e-12)
    assert overlap(cnot.pulse.unitary(), CNOT) == approx(1, abs=1e-12)


@pytest.mark.parametrize(
    ("limits", "time"),
    [
        ("X,Y<=2", 0.25),
        ({"X,Y": 2}, 0.25),
        ({"X": (-1, 4), "Y": 1e-3}, 0.125),
        ("X<=4; Y<=0.001", 0.125),
    ],
)
def test_limits_bound_the_amplitudes(limits, time):
    assert gatesynth.synthesize("rx(1)", limits=limits).cost == approx(time, rel=1e-3)


def test_reach_on_a_device():
    assert gatesynth.reach("CNOT", 0.7, preset="ising").answer == "no"
    yes = gatesynth.reach("CNOT", 2, preset="ising")
    assert yes.answer == "yes" and yes.upper_bound == approx(yes.pulse.duration)


def test_free_gates_stand_before_and_after_the_pulse():
    cnot = gatesynth.synthesize("CNOT", up_to="local", r=0.5)
    assert cnot.cost == approx(math.pi / 2, rel=1e-6)
    made = replay(cnot.controls, cnot.durations, cnot.amplitudes)
    assert overlap(cnot.after @ made @ cnot.before, CNOT) == approx(1, abs=1e-12)


def test_the_count_of_the_docs():
    result = gatesynth.synthesize("rz(0.3)", method="count", tolerance=0.001)
    assert isinstance(result, gatesynth.Synthesis)
    assert (result.cost, result.lower_bound, result.optimal) == (29, 29, True)
    assert (result.pulse, result.more_than) == (None, None)
    made = reduce(
        lambda gate, name: gatesynth.read_gate(name).matrix @ gate, result.word, np.eye(2)
    )
    assert overlap(made, turn("Z", 0.15)) == approx(1, abs=1e-6)
    assert overlap(made, result.circuit.unitary()) == approx(1)
    assert (result.circuit.cost, result.circuit.word) == (29, result.word)
    assert (approx(result.error), 29) in result.steps
    assert [count for _, count in result.steps] == [each.cost for each in result.circuits]


def test_a_point_of_counts_has_a_circuit():
    point = gatesynth.landscape(method="count").at("pi/4", 0)
    assert (point.cost, point.circuit.cost, point.pulse) == (1, 1, None)
    assert overlap(point.circuit.unitary(), slice_gate(math.pi / 4, 0)) == approx(1)


def test_a_point_off_the_grid_is_searched_for():
    view = gatesynth.landscape(preset="one-qubit", method="geodesic")
    point = view.at(0.123, 0, exact=True)
    assert point.gate == approx(turn("X", 0.123)) and point.cost == approx(0.123)


def test_a_slice_has_a_window_and_goes_through_a_gate():
    view = gatesynth.landscape(through=CNOT, x_range=(0, 0.2), y_range="-1,3", **TINY)
    assert [*view.x, *view.y] == approx([0, 0.1, 0.2, -1, 1, 3])
    assert overlap(view.at(0.1, 1).gate, slice_gate(0.1, 1) @ CNOT) == approx(1)


def test_a_direction_may_be_a_gates_logarithm():
    view = gatesynth.landscape(x="log(CNOT)", **TINY)
    assert view.at(0.5, 0).gate == approx(turn("IX+ZI-ZX", math.pi / 8))


@pytest.mark.parametrize(
    ("options", "cost"),
    [
        ({"target": "ry(1)", "controls": "all:1"}, 0.5),
        ({"target": "rxx(0.2)", "weights": "2-body=3"}, 0.3),
        ({"target": "rz(0.2)", "controls": "X,Y,Z", "weights": "Z=1/r", "r": 0.5}, 0.2),
        ({"target": "rx(1)", "controls": [hamiltonian("X"), hamiltonian("Z")]}, 0.5),
    ],
)
def test_new_spellings_of_controls_and_weights(options, cost):
    assert gatesynth.synthesize(**options).cost == approx(cost)


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("X0 Z1", hamiltonian("XZ")),
        ("X_1*Z_2", hamiltonian("XZ")),
        ("σx^(1) σz^(2)", hamiltonian("XZ")),
        (r"\sigma^x_1 \sigma^z_2", hamiltonian("XZ")),
        ("[X0 Z1]", hamiltonian("XZ")),
        ("X(0) @ Z(1)", hamiltonian("XZ")),
        (r"\sigma_x \otimes \sigma_z", hamiltonian("XZ")),
        (r"R_z(\pi/2)", turn("Z", math.pi / 4)),
        ("(X+Z)/√2", HADAMARD),
    ],
)
def test_a_spelling(text, matrix):
    assert gatesynth.read_gate(text).matrix == approx(matrix)


def test_little_reverses_the_qubits_of_a_control():
    closure = gatesynth.lie_closure([hamiltonian("XI"), hamiltonian("ZI")], qubit_order="little")
    assert closure.pauli_depths().items() >= {"IX": 1, "IZ": 1, "IY": 2}.items()


def test_results_draw_themselves():
    view = gatesynth.landscape(method="geodesic")
    assert "surface" in {trace.type for trace in view.plot("two_body_time", surface=True).data}
    for result in (view, gatesynth.synthesize("CNOT"), gatesynth.reach("CNOT", 3)):
        assert isinstance(result.plot(), go.Figure)
        assert "<div" in result._repr_html_()
        assert "\n" not in repr(result)
    with pytest.raises(gatesynth.InputError):
        gatesynth.load(DATA / "format-3" / "reach-no.npz").plot()


def test_progress_true_draws_a_bar(capsys):
    gatesynth.landscape(**TINY, progress=True)
    assert "%" in capsys.readouterr().err


def test_a_method_refuses_what_would_change_the_question():
    with pytest.raises(gatesynth.InputError, match="drift"):
        gatesynth.synthesize("H", method="maxplus", drift="Z")
    with pytest.raises(gatesynth.InputError):
        gatesynth.reach("H", 1, method="count")
