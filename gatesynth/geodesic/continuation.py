"""Geodesics over a slice: search some points hard, and spread every gain to the neighbours."""

import contextlib

import numpy as np

from gatesynth.errors import SearchError
from gatesynth.geodesic.budget import SEED_GRIDS, slice_starts
from gatesynth.geodesic.field import NOT_FOUND, OUTSIDE_GROUP, PulseField, moved
from gatesynth.geodesic.geometry import geometry_of
from gatesynth.geodesic.optimiser import Optimiser
from gatesynth.geodesic.orbits import fold
from gatesynth.geodesic.race import race, scout
from gatesynth.geodesic.refinement import refine
from gatesynth.geodesic.search import MAX_ERROR, find_pulse
from gatesynth.geodesic.starts import HalfPulses, Scale, shaken
from gatesynth.geodesic.straight import straight_pulse
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.membership import membership
from gatesynth.model.pauli import coordinates
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem
from gatesynth.progress import Progress, Update, silent

_NEIGHBOURS = np.array([(0, 1), (1, 0), (0, -1), (-1, 0)])
# A smaller gain is the rough descent's own noise, and is not passed on.
_WORTH_SPREADING = 1e-3
_FINAL_SEGMENTS = 32
_FINAL_SLACK = 3e-3
_PULSES_AT_ONCE = 4096
_MOST_RESCUES = 24


