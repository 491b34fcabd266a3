"""Gates and values of V that owe nothing to the product."""

import itertools

import numpy as np
from scipy.linalg import expm

from tests.independent import hamiltonian, turn

PAPER = ("IX", "IZ", "XI", "ZI", "XX")
CNOT = np.eye(4)[[0, 1, 3, 2]]
REVERSED_CNOT = np.eye(4)[[0, 3, 2, 1]]
HADAMARD = np.array([[1, 1], [1, -1]]) / np.sqrt(2)

# A max-plus landscape that is solved at once and exactly, with no option at its default.
UNPRUNED = {
    "controls": "X,Y",
    "weights": "1,2:3",
    "phase": "free",
    "tau": 0.5,
    "steps": 3,
    "epsilon": 0.4,
    "pruning": "none",
    "x": "Y",
    "y": "Z",
    "extent": 2,
    "resolution": 5,
}


def slice_gate(a, b, x="XX", y="YY"):
    return expm(-1j * (a * hamiltonian(x) + b * hamiltonian(y)))


def unpruned_value():
    """V on the grid of UNPRUNED, from all 125 words."""
    tau, epsilon = UNPRUNED["tau"], UNPRUNED["epsilon"]
    prices = {"X": 1, "-X": 1, "Y": 2, "-Y": 3}
    steps = [(0, np.eye(2))] + [(tau * price, turn(name, tau)) for name, price in prices.items()]
    axis = np.linspace(-2, 2, 5)
    gates = np.array([[slice_gate(a, b, "Y", "Z") for a in axis] for b in axis])
    value = np.full((5, 5), np.inf)
    for word, sign in itertools.product(itertools.product(steps, repeat=3), (1, -1)):
        costs, turns = zip(*word, strict=True)
        miss = np.linalg.norm(np.linalg.multi_dot(turns) - sign * gates, axis=(2, 3))
        value = np.minimum(value, sum(costs) + miss**2 / epsilon)
    return value


def flags(options):
    return [word for name, value in options.items() for word in (f"--{name}", value)]
