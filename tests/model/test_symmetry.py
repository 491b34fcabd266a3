import numpy as np
import pytest
from scipy.linalg import expm, logm

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.model.lie import lie_closure
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse
from gatesynth.model.symmetry import Move, one_for_each_action, slice_symmetries, small_subgroup


@pytest.mark.parametrize(
    ("options", "actions"),
    [
        ({}, 4),
        ({"x": "YY"}, 1),
        ({"preset": "drift"}, 2),
        ({"x": "ZI", "y": "IZ"}, 8),
        ({"x": "ZI", "y": "IZ", "weights": "ZI=2"}, 4),
        ({"controls": "X,Z", "weights": "1:2,1:3", "x": "X", "y": "Z"}, 1),
    ],
    ids=str,
)
def test_symmetries_come_from_the_weighted_controls(options, actions):
    request = LandscapeRequest.parse(**options)
    symmetries = slice_symmetries(request.system, request.plane)
    chosen = one_for_each_action(symmetries)
    assert len(chosen) == len({symmetry.plane for symmetry in symmetries}) == actions
    assert chosen[0] == symmetries[0]
    angles = np.random.default_rng(0).normal(size=(3, len(request.controls)))
    for symmetry in symmetries:
        cost = request.system.speed(symmetry.move.on_angles(angles)).sum()
        assert cost == pytest.approx(request.system.speed(angles).sum())


@pytest.fixture(scope="module")
def square():
    """A slice with all eight actions, quarter turns among them, so that order matters."""
    request = LandscapeRequest.parse(x="ZI", y="IZ")
    return request, slice_symmetries(request.system, request.plane)


def test_the_image_of_a_pulse_is_as_near_to_the_image_of_a_point(square):
    request, symmetries = square
    angles, point = np.random.default_rng(0).normal(size=(4, 5)), np.array([0.3, 0.8])

    def distance(angles, point):
        gate = np.eye(4)
        for row in angles:
            gate = expm(-1j * np.tensordot(row, request.system.matrices, 1)) @ gate
        return np.linalg.norm(gate - request.plane.gate(*point))

    for symmetry in symmetries:
        image = distance(symmetry.move.on_angles(angles), symmetry.plane @ point)
        assert image == pytest.approx(distance(angles, point))


def test_a_product_acts_as_one_symmetry_and_then_the_other(square):
    symmetries, angles = square[1], np.arange(1.0, 11).reshape(2, 5)
    for second in symmetries[::5]:
        for first in symmetries:
            both = second.after(first)
            assert both in symmetries
            in_turn = second.move.on_angles(first.move.on_angles(angles))
            assert (both.move.on_angles(angles) == in_turn).all()


def test_the_small_subgroup_is_closed_and_has_every_action(square):
    group = small_subgroup(square[1])
    assert len({symmetry.plane for symmetry in group}) == 8
    assert len(group) < len(square[1])
    assert {second.after(first) for second in group for first in group} == set(group)


def test_a_stored_row_is_the_signed_images_and_the_direction_of_time():
    row = np.array([2, -3, 1, -1], np.int8)
    move = Move.from_row(row)
    assert move.on_angles(np.array([[1, 2, 3], [4, 5, 6]])).tolist() == [[6, 4, -5], [3, 1, -2]]
    assert move.to_row().tobytes() == row.tobytes()


@pytest.mark.parametrize(("up_to", "actions"), [("local", 8), ("z", 8), ("ZI", 4), ("XI+ZI", 4)])
def test_free_gates_move_with_their_pulse_and_stay_free(up_to, actions):
    request = LandscapeRequest.parse(x="ZI", y="IZ", up_to=up_to)
    system, rng = request.system, np.random.default_rng(0)
    symmetries = slice_symmetries(system, request.plane)
    assert len(one_for_each_action(symmetries)) == actions
    free = np.array([each.matrix for each in system.free])
    ends = expm(-0.2j * np.tensordot(rng.normal(size=(2, len(free))), free, 1))
    angles, point = rng.normal(size=(4, 5)), np.array([0.3, 0.8])
    error = Pulse.from_angles(system, angles, *ends).error(request.plane.gate(*point), "exact")
    span = lie_closure(system.free).basis
    for symmetry in [*symmetries, symmetries[-1].after(symmetries[1])]:
        image = Pulse.from_angles(system, symmetry.move.on_angles(angles), *symmetry.on_ends(ends))
        target = request.plane.gate(*symmetry.plane @ point)
        assert image.error(target, "exact") == pytest.approx(error)
        logarithms = coordinates(np.array([1j * logm(end) for end in image.ends]))
        assert np.allclose(logarithms @ span.T @ span, logarithms)
