"""The lessons that need no solver, against formulas worked out by hand."""

import itertools
from decimal import Decimal

import numpy as np
import pytest
from scipy.linalg import expm, logm
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

from gatesynth.course.lessons import (
    brackets,
    circuits,
    counting,
    curvature,
    maxplus,
    paths,
    shortcuts,
    steer,
    twoqubits,
)
from gatesynth.course.workload import Workload, scientific
from gatesynth.lessons.envelope import envelope
from tests.independent import hamiltonian, miss, replay

X, Y, Z = map(hamiltonian, "XYZ")


def bloch(state):
    return np.array([np.vdot(state, pauli @ state).real for pauli in (X, Y, Z)])


def made_by(pulse):
    return replay(pulse.controls, pulse.durations, pulse.amplitudes)


@pytest.mark.parametrize("alpha", steer.TARGETS.values())
def test_the_steering_geodesic_arrives_and_a_search_finds_nothing_cheaper(alpha):
    pulse, target = steer.cheapest(alpha), [np.sin(alpha), 0, np.cos(alpha)]
    np.testing.assert_allclose(bloch(made_by(pulse)[:, 0]), target, atol=1e-3)
    assert pulse.cost == pytest.approx(steer.least_cost(alpha))

    def energy(strokes):
        turns = Rotation.from_rotvec(2 * np.insert(strokes.reshape(-1, 2), 1, 0, axis=1))
        end = np.linalg.multi_dot([*turns.as_matrix()[::-1], [0, 0, 1]])
        return np.append(strokes, 100 * (end - target))

    starts = np.random.default_rng(0).normal(0, 0.2, (3, 24))
    found = [least_squares(energy, start).x.reshape(-1, 2) for start in starts]
    shortest = min(np.linalg.norm(strokes, axis=1).sum() for strokes in found)
    assert pulse.cost - 1e-3 < shortest < 1.01 * pulse.cost


def test_the_part_of_all_gates_that_a_ball_holds():
    traces = 2 * Rotation.random(400_000, rng=0).as_quat()[:, 0]
    near = np.sqrt(4 - 2 * np.abs(traces)) < 0.4
    assert near.mean() == pytest.approx(counting.BALL * 0.4**3, rel=0.05)


def test_the_number_of_gates_with_few_t_gates():
    """By brute force, on the rotations of the Bloch sphere."""
    cliffords = Rotation.create_group("O").as_matrix()
    t_gate, made = Rotation.from_rotvec([0, 0, np.pi / 4]).as_matrix(), cliffords
    for count in range(3):
        assert len(made) == counting.gates_with_at_most(count)
        more = np.concatenate([made, (cliffords[:, None] @ t_gate @ made).reshape(-1, 3, 3)])
        made = more[np.unique(more.round(6) + 0.0, axis=0, return_index=True)[1]]


@pytest.mark.parametrize("q", [1, 4 / 3, 30])
def test_the_gap_between_neighbouring_geodesics(q):
    eta, weights = 1e-6, np.array([1, np.sqrt(q), 1])
    for t in (0.01, 0.5, np.pi / 2):
        between = expm(-1j * t * (np.cos(eta) * X + np.sin(eta) * Z)) @ expm(1j * t * X)
        turn = [np.trace(1j * logm(between) @ pauli).real / 2 for pauli in (X, Y, Z)]
        assert curvature.separation(q, t) == pytest.approx(
            np.linalg.norm(weights * turn) / eta, rel=1e-5
        )
    bend = 6 * (1 - curvature.separation(q, 1e-3) / 1e-3) / 1e-6
    assert curvature.curvature(q) == pytest.approx(bend, abs=1e-2)


@pytest.mark.parametrize("r", [1 / 2, 1 / 3, 1 / 6])
def test_the_rivals_make_one_gate_and_change_places_at_the_crossing(r):
    ridge = shortcuts.crossing(r)
    for t in (ridge - 1e-6, ridge + 1e-6):
        direct, shortcut = shortcuts.rivals(t, r)
        gate = expm(-1j * t * hamiltonian("XX"))
        assert max(miss(direct, gate, "free"), miss(shortcut, gate, "free")) < 1e-7
        assert (direct.cost < shortcut.cost) == (t < ridge)


@pytest.mark.parametrize("theta", [0.1, np.pi / 2, np.pi])
def test_three_turns_make_the_turn_about_y(theta):
    pulse = paths.three_turns(theta)
    np.testing.assert_allclose(pulse.unitary(), expm(-1j * theta * Y), atol=1e-12)
    assert pulse.cost == pytest.approx(theta + np.pi / 2)
    assert pulse.cost > paths.least_cost(theta)


@pytest.mark.parametrize("theta", [np.pi / 16, np.pi / 2, 3 * np.pi / 4])
def test_the_cheapest_turn_about_y_arrives_and_a_search_finds_nothing_cheaper(theta):
    """The search sees only rotations of the sphere, so it knows nothing of a global phase."""
    pulse, undo = paths.cheapest(theta), Rotation.from_rotvec([0, -2 * theta, 0]).as_matrix()
    assert miss(pulse, expm(-1j * theta * Y), "free") < 1e-3
    assert pulse.cost == pytest.approx(paths.least_cost(theta))

    def energy(strokes):
        turns = Rotation.from_rotvec(2 * np.insert(strokes.reshape(-1, 2), 1, 0, axis=1))
        end = np.linalg.multi_dot([undo, *turns.as_matrix()[::-1]])
        return np.append(strokes, 30 * (end - np.eye(3)))

    starts = np.random.default_rng(0).normal(0, 0.2, (2, 32))
    found = [least_squares(energy, start).x.reshape(-1, 2) for start in starts]
    shortest = min(np.linalg.norm(strokes, axis=1).sum() for strokes in found)
    assert pulse.cost - 2e-3 < shortest < 1.02 * pulse.cost


