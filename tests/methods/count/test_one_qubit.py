import numpy as np
import pytest

from gatesynth import InputError, read_gate
from gatesynth.methods.count.ball import Ball
from gatesynth.methods.count.gate_sets import read_gate_set
from gatesynth.methods.count.search import Budget, search
from tests.independent import haar, reference, turn
from tests.methods.count.oracle import all_gates, apart, product

CLIFFORD_T = read_gate_set("clifford+t")
# Random gates, and gates on the walls and the axes of the cell, where ties fall.
TARGETS = np.array(
    [haar(2, seed) for seed in range(25)]
    + [turn(axis, angle) for axis in ("Z", "X+Z", "X+Y+Z") for angle in (0.07, np.pi / 16, 0.5)]
    + [read_gate(name).matrix for name in ("I", "T", "H", "Tdg", "T @ H @ T")]
)
SETS = [
    ({"H": 0, "S": 0, "T": 1}, 6),
    ({"H": 1, "T": 1}, 14),
    ({"H": 2, "T": 3, "S": 7}, 30),
    ({"rx(1)": 1, "rz(2)": 2}, 13),  # No gate's inverse is ever made.
    ({"T": 0, "H": 1}, 3),
    ({"H": 0, "S": 0, "T": 2, "rz(pi/8)": 5}, 9),
    ({"X": 0, "Z": 0, "u3(1, 2, 3)": 1}, 5),
    ({"rz(1)": 1, "X": 0}, 12),  # Infinite, yet not universal.
]


@pytest.mark.parametrize(("prices", "most"), SETS, ids=str)
@pytest.mark.parametrize("together", [True, False], ids=["as a map", "one by one"])
def test_every_step_is_the_one_that_brute_force_finds(prices, most, together, monkeypatch):
    """Few targets make the search meet in the middle, once small levels no longer come free."""
    monkeypatch.setattr("gatesynth.methods.count.search._OVERHEAD", 0)
    monkeypatch.setattr(
        "gatesynth.limits.MAX_PRICED_GATES", most // min(filter(None, prices.values())) + 1
    )
    gate_set, (gates, costs) = read_gate_set(prices), all_gates(prices, most)
    for targets in [TARGETS] if together else TARGETS[::5, None]:
        stairs = search(gate_set, targets, 0.02)
        for point, target in enumerate(targets):
            errors, expected = apart(gates, target), []
            for cost in np.unique(costs):
                best, so_far = errors[costs == cost].min(), expected[-1][1] if expected else 9
                if so_far > 0.02 and best < so_far - 1e-9:
                    expected.append((cost, best))
            steps = [step for step in stairs.steps_of(point) if stairs.costs[step] <= most]
            found = np.column_stack([stairs.costs[steps], stairs.needs[steps]])
            np.testing.assert_allclose(found, expected, atol=1e-9)
        word = [gate_set.names[letter] for letter in stairs.letters_of(steps[-1])]
        assert sum(prices[name] for name in word) == stairs.costs[steps[-1]]
        assert apart(product(word, 1), target) == pytest.approx(stairs.needs[steps[-1]], abs=1e-9)


@pytest.mark.parametrize(
    "case", reference("t_counts"), ids=lambda c: f"{c['name']}-{c['tolerance']}"
)
def test_t_counts_equal_the_reference(case):
    target = np.array(case["real"]) + 1j * np.array(case["imag"])
    stairs = search(CLIFFORD_T, target[None], case["tolerance"])
    word = [CLIFFORD_T.names[letter] for letter in stairs.letters_of(len(stairs.costs) - 1)]
    assert stairs.costs[-1] == word.count("T") == case["count"]
    assert apart(product(word, 1), target) <= case["tolerance"]


def test_the_ball_holds_as_many_gates_as_the_normal_form_counts():
    ball = Ball(CLIFFORD_T)
    for n in range(1, 9):
        ball.grow()
        images = ball.group.fold(ball.gates, margin=2).gates
        rotations = np.einsum("ni,nj->nij", images, images).round(7) + 0.0
        assert len(np.unique(rotations, axis=0)) == 24 * (3 * 2**n - 2)


@pytest.mark.parametrize(
    "budget", [Budget(work=20_000), Budget(gates=3000), Budget(letters=150)], ids=str
)
def test_past_the_budget_what_was_searched_is_still_true(budget):
    target = haar(2, 3)[None]
    whole, cut = search(CLIFFORD_T, target, 1e-3), search(CLIFFORD_T, target, 1e-3, budget=budget)
    assert 0 < cut.searched < whole.costs[-1]
    assert np.isnan(cut.at(1e-3)[0][0])
    assert cut.costs.tolist() == [cost for cost in whole.costs if cost <= cut.searched]


@pytest.mark.parametrize(
    ("text", "order"),
    [("H,S", 24), ("H=0,S=0", 24), ("X,Z", 4), ("T=3", 8), ("rz(2*pi/101),X=0", 202), ("I", 1)],
)
def test_a_finite_group_is_searched_to_its_end(text, order):
    gate_set = read_gate_set(text)
    stairs = search(gate_set, haar(2, 0)[None], 1e-3)
    gates, _ = all_gates(dict(zip(gate_set.names, gate_set.prices, strict=True)), 1000)
    assert gate_set.order == len(gates) == order
    assert stairs.searched == np.inf
    assert stairs.needs[-1] == pytest.approx(apart(gates, haar(2, 0)).min(), abs=1e-9)


@pytest.mark.parametrize("text", ["clifford+t", "H,T", "rz(1)", "cnot"])
def test_an_infinite_group_has_no_order(text):
    assert read_gate_set(text).order is None


def test_a_set_reads_back_from_its_text():
    gates = read_gate_set(" H = 0, u3(1, 2, 3), [[1,0],[0,1j]]=2")
    assert (gates.names, gates.prices) == (("H", "u3(1, 2, 3)", "[[1,0],[0,1j]]"), (0, 1, 2))
    assert read_gate_set(str(gates)) == gates
    assert read_gate_set(["H=0", "T"]) == read_gate_set({"H": 0, "T": 1})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("H=0,T=0", "give one of them a price"),
        ("H,T=0.5", "whole number"),
        ("H,T=-1", "whole number"),
        ("H,CZ", "more qubits"),
        ("clifford", "A set is clifford"),
        ("H,,T", "is empty"),
        ([np.eye(2), np.ones((2, 2))], "not unitary"),
        ("H," * 40 + "T", "1 to 40"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_bad_set_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_gate_set(text)
