"""Other systems and containers, as far as they can be imitated."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from gatesynth.cli.console import ProgressLine, say
from gatesynth.runtime.files import write_atomically
from gatesynth.runtime.progress import Update
from gatesynth.ui.jobs.process import WorkerProcess

FOLLOWER = """
import os, sys, time
from gatesynth.runtime.workers import follow_parent
os.getppid = lambda: 4  # As on Windows, it never changes.
follow_parent(int(sys.argv[1]))
time.sleep(0.7)
print("alive", flush=True)
time.sleep(100)
"""
HALF_A_CORE = """
import builtins, io, os
QUOTA, opens, exists = "/sys/fs/cgroup/cpu.max", open, os.path.exists
builtins.open = lambda p, *a, **k: io.StringIO("50000 100000") if p == QUOTA else opens(p, *a, **k)
os.path.exists = lambda path: path == QUOTA or exists(path)
os.cpu_count, os.sched_getaffinity = lambda: 64, lambda pid: set(range(64))
from gatesynth.runtime.threads import thread_count
print(thread_count())
"""


def test_a_worker_ends_with_its_parent_without_getppid():
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        command = [sys.executable, "-c", FOLLOWER, str(parent.pid)]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as worker:
            assert worker.stdout.readline().strip() == b"alive"
            parent.kill()
            assert worker.wait(30) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has cgroups.")
def test_threads_keep_to_a_containers_quota():
    assert subprocess.check_output([sys.executable, "-c", HALF_A_CORE]).strip() == b"1"


@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_disabled_compilation_is_named(method):
    command = [sys.executable, "-m", "gatesynth", "synthesize", "CNOT", "--no-cache"]
    variables = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run([*command, "--method", method], env=variables, capture_output=True)
    assert done.returncode == 1
    assert done.stderr.splitlines()[-1].startswith(b"error: NUMBA_DISABLE_JIT is set")


def test_a_file_that_is_open_for_a_moment_is_replaced(tmp_path, monkeypatch):
    refusals, replace = [PermissionError(), PermissionError()], Path.replace

    def as_on_windows(new, old):
        if refusals:
            raise refusals.pop()
        return replace(new, old)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    write_atomically(tmp_path / "file", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]


def test_a_terminal_gets_no_escapes_and_no_wrapped_line(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setenv("COLUMNS", "30")
    with ProgressLine() as line:
        line(Update(0.5, "long " * 20))
        say("note")
    row = ""
    for stroke in terminal.getvalue().split("\n")[0].split("\r"):
        row = stroke + row[len(stroke) :]
    assert row == "note".ljust(29)


def test_a_worker_on_windows_gets_a_group_of_its_own(monkeypatch):
    asked = {}
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0x200, raising=False)
        patch.setattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0x4000, raising=False)
        patch.setattr(subprocess, "Popen", lambda command, **options: asked.update(options))
        WorkerProcess()
    assert asked["creationflags"] == 0x4200
    assert "start_new_session" not in asked
