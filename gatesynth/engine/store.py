"""The cache on disk: the user's folder, with the shipped results behind it."""

import contextlib
import hashlib
import json
import os
import re
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import platformdirs

from gatesynth.engine import archive
from gatesynth.engine.requests import (
    ANCHORS,
    KINDS,
    AnchorRequest,
    GateRequest,
    LandscapeRequest,
    Request,
    SampleRequest,
)
from gatesynth.engine.results import AnyResult
from gatesynth.errors import InputError
from gatesynth.model.arrays import Array
from gatesynth.runtime.files import UNFINISHED_SUFFIX, project_folder, write_atomically

MAX_BYTES = 512 * 2**20

# Only files named like this are ever removed, since the folder may hold others.
_ENTRY_NAME = re.compile(rf"({'|'.join(KINDS)})-[\w-]+-[0-9a-f]{{24}}\.npz")
_ABANDONED_AFTER_SECONDS = 3600
# Targets that agree to this many places share an entry, whatever their last bits.
_TARGET_DECIMALS = 13


def user_folder() -> Path:
    chosen = os.environ.get("GATESYNTH_CACHE")
    return Path(chosen).expanduser() if chosen else platformdirs.user_cache_path("gatesynth")


def shipped_folder() -> Path:
    return project_folder() / "cached_results"


def key(request: Request) -> str:
    """A name for all that decides the solver's answer, and nothing that only changes the view."""
    system, method = request.system, request.solver
    facts: dict[str, Any] = {"controls": system.names, "weights": system.weights}
    if system.free:
        facts["free"] = list(map(str, system.free))
    for option in request.recorded_options():
        value = request.settings[option.name]
        if option.keyed and not (option.optional and value is None):
            facts[option.name] = str(value)
    if isinstance(request, LandscapeRequest) and request.through is not None:
        facts["through"] = _rounded(request.through.matrix)
    if isinstance(request, GateRequest):
        facts["target"] = _rounded(request.target.matrix)
    facts = method.key_facts(request, facts) | {"solver": method.version}
    if isinstance(request, AnchorRequest):
        facts["resolution"] = str(request.resolution)
    if isinstance(request, ANCHORS):
        facts |= method.slider.key_facts(request)
    digest = hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()
    return f"{request.KIND}-{request.method}-{digest[:24]}"


def entry_name(request: Request) -> str:
    """The key, except that samples of every size share an entry, which grows."""
    return key(request.sized(1) if type(request) is SampleRequest else request)


def _rounded(gate: Array) -> list[list[list[float]]]:
    rounded = gate.round(_TARGET_DECIMALS) + 0.0
    return [rounded.real.tolist(), rounded.imag.tolist()]


@dataclass(frozen=True)
class Entry:
    path: Path
    size: int
    used: float


def open_entry(path: Path) -> AnyResult | None:
    """The result, or None if the entry is gone, damaged or from another solver version."""
    try:
        result = archive.from_bytes(path.read_bytes())
    except (OSError, InputError):
        return None
    return result if entry_name(result.request) == path.stem else None


def read(request: Request) -> AnyResult | None:
    """The stored answer to this request, or to one that differs only in its view or size."""
    name = f"{entry_name(request)}.npz"
    own = user_folder() / name
    if result := open_entry(own):
        with contextlib.suppress(OSError):
            os.utime(own)
        return result
    return open_entry(shipped_folder() / name)


def write(result: AnyResult, folder: Path | None = None) -> Path:
    """Keep a result, then drop the entries longest unused until the folder fits. Raises OSError."""
    folder = folder or user_folder()
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{entry_name(result.request)}.npz"
    write_atomically(path, archive.to_npz(result))
    _trim(folder)
    return path


def entries(folder: Path) -> list[Entry]:
    """The folder's entries, most recently used first."""
    found = []
    for path in folder.glob("*.npz"):
        with contextlib.suppress(OSError):  # Another process may be removing it.
            if _ENTRY_NAME.fullmatch(path.name):
                status = path.stat()
                found.append(Entry(path, status.st_size, status.st_mtime))
    return sorted(found, key=lambda entry: -entry.used)


def clear() -> int:
    """Remove the user's entries, and return how many there were. Raises OSError."""
    found = entries(user_folder())
    for entry in found:
        entry.path.unlink(missing_ok=True)
    _trim(user_folder())
    return len(found)


def _trim(folder: Path) -> None:
    total = 0
    for entry in entries(folder):
        total += entry.size
        if total > MAX_BYTES:
            with contextlib.suppress(OSError):
                entry.path.unlink()
    for path in folder.glob(f".*{UNFINISHED_SUFFIX}"):
        with contextlib.suppress(OSError):
            if time.time() - path.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                path.unlink()
