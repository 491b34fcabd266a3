"""The live map's script and style, as text that a page can carry."""

import re
from functools import cache
from importlib import resources

_FOLDER = resources.files(__package__)
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)


@cache
def style() -> str:
    return _FOLDER.joinpath("live.css").read_text(encoding="utf-8")


@cache
def script() -> str:
    """live.js and all that it imports, as one script in which every top-level name is in scope.

    A page that is one file has nowhere to import from. So each module follows those that it
    needs, and no two may define the same name.
    """
    sources: dict[str, str] = {}

    def include(name: str) -> None:
        if name not in sources:
            text = _FOLDER.joinpath("js", name).read_text(encoding="utf-8")
            for needed in _IMPORT.findall(text):
                include(needed)
            sources[name] = _EXPORT.sub("", _IMPORT.sub("", text))

    include("live.js")
    return "\n".join(sources.values())
