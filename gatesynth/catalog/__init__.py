"""The requests whose results ship in cached_results/, so that every page opens at once."""

from gatesynth.catalog import gates, landscapes, lessons, pruning
from gatesynth.engine.requests import Request


def shipped_requests() -> list[Request]:
    return [
        request for part in (landscapes, gates, lessons, pruning) for request in part.requests()
    ]
