"""Checks what pyproject.toml promises. It needs uv (`pip install uv`) and a package index.

wheels     What an installer would choose has a wheel on each platform, so nobody needs a compiler.
minimums   With every direct dependency at its declared minimum, the solvers, a sweep, the app and
           the live map pass their tests. Run it with Python 3.11, for which old wheels exist.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PLATFORMS = {
    "Windows": "x86_64-pc-windows-msvc",
    "Apple silicon": "aarch64-apple-darwin",
    "Intel Mac": "x86_64-apple-darwin",
    "Linux": "x86_64-manylinux_2_28",
}
PYTHONS = ("3.11", "3.12", "3.13")
TEST_TOOLS = ("pytest", "playwright", "jupyterlab", "nbconvert")
TESTS = ("tests/test_everyday.py", "tests/browser/test_notebook.py", "tests/browser/test_launch.py")


def uv(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    command = ["uv", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8")


def wheels(scratch: Path) -> bool:
    """pip takes the newest version even if it has no wheel. So choose first, and then ask."""
    sound = True
    for name, platform in PLATFORMS.items():
        for python in PYTHONS:
            chosen = scratch / f"{platform}-{python}.txt"
            resolve = [
                "pip",
                "compile",
                "-q",
                "--python-platform",
                platform,
                "--python-version",
                python,
            ]
            found = (
                uv(*resolve, "pyproject.toml", "-o", chosen).returncode == 0
                and uv(*resolve, chosen, "--only-binary", ":all:").returncode == 0
            )
            print(f"{name}, Python {python}: {'wheels' if found else 'FAILED'}", flush=True)
            sound &= found
    return sound


def minimums(scratch: Path) -> bool:
    folder = scratch / "venv"
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    install = ["pip", "install", "-q", "--python", python, "--only-binary", ":all:"]
    uv("venv", "--python", sys.executable, folder).check_returncode()
    uv(*install, "--resolution", "lowest-direct", "-r", "pyproject.toml").check_returncode()
    uv(*install, *TEST_TOOLS).check_returncode()
    print(*uv("pip", "freeze", "--python", python).stdout.split(), flush=True)
    # With CI set, a missing browser is a failure and not a skip.
    variables = {"CI": "true", "PYTHONPATH": str(ROOT), "NUMBA_CACHE_DIR": str(scratch / "kernels")}
    command = [python, "-m", "pytest", "-m", "slow or not slow", *TESTS]
    tests = subprocess.run(command, cwd=ROOT, env=os.environ | variables)
    return tests.returncode == 0


def main() -> int:
    checks = {"wheels": wheels, "minimums": minimums}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("check", nargs="?", choices=checks, help="Default: both.")
    only = parser.parse_args().check
    with tempfile.TemporaryDirectory() as scratch:
        passed = [check(Path(scratch)) for name, check in checks.items() if only in (None, name)]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
