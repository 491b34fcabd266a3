"""What is asked of the engine. One request is the cache key, the page's link and the flags."""

# ruff: noqa: F401

from gatesynth.engine.requests.base import OPTIONS, SWEPT, Request
from gatesynth.engine.requests.kinds import (
    ANCHORS,
    KINDS,
    AnchorRequest,
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    SampleAnchorRequest,
    SampleRequest,
    sample_gate,
)
