"""A container's memory limit, read from a folder that is laid out as Linux does it."""

import math

import pytest

import gatesynth
from gatesynth.runtime import memory

GIB = 2**30
V1_NONE = 9223372036854771712


@pytest.mark.parametrize(
    ("groups", "files", "limit"),
    [
        ("0::/", {"memory.max": GIB}, GIB),
        ("0::/", {"memory.max": "max"}, math.inf),
        ("0::/pod/app", {"pod/memory.max": GIB, "pod/app/memory.max": "max"}, GIB),
        ("0::/pod/app", {"pod/memory.max": 3 * GIB, "pod/app/memory.max": GIB}, GIB),
        ("0::/pod/app", {"pod/other/memory.max": GIB}, math.inf),
        ("4:memory:/docker/1f\n1:cpu:/", {"memory/memory.limit_in_bytes": GIB}, GIB),
        (
            "4:cpu,memory:/job\n0::/",
            {"memory/memory.limit_in_bytes": V1_NONE, "memory/job/memory.limit_in_bytes": GIB},
            GIB,
        ),
        ("not a list of groups", {}, math.inf),
        (None, {}, math.inf),
    ],
)
def test_the_least_limit_above_the_process_holds(tmp_path, groups, files, limit):
    written = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (written | ({"proc/self/cgroup": groups} if groups else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert memory.container_limit(tmp_path) == limit


@pytest.fixture
def container(monkeypatch):
    def limit_to(size):
        monkeypatch.setattr(memory, "container_limit", lambda: size)

    monkeypatch.setattr(memory, "_processes", 1)
    monkeypatch.setattr(memory, "_solves", 1)
    return limit_to


@pytest.mark.parametrize(("size", "workers"), [(GIB, 1), (2 * GIB, 2), (3 * GIB, 2), (9 * GIB, 2)])
def test_the_server_and_its_workers_fit_together(container, size, workers):
    container(size)
    memory.share_with_workers(workers)
    budget = memory.memory_budget()
    assert GIB / 5 < budget <= 2 * GIB
    assert workers * budget + (workers + 1) * memory.PROCESS_BYTES <= size


def test_a_request_that_fits_elsewhere_is_refused_in_a_small_container(container):
    class Started(Exception):
        pass

    def solve():
        def stop(update):
            raise Started

        gatesynth.landscape(steps=7, pruning="none", progress=stop)

    container(math.inf)
    with pytest.raises(Started):
        solve()
    container(GIB / 2)
    with pytest.raises(gatesynth.InputError, match="GiB"):
        solve()
