import io
import os
import resource
import signal
import time
import zipfile

import numpy as np
import psutil
import pytest

from tests.faults.processes import start

# Far above what a refusal needs, and far below what any of these requests would.
CAPS = {resource.RLIMIT_AS: 2 * 2**30, resource.RLIMIT_CPU: 15}
SWEEP = ["sweep", "--r", "0.9,0.8,0.7", "--effort", "50", "--jobs", "2"]


def family(process):
    parent = psutil.Process(process.pid)
    return [parent, *parent.children(recursive=True)]


def is_busy(process):
    return sum(member.cpu_times().user for member in family(process)) > 3


def has_a_worker(process):
    return any("LokyProcess" in str(member.cmdline()) for member in family(process))


@pytest.mark.parametrize(
    ("arguments", "is_time"),
    [
        (["landscape", "--effort", "50"], is_busy),
        (["synthesize", "toffoli", "--effort", "50"], is_busy),
        (SWEEP, is_busy),
        (SWEEP, has_a_worker),
    ],
)
def test_ctrl_c_leaves_no_traceback_and_no_workers(arguments, is_time, cache_folder):
    process = start(arguments, start_new_session=True)
    try:
        while not is_time(process):
            assert process.poll() is None
            time.sleep(0.1)
        members = family(process)
        os.killpg(process.pid, signal.SIGINT)
        out, err = process.communicate(timeout=20)
    finally:
        process.kill()
    assert (process.returncode, out) == (130, "")
    assert "Traceback" not in err
    alive = psutil.wait_procs(members, timeout=2)[1]
    assert [member for member in alive if member.status() != psutil.STATUS_ZOMBIE] == []
    assert not cache_folder.exists()


def refusal(arguments, before=""):
    process = start(arguments, before, CAPS, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    err = process.communicate()[1]
    assert (process.returncode, len(err.splitlines())) == (2, 1), err
    return err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["landscape", "--pruning", "none", "--steps", "200"], "GiB"),
        (["landscape", "--r", "9^9^9^9"], "r: "),
        (["landscape", "--tau", "(" * 500 + "1" + ")" * 500], "50"),
        (["sweep", "--r", ",".join(["1"] * 1000), "--resolution", "401"], "GiB"),
        (["reach", "H", "--method", "maxplus", "--time", "1e6"], "limit is 200"),
    ],
)
def test_huge_requests_are_refused_under_caps(arguments, cause):
    assert cause in refusal(arguments)


def test_headers_that_claim_gigabytes_are_refused_under_caps(tmp_path):
    header = io.BytesIO()
    claim = {"descr": "<c16", "fortran_order": False, "shape": (10**5, 10**5)}
    np.lib.format.write_array_header_1_0(header, claim)
    (tmp_path / "gate.npy").write_bytes(header.getvalue())
    with zipfile.ZipFile(tmp_path / "saved.npz", "w") as archive:
        archive.writestr("cost.npy", header.getvalue())
    assert "claims" in refusal(["synthesize", tmp_path / "gate.npy"])
    load = (
        "import gatesynth, gatesynth.cli.solve as commands\n"
        f"commands.closure = lambda _: gatesynth.load({str(tmp_path / 'saved.npz')!r})"
    )
    assert "claims" in refusal(["closure"], load)
