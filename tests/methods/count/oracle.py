"""Counts by brute force over matrices, which shares nothing with the search."""

import heapq
import itertools
from functools import reduce

import numpy as np

from gatesynth import read_gate


def apart(made, target):
    """The Frobenius distance at the best global phase, for stacks too."""
    overlap = np.einsum("...ij,...ij->...", np.conj(made), target)
    phase = np.exp(1j * np.angle(overlap))[..., None, None]
    return np.linalg.norm(phase * made - target, axis=(-2, -1))


def product(word, qubits):
    matrices = [read_gate(name, qubits=qubits).matrix for name in word]
    return reduce(lambda made, gate: gate @ made, matrices, np.eye(2**qubits))


def all_gates(prices, most):
    """Every gate of price up to `most`, and its least price, by Dijkstra's search."""
    letters = [(read_gate(name).matrix, price) for name, price in prices.items()]
    turn = itertools.count()
    queue, found = [(0, next(turn), np.eye(2, dtype=complex))], {}
    while queue:
        cost, _, gate = heapq.heappop(queue)
        key = (np.outer(gate, gate.conj()).round(7) + 0.0).tobytes()
        if key not in found:
            found[key] = gate, cost
            for letter, price in letters:
                if cost + price <= most:
                    heapq.heappush(queue, (cost + price, next(turn), letter @ gate))
    return tuple(map(np.array, zip(*found.values(), strict=True)))
