"""The wait for the first answers after an installation, and for later ones.

`python -m benchmarks.first_answer TREE ...` sets several source trees side by side.
"""

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.measuring import Row, timed

_COMMANDS = {
    "geodesic": "synthesize CNOT --no-cache",
    "least time": "synthesize CNOT --preset ising --no-cache",
    "max-plus": "landscape --no-cache",
}
# Repeats a command in one process, and prints its least time.
_REPEAT = """
import sys, timeit
from gatesynth.cli.main import main
print(min(timeit.repeat(lambda: main(sys.argv[1:]), number=1, repeat=4)))
"""


def after_installing(tree: Path = Path(__file__).parents[1]) -> list[Row]:
    """The commands run in this order, each in a new process, from an empty kernel cache."""
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, "gatesynth")
        shutil.copytree(tree / "gatesynth", package, ignore=shutil.ignore_patterns("__pycache__"))
        compileall.compile_dir(package, quiet=1)  # As pip does.
        variables = os.environ | {"PYTHONPATH": folder, "NUMBA_CACHE_DIR": f"{folder}/kernels"}

        def python(*arguments: str) -> bytes:
            command = [sys.executable, *arguments]
            return subprocess.run(
                command, cwd=folder, env=variables, capture_output=True, check=True
            ).stdout

        for name, command in _COMMANDS.items():
            words = command.split()
            first, *later = (timed(python, "-m", "gatesynth", *words)[0] for _ in range(4))
            again = float(python("-c", _REPEAT, *words).split()[-1])
            seconds = {"first, s": first, "later, s": median(later), "in one process, s": again}
            rows.append({"answer": name, **seconds})
    return rows


if __name__ == "__main__":
    from benchmarks.__main__ import table

    for source in sys.argv[1:] or ["."]:
        print(f"\n{source}\n\n{table(after_installing(Path(source)))}", flush=True)
