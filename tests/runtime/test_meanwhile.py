"""A helper process that compiles one kernel while its parent compiles another."""

import importlib
import sys

import psutil
import pytest

import gatesynth
from gatesynth.runtime.meanwhile import compiling_meanwhile
from gatesynth.runtime.threads import limited_threads

TOY = """
import time
from gatesynth.runtime.compiling import kernel

@kernel
def first(x):
    return x + 1

@kernel
def second(x):
    return 2 * x

def example():
    second(0)

def failing():
    raise RuntimeError

def endless():
    time.sleep(100)
"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    (tmp_path / "toy_pair.py").write_text(TOY)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "kernels"))
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path / "kernels"))
    yield importlib.import_module("toy_pair")
    del sys.modules["toy_pair"]


def helpers():
    children = psutil.Process().children()
    return [c for c in children if c.status() != "zombie" and "toy_pair" in "".join(c.cmdline())]


@pytest.mark.parametrize(("example", "loaded"), [("example", 1), ("failing", 0)])
def test_the_second_kernel_comes_from_the_helper_unless_that_fails(toy, example, loaded):
    with limited_threads(2), compiling_meanwhile(toy.second, getattr(toy, example)):
        assert toy.second(toy.first(3)) == 8
    assert sum(toy.second.stats.cache_hits.values()) == loaded


def test_a_cancel_ends_the_helper(toy):
    block = compiling_meanwhile(toy.second, toy.endless)
    with pytest.raises(KeyboardInterrupt), limited_threads(2), block:
        toy.first(3)
        [helper] = helpers()
        raise KeyboardInterrupt
    assert not helper.is_running()


def test_no_helper_starts_on_one_thread_or_for_kernels_from_the_disk(toy):
    with limited_threads(1), compiling_meanwhile(toy.second, toy.endless):
        toy.first(3)
        assert helpers() == []
    importlib.reload(toy)
    with limited_threads(2), compiling_meanwhile(toy.second, toy.endless):
        toy.first(3)
        assert helpers() == []


@pytest.mark.parametrize(
    ("module", "options"),
    [("geodesic.kernels.warm_up", {}), ("least_time.warm_up", {"preset": "ising"})],
)
def test_the_real_examples_call_their_kernels_as_a_solve_does(module, options):
    kernel, example = importlib.import_module(f"gatesynth.methods.{module}").warming_up.args
    example()
    assert len(kernel.signatures) == 1
    gatesynth.synthesize("CNOT", cache=False, **options)
    assert len(kernel.signatures) == 1
