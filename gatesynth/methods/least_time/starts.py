"""Where searches start: smooth random pulses, and mutations of good ones."""

from dataclasses import replace

import numpy as np

from gatesynth.methods.least_time.space import SearchSpace
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array
from gatesynth.model.free_gates import idle_ends, random_free_gates

# The angle of one segment in a search, and the limits on their number.
_SEGMENT_TURN = 0.45
_FEWEST_SEGMENTS, _MOST_SEGMENTS = 12, 1024
# A pulse has at least this many variables for each equation of the target.
_ROOM = 4
# The largest ‖y‖ of a start. There a correction can still raise or lower an amplitude.
_LOOSE = 1.5


def segments_for(space: SearchSpace, duration: float) -> int:
    """How many segments resolve a start of this duration, and leave it room to descend."""
    at_rest = space.coordinates(np.array([duration]), resting(space)[None])
    drives = np.linalg.norm(useful_shares(space, duration) * space.balls.speed) / np.sqrt(2)
    turn = np.hypot(space.turns(at_rest)[0], duration * drives)
    needed = _ROOM * space.tables.dimension / len(space.balls.ball)
    return min(2 * round(max(_FEWEST_SEGMENTS, needed, turn / _SEGMENT_TURN) / 2), _MOST_SEGMENTS)


def random_starts(
    space: SearchSpace, rng: np.random.Generator, targets: Array, durations: Array, segments: int
) -> Batch:
    """A smooth pulse of each duration, with free gates from all over their group."""
    count, balls = len(durations), space.balls
    # u_k(t) = Σ_m c_mk·cos(πmt), with normal c_mk up to a random highest m.
    modes = np.arange(segments // 4 + 1)
    cosines = np.cos(np.pi * np.outer((np.arange(segments) + 0.5) / segments, modes))
    highest = rng.integers(1, len(modes), size=(count, 1, 1))
    coefficients = rng.normal(size=(count, len(modes), len(balls.ball)))
    coefficients *= modes[:, None] <= highest
    waves = cosines @ coefficients / np.sqrt(highest * np.bincount(balls.ball)[balls.ball])
    shares = useful_shares(space, durations[:, None, None])
    middle = resting(space) + shares * (balls.centre - resting(space))
    amplitudes = middle + shares * balls.radius * np.tanh(waves)
    steps = np.repeat(durations[:, None] / segments, segments, axis=1)
    ends = random_ends(space, rng, count)
    return perturbed(space, rng, Batch.of(space.coordinates(steps, amplitudes), ends, targets))


def random_ends(space: SearchSpace, rng: np.random.Generator, count: int) -> Array:
    device = space.device
    return random_free_gates(device, rng, count, 2) if device.free else idle_ends(device)


def mutated(space: SearchSpace, rng: np.random.Generator, parents: Batch, count: int) -> Batch:
    """Copies of the parents, each changed in a window of a sixth to a half of its segments."""
    children = parents[rng.integers(len(parents), size=count)]
    _, segments, width = children.pulses.shape
    for pulse in children.pulses:
        length = rng.integers(segments // 6, segments // 2 + 1)
        start = rng.integers(-length // 2, segments - length // 2)
        window, kind = slice(max(start, 0), start + length), rng.integers(4)
        if kind == 0:  # Join another pulse's end to this one's start.
            pulse[window.start :] = parents.pulses[rng.integers(len(parents)), window.start :]
        if kind <= 1:
            pulse[window, :-1] *= rng.choice((-1, 1), width - 1)
        elif kind == 2:
            pulse[window] = pulse[window][::-1]
        else:  # Shorten the window, so that the pulse has to find another way.
            pulse[window, -1] -= rng.uniform(0.3, 1.5)
        pulse[:] = resampled(space, pulse, segments)
    return perturbed(space, rng, children)


def perturbed(space: SearchSpace, rng: np.random.Generator, batch: Batch) -> Batch:
    """Add noise in place, and move off the limits: straight and saturated pulses are singular."""
    y, durations = batch.pulses[..., :-1], np.exp(batch.pulses[..., -1:])
    # No segment's angle changes by much more than 0.03.
    y += 0.03 * rng.normal(size=y.shape) / np.maximum(1, durations * space.balls.speed)
    y[:] = space.within(y, _LOOSE)
    return batch


def resampled(space: SearchSpace, pulse: Array, segments: int) -> Array:
    """About the same pulse, in segments whose shares of the time and the turn add up equally."""
    durations, turns = np.exp(pulse[:, -1]), space.turns(pulse)
    sizes = durations / durations.sum() + turns / (turns.sum() + 1e-300)
    angles = np.column_stack([space.amplitudes(pulse) * durations[:, None], durations])
    so_far = np.vstack([np.zeros(pulse.shape[1]), angles.cumsum(axis=0)])
    marks = np.append(0, sizes.cumsum())
    cuts = np.linspace(0, marks[-1], segments + 1)
    new = np.diff([np.interp(cuts, marks, column) for column in so_far.T]).T
    return space.coordinates(new[:, -1], new[:, :-1] / new[:, -1:])


def halved(batch: Batch) -> Batch:
    """The same pulses, with each segment cut in two."""
    pulses = np.repeat(batch.pulses, 2, axis=1)
    pulses[..., -1] -= np.log(2)
    return replace(batch, pulses=pulses)


def resting(space: SearchSpace) -> Array:
    return np.array([limit.rest for limit in space.device.limits])[space.balls.ball]


def useful_shares(space: SearchSpace, durations: Array | float) -> Array:
    """The share of each drive that a start uses. More would only add needless full rotations."""
    enough = 2 + 0.6 * space.tables.dimension**0.75
    return np.minimum(1, enough / (durations * space.balls.speed))
