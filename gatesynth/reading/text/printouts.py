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
            # The line that SymPy leaves between rows.
            r"^[ \t]*\[ +\]$",
            # A rule under a table's head.
            r"^[ \t]*[|+]?[ :]?[-=]{3}[-=+|: ]*$",
        ]
    ),
    re.M,
)
_OMISSION = re.compile(r"[\dij.],?[ \t]{1,9}\.\.\.,?[ \t]{1,9}[-(\d]|[⋮⋱⋯]")
_BORDERS = str.maketrans(dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠│┌┐└┘", " "))
# What NumPy, PyTorch, JAX, TensorFlow and Qiskit print after the entries.
_KEYWORD = re.compile(
    r",\s*(?:dtype|(?:\w+put_)?dims|shape|size|names|layout|device|grad_fn|requires_grad|weak_type"
    r"|pin_memory)\s*=\s*"
    r"""(?:\[[][\d\s,]*\]|\([\w\s,'"]*\)|<[^<>\n]{1,80}>|[\w.:'"]+(?:\([^()\n]{0,40}\))?)"""
)
_TENSORFLOW = re.compile(r"<tf\.\w+[^<>]{0,200}numpy=\s*([^<>]*)>")
_OCTAVE_TYPE = re.compile(r"^# type: [a-z ]{0,20}(diagonal|permutation|sparse)[a-z ]* matrix", re.M)


def octave_table(text: str) -> str:
    """Octave saves only the entries of some matrices that are not zero; this writes out all."""
    kind = _OCTAVE_TYPE.search(text)
    if kind is None or text.count("# type:") > 1:
        return text
    lines = text[kind.start() :].split("\n")
    rows = [line.split() for line in lines if not line.startswith(("#", "```"))]
    numbered = list(enumerate(rows, 1))
    if kind[1] == "diagonal":
        cells = {f"{k} {k}": "".join(row) for k, row in numbered}
    elif kind[1] == "sparse":
        cells = {" ".join(row[:2]): "".join(row[2:]) for row in rows}
    elif "# orient: r" in text:
        cells = {f"{k} {''.join(row)}": "1" for k, row in numbered}
    else:
        cells = {f"{''.join(row)} {k}": "1" for k, row in numbered}
    sizes = set(re.findall(r"^# (?:rows|columns|size): (\d{1,2})\b", text, re.M))
    span = range(1, int(sizes.pop()) + 1 if len(sizes) == 1 else 0)
    table = "\n".join("\t".join(cells.pop(f"{j} {k}", "0") for k in span) for j in span)
    if cells or not table:
        raise InputError("Octave's matrix is not a small square one; save full(U) of the gate.")
    return table


def undecorated(text: str) -> str:
    if re.search(r"^[⎡⎢⎣].*─|^\[[ _]*__|^\[[- ]*--[- \d]*\]$", text, re.M):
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


def without_keywords(text: str) -> str:
    return _KEYWORD.sub("", _TENSORFLOW.sub(r"\1", text))


def _line_end(found: re.Match[str]) -> str:
    """Drop empty cells at the end of a line, but keep one comma or semicolon as a separator."""
    return found[0].strip()[:1]


def left_side_note(left: str) -> tuple[str, ...]:
    """A note on what stood before a formula, if it was more than a name, as "U† =" or "2H =" is."""
    if not re.search(r"(?:^\s*\d|[-+*/@^†']|\.T\b|\w ?\( ?[UH] ?\)).*=$", left[-80:]):
        return ()
    return (f"Only what follows {quoted(left.strip())} was read; the left side was not undone.",)


def skipped_note(lines: Sequence[str]) -> tuple[str, ...]:
    """A note on lines that were passed over, unless they just name the matrix, as "U =" does."""
    telling = [line.strip(" \t,;") for line in lines if not re.fullmatch(r"\s*\w+ ?=\s*", line)]
    telling = [line for line in telling if line]
    if not telling:
        return ()
    more = f" and {len(telling) - 1} more" if len(telling) > 1 else ""
    return (f"Left out, since it is not part of the matrix: the line {quoted(telling[0])}{more}.",)
