"""The requests whose results ship in cached_results/, so that every page opens at once."""

from gatesynth.analysis.ladder import ladder
from gatesynth.course import contents
from gatesynth.engine.requests import LandscapeRequest, Request
from gatesynth.ui.compare import all_gates
from gatesynth.ui.compare import shipped as compared
from gatesynth.ui.explore import shipped
from gatesynth.ui.pruning import study
from gatesynth.ui.synthesize import named


def shipped_requests() -> list[Request]:
    return [
        *shipped.requests(),
        *compared.requests(),
        *all_gates.shipped(),
        *named.requests(),
        *contents.shipped(),
        *study.requests(),
        *(rung.request for r in ("1/1.3", "1/3") for rung in ladder(LandscapeRequest.parse(r=r))),
    ]
