"""Answers worked out with scipy alone, to hold the product's against."""

import json
import re
from functools import reduce
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import expm
from scipy.stats import unitary_group

DATA = Path(__file__).parent / "data"
LETTERS = {
    "I": np.eye(2),
    "X": np.array([[0, 1], [1, 0]]),
    "Y": np.array([[0, -1j], [1j, 0]]),
    "Z": np.diag([1, -1]),
}


def reference(name):
    return json.loads((DATA / f"{name}.json").read_text())["cases"]


def hamiltonian(text):
    """The matrix of a sum such as "XX-0.5*YY"."""
    return sum(
        float(sign + (size or "1")) * reduce(np.kron, [LETTERS[letter] for letter in string])
        for sign, size, string in re.findall(r"([+-]?)(?:([\d.]+)\*)?([IXYZ]+)", text)
    )


def turn(text, angle=1.0):
    return expm(-1j * angle * hamiltonian(text))


def haar(dimension, seed):
    """A random matrix of SU(d)."""
    unitary = unitary_group.rvs(dimension, random_state=seed)
    return unitary / np.linalg.det(unitary) ** (1 / dimension)


def replay(controls, durations, amplitudes):
    matrices = np.array([hamiltonian(control) for control in controls])
    gate = np.eye(len(matrices[0]))
    for duration, row in zip(durations, amplitudes, strict=True):
        gate = expm(-1j * duration * np.tensordot(row, matrices, 1)) @ gate
    return gate


def miss(pulse, target, phase):
    """How far the replayed pulse ends from the target."""
    made = replay(pulse.controls, pulse.durations, pulse.amplitudes)
    if phase == "free":
        overlap = np.vdot(target, made)
        target = target * overlap / abs(overlap)
    return np.linalg.norm(made - target)


def price(pulse, forwards, backwards=None):
    weights = np.where(pulse.amplitudes >= 0, forwards, backwards or forwards)
    return pulse.durations @ np.linalg.norm(pulse.amplitudes * weights, axis=1)


def same(now, stored):
    """Whether all that was stored is still there; later versions may add keys."""
    if isinstance(stored, dict):
        return all(same(now[name], item) for name, item in stored.items())
    if isinstance(stored, list):
        return len(now) == len(stored) and all(map(same, now, stored))
    return now == (pytest.approx(stored, abs=1e-12) if isinstance(stored, float) else stored)
