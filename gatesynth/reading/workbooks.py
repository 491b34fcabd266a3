"""Excel's .xlsx files, through openpyxl, as the text that pasting each sheet would give."""

import io
import warnings
import zipfile
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError

# A workbook's XML, with its styles, is much larger than its cells.
_MAX_UNPACKED_BYTES = 4 * limits.MAX_INPUT_BYTES
# A sheet may be formatted down to its last row, and an empty row counts as one cell.
_MAX_CELLS = 2_000_000
_TOO_LARGE = "The workbook unpacks to too much; keep just the gate, or paste its cells."


def sheet_texts(data: bytes) -> dict[str, str]:
    """The sheets that hold anything, by title. A formula gives its saved value, or else itself."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
                raise InputError(_TOO_LARGE)
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            values, formulas = _cells(data, True), _cells(data, False)
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl raise many kinds.
        raise InputError("The workbook is damaged; save it again, or paste its cells.") from error
    lines: dict[str, list[str]] = {}
    for (title, number), row in formulas.items():
        pairs = zip(values.get((title, number), row), row, strict=True)
        cells = (formula if value is None else value for value, formula in pairs)
        texts = ("" if cell is None else " ".join(str(cell).split()) for cell in cells)
        lines.setdefault(title, []).append("\t".join(texts))
    return {title: "\n".join(rows) for title, rows in lines.items()}


def _cells(data: bytes, saved_values: bool) -> dict[tuple[str, int], tuple[Any, ...]]:
    from openpyxl import load_workbook

    rows, count = {}, 0
    for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=saved_values).worksheets:
        sheet.reset_dimensions()  # Some programs store a wrong size, which would cut cells off.
        for number, row in enumerate(sheet.iter_rows(values_only=True)):
            count += len(row) or 1
            if count > _MAX_CELLS:
                raise InputError(_TOO_LARGE)
            if any(cell is not None for cell in row):
                rows[sheet.title, number] = row
    return rows
