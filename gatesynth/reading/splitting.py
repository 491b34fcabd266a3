"""Cutting text into rows and entries without cutting inside brackets."""

import re
from collections.abc import Sequence

_NUMBER = r"(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?"
_UNIT = r"(?:im|[ijIJ])"
_REAL = re.compile(rf"[+-]?{_NUMBER}")
_SIGNED_IMAGINARY = re.compile(rf"[+-]{_NUMBER}\*?{_UNIT}")
_AWAITS_UNIT = re.compile(rf"[+-]?{_NUMBER} ?[+-] ?{_NUMBER}")
# A longer word is no number, and the patterns above are slow to find that out.
_LONGEST_NUMBER = 100


def split_outside_brackets(text: str, separators: str) -> list[str]:
    """The parts of a text between those separators that no bracket or double quote encloses."""
    parts, start, depth = [], 0, 0
    for found in re.finditer(rf'"[^"\n]*"|[][(){{}}{re.escape(separators)}]', text):
        mark = found[0]
        if mark in "([{":
            depth += 1
        elif mark in ")]}":
            depth = max(depth - 1, 0)
        elif depth == 0 and mark[0] != '"':
            parts.append(text[start : found.start()])
            start = found.end()
    return [*parts, text[start:]]


def split_on_spaces(rows: Sequence[str], square: bool = True) -> list[list[str]]:
    """The entries of rows that only spaces separate.

    "0 -1i" is two entries in MATLAB and one in NumPy. The readings differ in the rows' length, so
    at most one of them gives a square matrix. Without `square`, it is always one entry.
    """
    apart = [_words(row) for row in rows]
    joined = [_join_complex(row) for row in apart]

    def full_rows(reading: list[list[str]]) -> int:
        numeric = [row for row in reading if len(row) > 1 and re.match(r"[-+.(]*(\d|i\b)", row[-1])]
        return max(sum(len(row) == len(part) for row in part) for part in (reading, numeric))

    return apart if square and full_rows(apart) > full_rows(joined) else joined


def _words(row: str) -> list[str]:
    """The words of a row, with those that an operator links kept together."""
    words: list[list[str]] = []
    for word in filter(None, split_outside_brackets(row, " \t\n")):
        if words and (words[-1][-1][-1] in "+-*/^" or word in ("+", "-") or word[0] in "*/^"):
            words[-1].append(word)
        else:
            words.append([word])
    return [" ".join(parts) for parts in words]


def _join_complex(words: list[str]) -> list[str]:
    entries: list[str] = []
    for word in words:
        last = entries[-1] if entries else ""
        if len(last) + len(word) <= _LONGEST_NUMBER and (
            (_REAL.fullmatch(last) and _SIGNED_IMAGINARY.fullmatch(word))
            or (_AWAITS_UNIT.fullmatch(last) and re.fullmatch(_UNIT, word))
        ):
            entries[-1] += word
        else:
            entries.append(word)
    return entries
