import os

import numpy as np
import pytest

import gatesynth
from gatesynth.engine import landscapes, store
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.maxplus import problem
from gatesynth.methods.maxplus.method import MaxPlus

SMALL = {"steps": 3, "pruning": "none", "extent": 0.2, "resolution": 5}


def key(**options):
    return store.key(LandscapeRequest.parse(**options))


@pytest.mark.parametrize(
    "change",
    [
        {"controls": "IX,IZ,XI,ZI,XZ"},
        {"r": 0.77},
        {"weights": "XX=auto:2"},
        {"phase": "free"},
        {"method": "geodesic"},
        {"tau": 0.1},
        {"steps": 19},
        {"epsilon": 0.1},
        {"pruning": "lp"},
        {"cap": 77},
        {"effort": 2},
        {"seed": 1},
        {"x": "ZZ"},
        {"y": "ZZ"},
        {"extent": 1},
    ],
    ids=str,
)
def test_whatever_changes_the_answer_changes_the_key(change):
    assert key(**change) != key()


def test_what_leaves_the_answer_leaves_the_key():
    assert key(resolution=101, cap=problem.DEFAULT_CAPS["focused"]) == key()
    assert key(weights="XX=2", r=0.1) == key(r=0.5)
    assert key(method="geodesic", tau=0.1) == key(method="geodesic")
    assert key(method="geodesic", resolution=9) != key(method="geodesic")


def test_another_resolution_does_not_propagate_again(monkeypatch):
    coarse = gatesynth.landscape(**SMALL)
    monkeypatch.setattr("gatesynth.engine.landscapes.compute", None)
    fine = gatesynth.landscape(**SMALL | {"resolution": 9})
    assert (coarse.from_cache, fine.from_cache) == (False, True)
    assert np.allclose(fine.cost[::2, ::2], coarse.cost)


def test_partial_pictures_are_laid_out_only_for_a_listener(monkeypatch):
    views, view = [], landscapes.view
    monkeypatch.setattr(landscapes, "view", lambda *given: views.append(1) or view(*given))
    gatesynth.landscape(steps=3, cache=False)
    assert len(views) == 1
    gatesynth.landscape(steps=3, cache=False, progress=lambda update: None)
    assert len(views) > 2


def test_a_new_solver_version_solves_again(monkeypatch):
    gatesynth.landscape(**SMALL)
    monkeypatch.setattr(MaxPlus, "version", MaxPlus.version + 1)
    assert not gatesynth.landscape(**SMALL).from_cache


def test_no_cache_neither_reads_nor_writes(cache_folder):
    gatesynth.landscape(cache=False, **SMALL)
    assert not cache_folder.exists()
    gatesynth.landscape(**SMALL)
    assert not gatesynth.landscape(cache=False, **SMALL).from_cache


def test_the_entries_longest_unused_go_first(cache_folder, monkeypatch):
    for age, r in enumerate((0.3, 0.4)):
        path = store.write(gatesynth.landscape(r=r, cache=False, **SMALL))
        os.utime(path, (1000 - age, 1000 - age))
    monkeypatch.setattr(store, "MAX_BYTES", 2.5 * path.stat().st_size)
    assert gatesynth.landscape(r=0.4, **SMALL).from_cache
    gatesynth.landscape(r=0.5, **SMALL)
    kept = {entry.path.stem for entry in store.entries(cache_folder)}
    assert kept == {key(r=0.4, **SMALL), key(r=0.5, **SMALL)}


def test_clearing_spares_files_that_are_not_ours(cache_folder):
    gatesynth.landscape(**SMALL)
    (cache_folder / "thesis.npz").write_text("mine")
    assert store.clear() == 1
    assert [path.name for path in cache_folder.iterdir()] == ["thesis.npz"]
