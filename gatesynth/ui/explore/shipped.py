"""The shipped landscapes of the presets."""

from gatesynth.analysis.level_sets import magnified
from gatesynth.engine.presets import PAPER_RATIOS, PRESETS
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.table import METHODS

# Every preset ships at these ratios.
RATIOS = ("1/1.3", "1/2", "1/3")


def requests() -> list[LandscapeRequest]:
    presets = [
        LandscapeRequest.parse(preset=preset, r=r, method=method)
        for preset in PRESETS
        for r in (PAPER_RATIOS if preset == "paper" else RATIOS)
        for method in METHODS
    ]
    # The paper's geodesic level sets are too thin along YY to be measured on the whole slice.
    thin = [LandscapeRequest.parse(r=r, method="geodesic") for r in PAPER_RATIOS]
    return presets + [magnified(request, (1, request.resolution // 2)) for request in thin]
