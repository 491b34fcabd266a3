"""The course's script and style, as text that a page can carry."""

from functools import cache
from importlib import resources

from gatesynth.runtime.files import bundle

_FOLDER = resources.files(__package__) / "browser"


def tokens() -> str:
    """Only the colours and fonts, for pages that show no lesson."""
    return _read("tokens.css")


@cache
def style() -> str:
    return tokens() + "".join(_read(name) for name in ("text.css", "figure.css", "slides.css"))


@cache
def script() -> str:
    """A plain script that sets `window.gatesynthCourse`."""
    modules = bundle(_FOLDER, "lesson.js")
    return f"window.gatesynthCourse = (() => {{\n{modules}return {{ startLesson }};\n}})();\n"


def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")
