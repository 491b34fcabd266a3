"""Maps that send every pulse to one of equal cost, derived from the weighted controls.

The candidates are built from conjugation by a Pauli string, a permutation of the qubits, complex
conjugation and inversion. Each preserves Frobenius distances, so it preserves V as well as C₀.
Where there are free gates, it must also map their group to itself.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from gatesynth.model.arrays import Array, Phase, dagger, distance
from gatesynth.model.device import Device
from gatesynth.model.free_gates import free_basis
from gatesynth.model.pauli import PauliSum, coordinates, pauli_matrix, pauli_strings
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem

Terms = tuple[tuple[str, float], ...]

_UNMOVED = ((1, 0), (0, 1))
_ROUNDING = 1e-13


@dataclass(frozen=True)
class Move:
    """A signed permutation of the controls, which turns time round too if it `reverses`.

    Controls count from 1, so that a number can carry a sign: with `images` (2, −1), H₁ becomes
    H₂ and H₂ becomes −H₁.
    """

    images: tuple[int, ...]
    reverses: bool

    @classmethod
    def from_row(cls, row: Array) -> Move:
        """The move that `to_row` wrote."""
        *images, direction = row.tolist()
        return cls(tuple(images), direction < 0)

    def to_row(self) -> Array:
        """The stored form: the images, and then −1 if time runs backwards or else 1."""
        return np.array([*self.images, -1 if self.reverses else 1], np.int8)

    def after(self, first: Move) -> Move:
        """The move that does `first` and then this one."""
        images = self._signed_images[list(first.images)]
        return Move(tuple(images.tolist()), self.reverses != first.reverses)

    def on_angles(self, angles: Array) -> Array:
        """The image of a pulse's angles (segments, controls)."""
        images = self._signed_images[1 : len(self.images) + 1]
        moved = np.empty_like(angles)
        moved[:, np.abs(images) - 1] = angles * np.sign(images)
        return moved[::-1] if self.reverses else moved

    @cached_property
    def _signed_images(self) -> Array:
        """The image of each signed control. Negative ones index the table from its end."""
        return np.array([0, *self.images, *(-k for k in reversed(self.images))], np.int8)


@dataclass(frozen=True)
class Mirror:
    """Conjugation by `pauli`, the qubits in a new `order`, and then perhaps Ū and U†."""

    inverts: bool
    conjugates: bool
    order: tuple[int, ...]
    pauli: str

    def image(self, matrices: Array) -> Array:
        """Of gates, or of their logarithms -iH, (..., d, d)."""
        flip, n = pauli_matrix(self.pauli), len(self.order)
        states = np.arange(2**n).reshape((2,) * n).transpose(self.order).ravel()
        moved = (flip @ matrices @ flip)[..., states[:, None], states]
        moved = moved.conj() if self.conjugates else moved
        return dagger(moved) if self.inverts else moved


@dataclass(frozen=True)
class Symmetry:
    """A move that takes each pulse for U(a, b) on a slice to one for U(plane @ (a, b)).

    The `mirrors`, one after another, do the same to gates.
    """

    move: Move
    plane: tuple[tuple[int, ...], ...]
    mirrors: tuple[Mirror, ...] = field(default=(), compare=False)

    @classmethod
    def identity(cls, system: ControlSystem) -> Symmetry:
        return cls(Move(tuple(range(1, len(system.controls) + 1)), False), _UNMOVED)

    @property
    def fixes_plane(self) -> bool:
        return self.plane == _UNMOVED

    def after(self, first: Symmetry) -> Symmetry:
        """The symmetry that does `first` and then this one."""
        plane = np.array(self.plane) @ first.plane
        rows = tuple(map(tuple, plane.tolist()))
        return Symmetry(self.move.after(first.move), rows, first.mirrors + self.mirrors)

    def on_ends(self, ends: Array) -> Array:
        """The image of free gates (..., before or after, d, d), which change places with time."""
        for mirror in self.mirrors:
            ends = mirror.image(ends)
        return ends[..., ::-1, :, :] if self.move.reverses else ends


@lru_cache(maxsize=32)
def slice_symmetries(
    system: ControlSystem, plane: Slice, phase: Phase = "exact"
) -> tuple[Symmetry, ...]:
    """The group of distinct symmetries that map the slice's window to itself, identity first."""
    found = [Symmetry.identity(system)]
    free = free_basis(system)
    for candidate in itertools.product(
        (False, True),
        (False, True),
        itertools.permutations(range(system.qubits)),
        pauli_strings(system.qubits),
    ):
        mirror = Mirror(*candidate)
        if plane.through is None:
            axes = _signed_permutation((plane.x, plane.y), mirror)
        else:
            axes = _axes_through_gate(plane, phase, mirror)
        if not axes or not _keeps_window(plane, axes):
            continue
        if not (controls := _signed_permutation(system.controls, mirror)):
            continue
        # A control that changes sign exchanges its forward and backward weights.
        weights = tuple(system.weights[index][::sign] for index, sign in controls)
        if isinstance(system, Device) and not _keeps_device(system, controls, mirror):
            continue
        if weights == tuple(system.weights) and _keeps_algebra(free, mirror):
            images = tuple(sign * (index + 1) for index, sign in controls)
            rows = (tuple(sign if index == row else 0 for index, sign in axes) for row in range(2))
            found.append(Symmetry(Move(images, mirror.inverts), tuple(rows), (mirror,)))
    return tuple(dict.fromkeys(found))


