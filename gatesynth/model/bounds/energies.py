"""The least cost that meets the needs of every cut and every chain at once.

At constant speed over unit time C₀² = Σ x_k, where x_k = ∫ w_k² v_k² dt is the energy of control k.
By Cauchy-Schwarz each need constrains a few sums E_g = Σ_k rates_gk · x_k:

    a cut:    Σ_g √E_g ≥ N,          a relay:    Σ_g φ_g² / E_g ≤ 1.

Both are convex, so each tangent a·x ≥ b holds for every pulse, and any y ≥ 0 with Σ y·a ≤ 1 proves
C₀² ≥ Σ y·b. The simplex method seeks the best y. The bound does not rest on its finding it.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds.cuts import Cut, anticommuting_groups, cuts_for, sizes
from gatesynth.model.bounds.spreading import Chain, chains_for, images_of
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem

_STEPS = 40
# A need that is met to this share counts as met.
_MET = 1e-4
_TINY = 1e-100


@dataclass(frozen=True, eq=False)
class _Rows:
    """`rates` (rows, groups, energies), padded with zeros, with the cuts' rows before the relays'.

    Size j of cut i needs `scales[i, j]` times itself of row `homes[i, j]`.
    """

    cuts: tuple[Cut, ...]
    chains: tuple[Chain, ...]
    homes: Array
    scales: Array
    cut_rates: Array
    relay_rates: Array


def energy_bound(system: ControlSystem, gates: Array, phase: Phase) -> tuple[Array, Array]:
    """The bound for gates (n, d, d), and whether a relay has a part in it."""
    rows = _rows_for(system)
    if not rows.cuts:
        return np.zeros(len(gates)), np.zeros(len(gates), bool)
    each = np.concatenate([cut.needs(gates, phase) for cut in rows.cuts], axis=-1) * rows.scales
    phases = len(each)
    needs = np.zeros((len(rows.cut_rates), phases * len(gates)))
    np.maximum.at(needs, rows.homes, each.reshape(-1, len(rows.homes)).T)
    crossings = np.tile(_crossings(rows, gates), phases)
    bounds, in_order = (each.reshape(phases, -1) for each in _simplex(rows, needs, crossings))
    best = bounds.argmin(axis=0), np.arange(len(gates))
    return bounds[best], in_order[best]


def _crossings(rows: _Rows, gates: Array) -> Array:
    """φ, (relays, groups, n). Each relay comes twice: for the gate and for its inverse."""
    crossings = np.zeros((*rows.relay_rates.shape[:2], len(gates)))
    if rows.chains:
        images = images_of(gates)
        relays = (both for chain in rows.chains for both in chain.crossings(images))
        for row, angles in enumerate(angles for both in relays for angles in both):
            crossings[row, : angles.shape[1]] = angles.T
    return crossings


def _simplex(rows: _Rows, needs: Array, crossings: Array) -> tuple[Array, Array]:
    """Maximise Σ y·b for all gates side by side, bringing in the tangent of the worst need."""
    count, size = needs.shape[-1], rows.cut_rates.shape[-1]
    # The basis: a and b of each tangent in it, with zeros for a slack, and its inverse.
    slopes, gains = np.zeros((count, size, size)), np.zeros((count, size))
    inverse, is_relay = np.tile(np.eye(size), (count, 1, 1)), np.zeros((count, size), bool)
    # Tangents where an energy is 0 are too steep to help, so a share of the total is added to each.
    blur = np.full(count, 0.1 / size)
    live = np.arange(count)
    for _ in range(_STEPS):
        energies = np.einsum("ni,nik->nk", gains[live], inverse[live])
        total = energies.sum(axis=1)
        point = energies.clip(0) + (blur[live] * total + _TINY)[:, None]
        slope, gain, relay = _worst_tangent(rows, point, needs[:, live], crossings[..., live])
        is_unmet = gain > (slope * energies).sum(axis=1) + _MET**2 * total
        is_met = gain <= (slope * point).sum(axis=1) * (1 + _MET)
        blur[live[is_met]] /= 8
        # A negative energy breaks the tangent x_k ≥ 0, whose multiplier is a slack.
        is_slack = energies.min(axis=1) < -(_MET**2) * total
        slope[is_slack] = np.eye(size)[energies[is_slack].argmin(axis=1)]
        gain[is_slack] = 0
        enters = is_slack | is_unmet
        at = live[enters]
        inverse[at], leaves = _pivot(inverse[at], slope[enters])
        slopes[at, leaves] = (slope * ~is_slack[:, None])[enters]
        gains[at, leaves], is_relay[at, leaves] = gain[enters], (relay & ~is_slack)[enters]
        live = live[(blur[live] * size > _MET / 10) | is_slack]
        if not len(live):
            break
    multipliers = inverse.sum(axis=2).clip(0)
    load = np.einsum("ni,nik->nk", multipliers, slopes).max(axis=1)
    shares = multipliers * gains / load.clip(_TINY)[:, None]
    squares = shares.sum(axis=1)
    return np.sqrt(squares), (shares * is_relay).sum(axis=1) > _MET * squares


def _pivot(inverse: Array, column: Array) -> tuple[Array, Array]:
    """The inverses (n, size, size) once the columns (n, size) have entered, and at which places."""
    direction = np.einsum("nik,nk->ni", inverse, column)
    room = (inverse.sum(axis=2).clip(0) + 1e-12) / direction.clip(_TINY)
    leaves = np.where(direction > 1e-9, room, np.inf).argmin(axis=1)
    at = np.arange(len(column)), leaves
    row = inverse[at] / direction[at].clip(1e-9)[:, None]
    inverse = inverse - direction[:, :, None] * row[:, None]
    inverse[at] = row
    return inverse, leaves


def _worst_tangent(
    rows: _Rows, point: Array, needs: Array, crossings: Array
) -> tuple[Array, Array, Array]:
    """a (n, energies) and b at the need that the point misses most, and whether it is a relay."""
    every = np.arange(len(point))
    roots = np.sqrt(np.tensordot(rows.cut_rates, point, (2, 1)))
    misses = (needs / roots.sum(axis=1)) ** 2
    worst = misses.argmax(axis=0)
    # (Σ √E_g)² ≤ Σ E_g / s_g for any shares s that add up to 1.
    own = roots[worst, :, every]
    factors = np.divide(own.sum(axis=1, keepdims=True), own, np.zeros_like(own), where=own > 0)
    slope = np.einsum("ng,ngk->nk", factors, rows.cut_rates[worst])
    gain, is_relay = needs[worst, every] ** 2, np.zeros(len(point), bool)
    if len(crossings):
        ratios = crossings / (np.tensordot(rows.relay_rates, point, (2, 1)) + _TINY)
        late = np.einsum("rgn,rgn->rn", ratios, crossings)
        is_relay = late.max(axis=0) > misses[worst, every] * (1 + _MET)
        worst, at = late.argmax(axis=0)[is_relay], every[is_relay]
        # Σ u_g² E_g ≥ (Σ u_g φ_g)² for any u.
        u = ratios[worst, :, at]
        u /= u.max(axis=1, keepdims=True)
        slope[at] = np.einsum("ng,ngk->nk", u**2, rows.relay_rates[worst])
        gain[at] = (u * crossings[worst, :, at]).sum(axis=1) ** 2
    steepest = slope.max(axis=1)
    return slope / steepest[:, None], gain / steepest, is_relay


@lru_cache(maxsize=64)
def _rows_for(system: ControlSystem) -> _Rows:
    weights = np.array(system.weights)
    cheapest = weights.min(axis=1)
    # The dearer sign has an energy of its own where −H_k may have another spectrum than H_k.
    is_sum = np.array([len(control.terms) > 1 for control in system.controls])
    split = np.flatnonzero(is_sum & (weights[:, 0] != weights[:, 1]))
    owners = np.concatenate([np.arange(len(weights)), split])
    prices = np.concatenate([cheapest, weights[split, 1]])
    prices[split] = weights[split, 0]

    def per_energy(plus: Array, minus: Array) -> Array:
        """Squared rates (..., energies), from those of each sign (..., controls)."""
        rates = np.concatenate([np.maximum(plus, minus), minus[..., split]], axis=-1)
        rates[..., split] = plus[..., split]
        return rates / prices**2

    def of_norm(vectors: Array) -> Array:
        return (
            _diagonal_above(vectors / cheapest[:, None])[owners] * (cheapest[owners] / prices) ** 2
        )

    cuts = cuts_for(system.controls, system.free)
    distinct: dict[bytes, tuple[int, Array]] = {}
    homes, scales = [], []
    for cut in cuts:
        plus, minus, vectors = _odd_rates(cut, system.controls)
        for rates in (*per_energy(plus, minus), of_norm(vectors)[None]):
            top = rates.max()
            # Rows that differ only in scale are one. Their keys agree to within _ROUNDING.
            key = np.round(np.log(rates / top + _TINY), 12).tobytes()
            homes.append(distinct.setdefault(key, (len(distinct), rates / top))[0])
            scales.append(top**-0.5)
    chains = chains_for(system.controls, system.free) if system.qubits == 2 else ()
    relays = []
    for chain in chains:
        links = np.array([of_norm(chain.link(m)) for m in range(chain.length)])
        relays += [links[relay] for relay in chain.relays() for _ in range(2)]
    cut_rates = _padded([rates for _, rates in distinct.values()], len(owners))
    return _Rows(
        cuts, chains, np.array(homes), np.array(scales), cut_rates, _padded(relays, len(owners))
    )


@lru_cache(maxsize=1024)
def _odd_rates(cut: Cut, controls: tuple) -> tuple[Array, Array, Array]:
    """S_j(±H_k⁻)² in each control's group, (d − 1, groups, controls), and the H_k⁻ as vectors."""
    odd = cut.odd_parts(np.array([control.matrix for control in controls]))
    groups = anticommuting_groups(odd)
    members = np.array([[k in group for k in range(len(odd))] for group in groups])
    # S_j(−H) = S_(d−j)(H), as H is traceless.
    plus = sizes(np.linalg.eigvalsh(odd)).T[:-1, None] ** 2 * members
    return plus, plus[::-1], coordinates(odd)


def _diagonal_above(vectors: Array) -> Array:
    """γ with ‖Σ v_k vectors_k‖² ≤ Σ γ_k v_k² for all v. It is exact for orthogonal vectors."""
    norms = np.linalg.norm(vectors, axis=1)
    norms = norms + 1e-8 * norms.max()
    return np.abs(vectors @ vectors.T) @ norms / norms


def _padded(rows: list[Array], size: int) -> Array:
    stack = np.zeros((len(rows), max(map(len, rows), default=0), size))
    for place, row in zip(stack, rows, strict=True):
        place[: len(row)] = row
    return stack
