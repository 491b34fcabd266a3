"""The rule `none`: only equal products merge, so V is exact on the whole group."""

import numpy as np

from gatesynth.maxplus.basis import Basis
from gatesynth.maxplus.layer import Layer
from gatesynth.maxplus.problem import Problem
from gatesynth.progress import Progress, Update


def propagate(problem: Problem, progress: Progress) -> Basis:
    lattice = problem.lattice
    layer = Layer.start(lattice)
    # A word that a longer, cheaper one displaces still serves the shorter horizons.
    words, counts = [layer.words], []
    for step in range(lattice.steps):
        report = Update(step / lattice.steps, f"Step {step + 1}: {len(layer):,} words")
        progress(report)
        offspring = layer.offspring()
        progress(report)
        layer = offspring.grow()
        words.append(layer.words[offspring.letters != 0])
        counts.append(offspring.count(len(layer), len(layer)))
    return Basis(lattice, np.concatenate(words), tuple(counts))
