"""Tables of text from and to .csv and .xlsx files, as spreadsheets save and open them."""

import csv
import io
import re
import warnings
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from gatesynth.errors import GatesynthWarning, InputError
from gatesynth.reading.characters import decode
from gatesynth.runtime.files import write_atomically

Rows = list[list[str]]
Table = Sequence[Sequence[str | float]]

_MAX_ROWS = 100_000
_SAVE_AGAIN = "save it as .xlsx or as CSV in UTF-8"
# Control characters, halves of surrogate pairs and non-characters, which XML cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def read_sheets(data: bytes) -> list[Rows]:
    """Each visible sheet's rows, empty ones included, with the cells as they are displayed."""
    sheets = _workbook(data) if data.startswith(b"PK\x03\x04") else [_delimited(_text(data))]
    return [[[" ".join(cell.split()) for cell in row] for row in rows] for rows in sheets]


def write(table: Table, path: Path) -> None:
    """CSV gets the byte order mark, without which Excel garbles all but English names."""
    is_workbook = path.suffix.lower() == ".xlsx"
    data = _as_workbook(table) if is_workbook else as_csv(table).encode("utf-8-sig")
    try:
        write_atomically(path, data)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def as_csv(table: Table) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""

    def inert(cell: str | float) -> str | float:
        if not isinstance(cell, str):
            return cell
        # In many languages, Excel starts a new cell at a semicolon.
        return re.sub(r"(^|; *)(?=[-=+@])", r"\1'", _printable(cell))

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(inert, row) for row in table)
    return text.getvalue()


def _as_workbook(table: Table) -> bytes:
    from openpyxl import Workbook

    book, saved = Workbook(), io.BytesIO()
    for row, values in enumerate(table, 1):
        for column, value in enumerate(values, 1):
            if isinstance(value, str):
                book.active.cell(row, column, _printable(value)).data_type = "s"
            else:
                book.active.cell(row, column, value)
    book.save(saved)
    return saved.getvalue()


def _printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text).strip()


def _workbook(data: bytes) -> list[Rows]:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()  # Some programs state them wrongly.
            return [[list(map(_shown, row)) for row in islice(s.rows, _MAX_ROWS)] for s in sheets]
    except Exception as error:  # zipfile, the XML parser and openpyxl raise many kinds.
        raise InputError(f"It is damaged, or not an Excel workbook; {_SAVE_AGAIN}.") from error


def _shown(cell: Any) -> str:
    """The number 123 in the format 00000 is shown as 00123."""
    if isinstance(cell.value, int | float) and float(cell.value).is_integer():
        return str(int(cell.value)).zfill(len(re.sub("^(0*).*", r"\1", cell.number_format or "")))
    return "" if cell.value is None else str(cell.value)


def _text(data: bytes) -> str:
    try:
        text = decode(data)
    except InputError:
        raise InputError(f"It is neither text nor an .xlsx workbook; {_SAVE_AGAIN}.") from None
    if text.isascii() or text != data.decode("cp1252", errors="replace"):
        return text
    # It is not Unicode. Detection is unreliable for a short list, so it is used only if the Western
    # code page gives what no name has: a symbol, a capital inside a word, or a run of accents.
    encoding = "cp1252"
    if re.search("[^\x00-\x7f\xa0À-ÖØ-öø-ÿŠšŽžŒœ‘’“”–—°ºª]|[a-z][À-ÞŠŽŒ]|[À-ÿ]{3}", text):
        from charset_normalizer import from_bytes

        if guess := from_bytes(data).best():
            text, encoding = str(guess), guess.encoding
    warnings.warn(
        f"The class list was read in the encoding {encoding}. If names look wrong, {_SAVE_AGAIN}.",
        GatesynthWarning,
        stacklevel=1,
    )
    return text


def _delimited(text: str) -> Rows:
    """The delimiter is the one that splits the most rows. Excel may name it in a first line."""
    text = re.sub(r'^\ufeff*("?sep=."?(?=[\r\n]))?', "", text)
    readings = (
        list(csv.reader(io.StringIO(text, newline=None), delimiter=each, skipinitialspace=True))
        for each in "\t;|,"
    )
    try:
        rows = max(readings, key=lambda rows: sum(len(row) > 1 for row in rows))
        # Without this, a quotation mark that is never closed would swallow the rest of the class.
        if text.count('"') % 2 and any("\n" in cell.strip() for row in rows for cell in row):
            raise csv.Error("a quotation mark is not closed")
    except csv.Error as error:
        raise InputError(f"It is damaged ({error}); {_SAVE_AGAIN}.") from None
    return rows
