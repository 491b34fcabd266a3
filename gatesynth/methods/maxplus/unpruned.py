"""The rule `none`: only equal products merge, so V is exact on the whole group."""

import numpy as np

from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.pacing import Pacer
from gatesynth.methods.maxplus.problem import Problem
from gatesynth.methods.maxplus.word_set import WordSet
from gatesynth.runtime.progress import Progress, Update


def propagate(problem: Problem, progress: Progress) -> Basis:
    lattice = problem.lattice
    generation, report = WordSet.start(lattice), Pacer(progress)
    # A word that a longer, cheaper one displaces still serves the shorter horizons.
    words, counts = [generation.words], []
    for step in range(lattice.steps):
        report.update = Update(step / lattice.steps, f"Step {step + 1}: {len(generation):,} words")
        offspring = generation.offspring(report)
        generation = offspring.grow(report)
        words.append(generation.words[offspring.letters != 0])
        counts.append(offspring.count(len(generation), len(generation)))
    return Basis(lattice, np.concatenate(words), tuple(counts))
