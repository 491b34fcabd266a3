"""Matrices between square brackets, rewritten with a comma between all entries and rows."""

import re

from gatesynth import limits
from gatesynth.reading import parsing
from gatesynth.reading.splitting import split_on_spaces, split_outside_brackets
from gatesynth.reading.text.entries import bare, with_decimal_point

_ROWS_ALONE = re.compile(r"(?:\[[^][;\n]*\][\s,;]*){2,}")
_ROW = re.compile(r"\[([^][]*)\]")


def with_commas(text: str) -> str:
    """[1 0; 0 1] and [[1 0] [0 1]] both become [[1,0],[0,1]]. Calls such as Sqrt[2] stay."""
    if is_rows_alone(text):
        text = f"[{text}]"
    parts, done, depth, opened = [], 0, 0, 0
    for found in re.finditer(r"[][]", text):
        if found[0] == "[":
            opened = opened if depth else found.start()
            depth += 1
            if depth > limits.MAX_NESTING:
                raise parsing.too_deep()
        elif depth:
            depth -= 1
            if not depth and not text[opened - 1 : opened].isalnum():
                parts += [text[done:opened], _literal(text[opened + 1 : found.start()])]
                done = found.end()
    return "".join(parts) + text[done:]


def is_rows_alone(text: str) -> bool:
    """Whether a text is rows in brackets, without outer brackets, as Sage and MATLAB print."""
    return _ROWS_ALONE.fullmatch(text) is not None


def _literal(inside: str) -> str:
    if "[" in inside:
        if _ROW.sub("", inside).strip(" \t\n,;"):
            return f"[{inside}]"
        return _joined(_ROW.findall(inside))
    inside = re.sub(r"(\.\.\.|…)[ \t]*\n", " ", inside)
    rows = _filled(split_outside_brackets(inside, ";"))
    if len(rows) > 1:
        return _joined(rows)
    rows = _filled(split_outside_brackets(inside, "\n"))
    if len(rows) > 1 and not rows[0].rstrip().endswith(","):
        return _joined(rows)
    return _joined([inside])[1:-1]


def _filled(parts: list[str]) -> list[str]:
    return [part for part in parts if part.strip()]


def _joined(rows: list[str]) -> str:
    entries = []
    for row, by_spaces in zip(rows, split_on_spaces(rows), strict=True):
        by_commas = split_outside_brackets(row.strip().rstrip(","), ",")
        # [0,7071 0,7071] has decimal commas only if its spaces, not its commas, make it square.
        spaced = len(by_commas) == 1 or 1 < len(by_spaces) == len(rows) != len(by_commas)
        cells = by_spaces if spaced else by_commas
        entries.append([with_decimal_point(_unquoted(cell)) for cell in cells])
    return "[" + ",".join("[" + ",".join(row) + "]" for row in entries) + "]"


def _unquoted(cell: str) -> str:
    return bare(cell) if cell.lstrip().startswith(("'", '"')) else cell.strip().rstrip(",")
