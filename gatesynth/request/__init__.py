"""What is asked of a solver. One request is the cache key, the page's link and the flags."""

from gatesynth.request.kinds import GateRequest, LandscapeRequest, ReachRequest, Request
from gatesynth.request.options import OPTIONS
from gatesynth.request.presets import PRESETS

__all__ = ["OPTIONS", "PRESETS", "GateRequest", "LandscapeRequest", "ReachRequest", "Request"]
