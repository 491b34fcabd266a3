"""What the solvers' answers look like to a caller."""

# ruff: noqa: F401

from gatesynth.engine.results.gate import Count, Reach, Result, Synthesis
from gatesynth.engine.results.landscape import Anchor, Landscape, Point
from gatesynth.engine.results.sample import Difference, Sample, mean_of, standard_error_of

AnyResult = Landscape | Anchor | Synthesis | Reach | Sample
