"""The cache, and a folder of entries that the release wrote: see record.py."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import gatesynth
from tests.independent import DATA, reference
from tests.released.answers import UNPRUNED

PROJECT = Path(__file__).parents[2]


@pytest.mark.parametrize("case", reference("released/cached"), ids=lambda case: case["entry"])
def test_an_entry_of_the_release_is_found(case, cache_folder):
    cache_folder.mkdir()
    shutil.copy(DATA / "released" / "cache" / f"{case['entry']}.npz", cache_folder)
    result = getattr(gatesynth, case["function"])(**case["options"])
    assert result.from_cache
    document = result.to_dict()
    for key, stored in case["result"].items():
        if isinstance(stored, float):
            stored = pytest.approx(stored, rel=1e-12)
        assert document[key] == stored
    assert [path.stem for path in cache_folder.glob("*.npz")] == [case["entry"]]


def test_a_solve_is_kept_in_gatesynth_cache(cache_folder):
    assert not gatesynth.landscape(**UNPRUNED).from_cache
    assert len(list(cache_folder.glob("*.npz"))) == 1
    assert gatesynth.landscape(**UNPRUNED).from_cache
    assert gatesynth.landscape(**UNPRUNED | {"resolution": 7}).from_cache
    assert not gatesynth.landscape(**UNPRUNED | {"tau": 0.3}).from_cache


@pytest.mark.parametrize(
    ("function", "options"),
    [
        ("landscape", UNPRUNED),
        ("synthesize", {"target": "rx(1)"}),
        ("reach", {"target": "rx(1)", "time": 1}),
    ],
)
def test_cache_false_neither_reads_nor_writes(function, options, cache_folder):
    solve = getattr(gatesynth, function)
    solve(**options, cache=False)
    assert not list(cache_folder.glob("*.npz"))
    solve(**options)
    assert solve(**options).from_cache
    assert not solve(**options, cache=False).from_cache


def test_kernels_are_kept_in_numba_cache_dir(tmp_path):
    """Compiling is slow, so the solve is ended as soon as a kernel has made its folder."""
    folder = tmp_path / "kernels"
    words = [sys.executable, "-m", "gatesynth", "synthesize", "ry(1)"]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
    with subprocess.Popen(words, cwd=PROJECT, env=environment) as solve:
        while solve.poll() is None and not any(folder.glob("*")):
            time.sleep(0.05)
        solve.kill()
    assert any(folder.glob("*"))
