"""The rule `none`: only equal products merge, so V is exact on the whole group."""

import numpy as np

from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.layer import Layer
from gatesynth.methods.maxplus.pacing import Pacer
from gatesynth.methods.maxplus.problem import Problem
from gatesynth.runtime.progress import Progress, Update


def propagate(problem: Problem, progress: Progress) -> Basis:
    lattice = problem.lattice
    layer, report = Layer.start(lattice), Pacer(progress)
    # A word that a longer, cheaper one displaces still serves the shorter horizons.
    words, counts = [layer.words], []
    for step in range(lattice.steps):
        report.update = Update(step / lattice.steps, f"Step {step + 1}: {len(layer):,} words")
        offspring = layer.offspring(report)
        layer = offspring.grow(report)
        words.append(layer.words[offspring.letters != 0])
        counts.append(offspring.count(len(layer), len(layer)))
    return Basis(lattice, np.concatenate(words), tuple(counts))
