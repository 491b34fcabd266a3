"""Where the project's own files are, and how any file is written whole or not at all."""

import contextlib
import os
import secrets
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
UNFINISHED_SUFFIX = ".gatesynth-part"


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
        unfinished.replace(path)
    finally:
        with contextlib.suppress(OSError):
            unfinished.unlink()
