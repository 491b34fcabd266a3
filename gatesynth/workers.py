"""How a worker process behaves when the process that started it is interrupted or killed."""

import os
import signal
import threading
import time

_CHECK_SECONDS = 0.3


def follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end as soon as the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_CHECK_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
