"""Results from cached_results/ alone, so that a site never depends on its builder's cache."""

from typing import Any

from gatesynth import engine
from gatesynth.engine import store
from gatesynth.engine.requests import Request
from gatesynth.errors import GatesynthError


def shipped(request: Request) -> Any:
    """The result, or None if it does not ship."""
    stored = store.open_entry(store.shipped_folder() / f"{store.key(request)}.npz")
    return None if stored is None else engine.adapt(stored, request)


def required(request: Request) -> Any:
    """A result that has to ship."""
    if (result := shipped(request)) is None:
        raise GatesynthError("Some shipped results are missing or damaged; reinstall gatesynth.")
    return result
