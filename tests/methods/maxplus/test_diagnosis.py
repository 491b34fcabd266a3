"""Each cause is made on purpose, and each cure is judged by solving with it."""

import numpy as np
import pytest

from gatesynth import engine
from gatesynth.engine.requests import GateRequest, LandscapeRequest
from gatesynth.engine.results import Landscape

QUBIT = {"controls": "X,Z"}


def solved(target, options):
    if target is None:
        return engine.solve(LandscapeRequest.parse(**options))
    return engine.solve(GateRequest.parse(target, method="maxplus", **options))


def cures(result):
    request = result.request
    if isinstance(result, Landscape):
        notes = request.solver.slice_notes(request, result.solution, result.grids)
    else:
        notes = request.solver.gate_notes(request, result)
    return [note.cure for note in notes if note.cure]


def value_and_share(result):
    if isinstance(result, Landscape):
        return np.array([result.cost.mean(), result.layers["penalty_share"].mean()])
    return np.array([result.value, result.penalty / result.value])


@pytest.mark.parametrize(
    ("cause", "target", "options"),
    [
        ("horizon is too short", None, {"steps": 5}),
        ("horizon is too short", None, {"steps": 4, "pruning": "none"}),
        ("horizon is too short", None, QUBIT | {"tau": 0.01}),
        ("horizon is too short", "H", {"steps": 2, "cap": "500,400"}),
        ("cap of 3 is too small", None, {"cap": 3}),
        ("rule lp", None, QUBIT | {"pruning": "lp", "cap": 2}),
        ("cap of 1 is too small", "H", {"cap": 1}),
        ("too coarse", None, QUBIT | {"tau": 1.5}),
        ("too coarse", "H", {"tau": 1.5}),
        ("too coarse", "exp(-i*0.1*X)", {"epsilon": 0.01}),
        ("too coarse", None, QUBIT | {"y": "Z", "extent": 0.1, "epsilon": 0.02, "steps": 5}),
    ],
)
def test_the_cause_is_named_and_its_cure_lowers_v_and_the_penalty(cause, target, options):
    result = solved(target, options)
    (note,), (cure,) = result.notes, cures(result)
    assert "mainly terminal penalty" in note
    assert cause in note
    assert cure.label in note
    cured = engine.solve(result.request.replace(**cure.options))
    assert (value_and_share(cured) < 0.6 * value_and_share(result)).all()


def test_half_the_step_needs_twice_the_steps():
    (cure,) = cures(solved(None, {"tau": 0.1}))
    assert (cure.label, cure.options) == ("Take 40 steps", {"steps": "40"})


@pytest.mark.parametrize(
    ("cause", "target", "options"),
    [
        ("outside the group", None, {"controls": "XI,ZI", "steps": 5}),
        ("outside the group", "X", {"controls": "Z"}),
        ("a miss is cheaper", None, QUBIT | {"epsilon": 50}),
        ("a miss is cheaper", None, QUBIT | {"extent": 0.05}),
        ("a miss is cheaper", "exp(-i*0.5*XX)", {"r": 0.001, "steps": 5}),
    ],
)
def test_what_no_lattice_would_lower_has_no_cure(cause, target, options):
    result = solved(target, options)
    assert cause in result.notes[-1]
    assert not cures(result)


@pytest.mark.parametrize("target", [None, "I", "H"])
def test_a_sound_result_has_no_note_and_no_cure(target):
    result = solved(target, {})
    assert not result.notes
    assert not cures(result)
