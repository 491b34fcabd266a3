"""Where the project's own files are, and how any file is written whole or not at all."""

import contextlib
import os
import secrets
import time
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
UNFINISHED_SUFFIX = ".gatesynth-part"
_PAUSES_SECONDS = (0.01, 0.05, 0.2, 0.5)


def project_folder() -> Path:
    """The folder with app.py, pages/ and cached_results/: the checkout, or a wheel's copy."""
    bundled = _PACKAGE / "_bundled"
    return bundled if bundled.is_dir() else _PACKAGE.parent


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
