"""The live views' script and style, as text that a page can carry."""

from functools import cache
from importlib import resources

from gatesynth.runtime.files import bundle

_FOLDER = resources.files(__package__)


@cache
def style() -> str:
    names = ("live.css", "all_gates.css")
    return "".join(_FOLDER.joinpath(name).read_text(encoding="utf-8") for name in names)


@cache
def script(entry: str = "live.js") -> str:
    """A module and all that it imports, with every top-level name in scope."""
    return bundle(_FOLDER / "js", entry)
