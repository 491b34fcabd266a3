"""Writing a site into a folder that may hold other files, none of which is ever lost.

A record lists each file that was written, with a hash of its content. A later build replaces or
removes a file only if it still has that content.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from gatesynth.errors import InputError
from gatesynth.runtime.files import write_atomically
from gatesynth.site.shell import Files

RECORD = ".gatesynth-site"
_MOST_NAMED = 5


def write(files: Files, folder: Path) -> None:
    """Raises InputError, before anything is changed, if a file of the user's is in the way."""
    record = folder / RECORD
    earlier = set(record.read_text("utf-8", "replace").splitlines()) if record.exists() else set()
    new = {_line(name, content) for name, content in files.items()}

    def is_ours(name: str) -> bool:
        path = folder / name
        inside = path.resolve().is_relative_to(folder.resolve())
        return inside and path.is_file() and _line(name, path.read_bytes()) in earlier | new

    if foreign := [name for name in files if (folder / name).exists() and not is_ours(name)]:
        more = f" and {len(foreign) - _MOST_NAMED} more" * (len(foreign) > _MOST_NAMED)
        raise InputError(
            f"The site would replace {', '.join(foreign[:_MOST_NAMED])}{more} in {folder}, which "
            "gatesynth did not write, or which you have changed since. Nothing was written; move "
            "what you want to keep, or choose another folder."
        )
    folder.mkdir(parents=True, exist_ok=True)
    # Both builds' files are on record meanwhile, so an interrupted build can be run again.
    _keep_record(record, earlier | new)
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        write_atomically(folder / name, content)
    for name in {line.partition("  ")[2] for line in earlier} - files.keys():
        if is_ours(name):
            (folder / name).unlink()
    _keep_record(record, new)


def _line(name: str, content: bytes) -> str:
    return f"{hashlib.sha256(content).hexdigest()}  {name}"


def _keep_record(record: Path, lines: Iterable[str]) -> None:
    write_atomically(record, "".join(f"{line}\n" for line in sorted(lines)).encode())
