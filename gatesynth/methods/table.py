"""Every method, by name. A new one is a folder beside this file, and its name in `_FOLDERS`."""

from importlib import import_module
from typing import Any

from gatesynth.methods.interface import Method
from gatesynth.methods.options import Option

# Each holds a method.py, which defines METHOD.
_FOLDERS = ("maxplus", "geodesic", "count", "least_time")

_ALL = [import_module(f"gatesynth.methods.{folder}.method").METHOD for folder in _FOLDERS]
METHODS: dict[str, Method[Any]] = {method.name: method for method in _ALL}

METHOD = Option.choice(
    "method",
    "Method",
    {name: method.title for name, method in METHODS.items()},
    help=" ".join(f"{name} {method.help}" for name, method in METHODS.items()),
    default=None,
    keyed=False,  # It stands in the entry's name instead.
)
