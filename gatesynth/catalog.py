"""The requests whose results ship in cached_results/, so that every page opens at once."""

from gatesynth.course import contents
from gatesynth.engine.requests import Request
from gatesynth.ui.compare import shipped as compared
from gatesynth.ui.explore import shipped
from gatesynth.ui.pruning import study
from gatesynth.ui.synthesize import named


def shipped_requests() -> list[Request]:
    return [
        *shipped.requests(),
        *compared.requests(),
        *named.requests(),
        *contents.shipped(),
        *study.requests(),
    ]
