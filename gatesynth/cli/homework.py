"""The `homework` command."""

import argparse
from pathlib import Path

from gatesynth.cli.console import say
from gatesynth.course.contents import LESSONS, chosen
from gatesynth.errors import InputError, quoted
from gatesynth.homework import answer_file, marking, spreadsheets
from gatesynth.homework.class_list import read_class_list


def key(flags: argparse.Namespace) -> None:
    _check_output(flags.output, [flags.class_list])
    lessons, names = chosen(flags.lessons), _names(flags)
    _write(marking.key_table(names, lessons), flags.output)
    say(f"Students: {len(names)}. Exercises for each: {len(lessons)}.")


def mark(flags: argparse.Namespace) -> None:
    _check_output(flags.output, [flags.class_list, *flags.files])
    names = _names(flags) if flags.class_list else {}
    files, problems = answer_file.read_all(flags.files)
    for problem in problems:
        say(f"warning: {problem}")
    if not files:
        raise InputError("No answer file could be read, so nothing was marked.")
    offered = {name for file in files for name in file.answers}
    for name in sorted(offered - LESSONS.keys()):
        say(f"warning: This version of gatesynth has no lesson {quoted(name)} to mark.")
    lessons = chosen(flags.lessons or [name for name in LESSONS if name in offered])
    table = marking.marks_table(files, lessons, names)
    for student, *_, notes in table[1:]:
        if notes:
            say(f"warning: {quoted(student)}: {notes}")
    _write(table, flags.output)
    say(f"Files marked: {len(files)}. Not marked: {len(problems)}. Students: {len(table) - 1}.")


def _names(flags: argparse.Namespace) -> dict[str, str]:
    found = read_class_list(flags.class_list, flags.id_column)
    for note in found.notes:
        say(note)
    return found.names


def _check_output(output: Path | None, inputs: list[Path | None]) -> None:
    if output is None:
        return
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"Cannot write {output}: its name must end in .csv or .xlsx.")
    if output.resolve() in [path.resolve() for path in inputs if path]:
        raise InputError(f"{output} is also an input, which would be lost; choose another name.")


def _write(table: spreadsheets.Table, output: Path | None) -> None:
    if output:
        spreadsheets.write(table, output)
    else:
        print(spreadsheets.as_csv(table), end="")
