"""What programs and people put round a matrix: prompts, comments, headings and borders."""

import re
from collections.abc import Sequence

from gatesynth.errors import InputError, quoted

_DECORATION = re.compile(
    "|".join(
        [
            r"^[ \t]*(?:```|sep=).*",
            r"(?:^|(?<=\s))(?:#(?![A-Z/0]+[!?])|%).*",
            r"^[ \t]*//.*",
            r"\(\*[^*\n]*\*\)",
            r"^(?:>>>|>>|julia>|\.\.\.) ",
            r"^(?:Out|In) ?\[\d+\](?://\w+)? ?[:=]+",
            # The headings of QuTiP and Julia, and R's labels for rows and columns.
            r"^[ \t]*Quantum object: dims.*|^[ \t]*Qobj data ?=",
            r"^[ \t]*\d+[×x]\d+ [A-Z]\w*\{.*:[ \t]*$",
            r"\[\d+,\]|\[,\d+\]",
            # A rule under a table's head.
            r"^[ \t]*[|+]?[ :]?[-=]{3}[-=+|: ]*$",
        ]
    ),
    re.M,
)
_OMISSION = re.compile(r"[\dij.],?[ \t]{1,9}\.\.\.,?[ \t]{1,9}[-(\d]|[⋮⋱⋯]")
_BORDERS = str.maketrans(dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠│┌┐└┘", " "))


def undecorated(text: str) -> str:
    if re.search(r"^[⎡⎢⎣].*─", text, re.M):
        raise InputError(
            "The matrix has fractions drawn over several lines; print it on plain lines, as "
            "SymPy's print(M) does."
        )
    if _OMISSION.search(text):
        raise InputError(
            "The matrix was printed with entries left out (…); print all of it, or save it."
        )
    text = re.sub(r"(?m)(?<![ \t,;])[ \t,;]+$", _line_end, text.translate(_BORDERS))
    return _DECORATION.sub("", text).strip("\n")


def _line_end(found: re.Match[str]) -> str:
    """A spreadsheet's empty cells go; one comma or semicolon may be a separator, and stays."""
    return found[0].strip()[:1]


def skipped_note(lines: Sequence[str]) -> tuple[str, ...]:
    """A note on lines that were passed over, unless they just name the matrix, as "U =" does."""
    telling = [line.strip(" \t,;") for line in lines if not re.fullmatch(r"\s*\w+ ?=\s*", line)]
    telling = [line for line in telling if line]
    if not telling:
        return ()
    more = f" and {len(telling) - 1} more" if len(telling) > 1 else ""
    return (f"Left out as no part of the matrix: the line {quoted(telling[0])}{more}.",)
