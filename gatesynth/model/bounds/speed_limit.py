"""Speed limits: what a gate needs, divided by the greatest rate at which a device supplies it."""

import itertools
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds.cuts import Cuts, anticommuting_groups, cuts_for, sizes
from gatesynth.model.bounds.spreading import Chain, images_of, relay_chains
from gatesynth.model.device import Device
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem

# The corners of this many intervals are tried one by one. Further ones count as balls.
_MOST_INTERVALS = 6
# Each step of `drifting_time` is a bound already, so stopping early is safe.
_MOST_STEPS = 80
_SETTLED = 1e-9


@dataclass(frozen=True, eq=False)
class _Amplitudes:
    """The allowed amplitudes of a device's `hamiltonians`: the `centre`, plus a point of a ball
    for each limit. A ball has the indices of its controls, and a radius."""

    centre: Array
    balls: list[tuple[list[int], float]]

    @classmethod
    def of(cls, device: Device) -> "_Amplitudes":
        centre = np.ones(len(device.hamiltonians))
        for limit in device.limits:
            centre[list(limit.controls)] = limit.centre
        return cls(centre, [(list(limit.controls), limit.radius) for limit in device.limits])

    def corners(self, vectors: Array) -> tuple[Array, list[tuple[list[int], float]]]:
        """The amplitudes at the corners of the intervals that move `vectors`, and the rest."""
        moving = [ball for ball in self.balls if vectors[ball[0]].any()]
        intervals = [ball for ball in moving if len(ball[0]) == 1][:_MOST_INTERVALS]
        corners = np.tile(self.centre, (2 ** len(intervals), 1))
        signs = np.array(list(itertools.product((-1, 1), repeat=len(intervals))))
        for ((control,), radius), sign in zip(intervals, signs.T, strict=True):
            corners[:, control] += sign * radius
        return corners, [ball for ball in moving if ball not in intervals]

    def top_norm(self, vectors: Array) -> float:
        """At least the greatest ‖Σ u_k vectors_k‖, by bounding each term of its square."""
        corners, balls = self.corners(vectors)
        fixed, spans = corners @ vectors, [radius * vectors[own] for own, radius in balls]
        squares = (fixed**2).sum(axis=1)
        for span in spans:
            squares += 2 * np.linalg.norm(fixed @ span.T, axis=1)
            overlaps = (span @ other.T for other in spans)
            squares += sum(np.linalg.norm(each, 2) for each in overlaps if each.any())
        return float(np.sqrt(squares.max()))

    def top_sizes(self, matrices: Array) -> Array:
        """At least the greatest `sizes` of Σ u_k matrices_k, (d,)."""
        d, vectors = matrices.shape[-1], coordinates(matrices)
        corners, balls = self.corners(vectors)
        # Each size is convex, so it peaks at a corner, and sublinear, so the balls add to it.
        top = sizes(np.linalg.eigvalsh(np.tensordot(corners, matrices, 1))).max(axis=0)
        for own, radius in balls:
            spectra = np.linalg.eigvalsh(matrices[own])
            each = np.maximum(sizes(spectra), sizes(-spectra))
            groups = [each[group].max(axis=0) for group in anticommuting_groups(matrices[own])]
            top += radius * np.linalg.norm(groups, axis=0)
        # A traceless spectrum has S_j ≤ √(j(d − j))·rms.
        j = np.arange(1, d)
        return np.minimum(top, np.append(np.sqrt(j * (d - j)), 1) * self.top_norm(vectors))


def cut_time(device: Device, gates: Array, phase: Phase) -> tuple[Array, Array]:
    """The longest time that a cut needs for gates (n, d, d), and whether that is the whole of H."""
    cuts, paces = _cut_paces(device)
    if not cuts:
        return np.zeros(len(gates)), np.zeros(len(gates), bool)
    times = (cuts.needs(gates, phase) * paces).max(axis=-1)
    best = times.max(axis=-1).min(axis=0)
    return best, (times * cuts.is_whole).max(axis=-1).min(axis=0) >= best


def travel_time(device: Device, gates: Array) -> Array:
    """The longest √(Σ φ_m² / c_m²) of a relay, where c_m is the top speed of link m."""
    best, images = np.zeros(len(gates)), images_of(gates)
    for chain, paces in _link_paces(device):
        for links, angles in zip(chain.relays(), chain.crossings(images), strict=True):
            best = np.maximum(best, np.linalg.norm(angles * paces[links], axis=-1).max(axis=0))
    return best


def drifting_time(device: Device, gates: Array, phase: Phase, known: Array) -> Array:
    """The least T, no less than the `known` bounds, at which the drives might make exp(iH₀T)·U.

    In the frame that turns with H₀ the drives keep their spectra, so each size of that gate is at
    most T times theirs. A shortfall closes no faster than the drives and H₀ together move.
    """
    allowed, matrices = _Amplitudes.of(device), np.array([h.matrix for h in device.hamiltonians])
    energies, frame = np.linalg.eigh(np.tensordot(allowed.centre, matrices, 1))
    drives = _Amplitudes(0 * allowed.centre, allowed.balls).top_sizes(matrices)
    if not energies.any() or not drives.all():
        return known
    closing = drives + sizes(energies)
    cuts = cuts_for(device.hamiltonians, ())
    whole, turned = cuts.only(cuts.is_whole), frame.conj().T @ gates @ frame
    times, live = known.copy(), np.arange(len(gates))
    for _ in range(_MOST_STEPS):
        now = times[live, None]
        left = np.exp(1j * now * energies)[:, :, None] * turned[live]
        # The phases H₀T are rounded too.
        shortfall = whole.needs(left, phase)[:, :, 0] - now * (drives + 1e-14 * closing)
        steps = (shortfall / closing).max(axis=-1).min(axis=0).clip(0)
        times[live] += steps
        if not len(live := live[steps > _SETTLED * times[live]]):
            break
    return times


def enclosing(device: Device) -> ControlSystem:
    """A system in which no pulse of the device costs more than its duration."""
    weights = 1 / (_strongest(device) * np.sqrt(len(device.limits) + (device.drift is not None)))
    return _Relaxed(device.hamiltonians, tuple((w, w) for w in weights), device.free)


class _Relaxed(ControlSystem):
    def __post_init__(self) -> None:
        """No checks: with the drift among them, the controls may repeat or be one too many."""


def _strongest(device: Device) -> Array:
    """The greatest |u_k| of each of the `hamiltonians`."""
    reach = np.ones(len(device.hamiltonians))
    for limit in device.limits:
        reach[list(limit.controls)] = max(-limit.low, limit.high, 1e-12)
    return reach


def _paces(speeds: Array) -> Array:
    """1 / speed. A speed of 0 gives no bound: membership.py finds such gates unreachable."""
    return np.divide(1, speeds, np.zeros_like(speeds), where=speeds > 0)


@lru_cache(maxsize=64)
def _cut_paces(device: Device) -> tuple[Cuts, Array]:
    allowed, cuts = _Amplitudes.of(device), cuts_for(device.hamiltonians, device.free)
    speeds = [allowed.top_sizes(odd) for odd in cuts.odd_parts(device.hamiltonians)]
    return cuts, _paces(np.array(speeds))


@lru_cache(maxsize=64)
def _link_paces(device: Device) -> list[tuple[Chain, Array]]:
    chains = relay_chains(device.hamiltonians, device.free)
    return [(chain, _paces(chain.speeds() @ _strongest(device))) for chain in chains]
