"""Our way of compiling, and numba's own when its private parts have changed."""

import os
import subprocess
import sys
from typing import NamedTuple

import numpy as np
import pytest
from numba import njit

from gatesynth.runtime.numba_private import overriding
from gatesynth.runtime.simd import fill, kernel, load, store, subkernel, total

PROGRAM = """
import numba.core.ccallback, numpy as np
from collections import namedtuple
from unittest.mock import Mock
from numba.core import caching, codegen
{change}
from gatesynth.runtime.simd import kernel, load, subkernel, total
Line = namedtuple("Line", "slope points")

@subkernel
def scaled(line):
    return line.slope * load(line.points, 0, 4)

@kernel
def area(line):
    return total(scaled(line))

print(area(Line(2.0, np.arange(4.0))), type(*(c.library for c in area.overloads.values())).__name__)
"""


class Line(NamedTuple):
    slope: float
    points: np.ndarray


@subkernel
def scaled(line):
    return line.slope * load(line.points, 0, 4)


@subkernel
def summed(line):
    return total(scaled(line))


@pytest.fixture(autouse=True)
def empty_kernel_cache(tmp_path, monkeypatch):
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))


def test_only_the_kernel_gets_machine_code():
    # If a new numba fails here alone, the answers are right but the first takes much longer.
    area = kernel(lambda line: summed(line))
    assert area(Line(2.0, np.arange(4.0))) == 12
    with pytest.raises(TypeError, match="no machine code"):
        next(iter(summed.overloads.values())).library.get_pointer_to_function("")


def test_plain_numba_functions_do_not_get_a_kernels_own_copy_of_a_subkernel(monkeypatch):
    monkeypatch.setattr("gatesynth.runtime.numba_private.pipeline._MOST_INLINED_BLOCKS", 0)
    times = subkernel(lambda factor, line: factor * summed(line))
    # LLVM builds this kernel's factor into its copy.
    doubled = kernel(lambda x: times(float(2), Line(1.0, x)))
    assert doubled(np.arange(4.0)) == 12
    assert njit(lambda x: times(float(3), Line(1.0, x)))(np.arange(4.0)) == 18


def test_a_kernel_that_our_way_cannot_compile_is_left_to_numba():
    @kernel
    def unpacking(line):
        slope, _ = line
        return slope + summed(line)

    assert unpacking(Line(2.0, np.arange(4.0))) == 14


def test_a_named_tuple_is_read_anew_in_each_call_and_then_let_go():
    @kernel
    def tilt(line, out):
        line.points[0] = line.slope
        out[0] = line.points[-1]

    points, out = np.arange(4.0), np.empty(1)
    tilt(Line(2.0, points), out)
    references = sys.getrefcount(points)
    tilt(Line(5.0, points), out)
    assert (points[0], out[0], sys.getrefcount(points)) == (5, 3, references)
    tilt(Line(1.5, np.arange(9, dtype=np.int8)), out)
    assert out[0] == 8


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_vectors_compute_as_numpy_does(dtype):
    @kernel
    def mix(x, out):
        u, v = load(x, 0, 4), load(x, 4, 4)
        w = (1 - u) * v + 0.5 * u - v * x[0] + 3
        w -= u
        w *= fill(x[1], 4)
        store(out, 0, w)

    x, out = np.random.default_rng(0).normal(size=8).astype(dtype), np.empty(4, dtype)
    mix(x, out)
    u, v = x[:4], x[4:]
    expected = ((1 - u) * v + 0.5 * u - v * x[0] + 3 - u) * x[1]
    assert out == pytest.approx(expected, rel=100 * float(np.finfo(dtype).eps))


@pytest.mark.parametrize(
    "change",
    [
        "del caching.FunctionCache, codegen.JITCodeLibrary",
        # Our subclasses miss an attribute, which they notice only while they link.
        "codegen.JITCodeLibrary.__init_subclass__ = classmethod(lambda ours:"
        " setattr(ours, '_final_module', property(lambda _: Mock(functions=None), lambda *_: 0)))",
    ],
    ids=["on import", "on linking"],
)
def test_a_change_in_numba_leaves_the_answer(change, tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM.format(change=change))
    variables = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, tmp_path / "program.py"], env=variables)
    assert printed.split() == [b"12.0", b"JITCodeLibrary"]


def test_a_method_that_overrides_nothing_is_refused():
    with pytest.raises(AttributeError, match="renamed"):
        overriding(type("Subclass", (list,), {"renamed": lambda self: None}))
