import os
import subprocess
import sys
import threading

import pytest
from numba import njit

from gatesynth.cli.console import ProgressLine
from gatesynth.runtime.announcing import COMPILING, announcing_compilation, note_compilation
from gatesynth.runtime.compiling import kernel
from gatesynth.runtime.progress import Update
from gatesynth.runtime.threads import limited_threads, run_in_threads


@pytest.fixture
def new_kernel(tmp_path, monkeypatch):
    """Each call gives the same kernel anew, as a new process would, over one empty disk cache."""
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    return lambda: kernel(lambda x: 2 * x)


@pytest.mark.parametrize("threads", [1, 2])
def test_compiling_is_announced_in_the_solving_thread_and_loading_is_not(new_kernel, threads):
    def solve():
        heard = []

        def listen(update):
            heard.append((update, threading.current_thread()))

        with limited_threads(threads), announcing_compilation(listen) as progress:
            progress(Update(0.25, "Working", "a picture"))
            assert run_in_threads(new_kernel(), [1, 2, 3]) == [2, 4, 6]
        return heard[1:]

    assert solve() == [(Update(0.25, COMPILING), threading.current_thread())]
    assert solve() == []


def test_the_news_comes_while_the_other_threads_still_compile():
    heard = threading.Event()

    def compile_slowly(_):
        note_compilation()
        return heard.wait(20)

    with limited_threads(2), announcing_compilation(lambda update: heard.set()):
        assert run_in_threads(compile_slowly, range(2)) == [True, True]


def test_a_cancel_does_not_wait_for_a_thread_that_compiles():
    released, waits = threading.Event(), []

    def compile_slowly(_):
        note_compilation()
        waits.append(released.wait(20))

    def cancel(update):
        raise KeyboardInterrupt

    with limited_threads(2), announcing_compilation(cancel), pytest.raises(KeyboardInterrupt):
        run_in_threads(compile_slowly, range(2))
    assert waits == []
    released.set()


def test_a_solve_hears_of_its_own_kernels_only(new_kernel):
    mine, theirs = [], []

    def another_solve():
        with limited_threads(2), announcing_compilation(theirs.append):
            run_in_threads(new_kernel(), [1, 2])

    with limited_threads(2), announcing_compilation(mine.append):
        other = threading.Thread(target=another_solve)
        other.start()
        other.join()
        run_in_threads(njit(lambda x: x), [1, 2])
    new_kernel()(1.5)
    assert (mine, theirs) == ([], [Update(0.0, COMPILING)])


@pytest.mark.parametrize("threads", [1, 2])
def test_raising_at_the_announcement_cancels_and_spoils_nothing(new_kernel, threads):
    def cancel(update):
        raise InterruptedError

    double = new_kernel()
    with pytest.raises(InterruptedError), limited_threads(threads), announcing_compilation(cancel):
        run_in_threads(double, [1, 2])
    assert double(4) == 8


def test_a_log_is_told_at_once_and_only_once(capsys):
    with ProgressLine() as line:
        for message in (COMPILING, "Working", COMPILING):
            line(Update(0.0, message))
    assert capsys.readouterr().err.count(COMPILING) == 1


@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_the_command_line_announces_each_methods_first_use(method, tmp_path):
    arguments = ["synthesize", "CNOT", "--method", method, "--no-cache"]
    command = [sys.executable, "-m", "gatesynth", *arguments]
    variables = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    with subprocess.Popen(command, env=variables, stderr=subprocess.PIPE, text=True) as process:
        announced = any(COMPILING in line for line in process.stderr)
        process.kill()
    assert announced


def test_a_solve_without_kernels_does_not_import_numba():
    script = (
        "import sys, gatesynth;"
        "gatesynth.landscape(pruning='none', steps=2, resolution=5);"
        "print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