def solve_slice(
    system: ControlSystem,
    plane: Slice,
    resolution: int,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> PulseField:
    """An exact pulse for each grid point that has one. Partial fields are only near their gates."""
    optimiser = Optimiser(geometry_of(system), phase, progress, Update(0.0, "Scouting"))
    survey = _Survey(optimiser, plane, resolution, np.random.default_rng(seed))
    for done, across in enumerate(SEED_GRIDS):
        label = f"Sweep {done + 1} of {len(SEED_GRIDS)}"
        optimiser.report(Update(optimiser.status.fraction, label))
        survey.spread(survey.search(across, slice_starts(system, across) * effort))
        optimiser.report(Update(0.85 * (done + 1) / len(SEED_GRIDS), label, survey.rough_field()))
    optimiser.report(Update(0.85, "Refining every pulse"))
    return survey.exact_field()


class _Survey:
    """The best rough pulse so far at each distinct point of the grid."""

    def __init__(
        self, optimiser: Optimiser, plane: Slice, resolution: int, rng: np.random.Generator
    ) -> None:
        self.optimiser, self.rng = optimiser, rng
        self.geometry, self.system = optimiser.geometry, optimiser.geometry.system
        self.orbits = fold(self.system, plane, resolution)
        b, a = plane.axis(resolution)[self.orbits.points.T]
        self.targets = plane.gate(a, b)
        self.outside = np.zeros(len(a), bool)
        self.straight: dict[int, Array] = {}
        self._classify(plane.generator(a, b))
        self.open = ~self.outside
        self.open[[point for point, angles in self.straight.items() if not len(angles)]] = False
        self.scale = self._scale()
        self.pulses = np.zeros((len(a), self.scale.segments, len(self.system.controls)))
        self.lengths = np.full(len(a), np.inf)

    def search(self, across: int, starts: int) -> Array:
        """Race new starts on a grid of about across × across points. Returns those that gained."""
        resolution = len(self.orbits.source)
        picked = np.unique(np.linspace(0, resolution - 1, across).round().astype(int))
        points = np.unique(self.orbits.source[np.ix_(picked, picked)])
        # Where the group meets the slice in lines or dots, a coarse grid would miss them.
        stranded = np.flatnonzero(self.open & np.isinf(self.lengths))
        if self.outside.any():
            points = np.union1d(points, self.rng.permutation(stranded)[: across**2])
        points = points[self.open[points]]
        gained = [np.empty(0, int)]
        for part in _batches(points, max(1, _PULSES_AT_ONCE // starts)):
            entrants = []
            for point in part:
                if not len(entrants) % 8:
                    scale = Scale(self.scale.turn * self.rng.uniform(0.7, 1.1), self.scale.segments)
                    halves = HalfPulses(self.optimiser, self.rng, scale, max(2 * starts, 256))
                entrants.append(halves.towards(self.targets[point], starts))
            pulses = shaken(self.rng, np.array(entrants))
            pulses, found = race(self.optimiser, pulses, self.targets[part])
            gained.append(self._offer(part, pulses[:, 0], found[:, 0]))
        return np.concatenate(gained)

    def spread(self, changed: Array) -> None:
        """Try the pulses of changed points at their neighbours, until no point gains."""
        orbits = self.orbits
        around = np.clip(orbits.points[:, None] + _NEIGHBOURS, 0, len(orbits.source) - 1)
        donors, moves = (
            grid[around[..., 0], around[..., 1]] for grid in (orbits.source, orbits.move)
        )
        real = (around != orbits.points[:, None]).any(axis=-1) & self.open[:, None]
        while len(changed):
            pairs = np.argwhere(np.isin(donors, changed) & real)
            gained = [np.empty(0, int)]
            for part in _batches(pairs, _PULSES_AT_ONCE):
                points, sides = part.T
                angles = self.geometry.angles(self.pulses[donors[points, sides]])
                images = list(map(moved, angles, orbits.moves[moves[points, sides]]))
                pulses = shaken(self.rng, self.geometry.spends(np.array(images)))
                found = self.optimiser.improve(pulses, self.targets[points])
                gained.append(self._offer(points, pulses, found))
            changed = np.unique(np.concatenate(gained))

    def rough_field(self) -> PulseField:
        found = np.flatnonzero(np.isfinite(self.lengths))
        return self._field(dict(zip(found, self.geometry.angles(self.pulses[found]), strict=True)))

    def exact_field(self) -> PulseField:
        angles = {}
        for part in _batches(np.flatnonzero(np.isfinite(self.lengths)), _PULSES_AT_ONCE):
            pulses, targets = self.pulses[part], self.targets[part]
            refined = refine(self.optimiser, pulses, targets, _FINAL_SEGMENTS, _FINAL_SLACK)
            angles |= {part[index]: exact for index, exact in refined.items()}
        missing = [
            p for p in np.flatnonzero(self.open) if p not in angles and p not in self.straight
        ]
        for point in missing[:_MOST_RESCUES]:
            with contextlib.suppress(SearchError):
                angles[point] = self._rescue(point)
        return self._field(angles)

    def _rescue(self, point: int) -> Array:
        optimiser = self.optimiser

        def still_working(_: Update) -> None:
            optimiser.progress(optimiser.status)

        target, seed = self.targets[point], int(self.rng.integers(2**32))
        return find_pulse(self.system, target, optimiser.phase, 1, seed, still_working).pulse.angles

    def _classify(self, generators: Array) -> None:
        """Mark the points outside the group, and note those that a straight pulse reaches."""
        closure, phase = self.geometry.closure, self.optimiser.phase
        vectors = coordinates(generators)
        parts = vectors @ closure.basis.T
        tolerance = 1e-12 * np.linalg.norm(vectors, axis=1)
        spanned = np.linalg.norm(vectors - parts * (closure.depths == 1) @ closure.basis, axis=1)
        inside = np.linalg.norm(vectors - parts @ closure.basis, axis=1) <= tolerance
        traces = np.abs(np.trace(self.targets, axis1=1, axis2=2))
        central = traces > self.system.dimension - 1e-9
        for point in np.flatnonzero(~inside | central | (spanned <= tolerance)):
            self.optimiser.progress(self.optimiser.status)
            member = membership(closure, self.targets[point], phase)
            self.outside[point] = member.outside and not inside[point]
            logarithms = [*member.logarithms, generators[point]]
            if pulse := straight_pulse(self.system, logarithms, self.targets[point], phase):
                self.straight[point] = pulse.angles

    def _scale(self) -> Scale:
        """A scale for the dearer points, from a few of them."""
        points = self.rng.permutation(np.flatnonzero(self.open))[:5]
        turns = [scout(self.optimiser, self.rng, self.targets[point])[0].turn for point in points]
        scale = Scale.of(self.geometry, max(turns, default=1.0))
        return Scale(scale.turn, max(scale.segments, _FINAL_SEGMENTS // 2))

    def _offer(self, points: Array, pulses: Array, found: Array) -> Array:
        """Keep the pulses that beat their points' own, and return the points that gained much."""
        before = self.lengths[points]
        for index in np.flatnonzero(found < before):
            if found[index] < self.lengths[points[index]]:
                self.lengths[points[index]], self.pulses[points[index]] = (
                    found[index],
                    pulses[index],
                )
        return points[found < before * (1 - _WORTH_SPREADING)]

    def _field(self, angles: dict[int, Array]) -> PulseField:
        speed = self.system.speed
        for point, straight in self.straight.items():
            if (
                point not in angles
                or speed(straight).sum() <= speed(angles[point]).sum() + MAX_ERROR
            ):
                angles[point] = straight
        number = np.where(self.outside, OUTSIDE_GROUP, NOT_FOUND).astype(np.int32)
        number[list(angles)] = np.arange(len(angles))
        orbits = self.orbits
        return PulseField.gather(
            self.system, list(angles.values()), number[orbits.source], orbits.move, orbits.moves
        )


def _batches(items: Array, size: int) -> list[Array]:
    return [items[first : first + size] for first in range(0, len(items), size)]
