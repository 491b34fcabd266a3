"""The exercise and the overview of the homework as HTML, with their script and style.

A browser cannot run a lesson's Python. So a page carries a pool of ready-made variants of its
exercise, and browser/exercise.js shows the one that the student's ID picks.
"""

import json
import re
from collections.abc import Iterable
from functools import cache
from html import escape
from importlib import resources
from typing import Any

from gatesynth.course import markup
from gatesynth.course.lesson import Exercise, Lesson
from gatesynth.course.page import site_address
from gatesynth.homework import answer_file, answers, students
from gatesynth.runtime.files import bundle

_FOLDER = resources.files(__package__) / "browser"
_NUMBER = re.compile(r"(\d+(?:\.\d+)?)")
# What the script reads as RULES.
_RULES = {
    "variants": students.VARIANTS,
    "blank": students.BLANK,
    "optional": students.OPTIONAL,
    "longest": answers.LONGEST,
    "raised": answers.RAISED,
    "spellings": answers.SPELLINGS,
    "thousands": answers.THOUSANDS,
    "token": answers.TOKEN,
    "file": {"format": answer_file.FORMAT, "version": answer_file.VERSION},
}


def widget_html(lesson: Lesson, seed: int | None = None) -> str:
    """A lesson's exercise. `seed` adds a variant that may lie beyond the pool."""
    pool = _pool(lesson, with_texts=True)
    if seed is not None:
        pool = pool | {"extra": {seed: _variant(lesson.exercise_for(seed), with_texts=True)}}
    return f'<div class="gs-hw gs-hw-exercise">{_as_data(pool)}</div>'


def overview_html(lessons: Iterable[Lesson], address: markup.Address = site_address) -> str:
    """The student's answers so far, their score, and the download of their answer file."""
    lessons = list(lessons)
    links = (markup.link(address, "lesson", each.name, escape(each.label)) for each in lessons)
    rows = "".join(f'<tr><th scope="row">{link}</th><td></td><td></td></tr>' for link in links)
    return _read("overview.html").format(data=answers_html(lessons), rows=rows)


def answers_html(lessons: Iterable[Lesson]) -> str:
    """The data that a script needs to mark these lessons."""
    return _as_data([_pool(lesson, with_texts=False) for lesson in lessons])


def keeper_html() -> str:
    """The page to save as keeper.html beside the lessons. browser/storage.js says why."""
    return (
        '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Kept answers</title>'
        f"<script>{joined('storage.js', 'keepForOtherPages')}()</script></html>"
    )


@cache
def script() -> str:
    """A plain script that sets `window.gatesynthHomework`."""
    return f"window.gatesynthHomework = {joined('mount.js', '{ mount }')};\n"


def style() -> str:
    return _read("homework.css")


def joined(module: str, result: str) -> str:
    """A JavaScript expression: the `result`, in the scope of a module and all that it imports."""
    body = bundle(_FOLDER, module)
    return f"(() => {{\nconst RULES = {json.dumps(_RULES)};\n{body}return {result};\n}})()"


@cache
def _pool(lesson: Lesson, with_texts: bool) -> dict[str, Any]:
    """The variants differ only in some numbers, so each is sent as those and a shared template.

    A template is a variant's JSON with a tab for each such number. A row is the template's index,
    and then the numbers.
    """
    exercises = map(lesson.exercise_for, range(students.VARIANTS))
    pieces = [_NUMBER.split(json.dumps(_variant(each, with_texts))) for each in exercises]
    alike: dict[tuple[str, ...], dict[int, list[str]]] = {}
    for seed, each in enumerate(pieces):
        alike.setdefault(tuple(each[::2]), {})[seed] = each
    templates, rows = [], {}
    for index, group in enumerate(alike.values()):
        columns = [set(column) for column in zip(*group.values(), strict=True)]
        templates.append("".join("\t" if len(each) > 1 else min(each) for each in columns))
        for seed, each in group.items():
            numbers = (text for text, column in zip(each, columns, strict=True) if len(column) > 1)
            rows[seed] = " ".join([str(index), *numbers])
    return {"lesson": lesson.name, "templates": templates, "rows": rows}


def _variant(exercise: Exercise, with_texts: bool) -> dict[str, Any]:
    variant = {
        "answer": float(exercise.answer),
        "tolerance": exercise.tolerance,
        "unit": exercise.unit,
    }
    if not with_texts:
        return variant | {"check": answer_file.check(exercise)}
    return variant | {
        "prompt": _unlinked(markup.html(exercise.prompt)),
        "hint": _unlinked(markup.inline(exercise.hint)),
        "roundedUp": exercise.rounded_up,
        "slips": [[float(s.value), _unlinked(markup.inline(s.hint))] for s in exercise.slips],
    }


def _unlinked(html: str) -> str:
    """Remove links into the course: markup.linked cannot resolve those inside the pool's JSON."""
    return re.sub(r"</?a\b[^>]*>", "", html)


def _as_data(value: Any) -> str:
    text = json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'


def _read(name: str) -> str:
    return _FOLDER.joinpath(name).read_text(encoding="utf-8")
