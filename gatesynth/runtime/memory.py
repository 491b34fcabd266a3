"""How much memory a solve may use, given the limit of a container."""

import math
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

from gatesynth import limits

# What one process needs before it solves anything: Python, the libraries and the compiler.
PROCESS_BYTES = 400 * 2**20

_processes = _solves = 1


def memory_budget() -> int:
    """The bytes that one solve may use. A request that would need more is refused."""
    share = (container_limit() - _processes * PROCESS_BYTES) / _solves
    # Even in a very small container, small solves are worth a try.
    return int(min(limits.MEMORY_BUDGET_BYTES, max(share, container_limit() / 8)))


def share_with_workers(workers: int) -> None:
    """Say that the container holds a server, and this many workers that may all be solving."""
    global _processes, _solves
    _processes, _solves = workers + 1, workers


@cache
def container_limit(root: Path = Path("/")) -> float:
    """The least memory limit of this process's control group and of those above it, or infinity.

    /proc/self/cgroup has a line `number:controllers:path` for each hierarchy. Version 2 of control
    groups has a single hierarchy, whose line names no controllers.
    """
    found = [math.inf]
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers:
                found += _limits(root / "sys/fs/cgroup", path, "memory.max")
            elif "memory" in controllers.split(","):
                found += _limits(root / "sys/fs/cgroup/memory", path, "memory.limit_in_bytes")
    return min(found)


def _limits(mount: Path, path: str, name: str) -> list[int]:
    """A container may see its own group at the top of the mount, and not under its path."""
    group, found = PurePosixPath(path.lstrip("/")), []
    for folder in (group, *group.parents):
        with suppress(OSError, ValueError):  # "max" stands for no limit.
            found.append(int((mount / folder / name).read_text()))
    return found
