"""Compiling a solve's second kernel in another process, while this one compiles the first.

numba compiles one function at a time in a process. The helper leaves its kernel in the disk cache.
If it fails in any way, this process finds nothing there, and compiles the kernel itself.
"""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from gatesynth.runtime.announcing import note_compilation
from gatesynth.runtime.memory import PROCESS_BYTES, memory_budget
from gatesynth.runtime.threads import thread_count

# It lives for a few seconds, so it neither collects garbage nor cleans up at the end.
_PROGRAM = """
import gc, os
gc.disable()
from gatesynth.runtime.workers import follow_parent
follow_parent({parent})
from {example.__module__} import {example.__name__} as example
example()
os._exit(0)
"""


@dataclass
class _Helper:
    kernel: Any
    example: Callable[[], object]
    process: subprocess.Popen[bytes] | None = None
    is_wanted: bool = True


_helper: ContextVar[_Helper | None] = ContextVar("helper", default=None)


@contextmanager
def compiling_meanwhile(kernel: Any, example: Callable[[], object]) -> Iterator[None]:
    """If this block has to compile another kernel, a helper process compiles `kernel`.

    The helper calls `example`, a function at the top of a module, which must call `kernel` with
    the same types as the block will. The helper ends with the block at the latest.
    """
    helper = _Helper(kernel, example)
    token = _helper.set(_helper.get() or helper)  # An outer block keeps its own helper.
    try:
        yield
    finally:
        _helper.reset(token)
        helper.is_wanted = False
        if helper.process:
            helper.process.kill()
            helper.process.wait()


def start_helper() -> None:
    """Called when a kernel is not in the disk cache, and is about to be compiled."""
    helper = _helper.get()
    if not helper or not helper.is_wanted or helper.process or helper.kernel.signatures:
        return
    if thread_count() > 1 and memory_budget() > PROCESS_BYTES:
        program = _PROGRAM.format(parent=os.getpid(), example=helper.example)
        with suppress(Exception):
            helper.process = subprocess.Popen(
                [sys.executable, "-P", "-c", program],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )


def wait_for_helper(kernel: Any) -> None:
    """Called before a kernel is looked for in the disk cache."""
    if (helper := _helper.get()) and helper.kernel is kernel:
        helper.is_wanted = False
        if helper.process and helper.process.poll() is None:
            note_compilation()
            helper.process.wait()
