"""Whatever a user gives, be it text, a path, a file's bytes or an object, as a `Reading`."""

import contextlib
import os
import re
import stat
from dataclasses import replace
from pathlib import Path
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.reading import characters, matlab, npy, workbooks
from gatesynth.reading.objects import read_array, read_object
from gatesynth.reading.readings import Gate, Reading
from gatesynth.reading.structures import read_structure
from gatesynth.reading.text.dispatch import read_text

BINARY_MAGIC = (npy.NPY_MAGIC, npy.ZIP_MAGIC + b"\x03", npy.ZIP_MAGIC + b"\x05", *matlab.MAGIC)
_FILE_NAME = re.compile(
    r"\.(m|[A-Za-z][A-Za-z0-9]{1,5})$|^(/|~|\.\.?[/\\]|[A-Za-z]:\\|\w{3,}/[a-z]{3,}[\w/]*$)"
)
_LONGEST_PATH = 4096


def read_source(source: Any, qubits: int | None) -> Reading:
    """The bare names I and QFT take the size `qubits`."""
    if isinstance(source, Gate):
        return Reading(source.matrix, source.label, source.notes, order="settled")
    if isinstance(source, str):
        try:
            # What reads as a gate is one, so a stray file called H cannot change what H means.
            return read_text(source, qubits)
        except InputError:
            if not may_be_path(source):
                raise
        source = Path(source.strip())
    if isinstance(source, os.PathLike):
        return read_bytes(_contents(Path(source)), Path(source).name, qubits)
    if isinstance(source, bytes | bytearray):
        return read_bytes(bytes(source), "", qubits)
    return read_object(source)


def may_be_path(text: str) -> bool:
    name = text.strip()
    if not name or len(name) > _LONGEST_PATH or not name.isprintable():
        return False
    return os.path.lexists(name) or _FILE_NAME.search(name) is not None


def read_bytes(data: bytes, name: str, qubits: int | None) -> Reading:
    """The contents alone decide the format. `name` is just the label."""
    characters.check_length(len(data))
    if not data.startswith(BINARY_MAGIC):
        reading = read_text(characters.decode(data), qubits)
    elif data.startswith(npy.NPY_MAGIC):
        reading = read_array(npy.read_npy(data))
    elif data.startswith(matlab.MAGIC):
        reading = _read_mat(data)
    elif b"opendocument" in data[:200]:
        raise InputError("An OpenDocument file is not read; save the sheet as .xlsx or CSV.")
    elif b"xl/workbook" in data:
        reading = _read_workbook(data, qubits)
    else:
        reading = read_structure(npy.read_npz(data, limits.MAX_INPUT_BYTES))
    return replace(reading, label=name or reading.label)


def _read_mat(data: bytes) -> Reading:
    try:
        found = matlab.variables(data, limits.MAX_INPUT_BYTES)
    except ValueError as error:
        raise InputError(f"The .mat file {error}; save just the gate, with -v7.") from None
    return _chosen(found, "variable")


def _read_workbook(data: bytes, qubits: int | None) -> Reading:
    texts = workbooks.sheet_texts(data)
    if len(texts) < 2:
        return read_text("".join(texts.values()), qubits)
    sheets = {}
    for title, text in texts.items():
        with contextlib.suppress(InputError):
            if (sheet := read_text(text, qubits)).array.ndim > 1 and sheet.order == "open":
                sheets[title] = sheet
    reading = _chosen(dict.fromkeys(texts) | {t: s.array for t, s in sheets.items()}, "sheet")
    notes = dict.fromkeys(note for sheet in sheets.values() for note in sheet.notes)
    return replace(reading, notes=(*reading.notes, *notes))


def _chosen(parts: dict[str, Any], noun: str) -> Reading:
    """The one matrix among a file's named parts, of which those that are None hold none."""
    matrices = {name: part for name, part in parts.items() if part is not None}
    others = quoted(", ".join(name for name in parts if name not in matrices), 60)
    if not matrices:
        raise InputError(f"No {noun} among {others} is a small matrix; save the gate on its own.")
    reading = read_structure(matrices)
    if len(matrices) == len(parts):
        return reading
    note = f"Left out, since it is not a matrix: the {noun} {others}."
    return replace(reading, notes=(*reading.notes, note))


def _contents(path: Path) -> bytes:
    shown = quoted(path, 200)
    try:
        path = path.expanduser()
        # Opening a pipe or a device can block for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise InputError(f"{shown} is not a regular file; give a file that holds the gate.")
        with path.open("rb") as stream:
            return stream.read(limits.MAX_INPUT_BYTES + 1)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"The file {shown} does not exist; check the path.") from None
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or "not a usable path"
        raise InputError(f"The file {shown} cannot be read ({cause}); check the path.") from None
