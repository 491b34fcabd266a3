"""From the two halves that a search has matched to the letters of a word."""

import numpy as np

from gatesynth.methods.count.ball import NONE, Ball
from gatesynth.methods.count.quaternions import ONE, times
from gatesynth.model.arrays import Array

# A match is the word last·outer·middle·inner·first, of two nodes and three free gates.
MATCH = np.dtype([(part, np.int32) for part in ("first", "inner", "middle", "outer", "last")])


def gates_of(ball: Ball, matches: Array) -> Array:
    made = ONE
    for part in MATCH.names or ():
        factors = ball.gates if part in ("inner", "outer") else ball.group.gates
        made = times(factors[matches[part]], made)
    return made


def spell(ball: Ball, matches: Array) -> tuple[Array, Array]:
    """The words' lengths, and all their letters in time order.

    Free gates are passed on through the priced ones as far as they go, which keeps words short.
    """
    group, syllables = ball.group, ball.syllables
    carried, columns = matches["first"].copy(), []
    for nodes, after in (("inner", "middle"), ("outer", "last")):
        for column in ball.spelling(matches[nodes]):
            here = column != NONE
            letter = syllables.letter[column[here]]
            free = group.product[syllables.free[column[here]], carried[here]]
            column[here], carried[here] = syllables.of[letter, free], syllables.passed[letter, free]
            columns.append(column)
        carried = group.product[matches[after], carried]
    # The pieces are the syllables, then the free gates, and last, where NONE points, nothing.
    own = zip(syllables.free, syllables.letter, strict=True)
    pieces = [*((*group.words[free], letter) for free, letter in own), *group.words, ()]
    rows = np.column_stack([*columns, len(syllables.free) + carried])
    sizes = np.array([len(piece) for piece in pieces])
    letters = np.array([letter for piece in pieces for letter in piece], np.int8)
    return sizes[rows].sum(axis=1), letters[_runs(sizes, rows.ravel())]


def multiply_out(alphabet: Array, lengths: Array, letters: Array) -> Array:
    """The gate that each word makes, letter by letter."""
    made, starts = np.tile(ONE, (len(lengths), 1)), np.cumsum(lengths) - lengths
    for place in range(lengths.max(initial=0)):
        going = np.flatnonzero(lengths > place)
        made[going] = times(alphabet[letters[starts[going] + place]], made[going])
    return made


def _runs(sizes: Array, chosen: Array) -> Array:
    """The places of the chosen pieces, one after another, among all pieces laid end to end."""
    ends = np.cumsum(sizes[chosen])
    return np.arange(ends[-1]) + np.repeat(np.cumsum(sizes)[chosen] - ends, sizes[chosen])
