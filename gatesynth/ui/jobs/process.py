"""The app's handle on one worker process, which lives on between solves to keep its kernels."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import gatesynth
from gatesynth.engine.requests import Request
from gatesynth.ui.jobs import wire


def _in_the_background() -> dict[str, Any]:
    """Out of reach of the terminal's Ctrl-C, even while it starts. It ends with the app."""
    if sys.platform == "win32":
        # The priority stands in for os.nice, which the worker calls elsewhere.
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.BELOW_NORMAL_PRIORITY_CLASS
        return {"creationflags": flags}
    return {"start_new_session": True}


class WorkerProcess:
    def __init__(self, workers: int = 1) -> None:
        """It is one of that many workers, which share a container's memory."""
        arguments = [str(os.getpid()), str(workers)]
        # The worker must run this very package, whether it is installed or only checked out.
        paths = [str(Path(gatesynth.__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
        # Not multiprocessing, whose children would run Streamlit's main module again.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "gatesynth.ui.jobs.worker", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
            **_in_the_background(),
        )

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def solve(self, request: Request, cache: bool = True) -> Iterator[tuple[wire.Message, bytes]]:
        """The worker's messages up to its last. Raises EOFError or OSError if it dies."""
        assert self._process.stdin and self._process.stdout
        wire.send(self._process.stdin, wire.describe(request) | {"cache": cache})
        while True:
            message, payload = wire.receive(self._process.stdout)
            yield message, payload
            if message["event"] in ("done", "failed"):
                return

    def kill(self) -> None:
        """Safe from any thread, at any moment: the caches are written atomically."""
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self.kill()
        for stream in filter(None, (self._process.stdin, self._process.stdout)):
            with contextlib.suppress(OSError):
                stream.close()
