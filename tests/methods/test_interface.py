"""What the engine relies on, asked of every method in the table."""

import subprocess
import sys

import numpy as np
import pytest

from gatesynth import engine
from gatesynth.engine import archive, store
from gatesynth.engine.requests import OPTIONS, GateRequest, LandscapeRequest
from gatesynth.methods.options import LIMITS
from gatesynth.methods.table import METHODS
from tests.independent import miss
from tests.methods.count.oracle import apart, product


def needs(method):
    """The options without which a method cannot start."""
    return {"method": method} | ({"limits": 1} if LIMITS in METHODS[method].options else {})


@pytest.fixture(params=METHODS, scope="module")
def landscape(request):
    asked = LandscapeRequest.parse(
        **needs(request.param), preset="one-qubit", resolution=5, extent=1
    )
    return engine.solve(asked, cache=False)


def test_a_landscape_has_the_layers_that_its_method_states(landscape):
    stated = landscape.request.layers
    assert list(landscape.grids) == list(stated)
    assert {grid.shape for grid in landscape.grids.values()} == {(5, 5)}


def test_a_stored_solution_gives_the_same_points(landscape):
    opened = archive.from_bytes(archive.to_npz(landscape))
    for j, i in np.ndindex(5, 5):
        point = opened.at(landscape.x[i], landscape.y[j])
        assert point.cost == pytest.approx(landscape.cost[j, i], abs=1e-9)
        if point.circuit is None:
            missed = miss(point.pulse, point.gate, "exact")
        else:
            missed = apart(product(point.word, 1), point.gate)
        assert point.error == pytest.approx(missed, abs=1e-9)


@pytest.mark.parametrize("name", METHODS)
def test_estimates_grow_with_the_system(name):
    small, large = (GateRequest.parse(gate, **needs(name)) for gate in ("H", "CNOT"))
    assert 0 < engine.estimate_seconds(small) <= engine.estimate_seconds(large)


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize(
    "change",
    [
        {"tau": 0.3},
        {"cap": 7},
        {"seed": 5},
        {"tolerance": 0.3},
        {"gates": "sqrt_iswap"},
        {"strength": 2},
    ],
    ids=str,
)
def test_an_option_changes_the_key_just_for_the_methods_that_use_it(name, change):
    usual, changed = (LandscapeRequest.parse(**needs(name), **more) for more in ({}, change))
    used = OPTIONS[next(iter(change))] in METHODS[name].options
    assert (store.key(usual) != store.key(changed)) == used


def test_no_two_options_share_a_name():
    declared = {o for method in METHODS.values() for o in (*method.options, *method.reach.options)}
    assert all(OPTIONS[option.name] is option for option in declared)


def test_the_table_loads_no_solver():
    script = (
        "import sys, gatesynth.api; "
        "print(sorted({'numba', 'scipy', 'highspy', 'plotly'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"[]"
