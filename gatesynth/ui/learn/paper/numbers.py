"""The paper's landscapes, and what its step, its penalty and its one control at a time change."""

from dataclasses import dataclass

import numpy as np

from gatesynth.analysis.level_sets import LevelSet, level_set_of, level_set_within, magnified
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.errors import SearchError
from gatesynth.model.arrays import Array, distance

PAPER_RATIOS = ("1/1.3", "1/3")
RATIOS = ("1/1.3", "1/1.6", "1/2", "1/2.5", "1/3", "1/4", "1/5")
LEVEL = 1.5
TAUS = ("0.1", "0.2", "0.4")
EPSILONS = ("0.05", "0.2", "0.8")
_CUT_POINTS = 321


@dataclass(frozen=True, eq=False)
class Cut:
    """A cost along the positive half of one axis."""

    angles: Array
    costs: Array


def paper_requests() -> list[LandscapeRequest]:
    # The usual grid has under three points to a step, and would distort the ripple of V.
    return [LandscapeRequest.parse(r=r, resolution=81) for r in PAPER_RATIOS]


def level_requests(r: str) -> list[LandscapeRequest]:
    """V, and C₀ on a strip along XX: its level set is thinner than a cell of the whole slice."""
    exact = LandscapeRequest.parse(r=r, method="geodesic")
    return [LandscapeRequest.parse(r=r), magnified(exact, (1, exact.resolution // 2))]


def level_sets(relaxed: Landscape, strip: Landscape) -> tuple[LevelSet, LevelSet]:
    """Where V, and C₀, equal the LEVEL. The arguments answer `level_requests`."""
    return closed_level_set(relaxed, LEVEL), _closed(level_set_within(relaxed, strip, LEVEL))


def closed_level_set(landscape: Landscape, level: float) -> LevelSet:
    return _closed(level_set_of(landscape, level))


def along_diagonal(curve: LevelSet) -> float:
    """The a at which a level set crosses a = b."""
    a, b = curve.points.T
    return float(np.interp(np.pi / 4, np.arctan2(b, a), a, period=2 * np.pi))


def lattice_request(tau: str, epsilon: str) -> LandscapeRequest:
    """Another step and penalty, over the same horizon."""
    usual = LandscapeRequest.parse()
    steps = round(usual.steps * usual.tau / float(tau))
    return usual.replace(tau=tau, steps=steps, epsilon=epsilon)


def geodesic_request() -> LandscapeRequest:
    return LandscapeRequest.parse(method="geodesic")


def two_control_requests() -> list[LandscapeRequest]:
    """V and C₀ on a slice of two commuting controls, where only the norm can part them."""
    slice_ = {"x": "XI", "y": "IX", "extent": 1, "resolution": 21}
    return [LandscapeRequest.parse(method=method, **slice_) for method in ("maxplus", "geodesic")]


def cut(result: Landscape, axis: str) -> Cut:
    """Along "x" or "y". V is evaluated between the grid's points too, to show its ripple."""
    plane = result.request.plane
    if result.request.solver.gridless:
        angles = np.linspace(0, plane.extent, _CUT_POINTS)
        gates = plane.gate(angles, 0) if axis == "x" else plane.gate(0, angles)
        return Cut(angles, result.solution.evaluate(gates).value)
    middle = len(result.x) // 2
    costs = result.cost[middle] if axis == "x" else result.cost[:, middle]
    return Cut(result.x[middle:], costs[middle:])


def cuts(result: Landscape) -> dict[str, Cut]:
    return {"XX": cut(result, "x"), "YY": cut(result, "y")}


def gap(relaxed: Landscape, geodesic: Landscape) -> Array:
    """V minus the best geodesic cost found, on their common grid."""
    return relaxed.cost - geodesic.cost


def halfway_penalty(tau: str, epsilon: str) -> float:
    """What a word of XX steps pays for a gate halfway to the next such word."""
    plane = LandscapeRequest.parse().plane
    miss = distance(plane.gate(float(tau) / 2, 0), plane.gate(0, 0), "exact")
    return float(miss**2 / float(epsilon))


def _closed(found: LevelSet | None) -> LevelSet:
    if found is None:
        raise SearchError("The level set does not close within the slice.")
    return found
