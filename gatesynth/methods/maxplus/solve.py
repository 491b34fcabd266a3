"""The max-plus solver's entry."""

from importlib import import_module

from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.problem import Problem, check_memory
from gatesynth.runtime.progress import Progress, Update, silent
from gatesynth.runtime.threads import single_blas

# Imported on demand, so that each rule waits only for its own libraries.
_RULES = {"focused": "focused", "lp": "lp", "none": "unpruned"}


def solve(problem: Problem, progress: Progress = silent) -> Basis:
    """Propagate the words of the problem's lattice to its horizon, pruning by its rule.

    The result is an upper bound on the unpruned V everywhere. It depends on the problem alone,
    not on the number of threads.
    """
    check_memory(problem)
    progress(Update(0.0, "Starting"))
    rule = import_module(f"gatesynth.methods.maxplus.{_RULES[problem.pruning]}")
    # The products here are small, and BLAS's idle threads would spin on the solver's cores.
    with single_blas():
        return rule.propagate(problem, progress)
