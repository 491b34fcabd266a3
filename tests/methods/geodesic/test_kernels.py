"""The kernels, against the plain version.

Most tests stop `descend` early and read its workspace, so they see the very code that solves
run, and compile nothing more.
"""

from itertools import islice

import numpy as np
import pytest
from numba import njit
from numpy.linalg import norm
from numpy.testing import assert_allclose

from gatesynth.methods.geodesic.kernels import plain
from gatesynth.methods.geodesic.kernels.descent import Goal, descend
from gatesynth.methods.geodesic.kernels.newton import hessian_product
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.workspace import workspace
from gatesynth.methods.steering.tables import IN_LINE
from gatesynth.runtime.numba_private.references import Reference
from gatesynth.runtime.progress import Update, silent
from tests.independent import turn
from tests.methods.geodesic import oracle
from tests.methods.geodesic.problems import either_phase, every_system, problem

# The Jacobian is in single precision.
SINGLE = 1e-5
# Systems, seeds and iterations that between them take every branch of the trust-region method.
RUNS = [("weights by sign", 0, 5), ("two qubits", 2, 8), ("sums", 0, 8), ("three qubits", 0, 2)]


class Descent:
    """What the kernel leaves behind, after so many iterations from the case's pulse."""

    def __init__(
        self, case, target, phase="exact", iterations=0, tolerance=0.0, accuracy=1e-7, exact=False
    ):
        tables = case.geometry.tables
        self.x, distances = case.x.copy(), np.full(1, np.nan)
        memory = workspace(tables, self.x.size)
        goal = Goal(phase == "free", tolerance, accuracy, iterations, exact)
        pulses, no_ends = self.x.reshape(1, -1), np.empty((1, 0, *target.shape), complex)
        descend(tables, *memory, goal, pulses, no_ends, np.array([target]), distances)
        self.current, _, self.scratch, self.newton = memory
        self.distance = distances[0]


def optimiser(case, phase="exact"):
    return Optimiser(case.geometry, phase, silent, Update(0.0, ""))


@njit
def compiled_hessian_product(jacobian, controls, step, room):
    out = np.empty_like(step)
    hessian_product(
        jacobian, room.pairing, controls, step, room.motion, room.balance, room.paired, out
    )
    return out


def test_the_sums_overflow_the_sparse_rows():
    tables = problem("sums").geometry.tables
    assert len(tables.entries) > IN_LINE * tables.dimension


def test_the_descent_is_compiled_in_our_quick_way():
    case = problem("one qubit")
    Descent(case, case.gate)
    assert all(isinstance(c.fndesc.argtypes[0], Reference) for c in descend.overloads.values())


@every_system
def test_end_points(name):
    case = problem(name)
    pulses = np.array([case.x, -case.x[::-1] / 2])
    expected = [plain.end_point(case.geometry, x) for x in pulses]
    assert_allclose(optimiser(case).gates(pulses), expected, atol=1e-4)


@every_system
@either_phase
def test_the_residual_the_jacobian_and_the_correction(name, phase):
    case = problem(name)
    target = case.target(phase, away=1e-3)
    point = oracle.Point(case.geometry, case.x, target, phase)
    found, n = Descent(case, target, phase), len(point.residual)
    assert_allclose(found.current.residual[:n], point.residual, atol=1e-12)
    assert_allclose(found.current.jacobian[:, :n].T, point.jacobian, atol=SINGLE)
    assert not found.current.residual[n:].any()
    assert not found.current.jacobian[:, n:].any()
    gram, inverse_factor = point.jacobian @ point.jacobian.T, found.current.inverse_factor[:n, :n]
    assert_allclose(inverse_factor @ gram @ inverse_factor.T, np.eye(n), atol=10 * SINGLE)
    assert_allclose(found.current.correction, point.correction().ravel(), atol=1e-3 * SINGLE)
    assert_allclose(found.x, point.landed, atol=1e-3 * SINGLE)
    assert found.distance == 0


def test_the_deepest_brackets_of_a_tiny_pulse_keep_their_digits():
    case = problem("two qubits")
    case.x *= 1e-2
    target = case.gate
    expected = plain.jacobian(case.geometry, case.x)
    found = Descent(case, target, accuracy=1e-4).current
    errors = norm(found.jacobian[:, : len(expected)].T - expected, axis=1)
    assert (errors < 1e-2 * norm(expected, axis=1)).all()
    assert norm(found.residual) < 5e-14


@every_system
def test_the_hessian_product(name):
    case = problem(name)
    point = oracle.Point(case.geometry, case.x, case.gate, "exact")
    found = Descent(case, case.gate, iterations=1, tolerance=np.inf)
    step = point.tangent(case.rng.normal(size=case.x.shape))
    found.newton.motion[:] = 1  # It must not matter what the scratch holds.
    product = compiled_hessian_product(
        found.current.jacobian, case.x.shape[1], step.ravel(), found.newton
    )
    assert_allclose(product, point.hessian_product(step).ravel(), atol=10 * SINGLE)


