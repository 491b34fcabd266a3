"""The rule `focused`: sweep after sweep, keep the words that win on the way to the focus."""

import time
from dataclasses import replace

import numpy as np

from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.best_words import BestWords
from gatesynth.methods.maxplus.lattice import distinct_words
from gatesynth.methods.maxplus.mirrors import with_images
from gatesynth.methods.maxplus.pacing import REPORT_SECONDS, Pacer
from gatesynth.methods.maxplus.problem import Problem, estimate_seconds
from gatesynth.methods.maxplus.sweep import Sweep
from gatesynth.runtime.progress import Progress, Update, part_of
from gatesynth.runtime.threads import run_in_threads


def propagate(problem: Problem, progress: Progress) -> Basis:
    lattice, caps = problem.lattice, problem.step_caps
    best_words = BestWords(problem)
    if coarser := problem.coarser:
        share = estimate_seconds(coarser) / estimate_seconds(problem)
        coarse = propagate(coarser, part_of(progress, 0, share)).words
        progress = _after(progress, share)
        finer = np.repeat(coarse, lattice.steps // coarser.lattice.steps, axis=1)
        finer = np.pad(finer, ((0, 0), (0, lattice.steps - finer.shape[1])))
        best_words.offer(finer, Pacer(progress))
    plan, rounds = problem.plan, problem.plan.rounds
    shown, report = best_words.held.words, Pacer(progress)
    for done in range(rounds):
        message = f"Sweeps {2 * done + 1} and {2 * done + 2} of {2 * rounds}"
        sweeps = [
            Sweep(best_words, caps, plan, backward, seed=[problem.seed, done, backward])
            for backward in (False, True)
        ]
        while not all(run_in_threads(_advance, sweeps)):
            progress(Update((done + len(sweeps[0].counts) / lattice.steps) / rounds, message))
        report.update = Update((done + 1) / rounds, message)
        best_words.offer(
            np.concatenate([words for sweep in sweeps for words in sweep.found]), report
        )
        # Former winners stay while the cap allows: they may still win between the sample points.
        best = best_words.held.words[np.union1d(0, best_words.winners[-1])]
        shown = distinct_words(np.concatenate([shown, best]))
        if len(shown) > best_words.caps[-1]:
            shown = best
        counts = tuple(sweeps[0].counts)
        picture = Basis(
            lattice, distinct_words(with_images(lattice, shown, best_words.mirrors)), counts
        )
        progress(Update((done + 1) / rounds, message, picture))
    words = with_images(lattice, np.concatenate([shown, best_words.held.words]), best_words.mirrors)
    words = distinct_words(words)
    if lattice.blend > 1:  # These are many, and their file is smaller in dictionary order.
        words = words[np.lexsort(words.T[::-1])]
    return Basis(lattice, words, counts)


def _after(progress: Progress, done: float) -> Progress:
    """The callback for what remains once that share is done. It passes partial answers on."""
    return lambda update: progress(replace(update, fraction=done + (1 - done) * update.fraction))


def _advance(sweep: Sweep) -> bool:
    """Run until the next report is due, and say whether the sweep has ended."""
    due = time.monotonic() + REPORT_SECONDS
    for _ in sweep.work:  # noqa: SIM110
        if time.monotonic() >= due:
            return False
    return True
