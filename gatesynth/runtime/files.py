"""Finding and reading the project's own files, and writing any file whole or not at all."""

import contextlib
import os
import re
import secrets
import time
from importlib.resources.abc import Traversable
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
UNFINISHED_SUFFIX = ".gatesynth-part"
_PAUSES_SECONDS = (0.01, 0.05, 0.2, 0.5)
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)


def project_folder() -> Path:
    """The folder with app.py, pages/ and cached_results/: the checkout, or a wheel's copy."""
    bundled = _PACKAGE / "_bundled"
    return bundled if bundled.is_dir() else _PACKAGE.parent


def bundle(folder: Traversable, entry: str) -> str:
    """A JavaScript module and all that it imports, as one plain script.

    A page that is one file, or is opened from a disk, cannot import. So each module follows those
    that it needs. They share one scope, and no two may define the same name.
    """
    sources: dict[str, str] = {}

    def include(name: str) -> None:
        if name not in sources:
            text = (folder / name).read_text(encoding="utf-8")
            for needed in _IMPORT.findall(text):
                include(needed)
            sources[name] = re.sub(r"(?m)^export ", "", _IMPORT.sub("", text))

    include(entry)
    return "\n".join(sources.values())


def write_atomically(path: Path, data: bytes) -> None:
    """Readers see the old file or the new one, whatever happens to this process or the disk."""
    unfinished = path.with_name(f".{secrets.token_hex(8)}{UNFINISHED_SUFFIX}")
    try:
        with unfinished.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        _replace(unfinished, path)
    finally:
        with contextlib.suppress(OSError):
            unfinished.unlink()


def _replace(new: Path, old: Path) -> None:
    """Windows refuses while either is open, as in a reader or a virus scanner: wait a moment."""
    for pause in _PAUSES_SECONDS:
        with contextlib.suppress(PermissionError):
            new.replace(old)
            return
        time.sleep(pause)
    new.replace(old)
