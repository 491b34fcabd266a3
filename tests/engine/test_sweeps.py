import os
import signal

import numpy as np
import psutil
import pytest
from distributed import LocalCluster

import gatesynth
from gatesynth.engine import store

SMALL = {"steps": 5, "resolution": 5, "extent": 0.3, "cap": 50}
RATIOS = [1, 0.8, 0.6, 0.5, 0.4, 0.3]


@pytest.fixture(scope="module")
def expected():
    return [gatesynth.landscape(r=r, cache=False, **SMALL).cost for r in RATIOS]


def test_lists_combine_in_order():
    results = gatesynth.sweep(**SMALL | {"r": "1,1/2", "tau": [0.1, 0.2], "cap": "9,20"}, jobs=1)
    settings = [(x.request.r, x.request.tau, *x.request.cap) for x in results]
    assert settings == [(r, tau, cap) for r in (1, 0.5) for tau in (0.1, 0.2) for cap in (9, 20)]


def test_an_interrupted_sweep_resumes_from_the_cache(cache_folder, expected):
    def interrupt(update):
        if update.fraction >= 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        gatesynth.sweep(r=RATIOS, jobs=2, progress=interrupt, **SMALL)
    assert len(store.entries(cache_folder)) == 3
    results = gatesynth.sweep(r=RATIOS, jobs=2, **SMALL)
    assert sum(result.from_cache for result in results) == 3
    assert np.array_equal([result.cost for result in results], expected)


def test_a_local_worker_may_die(expected):
    killed = []

    def kill_one(update):
        if not killed:
            workers = [p for p in psutil.Process().children() if "LokyProcess" in str(p.cmdline())]
            killed.append(workers[0])
            workers[0].kill()

    results = gatesynth.sweep(r=RATIOS, jobs=2, progress=kill_one, **SMALL)
    assert not killed[0].is_running() or killed[0].status() == psutil.STATUS_ZOMBIE
    assert np.array_equal([result.cost for result in results], expected)


@pytest.mark.slow
def test_dask_needs_no_shared_disk_and_outlives_a_worker(tmp_path, cache_folder, expected):
    elsewhere = tmp_path / "workers-cache"
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path),
        env={"GATESYNTH_CACHE": str(elsewhere)},
    ) as cluster:
        doomed = [cluster.workers[0].pid]

        def kill_one(update):
            if doomed:
                os.kill(doomed.pop(), signal.SIGKILL)

        address = cluster.scheduler_address
        results = gatesynth.sweep(r=RATIOS, scheduler=address, progress=kill_one, **SMALL)
    assert not doomed
    assert np.array_equal([result.cost for result in results], expected)
    assert len(store.entries(cache_folder)) == len(RATIOS)
    assert not elsewhere.exists()


def test_one_bad_value_stops_the_sweep_before_any_solve(cache_folder):
    with pytest.raises(gatesynth.InputError, match="r: "):
        gatesynth.sweep(r=[1, 0], **SMALL)
    with pytest.raises(gatesynth.InputError, match="limit is 1,000"):
        gatesynth.sweep(r=range(1, 50), tau=range(1, 50))
    assert not cache_folder.exists()


def test_a_cluster_of_one_thread_does_the_work():
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster:
        gatesynth.sweep(r=RATIOS[:1], scheduler=cluster.scheduler_address, **SMALL)
        assert cluster.scheduler.n_tasks > 0
