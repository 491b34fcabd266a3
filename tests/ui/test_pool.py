"""The pool, with real worker processes."""

import numpy as np
import psutil
import pytest

from gatesynth import engine
from gatesynth.engine.requests import GateRequest, LandscapeRequest, ReachRequest
from gatesynth.ui.jobs import pool as pools
from gatesynth.ui.jobs.memory import Memory
from gatesynth.ui.jobs.pool import BusyError, Pool
from tests.browser.driving import wait_until

QUICK = LandscapeRequest.parse(steps=2, pruning="none", resolution=5)
WARM_UP = Pool.warm_up  # As it is before conftest.py turns it off.


def endless(seed=0):
    return LandscapeRequest.parse(effort=100, seed=seed)


@pytest.fixture
def present():
    return {"ann", "bob"}


@pytest.fixture
def pool(present):
    pool = Pool(workers=1, max_jobs=3, grace=600, is_present=present.__contains__)
    yield pool
    pool.close()


def ended(job):
    wait_until(job.ended.is_set)
    return job


def workers():
    children = psutil.Process().children()
    return {c for c in children if c.status() != psutil.STATUS_ZOMBIE and "-P" in c.cmdline()}


def test_each_kind_of_request_comes_back_from_one_worker(pool):
    before = workers()
    requests = [QUICK, GateRequest.parse("exp(-i*0.5*X)"), ReachRequest.parse("X", time=0.1)]
    landscape, pulse, reach = (ended(job).result for job in pool.watch("ann", requests))
    assert np.array_equal(landscape.cost, engine.solve(QUICK, cache=False).cost)
    assert pulse.cost == pytest.approx(0.5)
    assert reach.answer == "no"
    assert len(workers() - before) == 1


def test_a_result_arrives_though_the_cache_cannot_be_written(pool, cache_folder):
    cache_folder.write_text("a file, where the folder should be")
    assert ended(*pool.watch("ann", [QUICK])).result is not None
    assert engine.lookup(QUICK) is None
    assert pool.memory.find(QUICK.replace(resolution=7)).cost.shape == (7, 7)


def test_a_refusal_keeps_its_message(pool):
    outside = GateRequest.parse("H", controls="X")
    assert "outside the group" in ended(*pool.watch("ann", [outside])).error


def test_visitors_share_a_solve_until_the_last_one_cancels(pool):
    before = workers()
    (job,) = pool.watch("ann", [endless()])
    assert pool.watch("bob", [endless().replace(resolution=11)]) == [job]
    assert pool.watch("ann", [endless()]) == [job]
    first = wait_until(lambda: job.partial)
    pool.cancel("ann")
    wait_until(lambda: job.partial is not first)
    assert (job.partial.cost <= first.cost + 1e-4).all()
    pool.cancel("bob")
    assert not workers() - before
    assert (job.ended.is_set(), job.result, job.error) == (True, None, None)


def test_a_cancel_during_start_up_does_no_harm(pool):
    pool.watch("ann", [QUICK])
    pool.cancel("ann")
    assert ended(*pool.watch("ann", [QUICK])).result is not None


def test_a_dead_worker_fails_one_job_and_the_queue_goes_on(pool):
    before = workers()
    doomed, waiting = pool.watch("ann", [endless(), QUICK])
    (worker,) = wait_until(lambda: workers() - before)
    worker.kill()
    assert "ended unexpectedly" in ended(doomed).error
    assert ended(waiting).result is not None


def test_the_queue_is_bounded(pool):
    jobs = pool.watch("ann", [endless(seed) for seed in range(3)])
    assert [job.worker is not None for job in jobs] == [True, False, False]
    with pytest.raises(BusyError):
        pool.watch("bob", [QUICK])
    assert pool.watch("bob", [endless(1)]) == [jobs[1]]


def test_an_abandoned_solve_survives_a_reload_but_gives_way(pool, present):
    running, waiting = pool.watch("ann", [endless(), endless(1)])
    present.remove("ann")
    ended(waiting)
    assert pool.watch("bob", [endless()]) == [running]
    assert ended(*pool.watch("bob", [QUICK])).result is not None
    assert running.ended.is_set()


def test_an_abandoned_solve_ends_after_its_grace():
    pool = Pool(grace=0.1, is_present=lambda watcher: False)
    job = ended(*pool.watch("ann", [endless()]))
    pool.close()
    assert (job.result, job.error) == (None, None)


def test_memory_forgets_what_was_used_longest_ago():
    first, second, third = (LandscapeRequest.parse(r=r, method="geodesic") for r in (1, 0.5, 0.2))
    sizes = [engine.lookup(request).solution.angles.nbytes for request in (first, second, third)]
    memory = Memory(max_bytes=sum(sizes))
    kept, dropped = memory.find(first), memory.find(second)
    assert memory.find(first) is kept
    memory.find(third)
    assert memory.find(first) is kept
    assert memory.find(second) is not dropped


@pytest.mark.parametrize(("cores", "gib", "count"), [(8, 64, 2), (1, 64, 1), (8, 1, 1), (2, 2, 2)])
def test_the_workers_fit_the_container(cores, gib, count, monkeypatch):
    monkeypatch.setattr(pools, "core_count", lambda: cores)
    monkeypatch.setattr(pools, "container_limit", lambda: gib * 2**30)
    assert pools.worker_count() == count


def test_with_room_for_one_worker_a_solve_ends_the_warm_up(pool):
    before = workers()
    WARM_UP(pool)
    (warming,) = workers() - before
    pool.watch("ann", [endless()])
    (solving,) = workers() - before
    assert solving != warming
