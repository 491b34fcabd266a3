"""The lower envelope of many words at many points, exactly, in NumPy alone.

For unitaries, c + ‖W − U‖²/ε is 2/ε times (ε·c/2 − Re tr W†U), plus a constant. Call the bracket
the score: an offset less a real dot product. The points are split into patches of neighbours, and
each patch narrows the words down three times: by a bound from its centre, by a product in single
precision, and, among the chunks of words that come within rounding of the best, in double.
"""

import math
from collections.abc import Iterator

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.runtime.threads import run_in_threads

# Points and words: their scores stay in the processor's cache.
_PATCH = 256
_CHUNK = 512
_SPREAD_SAMPLE = 61  # points that show along which feature a set is widest


def features(matrices: Array) -> Array:
    """Real rows (..., 2d²) whose dot products are Re tr A†B. Shares memory where it can."""
    matrices = np.ascontiguousarray(matrices)
    flat = matrices.reshape(*matrices.shape[:-2], matrices.shape[-1] ** 2)
    return flat.view(matrices.real.dtype)


class Envelope:
    """Words, as the features (n, 2d²) of their unitary products, and their offsets."""

    def __init__(self, words: Array, offsets: Array) -> None:
        self._words, self._offsets = words, offsets
        self._norm = (words.shape[1] / 2) ** 0.25  # ‖W‖ = √d, from the 2d² features
        # Against a point with a 1 appended, one product gives the score.
        self._rough = np.empty((len(words), words.shape[1] + 1), np.float32)
        np.negative(words, out=self._rough[:, :-1], casting="same_kind")
        self._rough[:, -1] = offsets

    def least(self, points: Array) -> tuple[Array, Array]:
        """At each row of `points`, the least score and the word that has it."""
        patches = list(_patches(points, np.arange(len(points))))
        scores, winners = np.empty(len(points)), np.empty(len(points), np.intp)

        def settle(rows: Array) -> None:
            patch = points[rows]
            scores[rows], winners[rows] = self._decide(patch, self._screen(patch))

        run_in_threads(settle, patches)
        return scores, winners

    def _rounding(self, points: Array, scores: Array) -> Array:
        """Twice the most by which single precision can miss scores of about this size."""
        size = 2 * self._norm * np.sqrt(np.einsum("...k,...k", points, points)) + np.abs(scores)
        return (self._rough.shape[1] + 2) * np.finfo(np.float32).eps * size

    def _screen(self, patch: Array) -> Array:
        """The words that may beat the centre's winner somewhere in the patch.

        Over a distance ρ, a word's lag behind the winner changes by at most ρ·‖word − winner‖.
        """
        centre = patch.mean(axis=0)
        radius = np.linalg.norm(patch - centre, axis=1).max()
        if radius > self._norm / 2:  # Too wide for the bound to exclude enough.
            return np.arange(len(self._words))
        scores = self._rough @ np.append(centre, 1).astype(np.float32)
        winner = scores.argmin()
        # ‖W − W′‖² = 2(d − Re tr W†W′), and the rough rows hold −W.
        minus_overlaps = self._rough @ np.append(self._words[winner], 0).astype(np.float32)
        rounding = self._rounding(self._words[winner], np.zeros(()))
        slack = radius * np.sqrt(2 * (self._norm**2 + minus_overlaps + rounding))
        lag = scores - scores[winner]
        return np.flatnonzero(lag <= slack + self._rounding(centre, np.abs(scores[winner]) + slack))

    def _decide(self, patch: Array, rivals: Array) -> tuple[Array, Array]:
        least, winners = np.full(len(patch), np.inf), np.zeros(len(patch), np.intp)
        shortlist = self._shortlist(patch, rivals)
        for chunk in np.flatnonzero(shortlist.any(axis=1)):
            rows = np.flatnonzero(shortlist[chunk])
            words = rivals[chunk * _CHUNK : (chunk + 1) * _CHUNK]
            scores = patch[rows] @ self._words[words].T
            np.subtract(self._offsets[words], scores, out=scores)
            best = scores.argmin(axis=1)
            found = scores[np.arange(len(rows)), best]
            better = found < least[rows]
            least[rows[better]], winners[rows[better]] = found[better], words[best[better]]
        return least, winners

    def _shortlist(self, patch: Array, rivals: Array) -> Array:
        """Which chunks of the rivals may hold each point's winner, (chunks, points)."""
        if len(rivals) <= _CHUNK:
            return np.ones((1, len(patch)), bool)
        rough = self._rough if len(rivals) == len(self._rough) else self._rough[rivals]
        tile = np.ones((rough.shape[1], len(patch)), np.float32)
        tile[:-1] = patch.T
        floors = np.empty((math.ceil(len(rough) / _CHUNK), len(patch)), np.float32)
        scores = np.empty((_CHUNK, len(patch)), np.float32)
        for chunk, floor in enumerate(floors):
            rows = rough[chunk * _CHUNK : (chunk + 1) * _CHUNK]
            np.minimum.reduce(np.matmul(rows, tile, out=scores[: len(rows)]), axis=0, out=floor)
        best = floors.min(axis=0)
        return floors <= best + self._rounding(patch, best)


def _patches(points: Array, rows: Array) -> Iterator[Array]:
    """The rows, halved along their widest feature until each part is small."""
    if len(rows) <= _PATCH:
        yield rows
        return
    widest = points[rows[:: len(rows) // _SPREAD_SAMPLE]].var(axis=0).argmax()
    half = math.ceil(len(rows) / _PATCH) // 2 * _PATCH  # in whole patches
    order = rows[np.argpartition(points[rows, widest], half)]
    yield from _patches(points, order[:half])
    yield from _patches(points, order[half:])
