"""The kernels' model of the problem, against finite differences of scipy's replay."""

import numpy as np
import pytest
from scipy.linalg import expm, logm, null_space

from gatesynth.engine.requests import GateRequest
from gatesynth.methods.least_time.descent import Goal, descend
from gatesynth.methods.least_time.space import search_space
from gatesynth.methods.least_time.starts import random_starts
from gatesynth.methods.least_time.workspace import workspace
from gatesynth.model.lie import lie_closure

SMOOTHING, SEGMENTS = 0.2, 14
DEVICES = [
    ("H", "0.7*Z", "-0.2<=X<=0.9"),
    ("CNOT", "ZZ+0.4*XI", "XI,YI<=1.5; 0<=IX<=2; IY<=0.7"),
]


class Case:
    """A random pulse on the gate that it makes, and the kernel's first model there."""

    def __init__(self, gate, drift, limits):
        self.device = GateRequest.parse(gate, drift=drift, limits=limits).system
        space, d = search_space(self.device), self.device.dimension
        rng = np.random.default_rng(3)
        self.x = random_starts(space, rng, np.eye(d), np.array([1.6]), SEGMENTS).pulses[0]
        self.x[:, -1] += rng.uniform(-0.3, 0.3, SEGMENTS)
        self.target = self.gate(self.x)
        memory = workspace(space.tables, space.balls.number, SEGMENTS)
        goal = Goal(False, SMOOTHING, np.inf, 1e-9, 1, False)
        rows = self.x.reshape(1, -1).copy(), np.empty((1, 0, d, d), complex), self.target[None]
        descend(space.tables, space.balls, *memory, goal, *rows, np.zeros(1))
        self.iterate, _, _, self.model = memory
        self.n = space.tables.dimension

    def shadows(self, x):
        """The amplitudes, and the mean height."""
        amplitudes, heights = np.empty_like(x[:, :-1]), []
        for limit in self.device.limits:
            y = x[:, list(limit.controls)]
            s = 1 / (1 + (y**2).sum(axis=1, keepdims=True) / 4)
            centre, radius = (limit.high + limit.low) / 2, (limit.high - limit.low) / 2
            amplitudes[:, list(limit.controls)] = centre + radius * s * y
            heights.append(2 * s[:, 0] - 1)
        return amplitudes, np.mean(heights, axis=0)

    def gate(self, x):
        made = np.eye(self.device.dimension)
        for duration, row in zip(np.exp(x[:, -1]), self.shadows(x)[0], strict=True):
            acting = self.device.drift.matrix + np.tensordot(row, self.device.matrices, 1)
            made = expm(-1j * duration * acting) @ made
        return made

    def objective_and_residual(self, step):
        x = self.x + (self.iterate.stretch * step).reshape(self.x.shape)
        prices = np.exp(x[:, -1]) * (1 - SMOOTHING * self.shadows(x)[1])
        objective = prices.sum() / np.exp(self.x[:, -1]).mean() - SMOOTHING * x[:, -1].sum()
        miss = 1j * logm(self.target.conj().T @ self.gate(x))
        basis = lie_closure(self.device.hamiltonians).matrices
        return np.append(objective, np.einsum("aij,ji->a", basis, miss).real / len(miss))

    def hessian(self):
        width = self.x.shape[1]
        block = np.arange(self.x.size) // width
        earlier = (self.model.couplings @ self.iterate.jacobian.T) * (block[:, None] > block)
        return (
            earlier + earlier.T + np.tile(self.model.blocks, SEGMENTS) * (block[:, None] == block)
        )


@pytest.fixture(scope="module", params=DEVICES, ids=lambda each: each[0])
def case(request):
    return Case(*request.param)


def test_the_gradient_and_the_jacobian_are_the_replays(case):
    for step in 1e-5 * np.random.default_rng(0).normal(size=(3, case.x.size)):
        change = (case.objective_and_residual(step) - case.objective_and_residual(-step)) / 2
        assert change[0] == pytest.approx(case.iterate.gradient @ step, rel=1e-6)
        assert change[1:] == pytest.approx((step @ case.iterate.jacobian)[: case.n], abs=1e-10)


def test_the_hessian_is_the_lagrangians(case):
    weights, hessian = np.append(1, case.iterate.multiplier[: case.n]), case.hessian()
    rng, width = np.random.default_rng(1), case.x.shape[1]
    steps = rng.normal(size=(6, case.x.size))
    steps[3:, np.arange(case.x.size) // width != 5] = 0  # These see one block alone.
    for step in 1e-3 * steps:
        around = [case.objective_and_residual(sign * step) @ weights for sign in (1, 0, -1)]
        scale = np.abs(step) @ np.abs(hessian) @ np.abs(step)
        assert np.diff(around, 2)[0] == pytest.approx(step @ hessian @ step, abs=1e-3 * scale)


def test_the_step_is_a_damped_newton_step_that_keeps_the_end_point(case):
    step, jacobian = case.model.step, case.iterate.jacobian[:, : case.n]
    along = null_space(jacobian.T)
    left = along.T @ (case.hessian() @ step + case.iterate.gradient)
    damping = -left @ (along.T @ step) / (step @ step)

    assert damping > 0 and np.linalg.norm(step) > 0.01
    assert np.linalg.norm(left + damping * along.T @ step) < 1e-3 * np.linalg.norm(left)
    assert np.linalg.norm(step @ jacobian) < 1e-4 * np.linalg.norm(step)
    assert np.linalg.eigvalsh(along.T @ case.hessian() @ along).min() > -damping
