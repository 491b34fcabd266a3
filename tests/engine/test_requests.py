import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gatesynth import InputError
from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import GateRequest, LandscapeRequest, ReachRequest
from tests.independent import haar, hamiltonian


def test_the_defaults_are_the_papers():
    request = LandscapeRequest.parse()
    assert request.system.names == ("IX", "IZ", "XI", "ZI", "XX")
    assert (request.r, request.tau, request.steps, request.epsilon) == (1 / 1.3, 0.2, 20, 0.2)
    assert (request.phase, GateRequest.parse("cnot").phase) == ("exact", "free")
    assert request.changed_options() == {}


@pytest.mark.parametrize(
    "options",
    [
        *({"preset": name} for name in PRESETS),
        {"r": 0.123456789, "weights": [1, 2, (3, 4), None, "1/3:auto"], "extent": "3*pi/20"},
        {"controls": ["xx + yy", "0.1*ZI"], "weights": {"YY+XX": 7}, "steps": 2, "cap": [3, 9]},
        {"x": hamiltonian("0.5*XZ-YY"), "r": np.float32(0.5), "seed": np.int64(3)},
    ],
    ids=str,
)
def test_a_request_survives_as_text(options):
    request = LandscapeRequest.parse(**options)
    assert LandscapeRequest.parse(**request.options()) == request
    assert LandscapeRequest.parse(**request.changed_options()) == request


def test_controls_and_slices_default_to_the_size_of_what_is_given():
    assert GateRequest.parse("H").system.names == ("X", "Z")
    assert GateRequest.parse("toffoli").system.names[-2:] == ("XXI", "IXX")
    assert str(LandscapeRequest.parse(x="ZIZ").y) == "YYI"


def test_a_printed_matrix_of_su_d_keeps_its_exact_phase_with_a_note():
    request = GateRequest.parse(str(haar(4, 0).round(4)), phase="exact")
    assert np.linalg.det(request.target.matrix) == pytest.approx(1, abs=1e-12)
    assert np.allclose(request.target.matrix, haar(4, 0), atol=2e-4)
    assert "global phase" in request.target.notes[-1]


def test_gate_requests_compare_by_their_matrices():
    assert GateRequest.parse("CZ") == GateRequest.parse(np.diag([1, 1, 1, -1]))
    assert GateRequest.parse("CZ") != GateRequest.parse("CNOT")
    assert ReachRequest.parse("CZ", time=1) != ReachRequest.parse("CZ", time=2)


@pytest.mark.parametrize("name", ["r", "tau", "epsilon", "extent", "steps", "cap", "weights"])
@pytest.mark.parametrize("value", [0, -1, np.nan, np.inf, "nan", "1/0", "9^9^9", 10**400, 1j, True])
def test_senseless_numbers_are_refused_by_name(name, value):
    with pytest.raises(InputError, match=f"^{name}: "):
        LandscapeRequest.parse(**{name: value})


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"steps": 201}, "1 to 200"),
        ({"steps": 2.5}, "whole number"),
        ({"cap": 200_001}, "200,000"),
        ({"cap": [5, 6]}, "2 caps for 20 steps"),
        ({"resolution": 402}, "401"),
        ({"controls": "X,ZZ"}, "different numbers of qubits"),
        ({"controls": "XX,XX"}, "twice"),
        ({"controls": "II"}, "identity"),
        ({"controls": [f"{k}*X" for k in range(1, 65)]}, "63"),
        ({"controls": "XXXX", "method": "geodesic"}, "up to 3 qubits"),
        ({"controls": "X,Z", "x": "XX"}, "make the two agree"),
        ({"x": "II"}, "identity"),
        ({"x": [[0, 1], [0, 0]]}, "not Hermitian"),
        ({"weights": "1,2"}, "2 weights for 5 controls"),
        ({"weights": "ZZ=2"}, "not among the controls"),
        ({"pruning": "best"}, "focused, lp, none"),
        ({"preset": "other"}, "paper"),
        ({"colour": "red"}, "no option 'colour'"),
    ],
)
def test_refusals_name_the_cause(options, cause):
    with pytest.raises(InputError, match=cause):
        LandscapeRequest.parse(**options)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.sampled_from(LandscapeRequest.option_names()), st.text("XYZI0123.,:=+-*/()pie ", max_size=12)
)
def test_any_text_gives_a_request_that_reads_back_or_our_error(name, text):
    try:
        request = LandscapeRequest.parse(**{name: text})
    except InputError:
        return
    assert LandscapeRequest.parse(**request.options()) == request
