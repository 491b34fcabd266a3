"""What the benchmarks share."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Row = dict[str, str | float]


def timed(work: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[float, Any]:
    """The wall time of a call, and what it returned."""
    start = time.perf_counter()
    outcome = work(*arguments, **options)
    return time.perf_counter() - start, outcome


def reference_cases(name: str) -> list[dict[str, Any]]:
    """The best known costs from an independent solver, which the tests keep."""
    path = Path(__file__).parents[1] / "tests" / "data" / f"{name}.json"
    return json.loads(path.read_text("utf-8"))["cases"]
