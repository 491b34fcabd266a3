"""How true the live map is: between its grid points, and between its anchors."""

import itertools

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from benchmarks.measuring import Row
from gatesynth import engine
from gatesynth.engine.requests import AnchorRequest, LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.methods.sheets import Frame, frame_at
from gatesynth.methods.sliders import RatioSlider
from gatesynth.methods.table import METHODS
from gatesynth.model.arrays import Array

PRICED_BY_R = [name for name, method in METHODS.items() if not method.slider.jumps]
SLICES = (("paper", "1/1.3"), ("paper", "1/5"), ("one-qubit", "1/1.3"), ("exchange", "1/1.3"))
_FINE = 201
# Gates that are solved one by one, nearer to the line b = 0 than the fine grid comes.
_BESIDE_THE_CUSP = list(itertools.product((0, 0.35, 1.1), (1e-5, 1e-4, 4e-4, 1.5e-3, 6e-3)))


def between_points() -> list[Row]:
    """Bilinear interpolation against a fresh solve, in percent of the range of the costs."""
    return [
        _map_row(preset, r, method)
        for (preset, r), method in itertools.product(SLICES, PRICED_BY_R)
    ]


def _map_row(preset: str, r: str, method: str) -> Row:
    request = AnchorRequest.parse(preset=preset, r=r, method=method)
    coarse, anchor = engine.solve(request.landscape), engine.solve(request)
    fine = engine.solve(request.landscape.replace(resolution=_FINE, seed=1))
    frame, percent = frame_at([anchor.sheet], anchor.sheet.q), 100 / np.ptp(fine.cost)
    plain, refined = (
        percent * np.abs(_interpolated(each, fine.x, fine.y[:, None]) - fine.cost)
        for each in (Frame(coarse.x, coarse.y, coarse.grids), frame)
    )
    beside = [
        percent * abs(_interpolated(frame, a, b) - fine.at(a, b, request.method != "maxplus").cost)
        for a, b in _BESIDE_THE_CUSP
    ]
    return {
        "slice": f"{preset}, r = {r}",
        "method": method,
        "lines": f"{len(frame.x)} × {len(frame.y)}",
        "99% within, %": round(float(np.percentile(refined, 99)), 2),
        "worst, %": round(refined.max(), 2),
        "worst beside b = 0, %": round(float(max(beside)), 2),
        "worst of the even grid, %": round(plain.max(), 2),
        "seconds to refine": round(anchor.seconds, 2),
    }


def between_anchors() -> list[Row]:
    """Frames less fresh solves on the paper's system, half way between neighbouring anchors."""
    rows: list[Row] = []
    for method in PRICED_BY_R:
        sheets = [
            engine.solve(AnchorRequest.parse(method=method, r=1 / q)).sheet
            for q in RatioSlider.STOPS
        ]
        for low, high in itertools.pairwise(RatioSlider.STOPS):
            q = (low * high) ** 0.5
            fresh = engine.solve(LandscapeRequest.parse(method=method, r=1 / q))
            rows.append(
                {"method": method, "1/r": round(q, 2)} | _excess(frame_at(sheets, q), fresh)
            )
    return rows


def _excess(frame: Frame, fresh: Landscape) -> Row:
    excess = _interpolated(frame, fresh.x, fresh.y[:, None]) - fresh.cost
    percent = 100 * excess[fresh.cost > 0] / fresh.cost[fresh.cost > 0]
    return {
        "mean excess": round(excess.mean(), 4),
        "mean size": round(np.abs(excess).mean(), 4),
        "worst excess": round(excess.max(), 3),
        "mean excess, %": round(percent.mean(), 3),
        "worst excess, %": round(percent.max(), 2),
    }


def _interpolated(frame: Frame, a: Array | float, b: Array | float) -> Array:
    return RegularGridInterpolator((frame.y, frame.x), frame.grids["cost"])((b, a))
