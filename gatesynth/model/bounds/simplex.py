"""The least Σ x_k over energies x ≥ 0 that meet needs of two kinds, with E_g = Σ_k rates_gk · x_k:

    a cut:    Σ_g √E_g ≥ N,          a relay:    Σ_g φ_g² / E_g ≤ 1.

Both are convex, so each tangent a·x ≥ b holds for every pulse, and any y ≥ 0 with Σ y·a ≤ 1 proves
Σ x_k ≥ Σ y·b. The simplex method seeks the best y. The bound holds even if it is not found.
"""

from dataclasses import dataclass

import numpy as np

from gatesynth.model.arrays import Array

_STEPS = 40
# A need that is met to this share counts as met.
_MET = 1e-4
_TINY = 1e-100


@dataclass(frozen=True, eq=False)
class Rates:
    """Of the cuts and of the relays: (rows, groups, energies) each, padded with zeros."""

    cuts: Array
    relays: Array


def least_energy(rates: Rates, needs: Array, crossings: Array) -> tuple[Array, Array]:
    """Σ y·b for each of n problems, and whether a relay has a part in it.

    `needs` (cuts, n) holds N, and `crossings` (relays, groups, n) holds φ. Each step brings in the
    tangent of the need that is missed most.
    """
    count, size = needs.shape[-1], rates.cuts.shape[-1]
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
        slope, gain, relay = _worst_tangent(rates, point, needs[:, live], crossings[..., live])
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
    return squares, (shares * is_relay).sum(axis=1) > _MET * squares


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
    rates: Rates, point: Array, needs: Array, crossings: Array
) -> tuple[Array, Array, Array]:
    """a (n, energies) and b at the need that the point misses most, and whether it is a relay."""
    every = np.arange(len(point))
    roots = np.sqrt(np.tensordot(rates.cuts, point, (2, 1)))
    misses = (needs / roots.sum(axis=1)) ** 2
    worst = misses.argmax(axis=0)
    # (Σ √E_g)² ≤ Σ E_g / s_g for any shares s that add up to 1.
    own = roots[worst, :, every]
    factors = np.divide(own.sum(axis=1, keepdims=True), own, np.zeros_like(own), where=own > 0)
    slope = np.einsum("ng,ngk->nk", factors, rates.cuts[worst])
    gain, is_relay = needs[worst, every] ** 2, np.zeros(len(point), bool)
    if len(crossings):
        ratios = crossings / (np.tensordot(rates.relays, point, (2, 1)) + _TINY)
        late = np.einsum("rgn,rgn->rn", ratios, crossings)
        is_relay = late.max(axis=0) > misses[worst, every] * (1 + _MET)
        worst, at = late.argmax(axis=0)[is_relay], every[is_relay]
        # Σ u_g² E_g ≥ (Σ u_g φ_g)² for any u.
        u = ratios[worst, :, at]
        u /= u.max(axis=1, keepdims=True)
        slope[at] = np.einsum("ng,ngk->nk", u**2, rates.relays[worst])
        gain[at] = (u * crossings[worst, :, at]).sum(axis=1) ** 2
    steepest = slope.max(axis=1)
    return slope / steepest[:, None], gain / steepest, is_relay
