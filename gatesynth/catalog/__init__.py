"""The requests whose results ship in cached_results/, so that every page opens at once."""

from gatesynth.catalog import landscapes
from gatesynth.request import Request


def shipped_requests() -> list[Request]:
    return [*landscapes.requests()]
