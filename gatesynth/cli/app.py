"""The `app` command."""

import argparse
import os
import sys
from typing import NoReturn

from gatesynth.reading import values
from gatesynth.runtime.files import project_folder


def serve(flags: argparse.Namespace) -> NoReturn:
    """Become Streamlit, which finds the theme in .streamlit/ beside app.py."""
    settings = {
        "server.address": flags.host,
        "server.showEmailPrompt": "false",
        "server.fileWatcherType": "none",
        "browser.gatherUsageStats": "false",
    }
    if flags.port:
        settings["server.port"] = values.named("port", values.whole(1, 65535), flags.port)
    if flags.no_browser:
        settings["server.headless"] = "true"
    command = [sys.executable, "-m", "streamlit", "run", str(project_folder() / "app.py")]
    os.execv(sys.executable, command + [f"--{name}={value}" for name, value in settings.items()])
