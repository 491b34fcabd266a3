"""Matrices as rows of text: CSV, pasted cells, and the displays of MATLAB, Octave and Julia."""

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial

from gatesynth.errors import InputError, quoted
from gatesynth.reading.parsing import succeeds
from gatesynth.reading.readings import Reading
from gatesynth.reading.shapes import stack
from gatesynth.reading.splitting import split_on_spaces, split_outside_brackets
from gatesynth.reading.text import layouts
from gatesynth.reading.text.entries import bare, read_entry
from gatesynth.reading.text.printouts import skipped_note
from gatesynth.reading.unitarity import printed_rounding

_SEPARATORS = "\t;|&, "
_COLUMN_BLOCK = re.compile(r"\s*Columns? \d+(?: (?:through|and|to) \d+)?:?\s*")
_SCALE = re.compile(r"\s*(?:(\S+) ?\*|Common scale factor is (\S+))\s*")
_ONE_NUMBER = re.compile(r"\s*[-+.(]*\d[-+\d.eij)]*\s*")
# In accounting (0.5) means -0.5. Such a cell is refused later, so its row must not be skipped.
_BRACKETED = re.compile(r"\(\d*[.,]\d+\)")
_CONTINUED = re.compile(r"(?:(?<=[\d. ][+-])|\.\.\.)[ \t]*\n(?=[ \t]*[-+\d.])")


@dataclass
class _Table:
    """A text, split at one choice of separator."""

    separator: str = ""
    rows: list[list[str]] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    heading: list[str] = field(default_factory=list)
    notes: tuple[str, ...] = ()
    clean_rows: int = 0


def read_table(text: str) -> Reading | None:
    """The matrix in a table, or None if the text has no row of numbers."""
    lines = [line for line in _CONTINUED.sub(" ", text).split("\n") if line.strip(' \t,;|"')]
    if len(lines) == 1:
        lines = split_outside_brackets(lines[0].rpartition("=")[2], ";")
    scales = [found[1] or found[2] for line in lines if (found := _SCALE.fullmatch(line))]
    lines = [line for line in lines if not _SCALE.fullmatch(line)]
    is_number = cache(partial(succeeds, read_entry))  # Cells recur under each separator.
    if len(lines) > 3 and all(_ONE_NUMBER.fullmatch(line) for line in lines):
        raise InputError(
            "A column of numbers does not show whether it runs along rows or down columns; put "
            "one row on each line."
        )
    tables = []
    for separator in _SEPARATORS:
        if separator not in text:
            continue
        tables.append(table := _table(lines, separator, is_number))
        if _is_square(table.rows) and all(map(is_number, itertools.chain(*table.rows))):
            break
    else:
        table = max(tables, key=lambda t: (t.clean_rows, len(t.rows)), default=_Table())
    if len(table.rows) < 2 and not (table.clean_rows and len(table.rows[0]) > 3):
        return None
    _refuse_split_decimals(table)
    if len(table.heading) >= len(table.rows):
        layouts.check_order(table.heading[-len(table.rows) :])
    return _reading(table, scales)


def _is_square(rows: list[list[str]]) -> bool:
    return len(rows) > 1 and all(len(row) == len(rows) for row in rows)


def _table(lines: list[str], separator: str, is_number: Callable[[str], bool]) -> _Table:
    table = _Table(separator)
    blocks: list[list[list[str]]] = [[]]
    in_blocks = any(map(_COLUMN_BLOCK.fullmatch, lines))
    for line, row in zip(lines, _cut(lines, separator, in_blocks), strict=True):
        filled = [cell for cell in row if cell]
        numbers = sum(is_number(cell) or bool(_BRACKETED.fullmatch(cell)) for cell in filled)
        if _COLUMN_BLOCK.fullmatch(line):
            blocks.append([])
        elif 2 * numbers > len(filled) or (numbers == 1 and _is_short_row(filled, blocks[-1])):
            blocks[-1].append(row)
            if numbers > 1 and numbers == len(filled):
                table.clean_rows += 1
        else:
            table.skipped.append(line)
            if not blocks[-1]:
                table.heading = filled
    rows = layouts.side_by_side([block for block in blocks if block])
    if all(len(row) == 1 for row in rows):
        return _Table()
    table.rows, table.notes = layouts.entries_alone(rows, is_number)
    return table


def _is_short_row(row: list[str], earlier: list[list[str]]) -> bool:
    """Whether a number and a mistyped number are a row of a 2 × 2 matrix, and not a title."""
    return len(row) == 2 and (
        all(re.match(r"(?i)[-+.]*(\d|nan|inf|#)", cell) for cell in row)
        or (bool(earlier) and len(earlier[0]) == 2)
    )


def _cut(lines: list[str], separator: str, in_blocks: bool) -> list[list[str]]:
    if separator == " ":
        rows = split_on_spaces(lines, square=not in_blocks)
    else:
        # Line by line, so that an unclosed bracket in a title cannot affect the rows.
        rows = [split_outside_brackets(line, separator) for line in lines]
    return [[bare(cell) for cell in row] for row in rows]


def _refuse_split_decimals(table: _Table) -> None:
    """No entry of a unitary is 7071, so 0,7071 was one number."""
    if table.separator != "," or _is_square(table.rows):
        return
    for number, row in enumerate(table.rows, 1):
        for left, right in itertools.pairwise(row):
            if re.search(r"(^|[-+])[01]$", left) and re.match(r"\d{3,}(?![\d.])", right):
                raise InputError(
                    f"In row {number}, {quoted(f'{left},{right}')} seems to mix decimal commas "
                    "with commas between entries; use decimal points, or separate by semicolons."
                )


def _reading(table: _Table, scales: list[str]) -> Reading:
    entries = [
        [_entry(cell, number, column) for column, cell in enumerate(row, 1)]
        for number, row in enumerate(table.rows, 1)
    ]
    array = stack([stack([value for value, _ in row]) for row in entries])
    rounding = printed_rounding(numeral for row in entries for _, own in row for numeral in own)
    notes = skipped_note(table.skipped) + table.notes
    if len(scales) > 1:
        raise InputError("The table has several scale factors; give one matrix.")
    if scales:
        factor, numerals = read_entry(scales[0])
        array, rounding = array * factor, rounding * min(abs(factor), 1)
        # MATLAB's factor is an exact power of ten; a typed one, such as 0.7071, is rounded.
        if not f"{abs(factor):e}".startswith("1.000000"):
            rounding += printed_rounding(numerals)
        notes += (f"Every entry was multiplied by the common factor {quoted(scales[0])}.",)
    return Reading(array, notes=notes, rounding=rounding)


def _entry(cell: str, row: int, column: int) -> tuple[complex, list[str]]:
    try:
        return read_entry(cell)
    except InputError as error:
        raise InputError(
            f"In the matrix, row {row}, column {column} ({quoted(cell)}) is not a number. {error}"
        ) from None
