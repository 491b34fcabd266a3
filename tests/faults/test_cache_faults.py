import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import gatesynth
from gatesynth.engine import store
from tests.faults.processes import FULL_DISK, SMALL, finish, start

OPTIONS = {"steps": 3, "pruning": "none", "extent": 0.2}


@pytest.fixture(scope="module")
def truth():
    return gatesynth.landscape(cache=False, **OPTIONS)


def test_a_kill_during_a_write_leaves_the_other_entries_and_no_half_entry(cache_folder, truth):
    gatesynth.landscape(r=0.5, **OPTIONS)
    process = start(SMALL, before="os.fsync = lambda _: os.kill(os.getpid(), 9)")
    process.communicate()
    assert process.returncode == -signal.SIGKILL
    assert (len(list(cache_folder.iterdir())), len(store.entries(cache_folder))) == (2, 1)
    assert gatesynth.landscape(r=0.5, **OPTIONS).from_cache
    assert np.array_equal(gatesynth.landscape(**OPTIONS).cost, truth.cost)


def test_two_processes_on_one_entry(cache_folder, truth):
    for process in [start(SMALL), start(SMALL)]:
        assert np.allclose(finish(process)[0], truth.cost)
    assert len(list(cache_folder.iterdir())) == 1
    assert gatesynth.landscape(**OPTIONS).from_cache


def test_a_reader_never_misses_an_entry_that_is_being_rewritten(truth):
    store.write(truth)
    with ThreadPoolExecutor(2) as pool:
        writes = [pool.submit(store.write, truth) for _ in range(20)]
        while not writes[-1].done():
            assert np.array_equal(store.read(truth.request).cost, truth.cost)
    assert len({write.result() for write in writes}) == 1


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:900] + bytes(50) + data[950:],
    ],
)
def test_a_damaged_entry_is_solved_again_and_mended(truth, damage):
    path = store.write(truth)
    path.write_bytes(damage(path.read_bytes()))
    again = gatesynth.landscape(**OPTIONS)
    assert not again.from_cache
    assert np.array_equal(again.cost, truth.cost)
    assert gatesynth.landscape(**OPTIONS).from_cache


def test_an_entry_under_another_name_is_not_believed(truth):
    path = store.write(truth)
    store.write(gatesynth.landscape(r=0.5, cache=False, **OPTIONS)).replace(path)
    assert np.array_equal(gatesynth.landscape(**OPTIONS).cost, truth.cost)


def test_a_full_disk_costs_only_the_caching(cache_folder, truth):
    cost, err = finish(start(SMALL, limits=FULL_DISK))
    assert np.allclose(cost, truth.cost)
    assert "not cached" in err
    assert list(cache_folder.iterdir()) == []


def test_a_full_disk_leaves_an_earlier_output_whole(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text("earlier")
    process = start([*SMALL, "-o", path], limits=FULL_DISK)
    out, err = process.communicate()
    assert (process.returncode, path.read_text()) == (2, "earlier")
    assert '"cost"' in out
    assert "Cannot write" in err


def test_an_unwritable_folder_costs_only_the_caching(cache_folder, truth):
    cache_folder.write_text("A file in the folder's place stops even root.")
    with pytest.warns(gatesynth.GatesynthWarning, match="GATESYNTH_CACHE"):
        assert np.array_equal(gatesynth.landscape(**OPTIONS).cost, truth.cost)
