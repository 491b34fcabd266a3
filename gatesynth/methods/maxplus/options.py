"""The options of max-plus, and the lattice and the problem that they make."""

from gatesynth import limits
from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.methods.maxplus.problem import Problem
from gatesynth.methods.options import Option, joined
from gatesynth.methods.questions import Question
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice
from gatesynth.reading import values

LATTICE = (
    Option.positive(
        "tau", "Step τ", "0.2", "Max-plus: the duration τ of one step.", swept=True, folded=False
    ),
    Option(
        "steps",
        "Steps",
        "20",
        values.whole(1, limits.MAX_STEPS),
        "Max-plus: the number of steps. The horizon is T = steps × τ.",
    ),
    Option.positive(
        "epsilon",
        "Penalty ε",
        "0.2",
        "Max-plus: a word W that misses the gate U pays ‖W − U‖² / ε.",
        swept=True,
    ),
    Option(
        "blend",
        "Blend",
        "1",
        values.whole(1, limits.MAX_BLEND),
        "Max-plus: a step may run up to this many controls at once, in whole proportions. "
        "1 is the paper's; more brings V closer to the cost C₀.",
        swept=True,
        optional=True,
        silent=True,
    ),
    Option.choice(
        "pruning",
        "Pruning",
        {"focused": "focused", "lp": "lp (paper)", "none": "none"},
        "Max-plus: focused keeps the words that matter for what is asked; lp is the paper's "
        "rule; none keeps every word, for a few steps only.",
        default="focused",
    ),
    # `MaxPlus.key_facts` keys on the caps that take effect, however they were written.
    Option(
        "cap",
        "Caps",
        "auto",
        values.caps,
        "Max-plus: the most words kept after a step. One number, or one for each step.",
        joined,
        keyed=False,
        swept=True,
        folded=False,
    ),
)


def lattice_of(question: Question) -> Lattice:
    options = question.tau, question.steps, question.epsilon, question.phase, question.blend
    return Lattice(question.system, *options)


def problem_of(question: Question, focus: Slice | Array) -> Problem:
    """`focus` is what focused pruning keeps words for."""
    lattice = lattice_of(question)
    return Problem(lattice, focus, question.pruning, question.cap, question.seed, question.effort)
