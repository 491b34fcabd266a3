"""Benchmarks of whole commands, each in a process of its own."""

import os
import subprocess
import sys
import tempfile
from statistics import median

from benchmarks.measuring import Row, timed

_RATIOS = ",".join(f"1/{1.1 + 0.2 * k:.1f}" for k in range(12))


def _seconds(*arguments: str, **variables: str) -> float:
    command = [sys.executable, "-m", "gatesynth", *arguments]
    environment = os.environ | variables
    return timed(subprocess.run, command, env=environment, capture_output=True, check=True)[0]


def sweep() -> list[Row]:
    """Twelve values of r on one core and on two, the workers' start included."""
    rows: list[Row] = []
    for method in ("maxplus", "geodesic"):
        shared = "--method", method, "--no-cache"
        _seconds("landscape", *shared)
        one, two = (_seconds("sweep", "--r", _RATIOS, "--jobs", jobs, *shared) for jobs in "12")
        rows.append({"method": method, "one core, s": one, "two, s": two, "speed-up": one / two})
    return rows


def start_up() -> list[Row]:
    """Commands with an empty kernel cache, which compile if they solve, and then again."""
    rows: list[Row] = []
    for command in ("--help", "landscape", "landscape --no-cache", "synthesize CNOT --no-cache"):
        with tempfile.TemporaryDirectory() as kernels:
            first, *later = (_seconds(*command.split(), NUMBA_CACHE_DIR=kernels) for _ in range(4))
        rows.append({"command": f"`{command}`", "first run, s": first, "later, s": median(later)})
    return rows