def test_a_gate_that_leaves_the_sphere_unchanged_costs_nothing():
    assert paths.least_cost(np.pi) == paths.cheapest(np.pi).cost == 0


def test_a_pulse_cut_into_gates_misses_by_one_over_their_number():
    best, gate = paths.cheapest(np.pi / 4), expm(-1j * np.pi / 4 * Y)
    frame = circuits.scenes()[0].figure.frame
    for count in (2, 16, 192):
        circuit = circuits.cut(best, count)
        assert np.count_nonzero(circuit.angles, axis=1).tolist() == [1] * count
        shown = float(frame(str(count)).caption.split("**")[1])
        assert shown == pytest.approx(miss(circuit, gate, "free"), abs=1e-3)
    coarse, fine = (miss(circuits.cut(best, n), gate, "free") for n in (120, 240))
    assert coarse / fine == pytest.approx(2, rel=0.05)


@pytest.mark.parametrize("term", ["XI", "IX", "XI+IX", "XX"])
def test_the_arrows_of_two_qubits_are_the_mean_values_of_their_paulis(term):
    state = expm(-0.3j * hamiltonian(term))[:, 0]
    means = [
        [np.vdot(state, hamiltonian(form.format(letter)) @ state).real for letter in "XYZ"]
        for form in ("{}I", "I{}")
    ]
    np.testing.assert_allclose(twoqubits.bloch_vectors(term, 0.3), means, atol=1e-12)
    length = np.cos(0.6) if term == "XX" else 1
    assert np.linalg.norm(means, axis=1) == pytest.approx(length)


def test_the_named_gates_have_their_known_points_in_the_weyl_chamber():
    frame = twoqubits.LESSON.scenes()[2].figure.frame
    assert {name: frame(name).caption.split("**")[1] for name in twoqubits.GATES} == {
        "local": "(0, 0, 0)",
        "xx": "(π/8, 0, 0)",
        "zz": "(π/8, 0, 0)",
        "cnot": "(π/4, 0, 0)",
        "iswap": "(π/4, π/4, 0)",
        "swap": "(π/4, π/4, π/4)",
    }


@pytest.mark.parametrize(("tau", "epsilon"), [("0.1", "1.6"), ("0.4", "0.05"), ("1", "0.4")])
def test_the_bowls_that_the_figure_leaves_out_are_never_the_lowest(tau, epsilon):
    drawn = maxplus.LESSON.scenes()[1].figure.frame("20", tau, epsilon).marks[0][-1]
    ends = float(tau) * np.arange(-20, 21)[:, None]
    every = abs(ends) + (4 - 4 * np.cos(drawn.x - ends)) / float(epsilon)
    np.testing.assert_allclose(drawn.y, every.min(axis=0))


@pytest.mark.parametrize("side", [0.01, 0.3])
def test_a_square_loop_turns_about_y_by_twice_its_area(side):
    loop = brackets.square_loop(side)
    turn = brackets.turn_about_y(loop)
    assert turn == pytest.approx(np.trace(1j * logm(loop.unitary()) @ Y).real / 2)
    assert turn == pytest.approx(2 * side**2, rel=2 * side**2)


def test_the_envelope_is_the_least_over_all_words():
    tau, steps, epsilon = 0.5, 4, 0.3
    found = envelope(tau, steps, epsilon)
    every = [
        tau * np.abs(word).sum() + (4 - 4 * np.cos(found.angles - tau * sum(word))) / epsilon
        for word in itertools.product((-1, 0, 1), repeat=steps)
    ]
    np.testing.assert_allclose(found.value, np.min(every, axis=0), atol=1e-12)


def test_the_envelope_lies_on_both_sides_of_the_true_cost():
    found = envelope(0.5, 4, 0.3)
    assert (found.value < found.true_cost - 0.01).any()
    assert (found.value > found.true_cost + 0.01).any()


def test_the_default_mesh_takes_the_hours_that_the_paper_gives():
    work = Workload()
    assert Decimal("1.69e19") <= work.hours(work.mesh_updates) < Decimal("1.70e19")
    assert (work.dimensions, work.letters) == (15, 11)


def test_word_counts():
    work = Workload(qubits=1, steps=3, cap=7)
    assert work.all_words == 5 + 25 + 125
    assert work.capped_words == 5 + 25 + 35


def test_keeping_every_word_overtakes_the_mesh():
    more = [n for n in range(1, 40) if sum(11**k for k in range(1, n + 1)) > n * 50**15]
    assert Workload().break_even == more[0]


def test_a_mesh_beyond_floats_is_still_counted():
    work = Workload(qubits=4, mesh=100, steps=36, seconds=100)
    assert scientific(work.hours(work.mesh_updates)) == "1.0\u00a0×\u00a010⁵¹⁰"


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0, "0"),
        (15, "15"),
        (0.012345678, "0.012"),
        (198000, "200,000"),
        (2.5e-7, "2.5\u00a0×\u00a010⁻⁷"),
    ],
)
def test_scientific(number, text):
    assert scientific(number) == text
