"""A build hook: a wheel carries the app, its theme and the shipped results inside the package."""

from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_BUNDLED = ("app.py", "pages", ".streamlit", "cached_results")


class Bundle(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install reads them from the checkout.
        if version != "editable":
            build_data["force_include"] |= {name: f"gatesynth/_bundled/{name}" for name in _BUNDLED}
