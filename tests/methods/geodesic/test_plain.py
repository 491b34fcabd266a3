"""The plain version, against scipy's expm and finite differences."""

import numpy as np
import pytest

from gatesynth.methods.geodesic.kernels import plain
from tests.independent import expm
from tests.methods.geodesic.problems import either_phase, every_system, problem


@every_system
def test_the_end_point_is_the_product_of_exponentials(name):
    case = problem(name)
    np.testing.assert_allclose(plain.end_point(case.geometry, case.x), case.gate, atol=1e-13)


@every_system
def test_the_length_of_the_spends_is_the_cost(name):
    case = problem(name)
    system = case.geometry.system
    unit = (np.array(system.weights) / case.geometry.norms[:, None]).min()
    speeds = system.speed(case.geometry.angles(case.x))
    np.testing.assert_allclose(speeds, unit * np.linalg.norm(case.x, axis=1))


@every_system
@either_phase
def test_the_residual_is_the_sine_of_the_miss(name, phase):
    case = problem(name)
    basis = case.geometry.closure.matrices
    miss = 1e-3 * case.rng.normal(size=len(basis))
    target = case.target(phase) @ expm(1j * np.tensordot(miss, basis, 1))
    residual = plain.residual(case.geometry, case.x, target, phase)
    np.testing.assert_allclose(residual, miss, atol=np.linalg.norm(miss) ** 3)


@every_system
@either_phase
def test_the_jacobian_is_the_derivative_of_the_residual(name, phase):
    case = problem(name)
    target, jacobian = case.target(phase), plain.jacobian(case.geometry, case.x)
    for step in 1e-6 * case.rng.normal(size=(3, *case.x.shape)):
        ahead = plain.residual(case.geometry, case.x + step, target, phase)
        behind = plain.residual(case.geometry, case.x - step, target, phase)
        np.testing.assert_allclose(jacobian @ step.ravel(), (ahead - behind) / 2, atol=1e-13)


@every_system
def test_the_correction_and_the_multiplier_are_least_squares_solutions(name):
    case = problem(name)
    jacobian = plain.jacobian(case.geometry, case.x)
    residual = case.rng.normal(size=len(jacobian))
    shortest = np.linalg.lstsq(jacobian, residual)[0]
    np.testing.assert_allclose(plain.correction(jacobian, residual), shortest, atol=1e-9)
    nearest = np.linalg.lstsq(jacobian.T, case.x.ravel())[0]
    np.testing.assert_allclose(plain.multiplier(jacobian, case.x), nearest, atol=1e-9)
    # Damping lets slack variables, one for each equation, take up part of the residual.
    slack = np.diag(np.sqrt(0.1) * np.linalg.norm(jacobian, axis=1))
    damped = np.linalg.lstsq(np.hstack([jacobian, slack]), residual)[0][: case.x.size]
    np.testing.assert_allclose(plain.correction(jacobian, residual, 0.1), damped, atol=1e-9)


def second_derivatives(case, x, phase, left, right):
    """left·∇²L·right, from the Hessian product and from differences of the Lagrangian."""
    target, jacobian = case.target(phase), plain.jacobian(case.geometry, x)
    multiplier = plain.multiplier(jacobian, x)

    def lagrangian(step):
        moved = x + step
        residual = plain.residual(case.geometry, moved, target, phase)
        return 0.5 * np.sum(moved**2) - multiplier @ residual

    h = 2e-5
    corners = [i * j * lagrangian(h * (i * left + j * right)) for i in (1, -1) for j in (1, -1)]
    product = plain.hessian_product(case.geometry, jacobian, multiplier, right)
    return np.vdot(left, product), sum(corners) / (4 * h**2)


@every_system
@either_phase
def test_the_hessian_is_exact_between_segments(name, phase):
    case = problem(name)
    even, odd = case.rng.normal(size=(2, *case.x.shape))
    even[1::2] = odd[::2] = 0
    product, differences = second_derivatives(case, case.x, phase, even, odd)
    assert abs(differences) > 0.01
    assert product == pytest.approx(differences, abs=1e-4)


def test_the_brackets_within_a_segment_fade_as_segments_shorten():
    case = problem("two qubits")
    step, errors = case.rng.normal(size=case.x.shape), []
    for parts in (1, 4):
        x, finer = (np.repeat(array, parts, axis=0) / parts for array in (case.x, step))
        product, differences = second_derivatives(case, x, "exact", finer, finer)
        errors.append(abs(product - differences) / np.sum(finer**2))
    assert errors[1] < errors[0] / 10 < 0.01
