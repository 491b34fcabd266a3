"""numba's cache, tried on a package of one tiny kernel, since the real ones compile slowly."""

import importlib
import inspect
import os
import subprocess
import sys

import pytest
from numba.core import caching

from gatesynth.runtime.fingerprint import fingerprint

FILES = {
    "toy_kernel": """
import toy_constants
from gatesynth.runtime.compiling import kernel
from toy_layouts import Pair
from toy_parts import factor, plus

@kernel
def scaled(x, given):
    return plus(factor() * x, toy_constants.OFFSET) + Pair(0, 100).first + given[0].low + below()

from toy_parts import nothing as below
""",
    "toy_parts": """
from numba import njit
from gatesynth.runtime.compiling import subkernel
from toy_constants import FACTOR, TABLE
from toy_intrinsics import plus

@subkernel
def factor(power=1):
    return FACTOR**power * TABLE[1500]

@njit(fastmath=False)
def nothing():
    return 0

@subkernel
def unused():
    return 5
""",
    "toy_intrinsics": """
from numba.extending import intrinsic
from toy_constants import INSTRUCTION

@intrinsic
def plus(typing, left, right):
    def emit(context, builder, signature, arguments):
        return getattr(builder, INSTRUCTION)(*arguments)
    return left(left, right), emit
""",
    "toy_constants": """
import numpy as np
FACTOR = 2
OFFSET = 1
INSTRUCTION = "add"
TABLE = np.ones(3000, np.int64)
TABLE[1500] = 1
UNUSED = 1
""",
    "toy_layouts": """
from collections import namedtuple
Pair = namedtuple("Pair", "first second")
Given = namedtuple("Given", "low high")
""",
    "main": """
from toy_kernel import scaled
from toy_layouts import Given

def answer():
    return scaled(7, (Given(low=0, high=1000),)), sum(scaled.stats.cache_hits.values())

if __name__ == "__main__":
    print(*answer())
""",
}


@pytest.fixture
def edit(tmp_path):
    for name, text in FILES.items():
        (tmp_path / f"{name}.py").write_text(text)

    def replace(name, old, new):
        assert old in FILES[name]
        (tmp_path / f"{name}.py").write_text(FILES[name].replace(old, new))

    return replace


@pytest.fixture
def run(edit, tmp_path):
    def call(**variables):
        """The kernel's answer in a new process, and whether it came from the disk."""
        kept = {name: text for name, text in os.environ.items() if name != "NUMBA_CACHE_DIR"}
        command = [sys.executable, "-B", tmp_path / "main.py"]
        return subprocess.check_output(command, env=kept | variables, text=True).split()

    return call


@pytest.fixture
def import_anew(edit, tmp_path, monkeypatch):
    """Far quicker than a new process."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("sys.dont_write_bytecode", True)
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path / "kernels"))

    def forget():
        for name in FILES:
            sys.modules.pop(name, None)

    def call():
        forget()
        return importlib.import_module("main")

    yield call
    forget()


@pytest.mark.parametrize(
    ("change", "answer"),
    [
        (("toy_kernel", "Pair(0, 100)", "Pair(5, 100)"), 20),
        (("toy_parts", "FACTOR**power", "-FACTOR**power"), -13),
        (("toy_parts", "power=1", "power=2"), 29),
        (("toy_parts", "return 0", "return 3"), 18),
        (("toy_parts", "fastmath=False", "fastmath=True"), 15),
        (("toy_intrinsics", "(*arguments)", "(arguments[0], arguments[0])"), 28),
        (("toy_constants", "FACTOR = 2", "FACTOR = 3"), 22),
        (("toy_constants", "OFFSET = 1", "OFFSET = 2"), 16),
        (("toy_constants", '"add"', '"sub"'), 13),
        (("toy_constants", "TABLE[1500] = 1", "TABLE[1500] = 2"), 29),
        (("toy_layouts", "first second", "second first"), 115),
        (("toy_layouts", "low high", "high low"), 15),
    ],
    ids=str,
)
def test_a_change_to_any_part_compiles_the_kernel_again(import_anew, edit, change, answer):
    assert import_anew().answer() == (15, 0)
    edit(*change)
    assert import_anew().answer() == (answer, 0)


def test_no_stale_kernel_is_loaded_if_numba_renames_its_stamp(import_anew, edit, monkeypatch):
    renamed = dict(vars(caching))
    exec(inspect.getsource(caching.IndexDataCacheFile).replace("_source_stamp", "_stamp"), renamed)
    monkeypatch.setattr(caching, "IndexDataCacheFile", renamed["IndexDataCacheFile"])
    assert import_anew().answer() == (15, 0)
    edit("toy_constants", "FACTOR = 2", "FACTOR = 3")
    assert import_anew().answer() == (22, 0)


def test_the_compilers_settings_are_parts_too(import_anew, monkeypatch):
    before = fingerprint(import_anew().scaled)
    monkeypatch.setattr("numba.config.BOUNDSCHECK", True)
    assert fingerprint(import_anew().scaled) != before


def test_edits_to_what_the_kernel_does_not_use_compile_nothing(run, edit):
    assert run(PYTHONHASHSEED="1") == ["15", "0"]
    edit("toy_constants", "UNUSED = 1", "UNUSED = 2")
    edit("toy_parts", "return 5", "return 6")
    edit("toy_layouts", "Pair =", "# A comment.\nPair =")
    assert run(PYTHONHASHSEED="2") == ["15", "1"]


def test_the_real_kernels_have_the_same_fingerprints_in_every_process():
    script = """
import importlib, pkgutil, gatesynth.methods
from gatesynth.runtime import compiling, fingerprint
for module in pkgutil.walk_packages(gatesynth.methods.__path__, "gatesynth.methods."):
    importlib.import_module(module.name)
print(*sorted(map(fingerprint.fingerprint, compiling._kernels)))
"""
    first, second = (
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | seed).split()
        for seed in ({"PYTHONHASHSEED": "1"}, {"PYTHONHASHSEED": "2"})
    )
    assert first == second
    assert len(first) > 5


def test_damaged_kernel_files_are_compiled_again_and_mended(run, tmp_path):
    run()
    for path in (tmp_path / "__pycache__").iterdir():
        path.write_bytes(path.read_bytes()[:30])
    assert [run(), run()] == [["15", "0"], ["15", "1"]]


def test_a_read_only_install_and_home_still_compile(run, tmp_path):
    # Files in the folders' places stop even root.
    blocked = tmp_path / "__pycache__"
    blocked.touch()
    assert run(HOME=str(blocked), XDG_CACHE_HOME=str(blocked)) == ["15", "0"]
