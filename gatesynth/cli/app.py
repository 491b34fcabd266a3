"""The `app` command."""

import argparse

from gatesynth.reading import values
from gatesynth.ui import server


def serve(flags: argparse.Namespace) -> None:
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
    server.serve(settings)
