"""Matrices as rows of text: CSV, pasted cells, and the displays of MATLAB, Octave and Julia."""

import itertools
import re
from dataclasses import dataclass, field, replace
from functools import cache

from gatesynth.errors import InputError, quoted
from gatesynth.reading.readings import Reading
from gatesynth.reading.shapes import check_lengths, stack
from gatesynth.reading.splitting import split_on_spaces, split_outside_brackets
from gatesynth.reading.text import layouts
from gatesynth.reading.text.entries import bare, read_entry
from gatesynth.reading.text.printouts import skipped_note
from gatesynth.reading.unitarity import printed_rounding

_SEPARATORS = "\t;|&, "
_COLUMN_BLOCK = re.compile(r"\s*Columns? \d+(?: (?:through|and|to) \d+)?:?\s*")
_SCALE = re.compile(r"\s*(?:(\S+) ?\*|Common scale factor is (\S+))\s*")
_ONE_NUMBER = re.compile(r"\s*[-+.(]*\d[-+\d.eij)]*\s*")
# An accountant's negative number is refused, but its row is still one of the matrix.
_BRACKETED = re.compile(r"\(\d*[.,]\d+\)")
_CONTINUED = re.compile(r"(?:(?<=[\d. ][+-])|\.\.\.)[ \t]*\n(?=[ \t]*[-+\d.])")


@dataclass
class _Table:
    """A text as one separator cuts it."""

    separator: str = ""
    rows: list[list[str]] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    heading: list[str] = field(default_factory=list)
    notes: tuple[str, ...] = ()
    clean_rows: int = 0


class _Cells:
    """Reads each distinct cell once, however many separators are tried."""

    def __init__(self) -> None:
        self.read = cache(self._read)

    @staticmethod
    def _read(cell: str) -> tuple[complex, list[str]] | InputError:
        try:
            return read_entry(cell)
        except InputError as error:
            return error

    def is_number(self, cell: str) -> bool:
        return not isinstance(self.read(cell), InputError)


def read_table(text: str) -> Reading | None:
    """The matrix in a table, or None if the text has no row of numbers."""
    lines = [line for line in _CONTINUED.sub(" ", text).split("\n") if line.strip(' \t,;|"')]
    if len(lines) == 1:
        lines = split_outside_brackets(lines[0].rpartition("=")[2], ";")
    scales = [found[1] or found[2] for line in lines if (found := _SCALE.fullmatch(line))]
    lines = [line for line in lines if not _SCALE.fullmatch(line)]
    cells = _Cells()
    if len(lines) > 3 and all(_ONE_NUMBER.fullmatch(line) for line in lines):
        raise InputError(
            "A column of numbers does not show whether it runs along rows or down columns; put "
            "one row on each line."
        )
    tables = []
    for separator in _SEPARATORS:
        if separator not in text:
            continue
        tables.append(table := _table(lines, separator, cells))
        if _is_square(table.rows) and all(map(cells.is_number, itertools.chain(*table.rows))):
            break
    else:
        table = max(tables, key=lambda t: (t.clean_rows, len(t.rows)), default=_Table())
    if len(table.rows) < 2 and not (table.clean_rows and len(table.rows[0]) > 3):
        return None
    _refuse_split_decimals(table)
    if len(table.heading) >= len(table.rows):
        layouts.check_order(table.heading[-len(table.rows) :])
    reading = _reading(table, cells)
    if len(scales) > 1:
        raise InputError("The table has several scale factors; give one matrix.")
    for scale in scales:
        note = f"Every entry was multiplied by the common factor {quoted(scale)}."
        reading = _scaled(reading, read_entry(scale), note)
    return reading


def _is_square(rows: list[list[str]]) -> bool:
    return len(rows) > 1 and all(len(row) == len(rows) for row in rows)


def _table(lines: list[str], separator: str, cells: _Cells) -> _Table:
    table = _Table(separator)
    blocks: list[list[list[str]]] = [[]]
    in_blocks = any(map(_COLUMN_BLOCK.fullmatch, lines))
    for line, row in zip(lines, _cut(lines, separator, in_blocks), strict=True):
        filled = [cell for cell in row if cell]
        numbers = sum(cells.is_number(cell) or bool(_BRACKETED.fullmatch(cell)) for cell in filled)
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
    table.rows, table.notes = layouts.entries_alone(rows, cells.is_number)
    return table


def _is_short_row(row: list[str], earlier: list[list[str]]) -> bool:
    """One number and one slip are a row of a 2 × 2 matrix; a title has words, not digits."""
    return len(row) == 2 and (
        all(re.match(r"(?i)[-+.]*(\d|nan|inf|#)", cell) for cell in row)
        or (bool(earlier) and len(earlier[0]) == 2)
    )


def _cut(lines: list[str], separator: str, in_blocks: bool) -> list[list[str]]:
    if separator == " ":
        rows = split_on_spaces(lines, square=not in_blocks)
    else:
        # A title's stray bracket or quote must not reach into the next line.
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


def _reading(table: _Table, cells: _Cells) -> Reading:
    values, numerals = [], []
    for row_number, row in enumerate(table.rows, 1):
        numbers = []
        for column, cell in enumerate(row, 1):
            entry = cells.read(cell)
            if isinstance(entry, InputError):
                raise InputError(
                    f"In the matrix, row {row_number}, column {column} ({quoted(cell)}) is no "
                    f"number. {entry}"
                )
            numbers.append(entry[0])
            numerals += entry[1]
        values.append(numbers)
    check_lengths([len(row) for row in values])
    notes = skipped_note(table.skipped) + table.notes
    array = stack([stack(row) for row in values])
    return Reading(array, notes=notes, rounding=printed_rounding(numerals))


def _scaled(reading: Reading, factor: tuple[complex, list[str]], note: str) -> Reading:
    """MATLAB's factor is an exact power of ten; a typed one, such as 0.7071, is rounded."""
    size = abs(factor[0])
    own = 0.0 if f"{size:e}".startswith("1.000000") else printed_rounding(factor[1])
    rounding = min(reading.rounding * size, reading.rounding) + own
    array = reading.array * factor[0]
    return replace(reading, array=array, rounding=rounding, notes=(*reading.notes, note))
