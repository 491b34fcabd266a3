"""Gates made by known pulses on random systems, and changes that can only make them cheaper."""

from dataclasses import dataclass, replace

import numpy as np

import gatesynth
from tests.independent import replay, turn

# Both properties hold to this fraction.
TOLERANCE = 1e-3
ONE_BODY = {
    1: [["X", "Z"], ["X", "Y"], ["X", "Y", "Z"], ["X+0.5*Z", "Y"], ["X", "X+Z"], ["X+Z"]],
    2: [
        ["XI", "ZI", "IX", "IZ"],
        ["XI", "YI", "IX", "IY"],
        ["XI", "YI", "IZ"],
        ["XI+IX", "YI+IY"],
        ["XI+IX", "ZI", "IZ"],
        ["XI+IX", "YI+IY", "ZI"],
        ["XI", "YI", "ZI", "IX", "IY", "IZ"],
        ["XI", "IX"],
        ["XI+IX"],
        [],
    ],
}
COUPLINGS = ["XX", "ZZ", "ZX", "XX+YY", "XX+YY+ZZ"]
SPARE = {1: ["X", "Y", "Z", "Y+Z"], 2: ["XI", "YI", "ZI", "IX", "IY", "IZ", "XX", "YY", "ZZ"]}
# Each group of free gates holds the one before it.
FREE = {
    1: {"none": [], "z": ["Z"]},
    2: {"none": [], "z": ["ZI", "IZ"], "local": ["XI", "YI", "ZI", "IX", "IY", "IZ"]},
}


@dataclass(frozen=True, eq=False)
class Problem:
    """`weights` maps each control to the weights of its positive and its negative sign."""

    target: np.ndarray
    weights: dict
    up_to: str
    phase: str

    def solve(self):
        options = {"weights": self.weights, "up_to": self.up_to, "phase": self.phase}
        return gatesynth.synthesize(
            self.target, controls=",".join(self.weights), cache=False, **options
        )


def planted(qubits, seed):
    """A problem, and the length of a pulse of one to four segments that solves it."""
    rng = np.random.default_rng([qubits, seed])
    controls = list(ONE_BODY[qubits][rng.integers(len(ONE_BODY[qubits]))])
    if qubits == 2:
        controls += rng.choice(COUPLINGS, rng.choice([1, 1, 2]), replace=False).tolist()
    weights = np.repeat(10 ** rng.random((len(controls), 1)), 2, axis=1)
    if rng.random() < 0.25:
        weights[rng.integers(len(controls)), rng.integers(2)] *= 4
    weights = weights.round(2)

    # Each segment runs at least one control, and each other control half of the time.
    shape = (rng.integers(1, 5), len(controls))
    running = rng.random(shape) < 0.5
    running[np.arange(shape[0]), rng.integers(len(controls), size=shape[0])] = True
    angles = running * rng.normal(size=shape) * 10 ** rng.uniform(-1.3, 0)
    length = np.linalg.norm(angles * np.where(angles >= 0, *weights.T), axis=1).sum()

    up_to = str(rng.choice(["none", *FREE[qubits]]))
    target = replay(controls, np.ones(len(angles)), angles)
    for free in FREE[qubits][up_to]:
        target = turn(free, rng.normal()) @ target @ turn(free, rng.normal())
    weights = dict(zip(controls, map(tuple, weights.tolist()), strict=True))
    return Problem(target, weights, up_to, str(rng.choice(["exact", "free"]))), length


def easier(problem, seed):
    """The problem with one more control, with a cheaper one, and with more free gates."""
    rng, qubits = np.random.default_rng(seed), len(problem.target) // 2
    weights = problem.weights
    added = str(rng.choice([name for name in SPARE[qubits] if name not in weights]))
    cheaper, factor = str(rng.choice(list(weights))), rng.uniform(0.3, 1)
    changed = {
        "one more control": {added: (round(10 ** rng.uniform(0, 1.3), 2),) * 2},
        "a cheaper control": {cheaper: tuple(round(factor * w, 2) for w in weights[cheaper])},
    }
    problems = {name: replace(problem, weights=weights | new) for name, new in changed.items()}
    groups = list(FREE[qubits])
    if larger := groups[groups.index(problem.up_to) + 1 :]:
        problems["more free gates"] = replace(problem, up_to=larger[0])
    return problems


def comparisons(qubits, seed):
    """The name of each property, a cost that the answer must not exceed, and the answer.

    The answer is None if the search fails.
    """
    problem, length = planted(qubits, seed)
    found = _answer(problem)
    yield "a known pulse", length, found
    for name, changed in easier(problem, seed).items():
        yield name, min(length, found.cost) if found else length, _answer(changed)


def _answer(problem):
    try:
        return problem.solve()
    except gatesynth.SearchError:
        return None
