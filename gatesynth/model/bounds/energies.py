"""The least cost that meets the needs of every cut and every relay at once.

At constant speed over unit time C₀² = Σ x_k, where x_k = ∫ w_k² v_k² dt is the energy of control k.
By Cauchy-Schwarz each need constrains a few sums Σ_k rates_k · x_k, as simplex.py has it.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds.cuts import Cuts, anticommuting_groups, cuts_for, distinct_rows, sizes
from gatesynth.model.bounds.simplex import Rates, least_energy
from gatesynth.model.bounds.spreading import Chain, images_of, relay_chains
from gatesynth.model.pauli import PauliSum, coordinates
from gatesynth.model.system import ControlSystem

# Needs are rounded down to this many bits, so that gates which a symmetry relates share a problem.
_BITS = 34


@dataclass(frozen=True, eq=False)
class _Program:
    """The part of the convex problem that is the same for all the gates of a system.

    Each size of each cut, times its entry of `scales` (cuts, d), is a need for one row of
    `rates.cuts`. `order` sorts the sizes by their rows, and those of row i start at `firsts[i]`.
    """

    cuts: Cuts
    chains: tuple[Chain, ...]
    rates: Rates
    scales: Array
    order: Array
    firsts: Array


def energy_bound(system: ControlSystem, gates: Array, phase: Phase) -> tuple[Array, Array]:
    """The bound for gates (n, d, d), and whether a relay has a part in it."""
    if not cuts_for(system.controls, system.free):
        return np.zeros(len(gates)), np.zeros(len(gates), bool)
    program = _program(system)
    each = (program.cuts.needs(gates, phase) * program.scales).reshape(-1, len(program.order))
    needs = _rounded_down(np.maximum.reduceat(each[:, program.order], program.firsts, axis=1))
    crossings = np.tile(_rounded_down(_crossings(program, gates)), (len(needs) // len(gates), 1, 1))
    firsts, places = distinct_rows(np.hstack([needs, crossings.reshape(len(needs), -1)]))
    solved = least_energy(program.rates, needs[firsts].T, np.moveaxis(crossings[firsts], 0, -1))
    energies, in_order = (each[places].reshape(-1, len(gates)) for each in solved)
    easiest_phase = energies.argmin(axis=0), np.arange(len(gates))
    return np.sqrt(energies[easiest_phase]), in_order[easiest_phase]


def _crossings(program: _Program, gates: Array) -> Array:
    """φ, (n, relays, groups). Each relay comes twice: for the gate and for its inverse."""
    crossings = np.zeros((len(gates), *program.rates.relays.shape[:2]))
    if program.chains:
        images = images_of(gates)
        relays = (both for chain in program.chains for both in chain.crossings(images))
        for row, angles in enumerate(angles for both in relays for angles in both):
            crossings[:, row, : angles.shape[1]] = angles
    return crossings


def _rounded_down(values: Array) -> Array:
    fractions, exponents = np.frexp(values)
    return np.ldexp(np.floor(np.ldexp(fractions, _BITS)), exponents - _BITS)


@lru_cache(maxsize=64)
def _program(system: ControlSystem) -> _Program:
    weights = np.array(system.weights)
    cheapest = weights.min(axis=1)
    # The negative sign has an energy of its own where −H_k may have another spectrum than H_k.
    is_sum = np.array([len(control.terms) > 1 for control in system.controls])
    is_split = is_sum & (weights[:, 0] != weights[:, 1])
    owners = np.concatenate([np.arange(len(weights)), np.flatnonzero(is_split)])
    prices = np.concatenate([np.where(is_split, weights[:, 0], cheapest), weights[is_split, 1]])

    cuts = cuts_for(system.controls, system.free)
    plus, vectors = _odd_rates(cuts, system.controls)
    # S_j(−H) = S_(d−j)(H), as H is traceless.
    minus = plus[:, ::-1]
    either = np.where(is_split, plus, np.maximum(plus, minus))
    rows = np.concatenate([either, minus[..., is_split]], axis=-1)
    rms = np.zeros_like(rows[:, :1])
    rms[:, 0, 0] = (_diagonal_above(vectors / cheapest[:, None]) * cheapest**2)[:, owners]
    rows = np.concatenate([rows, rms], axis=1) / prices**2
    # Rows that differ only in scale are one, with the greatest of their rates.
    tops = rows.max(axis=(2, 3))
    rows = (rows / tops[..., None, None]).reshape(-1, *rows.shape[2:])
    places = distinct_rows(rows.astype(np.float32))[1]
    order = places.argsort()
    firsts = np.unique(places[order], return_index=True)[1]

    chains, relays = relay_chains(system.controls, system.free), []
    for chain in chains:
        links = (chain.speeds()[:, owners] / prices) ** 2
        relays += [links[relay] for relay in chain.relays() for _ in range(2)]
    rates = Rates(np.maximum.reduceat(rows[order], firsts), _padded(relays, len(owners)))
    return _Program(cuts, chains, rates, tops**-0.5, order, firsts)


@lru_cache(maxsize=32)
def _odd_rates(cuts: Cuts, controls: tuple[PauliSum, ...]) -> tuple[Array, Array]:
    """S_j(H_k⁻)² in each control's group, (cuts, d − 1, groups, controls), and H_k⁻ as vectors."""
    odd, every = cuts.odd_parts(controls), range(len(controls))
    members = [
        np.array([[k in group for k in every] for group in anticommuting_groups(each)])
        for each in odd
    ]
    squares = sizes(np.linalg.eigvalsh(odd)).swapaxes(1, 2)[:, :-1, None] ** 2
    return squares * _padded(members, len(controls))[:, None], coordinates(odd)


def _diagonal_above(vectors: Array) -> Array:
    """γ (..., k) with ‖Σ v_k vectors_k‖² ≤ Σ γ_k v_k² for all v, exact for orthogonal vectors."""
    norms = np.linalg.norm(vectors, axis=-1)
    norms = norms + 1e-8 * norms.max(axis=-1, keepdims=True)
    return (np.abs(vectors @ vectors.swapaxes(-1, -2)) * norms[..., None, :]).sum(axis=-1) / norms


def _padded(rows: list[Array], size: int) -> Array:
    stack = np.zeros((len(rows), max(map(len, rows), default=0), size))
    for place, row in zip(stack, rows, strict=True):
        place[: len(row)] = row
    return stack
