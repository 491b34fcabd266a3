"""Maps that send every pulse to one of equal cost, derived from the weighted controls.

The candidates are built from conjugation by a Pauli string, a permutation of the qubits, complex
conjugation and inversion. Each preserves Frobenius distances, so it preserves V as well as C₀.
"""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from functools import lru_cache

from gatesynth.model.pauli import PauliSum, pauli_strings
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem

Terms = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Symmetry:
    """Control k becomes `signs[k]` times control `images[k]`; `reverses` turns time round too.

    On a slice, the image of a pulse for U(a, b) makes U(plane @ (a, b)).
    """

    images: tuple[int, ...]
    signs: tuple[int, ...]
    reverses: bool
    plane: tuple[tuple[int, int], tuple[int, int]]


@lru_cache(maxsize=32)
def slice_symmetries(system: ControlSystem, plane: Slice) -> tuple[Symmetry, ...]:
    """The group of distinct symmetries that map the slice's square to itself, identity first."""
    count = len(system.controls)
    found = {Symmetry(tuple(range(count)), (1,) * count, False, ((1, 0), (0, 1))): None}
    for move in itertools.product(
        (False, True),
        (False, True),
        itertools.permutations(range(system.qubits)),
        pauli_strings(system.qubits),
    ):
        axes = _signed_permutation((plane.x, plane.y), *move)
        controls = axes and _signed_permutation(system.controls, *move)
        if not axes or not controls:
            continue
        images, signs = zip(*controls, strict=True)
        if all(system.weights[i][::s] == system.weights[k] for k, (i, s) in enumerate(controls)):
            a, b = (tuple(s * (i == row) for i, s in axes) for row in range(2))
            found[Symmetry(images, signs, move[0], ((a[0], a[1]), (b[0], b[1])))] = None
    return tuple(found)


def _signed_permutation(
    operators: tuple[PauliSum, ...],
    inverts: bool,
    conjugates: bool,
    order: tuple[int, ...],
    pauli: str,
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
            flips = sum("I" != p != q != "I" for p, q in zip(string, pauli, strict=True))
            # Conjugating exp(-iH) gives exp(+i conj(H)), and only Y is imaginary.
            flips += inverts + conjugates * (1 + string.count("Y"))
            image.append(("".join(string[q] for q in order), coefficient * (-1) ** flips))
        place = places.get(tuple(sorted(image)))
        if place is None:
            return None
        permutation.append(place)
    return permutation if len({index for index, _ in permutation}) == len(operators) else None
