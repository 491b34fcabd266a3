"""numba's cache, tried on a package of one tiny kernel, since the real ones compile slowly."""

import os
import subprocess
import sys

import pytest

MAIN = """
from gatesynth.runtime.compiling import kernel
from part import factor

@kernel
def scaled(x):
    return factor() * x

print(scaled(7), sum(scaled.stats.cache_hits.values()))
"""
PART = (
    "from gatesynth.runtime.compiling import subkernel\n@subkernel\ndef factor():\n    return {}\n"
)


@pytest.fixture
def run(tmp_path):
    (tmp_path / "main.py").write_text(MAIN)
    (tmp_path / "part.py").write_text(PART.format(2))

    def call(**variables):
        """The kernel's answer, and whether it came from the disk."""
        kept = {name: text for name, text in os.environ.items() if name != "NUMBA_CACHE_DIR"}
        command = [sys.executable, "-B", tmp_path / "main.py"]
        return subprocess.check_output(command, env=kept | variables, text=True).split()

    return call


def test_kernels_are_kept_until_any_of_their_parts_changes(run, tmp_path):
    assert [run(), run()] == [["14", "0"], ["14", "1"]]
    (tmp_path / "part.py").write_text(PART.format(3))
    assert run() == ["21", "0"]


def test_damaged_kernel_files_are_compiled_again_and_mended(run, tmp_path):
    run()
    for path in (tmp_path / "__pycache__").iterdir():
        path.write_bytes(path.read_bytes()[:30])
    assert [run(), run()] == [["14", "0"], ["14", "1"]]


def test_a_read_only_install_and_home_still_compile(run, tmp_path):
    # Files in the folders' places stop even root.
    blocked = tmp_path / "__pycache__"
    blocked.touch()
    assert run(HOME=str(blocked), XDG_CACHE_HOME=str(blocked)) == ["14", "0"]
