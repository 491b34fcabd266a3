"""The file that a student hands in. browser/overview.js writes it, and docs/homework.md lists it.

It holds what was typed, and no marks. To change it, raise VERSION and keep reading the old ones.
"""

import json
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from gatesynth.course.lesson import Exercise
from gatesynth.errors import InputError
from gatesynth.homework.students import identity
from gatesynth.reading.characters import decode

FORMAT = "gatesynth answers"
VERSION = 1
_MAX_BYTES = 1_000_000


@dataclass(frozen=True)
class TypedAnswer:
    """`typed` is empty if the student gave no answer."""

    typed: str
    check: int


@dataclass(frozen=True)
class AnswerFile:
    """`answers` has an entry for each lesson of the student's site."""

    name: str
    student: str
    saved: str
    answers: dict[str, TypedAnswer]


def check(exercise: Exercise) -> int:
    """A short hash, which shows whether the student's page had the exercise that is marked."""
    return zlib.crc32(f"{exercise.answer:.6g}".encode()) % 10_000


def read_all(paths: Iterable[Path]) -> tuple[list[AnswerFile], list[str]]:
    """The answer files in these files, folders and .zip files, and a line on each other file."""
    files, problems = [], []
    for name, opened in (each for path in dict.fromkeys(paths) for each in _within(path)):
        try:
            with opened() as stream:
                files.append(_parse(name, stream.read(_MAX_BYTES + 1)))
        except InputError as error:
            problems.append(f"{name} is not marked: {error}.")
        except Exception as error:  # A damaged archive raises many kinds.
            cause = getattr(error, "strerror", None) or "it is damaged"
            problems.append(f"{name} is not marked: {cause}.")
    return files, problems


def _within(path: Path) -> Iterator[tuple[str, Callable[[], IO[bytes]]]]:
    """The name of each file, and a function that opens it. Hidden files are skipped."""
    if path.is_dir():
        for each in sorted(path.rglob("[!.]*")):
            if each.is_file():
                yield from _within(each)
        return
    try:
        archive = zipfile.ZipFile(path) if path.suffix.lower() == ".zip" else None
    except (OSError, zipfile.BadZipFile):
        archive = None
    if archive is None:
        yield str(path), lambda: path.open("rb")
        return
    with archive:
        for member in archive.infolist():
            if not member.is_dir() and not Path(member.filename).name.startswith("."):
                yield f"{path}/{member.filename}", partial(archive.open, member)


def _parse(name: str, data: bytes) -> AnswerFile:
    if len(data) > _MAX_BYTES:
        raise InputError("it is too large to be an answer file")
    if not data.strip():
        raise InputError("it is empty")
    try:
        content = json.loads(decode(data))
    except (ValueError, RecursionError):
        raise InputError("it is damaged, or not an answer file") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("it is not an answer file")
    match content:
        case {"version": int(version)} if version > VERSION:
            raise InputError("it comes from a newer gatesynth; upgrade yours")
        case {"version": 1, "student": str(student), "saved": str(saved), "answers": dict(given)}:
            if identity(student):
                answers = {lesson: _answer(entry) for lesson, entry in given.items()}
                return AnswerFile(name, student, saved, answers)
    raise InputError("it is damaged: the student's ID, the date or the answers are missing")


def _answer(entry: object) -> TypedAnswer:
    match entry:
        case {"typed": str(typed), "check": int(number)}:
            return TypedAnswer(typed, number)
    raise InputError("it is damaged: an answer is not as the page saves it")
