"""No pulse is cheaper, and none is faster, than the bound on the gate that it makes."""

import itertools

import numpy as np
import pytest

from gatesynth.model.bounds import lower_bound
from gatesynth.model.device import Device, Limit
from gatesynth.model.pauli import PauliSum
from gatesynth.model.system import ControlSystem
from tests.independent import expm

PULSES = 24


def random_sums(rng, qubits, count):
    """Distinct Hamiltonians: mostly single strings on few qubits, as in a laboratory."""
    strings = ["".join(each) for each in itertools.product("IXYZ", repeat=qubits)][1:]
    odds = np.array([5.0 ** each.count("I") for each in strings])
    sums = {}
    for _ in range(count):
        terms = rng.choice(strings, rng.choice([1, 1, 1, 2, 3]), False, odds / odds.sum())
        sizes = rng.choice([1, 1, -1, rng.normal(), 10 ** rng.uniform(-3, 1)], len(terms))
        sums[PauliSum.of(dict(zip(terms.tolist(), sizes, strict=True)))] = None
    return tuple(sums)


def random_free(rng, qubits):
    return random_sums(rng, qubits, rng.choice([0, 0, 0, 1, 2]))


def random_system(rng, qubits):
    controls = random_sums(rng, qubits, rng.integers(2, 3 * qubits + 2))
    weights = 10 ** rng.normal(0, rng.choice([0, 0.2, 1]), (len(controls), rng.integers(1, 3)))
    pairs = tuple((each[0], each[-1]) for each in weights)
    return ControlSystem(controls, pairs, random_free(rng, qubits))


def random_device(rng, qubits):
    controls = random_sums(rng, qubits, rng.integers(1, 3 * qubits + 1))
    homes, limits = rng.integers(len(controls) + 1, size=len(controls)), []
    for home in np.unique(homes):
        own, high = tuple(np.flatnonzero(homes == home).tolist()), 10 ** rng.uniform(-1, 1)
        low = high * rng.choice([-1, -0.3, 0, 0.5]) if len(own) == 1 else -high
        limits.append(Limit(own, low, high))
    drift = random_sums(rng, qubits, 1)[0] if rng.random() < 0.8 else None
    return Device.of(controls, drift, tuple(limits), random_free(rng, qubits))


def random_shape(rng, controls):
    """Amplitudes (segments, controls): straight, a few turns, or a loop that leaves a bracket."""
    kind, used = rng.integers(3), rng.random(controls) < rng.choice([0.3, 1])
    used[rng.integers(controls)] = True
    if kind == 0:
        return rng.normal(size=(1, controls)) * used
    if kind == 1:
        return np.eye(controls)[rng.integers(controls, size=4)] * rng.normal(size=(4, 1))
    phases = np.outer(np.arange(8), rng.integers(1, 3, controls)) / 8 + rng.random(controls)
    return np.cos(2 * np.pi * phases) * used


def made(rng, system, hamiltonians, phase):
    """The gate of these segments, between random free gates and with any allowed phase."""
    steps = list(hamiltonians)
    for free in 2 * system.free:
        steps = [rng.normal() * free.matrix, *steps, rng.normal() * free.matrix]
    gate = np.linalg.multi_dot([np.eye(system.dimension), *expm(-1j * np.array(steps[::-1]))])
    return gate * np.exp(2j * np.pi * rng.random()) if phase == "free" else gate


def priced_gate(rng, system, phase):
    plus, minus = np.array(system.weights).T
    shape = random_shape(rng, len(plus)) / np.minimum(plus, minus) ** rng.integers(3)
    angles = shape / np.abs(shape).max() * rng.choice([1e-4, 0.03, 0.3, 0.7, 2])
    cost = np.linalg.norm(angles * np.where(angles > 0, plus, minus), axis=1).sum()
    return made(rng, system, np.tensordot(angles, system.matrices, 1), phase), cost


def timed_gate(rng, device, phase):
    """A pulse that keeps to the edge of its limits, as the fastest do."""
    amplitudes = random_shape(rng, len(device.controls)) + 1e-9
    for limit in device.limits:
        own = amplitudes[:, limit.controls]
        own /= np.linalg.norm(own, axis=1, keepdims=True)
        middle, radius = (limit.high + limit.low) / 2, (limit.high - limit.low) / 2
        amplitudes[:, limit.controls] = middle + radius * own
    time = rng.choice([1e-4, 0.03, 0.3, 1, 4])
    hamiltonians = device.drift_matrix + np.tensordot(amplitudes, device.matrices, 1)
    return made(rng, device, hamiltonians * time / len(amplitudes), phase), time


def proven_shares(seed, qubits, draw_system, draw_gate):
    rng = np.random.default_rng([seed, qubits])
    system, phase = draw_system(rng, qubits), ("exact", "free")[seed % 2]
    gates, costs = zip(*(draw_gate(rng, system, phase) for _ in range(PULSES)), strict=True)
    return lower_bound(system, np.array(gates), phase) / costs


@pytest.mark.parametrize(("qubits", "systems"), [(1, 20), (2, 20), (3, 4)])
@pytest.mark.parametrize(
    "draw", [(random_system, priced_gate), (random_device, timed_gate)], ids=["cost", "time"]
)
def test_random_pulses_on_random_systems(qubits, systems, draw):
    shares = np.array([proven_shares(seed, qubits, *draw) for seed in range(systems)])
    assert shares.max() <= 1
    # Many of the pulses are nearly the best, so a bound that was a little high would show.
    assert np.count_nonzero(shares > 0.99) > systems / 2


def test_a_dear_control_does_not_magnify_rounding():
    system = ControlSystem.priced(["IX", "IZ", "XI", "ZI", "XX"], r=1e-6)
    rng = np.random.default_rng(0)
    gates, costs = zip(*(priced_gate(rng, system, "exact") for _ in range(150)), strict=True)
    assert (lower_bound(system, np.array(gates), "exact") <= costs).all()
