"""The lower envelope of many words at many points, exactly, in NumPy alone.

For unitaries, c + ‖W − U‖²/ε is 2/ε times (ε·c/2 − Re tr W†U), plus a constant. Call the bracket
the score: an offset less a real dot product. A pass in single precision finds each chunk of words'
least score; only the chunks that come within rounding of the best are redone in double precision.
"""

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.threads import run_in_threads

_CHUNK = 192  # words: with a tile of points, their scores stay in the processor's cache
_TILE = 1024
_MOST_POINTS = 8192  # in one thread's block
_MOST_FLOORS = 2**21  # chunks times points, in one thread's block


def features(matrices: Array) -> Array:
    """Real rows (..., 2d²) whose dot products are Re tr A†B. Shares memory where it can."""
    matrices = np.ascontiguousarray(matrices)
    flat = matrices.reshape(*matrices.shape[:-2], matrices.shape[-1] ** 2)
    return flat.view(matrices.real.dtype)


def span(points: Array) -> Array:
    """Orthonormal columns that span the rows, up to what single precision cannot tell.

    A slice of commuting Paulis, for one, spans 4 dimensions of 2d².
    """
    weights, directions = np.linalg.eigh(points.T @ points)
    return directions[:, weights > 1e-13 * weights[-1]]


def least_scores(points: Array, words: Array, offsets: Array) -> tuple[Array, Array]:
    """For each row of `points`, the least of offsets − words·point, and the word that has it."""
    if len(words) <= _CHUNK:
        axes, rough = np.empty(0), np.empty(0)
    else:
        axes = span(points) if len(points) > 4 * points.shape[1] else np.eye(points.shape[1])
        rough = np.empty((len(words), axes.shape[1] + 1), np.float32)
        rough[:, -1] = offsets
        for start in range(0, len(words), _MOST_POINTS):
            rough[start : start + _MOST_POINTS, :-1] = -words[start : start + _MOST_POINTS] @ axes

    def settle(block: Array) -> tuple[Array, Array]:
        if len(words) <= _CHUNK:
            return _settle(block, words, offsets, np.ones((1, len(block)), bool))
        return _settle(block, words, offsets, _shortlist(block, axes, rough))

    size = int(np.clip(_MOST_FLOORS * _CHUNK // len(words), 16, _MOST_POINTS))
    blocks = np.array_split(points, 2 * -(-len(points) // (2 * size)) if len(points) > 16 else 1)
    scores, winners = zip(*run_in_threads(settle, blocks), strict=True)
    return np.concatenate(scores), np.concatenate(winners)


def _shortlist(points: Array, axes: Array, rough: Array) -> Array:
    """Which chunks may hold each point's winner, (chunks, points)."""
    inside = points @ axes
    floors = np.empty((-(-len(rough) // _CHUNK), len(points)), np.float32)
    for first in range(0, len(points), _TILE):
        tile = np.ones((rough.shape[1], len(inside[first : first + _TILE])), np.float32)
        tile[:-1] = inside[first : first + _TILE].T
        scores = np.empty((_CHUNK, tile.shape[1]), np.float32)
        for chunk, floor in enumerate(floors[:, first : first + _TILE]):
            rows = rough[chunk * _CHUNK : (chunk + 1) * _CHUNK]
            np.minimum.reduce(np.matmul(rows, tile, out=scores[: len(rows)]), axis=0, out=floor)
    best = floors.min(axis=0)
    word_norm = (points.shape[1] / 2) ** 0.25
    # A rival's terms sum to at most this in size, and each rounds once.
    size = 2 * word_norm * np.sqrt(np.einsum("pk,pk->p", points, points)) + np.abs(best)
    rounding = (rough.shape[1] + 2) * np.finfo(np.float32).eps * size
    outside = points - inside @ axes.T
    return floors <= best + rounding + 2 * word_norm * np.sqrt(
        np.einsum("pk,pk->p", outside, outside)
    )


def _settle(points: Array, words: Array, offsets: Array, shortlist: Array) -> tuple[Array, Array]:
    least = np.full(len(points), np.inf)
    winners = np.zeros(len(points), np.intp)
    for chunk in np.flatnonzero(shortlist.any(axis=1)):
        rows = np.flatnonzero(shortlist[chunk])
        rivals = slice(chunk * _CHUNK, (chunk + 1) * _CHUNK)
        scores = points[rows] @ words[rivals].T
        np.subtract(offsets[rivals], scores, out=scores)
        best = scores.argmin(axis=1)
        found = scores[np.arange(len(rows)), best]
        better = found < least[rows]
        least[rows[better]] = found[better]
        winners[rows[better]] = best[better] + rivals.start
    return least, winners
