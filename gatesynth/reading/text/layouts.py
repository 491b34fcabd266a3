"""Undoing a table's layout: margins, headers, index columns, wrapped rows and column blocks."""

import itertools
import math
import re
from collections.abc import Callable

from gatesynth.errors import InputError, quoted

Rows = list[list[str]]


def side_by_side(blocks: list[Rows]) -> Rows:
    """The rows of a matrix that was printed a few columns at a time."""
    pieces = itertools.zip_longest(*blocks, fillvalue=[""])
    return [list(itertools.chain(*row)) for row in pieces]


def entries_alone(rows: Rows, is_number: Callable[[str], bool]) -> tuple[Rows, tuple[str, ...]]:
    """The rows without headers, labels and remarks, and notes on what was left out."""
    rows = _without_margins(rows)
    notes = []
    if len(rows) > 2 and _is_header(rows[0], len(rows) - 1, is_number):
        rows = _without_margins(rows[1:])
        notes.append("The first row was read as column numbers.")
    if shorter := _without_remarks(rows, is_number):
        rows = shorter
        notes.append("The text to the right of the matrix was left out.")
    first = [row[0] for row in rows]
    labelled = not any(map(is_number, first)) and all(first)
    if len(rows) > 1 and (labelled or _counts(first)) and _has_extra_column(rows):
        check_order(first)
        rows = [row[1:] for row in rows]
        notes.append("The first column was read as row labels.")
    if rejoined := _unwrapped(rows):
        rows = rejoined
        notes.append("Rows that ran over several lines were joined.")
    return rows, tuple(notes)


def check_order(labels: list[str]) -> None:
    """Refuse labels such as |00>, |10>, |01>, |11>, which count, but not upwards."""
    digits = [re.sub(r"\D", "", label) for label in labels]
    if (
        len(digits) > 1
        and not _counts(digits)
        and _counts(sorted(digits, key=lambda d: d.zfill(9)))
    ):
        raise InputError(
            f"The labels {quoted(', '.join(labels))} are out of order; sort the rows and columns "
            "by them, or drop them and choose the qubit order."
        )


def _without_remarks(rows: Rows, is_number: Callable[[str], bool]) -> Rows | None:
    """The rows cut off after the last column with a number, if that leaves enough for a square."""
    width = max(column for row in rows for column, cell in enumerate(row, 1) if is_number(cell))
    if len(rows) <= width < max(map(len, rows)):
        return [row[:width] for row in rows]
    return None


def _without_margins(rows: Rows) -> Rows:
    """Drop the columns that are empty in every row, and the empty cells that end a row."""
    used = {column for row in rows for column, cell in enumerate(row) if cell}
    trimmed = []
    for row in rows:
        end = max(column for column, cell in enumerate(row) if cell) + 1
        trimmed.append([cell for column, cell in enumerate(row[:end]) if column in used])
    return trimmed


def _is_header(row: list[str], size: int, is_number: Callable[[str], bool]) -> bool:
    has_corner = len(row) == size + 1 and not is_number(row[0])
    labels = row[1:] if has_corner else row
    return len(labels) == size and _counts(labels)


def _has_extra_column(rows: Rows) -> bool:
    return sum(len(row) - 1 in (len(rows), 2 * len(rows)) for row in rows) > len(rows) / 2


def _counts(cells: list[str]) -> bool:
    """Whether the cells count up from 0 or 1, or from 0 in binary."""
    if not all(re.fullmatch("[0-9]{1,4}", cell) for cell in cells):
        return False
    numbers, indices = list(map(int, cells)), range(len(cells))
    binary = [int(f"{index:b}") for index in indices]
    return numbers in (list(indices), [index + 1 for index in indices], binary)


def _unwrapped(rows: Rows) -> Rows | None:
    """d rows of d entries, if every d-th entry ends a line and not every entry does."""
    entries = list(itertools.chain(*rows))
    d = math.isqrt(len(entries))
    ends = set(itertools.accumulate(map(len, rows)))
    if d < 4 or d.bit_count() > 1 or d * d != len(entries) or not d < len(rows) < d * d:
        return None
    if not ends.issuperset(range(d, d * d, d)):
        return None
    return [entries[start : start + d] for start in range(0, d * d, d)]
