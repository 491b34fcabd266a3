"""Running the app in this process."""

import threading
import time
from collections.abc import Mapping

from streamlit import runtime
from streamlit.web import cli

from gatesynth.runtime.files import project_folder

_CHECK_SECONDS = 0.1


def serve(settings: Mapping[str, object]) -> None:
    """As `streamlit run`, which finds the theme in .streamlit/ beside app.py."""
    threading.Thread(target=_start_workers, daemon=True).start()
    flags = [f"--{name}={value}" for name, value in settings.items()]
    cli.main(["run", str(project_folder() / "app.py"), *flags], prog_name="streamlit")


def _start_workers() -> None:
    """Make the visitors' pool before the first of them comes, so that it compiles the kernels."""
    # The pages' modules must not load before Streamlit has read its settings.
    while not runtime.exists():
        time.sleep(_CHECK_SECONDS)
    from gatesynth.ui.common.solving import shared_pool

    shared_pool()
