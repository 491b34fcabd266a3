import numpy as np
import pytest

from gatesynth.errors import InputError
from gatesynth.methods.maxplus.growth import product_bounds
from gatesynth.methods.maxplus.problem import check_memory, estimate_seconds
from gatesynth.methods.maxplus.solve import solve
from gatesynth.model.pauli import pauli_strings
from tests.methods.maxplus.oracle import problem

MANY = pauli_strings(4)[1:241:6]


def test_the_bound_on_products_is_the_count_for_short_words():
    assert product_bounds(problem(steps=5).lattice) == [11, 77, 463, 2633, 14659]
    free_group = product_bounds(problem(["X", "Z"], steps=6).lattice)
    assert free_group == [2 * 3**k - 1 for k in range(1, 7)]


@pytest.mark.parametrize(
    "options",
    [
        {"pruning": "none", "steps": 7},
        {"pruning": "none", "steps": 200, "controls": ["ZI", "IZ"]},
        {"pruning": "none", "steps": 20, "tau": np.pi / 4, "phase": "free"},
        {"pruning": "lp"},
        {
            "pruning": "focused",
            "steps": 200,
            "controls": MANY,
            "target": np.eye(16),
            "caps": (200_000,),
        },
    ],
)
def test_what_fits_is_allowed(options):
    check_memory(problem(**options))
    assert 0 < estimate_seconds(problem(**options)) < 1e5


@pytest.mark.parametrize(
    ("options", "cure"),
    [
        ({"pruning": "none"}, "at most [78] steps"),
        ({"pruning": "none", "steps": 200, "controls": MANY}, "at most [23] steps"),
        ({"pruning": "lp", "caps": (200_000,)}, "lower the cap"),
    ],
)
def test_what_would_exhaust_memory_is_refused_before_it_starts(options, cure):
    updates = []
    with pytest.raises(InputError, match=cure):
        solve(problem(**options), updates.append)
    assert not updates
