"""Running the app in this process."""

import runpy
import sys
import threading
import time
from collections.abc import Mapping

from gatesynth.runtime.files import project_folder
from gatesynth.ui.common import internals

_CHECK_SECONDS = 0.1


def serve(settings: Mapping[str, object]) -> None:
    """As `streamlit run`, which finds the theme in .streamlit/ beside app.py."""
    threading.Thread(target=_start_workers, daemon=True).start()
    flags = [f"--{name}={value}" for name, value in settings.items()]
    sys.argv = ["streamlit", "run", str(project_folder() / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")


def _start_workers() -> None:
    """Make the visitors' pool before the first of them comes, so that it compiles the kernels."""
    # The pages' modules must not load before Streamlit has read its settings.
    while internals.has_started() is False:
        time.sleep(_CHECK_SECONDS)
    if internals.has_started():
        from gatesynth.ui.common.solving import shared_pool

        shared_pool()
