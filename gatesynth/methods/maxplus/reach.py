"""The paper's question for words: does one that fits in the time T come near the gate?"""

import math

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.methods.maxplus.directions import direction_count
from gatesynth.methods.questions import GateQuestion, Verdict
from gatesynth.runtime.progress import Progress

# T = 0.6 holds three steps of 0.2, whatever the last bit of their quotient.
_ROUNDING = 1 + 1e-12


def by_words(question: GateQuestion, progress: Progress) -> Verdict:
    """Search every word of the lattice that fits in T."""
    steps, tau = _steps(question), question.tau
    from gatesynth.methods.maxplus.exhaustive import search_words

    target, tolerance = question.special_target, question.tolerance
    found = search_words(
        question.system, target, tau, steps, tolerance, question.phase, progress, question.blend
    )
    if found.pulse is not None:
        missed = found.pulse.error(target, question.phase)
        reason = f"A word of {len(found.spelling)} steps comes within {missed:.3g} of the gate."
        time = found.pulse.duration
        return Verdict("yes", reason, 0.0, time, found.pulse, found.spelling, missed)
    covered = steps if found.exhaustive else found.steps_covered
    reason = (
        f"No word of up to {covered} steps of {tau:g} comes within {tolerance:g} of the gate; "
        f"the nearest is {found.nearest:.4g} away. "
    )
    bound = (covered + 1) * tau
    if found.exhaustive:
        reason += "That is a proof for this lattice, not for all pulses."
        return Verdict("no", reason, bound, math.inf, nearest=found.nearest)
    reason += f"The words of up to {steps} steps are too many to search."
    return Verdict("unknown", reason, bound, math.inf, nearest=found.nearest)


def estimate_seconds(question: GateQuestion) -> float:
    """Pairs of half-words, of which about half the moves at each step give a new one.

    Nearly every blended move does.
    """
    moves = direction_count(len(question.controls), question.blend)
    growth = math.log(max(moves / 2, 2) * 1.1 if question.blend == 1 else moves)
    pairs = math.exp(min(growth * _steps(question) + 2, 50))
    return min(0.2 + pairs * question.system.dimension**2 / 2e10, 90.0)


def _steps(question: GateQuestion) -> int:
    steps = math.floor(question.time * _ROUNDING / question.tau)
    if steps > limits.MAX_STEPS:
        raise InputError(
            f"time: T holds {steps:,} steps of τ, and the limit is {limits.MAX_STEPS}; "
            "lower the time or raise tau."
        )
    return steps
