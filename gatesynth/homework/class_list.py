"""The students of a class, from a spreadsheet with or without headings."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from gatesynth.errors import InputError, quoted
from gatesynth.homework.spreadsheets import Rows, read_sheets
from gatesynth.homework.students import identity

_NAME = (
    "(student|full|first|given|middle|last|family|sur|vor|nach)?names?|student|(pre)?nom|nombre"
    "|apellidos?|(cog)?nome|姓名|氏名|имя|фамилия|фио"
)
# Headings of a column of IDs, the likeliest first, with only their letters and digits.
_ID_HEADINGS = (
    "(student|matric|matriculation|matrikel|registration|roll|candidate)(id)?(id|no|nr|num|number"
    "|nummer)|idnumber|sisuserid|orgdefinedid|sid|matricul[ae]|matricola|n(o|umero)?etudiant"
    "|学号|学籍番号",
    "id|identifier",
    "user(name|id)?|(sis)?login(id)?|netid",
    "email(address)?",
    _NAME,
)
_TITLE_ROWS = 20


@dataclass(frozen=True)
class ClassList:
    """`names` has each student's name, or "", by their ID. `notes` say how the file was read."""

    names: dict[str, str]
    notes: list[str]


def read_class_list(path: Path, id_column: str | None = None) -> ClassList:
    """`id_column` is a heading, or a number from 1. By default, the column is looked for."""
    try:
        sheets = [rows for rows in read_sheets(path.read_bytes()) if any(map(any, rows))]
        if not sheets:
            raise InputError("It is empty.")
        rows = next((rows for rows in sheets if _find(rows, _ID_HEADINGS)), sheets[0])
        found = _students(rows, id_column)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"Cannot read the class list {path}. {error}") from None
    if len(sheets) > 1:
        found.notes.append(f"Only sheet {sheets.index(rows) + 1} of {len(sheets)} was read.")
    return found


def _students(rows: Rows, id_column: str | None) -> ClassList:
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    start, column, headings = _layout(rows, id_column)
    if headings:
        named = [i for i, text in enumerate(headings) if re.fullmatch(_NAME, _letters(text))]
    else:
        named = [i for i in range(width) if not _most_have_digits([row[i] for row in rows[start:]])]

    names: dict[str, str] = {}
    first_rows: dict[str, int] = {}
    notes = []
    if any(map(any, rows[: (title := start - bool(headings))])):
        notes.append(f"Everything above row {title + 1} is taken for a title.")
    for number, row in enumerate(rows[start:], start + 1):
        student = _as_typed(row[column], number)
        if not any(row) or row == headings:
            continue
        if not any(map(str.isalnum, student)):
            notes.append(
                f"Row {number} has no ID, and is left out: {quoted(' '.join(row).strip())}."
            )
        elif (first := first_rows.setdefault(identity(student), number)) != number:
            notes.append(
                f"Row {number} repeats the ID {quoted(student)} of row {first}, and is left out."
            )
        else:
            names[student] = " ".join(row[i] for i in named if i != column and row[i])
    if not names:
        raise InputError(f"It has no IDs in column {column + 1}; choose one with --id-column.")
    heading = f" ({quoted(headings[column])})" if headings else ""
    source = (
        f"The IDs are from column {column + 1}{heading}, starting with {quoted(next(iter(names)))}."
    )
    return ClassList(names, [f"{source} Choose another column with --id-column.", *notes])


def _layout(rows: Rows, id_column: str | None) -> tuple[int, int, list[str]]:
    """The first row of students, the column of IDs, and the headings if there are any."""
    chosen = None
    if id_column and id_column.isdecimal() and 1 <= int(id_column) <= len(rows[0]):
        chosen = int(id_column) - 1
    by_heading = id_column is not None and chosen is None
    if found := _find(rows, (_letters(id_column or ""),) if by_heading else _ID_HEADINGS):
        top, column = found
        if not by_heading and re.fullmatch(_NAME, _letters(rows[top][column])):
            # Names serve as IDs only if no other column, whatever its heading, looks like IDs.
            other = _likeliest_column(rows[top + 1 :])
            if all(re.search(r"\d{4}", row[other]) for row in rows[top + 1 :] if row[column]):
                column = other
        return top + 1, column if chosen is None else chosen, rows[top]
    if by_heading:
        raise InputError(f"It has no column {quoted(id_column)} with IDs in it.")

    # A title is a single cell above a wider table.
    filled = [sum(map(bool, row)) for row in rows]
    usual = Counter(filter(None, filled)).most_common(1)[0][0]
    start = next(i for i, count in enumerate(filled) if count >= min(usual, 2))
    body = [row for row in rows[start:] if any(row)]
    if len(body) == 1 and re.fullmatch("|".join(_ID_HEADINGS), _letters(body[0][0])):
        raise InputError("It has headings, but no students.")
    column = _likeliest_column(body) if chosen is None else chosen
    # Headings in another language have no digits, while the IDs below them all do.
    ids = [row[column] for row in body[1:] if row[column]]
    if len(ids) > 1 and all(map(_has_digit, ids)) and not any(map(_has_digit, body[0])):
        return start + 1, column, body[0]
    return start, column, []


def _find(rows: Rows, patterns: tuple[str, ...]) -> tuple[int, int] | None:
    """The row and column of the first of these headings that has anything below it."""
    for pattern in patterns:
        for top, row in enumerate(rows[:_TITLE_ROWS]):
            for column, cell in enumerate(row):
                below = (any(each[column : column + 1]) for each in rows[top + 1 :])
                if cell and re.fullmatch(pattern, _letters(cell)) and any(below):
                    return top, column
    return None


def _likeliest_column(rows: Rows) -> int:
    """IDs differ from row to row, do not simply count the rows, and mostly have digits."""

    def likeness(column: int) -> tuple[bool, bool, bool, bool]:
        cells = [row[column] for row in rows if row[column]]
        counting = cells[-2:] == ["1", "2"] or ["1", "2", "3"] in (cells[:3], cells[1:4])
        varied = len(set(cells)) > len(rows) / 2
        return bool(cells), varied, not counting, _most_have_digits(cells)

    return max(range(len(rows[0])), key=likeness)


def _as_typed(cell: str, row: int) -> str:
    """Programs write ="007" or '007 to keep the zeros, and 7.0 for 7."""
    if re.fullmatch(r"\d[.,]\d+E\+\d+", cell, re.IGNORECASE):
        raise InputError(
            f"A spreadsheet has rounded the ID in row {row} to {cell}. "
            "Format the column as text, enter the IDs again, and save the list."
        )
    return re.sub(r'^="(.*)"$|^\'(.*)$|^(\d+)[.,]00?$', r"\1\2\3", cell)


def _letters(heading: str) -> str:
    """Without accents, signs and any remark in brackets. A # stands for "no"."""
    plain = identity(re.sub(r"(?<=.)\(.*\)", "", heading)).lower().replace("#", "no")
    return "".join(filter(str.isalnum, plain))


def _most_have_digits(cells: list[str]) -> bool:
    return sum(map(_has_digit, cells)) > sum(map(bool, cells)) / 2


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))
