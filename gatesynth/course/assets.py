"""The course's script and style, as text that a page can carry."""

import re
from functools import cache
from importlib import resources

_FOLDER = resources.files(__package__)
# Each module follows those that it imports. Joined, they share one scope.
_MODULES = ("figure.js", "steering.js", "slides.js", "lesson.js")
_IMPORT_OR_EXPORT = re.compile(r"^import .*\n|^export ", re.MULTILINE)


def tokens() -> str:
    """Only the colours and fonts, for pages that show no lesson."""
    return _read("tokens.css")


@cache
def style() -> str:
    return tokens() + "".join(_read(name) for name in ("text.css", "figure.css", "slides.css"))


@cache
def script() -> str:
    """A plain script, since a page on a disk cannot import. It sets `window.gatesynthCourse`."""
    modules = "\n".join(_IMPORT_OR_EXPORT.sub("", _read(name)) for name in _MODULES)
    return f"window.gatesynthCourse = (() => {{\n{modules}return {{ startLesson }};\n}})();\n"


def _read(name: str) -> str:
    return _FOLDER.joinpath("browser", name).read_text(encoding="utf-8")
