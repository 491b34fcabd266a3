"""Problems for the tests, and answers found without the solver: scipy's expm and brute force."""

import math

import numpy as np
from scipy.linalg import expm
from scipy.stats import unitary_group

from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.methods.maxplus.problem import Problem
from gatesynth.model.pauli import PauliSum
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem

LOCAL = ["IX", "IZ", "XI", "ZI"]
PAPER = [*LOCAL, "XX"]
EXCHANGE = [*LOCAL, {"XX": 1, "YY": 1}]
DRIFT = [(None, None), (1, 2), (1.5, 1), (None, None), (0.3, 5)]


def problem(
    controls=PAPER,
    *,
    r=1 / 1.3,
    weights=None,
    axes=("XX", "YY"),
    extent=np.pi / 2,
    target=None,
    tau=0.2,
    steps=20,
    epsilon=0.2,
    phase="exact",
    pruning="focused",
    caps=None,
    seed=0,
    effort=1,
    blend=1,
):
    system = ControlSystem.priced([PauliSum.of(c) for c in controls], r, weights)
    focus = Slice(*map(PauliSum.of, axes), extent) if target is None else target
    lattice = Lattice(system, tau, steps, epsilon, phase, blend)
    return Problem(lattice, focus, pruning, caps, seed, effort)


def primitive_vectors(length, blend):
    """The integer vectors with Σ|m| ≤ blend and no common factor, found by trying them all."""
    vectors = [()]
    for _ in range(length):
        longer = ((*m, entry) for m in vectors for entry in range(-blend, blend + 1))
        vectors = [m for m in longer if sum(map(abs, m)) <= blend]
    return np.array([m for m in vectors if math.gcd(*m) == 1])


def all_words(lattice, steps=None):
    """The cost and product of every sequence of `steps` letters, with nothing merged."""
    gates, prices = [np.eye(lattice.system.dimension)], [0.0]
    system = lattice.system
    plus, minus = np.array(system.weights).T
    vectors = primitive_vectors(len(system.controls), lattice.blend)
    # The controls come in their order, each with + before −.
    for vector in sorted(vectors, key=lambda m: (*-np.abs(m), *-m)):
        angles = vector / np.sqrt(plus * minus)
        angles *= lattice.tau / np.linalg.norm(angles)
        terms = zip(angles, system.controls, strict=True)
        gates.append(expm(-1j * sum(angle * control.matrix for angle, control in terms)))
        prices.append(np.linalg.norm(angles * np.where(angles > 0, plus, minus)))
    costs, products = np.zeros(1), np.array(gates[:1])
    for _ in range(lattice.steps if steps is None else steps):
        costs = np.concatenate([costs + price for price in prices])
        products = np.concatenate([gate @ products for gate in gates])
    return costs, products


def squared_misses(products, point, phase):
    d = len(point)
    roots = np.exp(2j * np.pi * np.arange(d) / d) if phase == "free" else [1]
    return np.min([np.sum(np.abs(products - f * point) ** 2, axis=(1, 2)) for f in roots], axis=0)


def brute_force(lattice, points, steps=None):
    costs, products = all_words(lattice, steps)
    misses = (squared_misses(products, point, lattice.phase) for point in points)
    return np.array([np.min(costs + miss / lattice.epsilon) for miss in misses])


def replay(pulse):
    gate = np.eye(pulse.system.dimension)
    for duration, amplitudes in zip(pulse.durations, pulse.amplitudes, strict=True):
        terms = zip(amplitudes, pulse.system.controls, strict=True)
        gate = expm(-1j * duration * sum(v * control.matrix for v, control in terms)) @ gate
    return gate


def random_gates(dimension, count, seed=0):
    """Gates of SU(d): half of them anywhere, and half near the identity, where short words vie."""
    rng = np.random.default_rng(seed)
    gates = unitary_group.rvs(dimension, size=count, random_state=rng)
    for index in range(0, count, 2):
        gates[index] = expm(rng.uniform(0, 0.5) * (gates[index] - gates[index].conj().T))
    return gates / np.linalg.det(gates)[:, None, None] ** (1 / dimension)


def on_slice(plane, count, seed=0):
    return plane.gate(*np.random.default_rng(seed).uniform(-1, 1, (2, count)) * plane.extent)
