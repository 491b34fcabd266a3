"""The descent written out over plain.py, with dense matrices, for the kernels to keep pace with."""

from dataclasses import dataclass

import numpy as np
from numpy.linalg import norm

from gatesynth.methods.geodesic.kernels import plain


class Point:
    """The problem linearised at the spends x."""

    def __init__(self, geometry, x, target, phase):
        self.geometry, self.x, self.target, self.phase = geometry, x, target, phase
        self.residual = plain.residual(geometry, x, target, phase)
        self.jacobian = plain.jacobian(geometry, x)
        self.landed = x - self.correction()
        self.energy = 0.5 * norm(self.landed) ** 2
        overlap = target.conj().T @ plain.end_point(geometry, x)
        unit = np.exp(1j * np.angle(np.trace(overlap))) if phase == "free" else 1
        self.distance = norm(overlap - unit * np.eye(len(target)))

    def at(self, x):
        return Point(self.geometry, x, self.target, self.phase)

    def correction(self, damping=0.0):
        return plain.correction(self.jacobian, self.residual, damping).reshape(self.x.shape)

    def tangent(self, vector):
        normal = self.jacobian.T @ plain.multiplier(self.jacobian, vector)
        return vector - normal.reshape(vector.shape)

    def hessian_product(self, step):
        multiplier = plain.multiplier(self.jacobian, self.x)
        return plain.hessian_product(self.geometry, self.jacobian, multiplier, step)

    def predicted_fall(self, step):
        return -np.vdot(step, self.x + 0.5 * self.hessian_product(step))


def land(point):
    """The landed point, and the greatest damping on the way there."""
    most = 0.0
    while norm(point.correction()) > 0.01 * norm(point.x) or point.distance >= 0.1:
        reach = 0.4 * norm(point.x)
        for damping in (0.0, 1e-4, 1e-3, 1e-2, 1e-1):
            correction = point.correction(damping)
            if norm(correction) <= reach:
                break
        most = max(most, damping)
        point = point.at(point.x - min(1, reach / norm(correction)) * correction)
    return point, most


def steihaug(point, radius):
    """The step, and why the conjugate gradients stopped."""
    gradient = point.tangent(point.x)
    step, direction = np.zeros_like(gradient), -gradient
    small_enough = norm(gradient) ** 2 * min(0.05, norm(gradient) / norm(point.x))
    while norm(gradient) ** 2 > small_enough:
        product = point.tangent(point.hessian_product(direction))
        curvature = np.vdot(direction, product)
        alpha = norm(gradient) ** 2 / curvature
        if curvature <= 0 or norm(step + alpha * direction) >= radius:
            quadratic = [
                norm(direction) ** 2,
                2 * np.vdot(step, direction),
                norm(step) ** 2 - radius**2,
            ]
            step = step + np.roots(quadratic).max() * direction
            return step, "edge" if curvature > 0 else "negative curvature"
        step = step + alpha * direction
        previous, gradient = gradient, gradient + alpha * product
        direction = (norm(gradient) / norm(previous)) ** 2 * direction - gradient
    return step, "inside"


def try_step(point, step):
    """The point that the step leads to, or None if it does not land at once."""
    x = point.landed + step
    residual = plain.residual(point.geometry, x, point.target, point.phase)
    second_order = plain.correction(point.jacobian, residual).reshape(x.shape)
    if norm(second_order) >= 2 * norm(step):
        return None
    x, previous = x - second_order, norm(step)
    for _ in range(4):
        trial = point.at(x)
        size = norm(trial.correction())
        if size < 0.1 * norm(step) and trial.distance < 0.1:
            return trial
        if size >= previous:
            return None
        x, previous = trial.landed, size
    return None


@dataclass
class Iteration:
    step: np.ndarray
    x: np.ndarray
    events: set


def iterations(point):
    """The trust-region method from a landed point, without end."""
    radius = 0.25 * norm(point.landed)
    while True:
        step, stop = steihaug(point, radius)
        trial = try_step(point, step)
        ratio = (point.energy - trial.energy) / point.predicted_fall(step) if trial else -np.inf
        events = {stop}
        if ratio > 0:
            point = trial
        if ratio < 0.25:
            radius = 0.4 * norm(step)
            events.add("shrunk" if ratio > 0 else "retried")
        elif ratio > 0.7:
            radius = max(radius, 1.8 * norm(step))
            events.add("capped" if radius > 0.5 * norm(point.landed) else "grown")
            radius = min(radius, 0.5 * norm(point.landed))
        yield Iteration(step, point.landed, events)