def one_for_each_action(symmetries: Sequence[Symmetry]) -> list[Symmetry]:
    """The first symmetry for each action on the plane, beginning with the one that fixes it.

    Symmetries that move the plane alike give pulses for the same gate, so one of each will do.
    """
    firsts = {symmetry.plane: symmetry for symmetry in reversed(symmetries)}
    return sorted(firsts.values(), key=lambda symmetry: not symmetry.fixes_plane)


def small_subgroup(symmetries: Sequence[Symmetry]) -> list[Symmetry]:
    """A small subgroup that still has every action on the plane. The identity must be first."""
    group = [symmetries[0]]
    while missing := [s for s in symmetries if s.plane not in {g.plane for g in group}]:
        group = min((_generated_by([*group, symmetry]) for symmetry in missing), key=len)
    return group


def _generated_by(generators: list[Symmetry]) -> list[Symmetry]:
    group = list(generators)
    for member in group:  # It grows as it is read, until no product is new.
        for generator in generators:
            if (product := generator.after(member)) not in group:
                group.append(product)
    return group


def _keeps_window(plane: Slice, axes: list[tuple[int, int]]) -> bool:
    return all(
        sorted(sign * end for end in span) == list(plane.window[index])
        for span, (index, sign) in zip(plane.window, axes, strict=True)
    )


def _keeps_device(device: Device, controls: list[tuple[int, int]], mirror: Mirror) -> bool:
    """Whether the drift is its own image, and each limit that of another."""
    if device.drift is not None and _signed_permutation((device.drift,), mirror) != [(0, 1)]:
        return False
    known = {(frozenset(limit.controls), limit.low, limit.high) for limit in device.limits}
    for limit in device.limits:
        images, signs = zip(*(controls[k] for k in limit.controls), strict=True)
        low, high = sorted((signs[0] * limit.low, signs[0] * limit.high))
        if (frozenset(images), low, high) not in known:
            return False
    return True


def _keeps_algebra(basis: Array, mirror: Mirror) -> bool:
    """Whether the span of some orthonormal Hamiltonians is its own image."""
    if not len(basis):
        return True
    vectors, images = coordinates(basis), coordinates(1j * mirror.image(-1j * basis))
    return bool(np.abs(images - images @ vectors.T @ vectors).max() <= _ROUNDING)


def _axes_through_gate(plane: Slice, phase: Phase, mirror: Mirror) -> list[tuple[int, int]] | None:
    """As `_signed_permutation`, for the directions of exp(-iH)·G. The move must keep G."""
    gate = plane.origin
    if distance(mirror.image(gate), gate, phase) > _ROUNDING:
        return None
    directions = -1j * plane.generator([1, 0], [0, 1])
    images = mirror.image(directions)
    if mirror.inverts:  # The inverse has G on the left, and G·exp(K) = exp(G K G†)·G.
        images = gate @ images @ dagger(gate)
    axes = [
        (index, sign)
        for each in images
        for index, direction in enumerate(directions)
        for sign in (1, -1)
        if np.linalg.norm(each - sign * direction) <= _ROUNDING * np.linalg.norm(direction)
    ]
    return axes if sorted(index for index, _ in axes) == [0, 1] else None


def _signed_permutation(
    operators: tuple[PauliSum, ...], mirror: Mirror
) -> list[tuple[int, int]] | None:
    """(index, sign) of each operator's image, or None unless the move permutes them."""
    places: dict[Terms, tuple[int, int]] = {}
    for sign in (-1, 1):
        for index, operator in enumerate(operators):
            places[tuple((s, sign * c) for s, c in operator.terms)] = (index, sign)
    permutation = []
    for operator in operators:
        image = []
        for string, coefficient in operator.terms:
            flips = sum("I" != p != q != "I" for p, q in zip(string, mirror.pauli, strict=True))
            # Conjugating exp(-iH) gives exp(+i conj(H)), and only Y is imaginary.
            flips += mirror.inverts + mirror.conjugates * (1 + string.count("Y"))
            image.append(("".join(string[q] for q in mirror.order), coefficient * (-1) ** flips))
        place = places.get(tuple(sorted(image)))
        if place is None:
            return None
        permutation.append(place)
    return permutation if len({index for index, _ in permutation}) == len(operators) else None