@every_system
def test_the_newton_step_is_taken_only_if_it_predicts_enough(name):
    case = problem(name)
    point = oracle.Point(case.geometry, case.x, case.gate, "exact")
    step, _ = oracle.steihaug(point, 0.25 * norm(case.x))
    share = point.predicted_fall(step) / point.energy
    refused = Descent(case, case.gate, iterations=1, tolerance=1.001 * share)
    assert_allclose(refused.newton.step, step.ravel(), atol=SINGLE)
    assert_allclose(refused.x, case.x, atol=1e-10)
    taken = Descent(case, case.gate, iterations=1, tolerance=0.999 * share)
    assert norm(taken.x) < 0.99 * norm(case.x)


def test_negative_curvature_leads_off_a_saddle():
    # A straight pulse is a geodesic, but no minimum once it has turned past π.
    case = problem("one qubit")
    case.x = np.tile([4 / 32, 0], (32, 1))
    saddle = oracle.Point(case.geometry, case.x, case.gate, "exact")
    units = np.eye(case.x.size).reshape(-1, *case.x.shape)
    hessian = [saddle.tangent(saddle.hessian_product(saddle.tangent(u))).ravel() for u in units]
    curvatures, modes = np.linalg.eigh(hessian)
    assert curvatures[0] < -0.1
    case.x += 1e-3 * modes[:, 0].reshape(case.x.shape)
    found = Descent(case, case.gate, iterations=1)
    assert norm(found.newton.step) == pytest.approx(0.25 * norm(case.x))
    assert norm(found.x) < 0.999 * norm(case.x)


def test_a_direction_that_the_pulse_cannot_move_is_left_alone():
    case = problem("not full")
    case.x[:, :2] = 0  # The second qubit idles, so nothing moves it about Y.
    found = Descent(case, case.gate @ turn("YI", 1e-3), exact=True)
    assert found.distance < 1e-13
    assert_allclose(found.x[:, :2], 0, atol=1e-12)


@pytest.mark.parametrize(("name", "phase"), [("two qubits", "exact"), ("sums", "free")])
def test_a_landing_from_afar_is_damped(name, phase):
    case = problem(name)
    case.x /= 3
    target = case.target(phase, away=0.7)
    point, damping = oracle.land(oracle.Point(case.geometry, case.x, target, phase))
    assert damping > 0
    assert_allclose(Descent(case, target, phase).x, point.landed, atol=10 * SINGLE)


def test_the_trust_region_method_step_by_step():
    events = set()
    for name, seed, count in RUNS:
        case = problem(name, seed)
        target = case.target(away=1e-3)
        start, _ = oracle.land(oracle.Point(case.geometry, case.x, target, "exact"))
        for done, expected in enumerate(islice(oracle.iterations(start), count), 1):
            found = Descent(case, target, iterations=done)
            assert_allclose(found.newton.step, expected.step.ravel(), atol=10 * SINGLE)
            assert_allclose(found.x, expected.x, atol=10 * SINGLE)
            events |= expected.events
    assert events >= {"inside", "edge", "negative curvature"}
    assert events >= {"grown", "capped", "shrunk", "retried"}


@every_system
@either_phase
def test_an_exact_goal_settles_to_rounding(name, phase):
    case = problem(name)
    target = case.target(phase, away=1e-2)
    found = Descent(case, target, phase, exact=True)
    made = case.replay(found.x) * (np.exp(2j) if phase == "free" else 1)
    assert found.distance < 1e-13
    assert norm(made - target) < 1e-12


def test_a_target_just_outside_the_group_is_missed_by_its_distance():
    case = problem("not full")
    target = case.target(away=1e-3) @ turn("XX", 1e-4)
    assert Descent(case, target, exact=True).distance == pytest.approx(2e-4)
    assert optimiser(case).finish(case.x[None], target, 1e-3) == np.inf


def test_a_zero_residual_far_from_the_target_is_no_landing():
    case = problem("one qubit")
    assert Descent(case, -case.gate, "exact").distance == np.inf
    assert Descent(case, -case.gate, "free").distance == 0


@pytest.mark.parametrize("spend", [6.0, np.nan])
def test_a_segment_that_the_series_cannot_cross_fails(spend):
    case = problem("one qubit")
    case.x[3, 0] = 6.0
    target = case.gate
    case.x[3, 0] = spend
    assert Descent(case, target).distance == np.inf
    assert not optimiser(case).gates(case.x[None]).any()
