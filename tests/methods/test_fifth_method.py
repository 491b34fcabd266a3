"""A new method takes one folder and one line."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).parents[2]


def test_a_fifth_method_works_everywhere(tmp_path):
    """In a copy of the project, since the app's workers import the package afresh."""
    package = tmp_path / "gatesynth"
    shutil.copytree(PROJECT / "gatesynth", package, ignore=shutil.ignore_patterns("*.nb[ci]"))
    for name in ("app.py", "pyproject.toml"):
        shutil.copy(PROJECT / name, tmp_path)
    for name in ("pages", "cached_results", "tests"):
        shutil.copytree(PROJECT / name, tmp_path / name, ignore=shutil.ignore_patterns("data"))

    shutil.copytree(PROJECT / "tests" / "methods" / "toy", package / "methods" / "toy")
    table = package / "methods" / "table.py"
    text = table.read_text(encoding="utf-8")
    table.write_text(text.replace('"least_time")', '"least_time", "toy")'), encoding="utf-8")

    # The pages' own fixtures keep them from starting solves unasked.
    checks = ["tests/methods/with_five_methods.py", "-p", "tests.ui.conftest"]
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--tb=short", *checks],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
    )
    assert "6 passed" in run.stdout, run.stdout + run.stderr
