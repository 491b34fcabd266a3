"""How hard is a quantum gate to make?

The names listed here are the public interface; the modules beneath them may change. They load on
first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gatesynth.errors import (
    GatesynthError,
    GatesynthWarning,
    InputError,
    SearchError,
    UnreachableError,
)

if TYPE_CHECKING:
    from gatesynth.api import landscape, lie_closure, load, reach, sample, sweep, synthesize
    from gatesynth.reading.gates import read_gate
    from gatesynth.results import Landscape, Reach, Sample, Synthesis

__version__ = "0.1.0"
__all__ = [
    "GatesynthError",
    "GatesynthWarning",
    "InputError",
    "Landscape",
    "Reach",
    "Sample",
    "SearchError",
    "Synthesis",
    "UnreachableError",
    "landscape",
    "lie_closure",
    "load",
    "reach",
    "read_gate",
    "sample",
    "sweep",
    "synthesize",
]


def __getattr__(name: str) -> Any:
    if name in __all__:
        for module in ("api", "reading.gates"):
            if hasattr(home := import_module(f"{__name__}.{module}"), name):
                return getattr(home, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
