"""Each exercise against the answer that a student works out from its text."""

import json
import math
import re
from pathlib import Path

import pytest

from gatesynth.course.contents import LESSONS

RELEASED = json.loads(Path(__file__).with_name("released_exercises.json").read_text("utf-8"))


def numbers_in(prompt):
    return [float(each) for each in re.findall(r"[0-9]+(?:\.[0-9]+)?", prompt)]


def relaxed(steps, tau, epsilon, theta):
    return min(k * tau + (4 - 4 * math.cos(theta - k * tau)) / epsilon for k in range(4))


# Each takes the numbers of its prompt, in their order.
BY_HAND = {
    "steer": lambda x, z, t, back, s: math.hypot(x, z) * t + back * s,
    "paths": lambda theta: theta + math.pi / 2,
    "brackets": lambda theta: 4 * math.sqrt(theta / 2),
    "twoqubits": lambda _, strength, t: abs(math.cos(2 * strength * t)),
    "coupling": lambda a, b, c, _: a + b + c,
    "counting": lambda delta: math.ceil(math.log2((0.5 / (24 * 0.15 * delta**3) + 2) / 3)),
    "circuits": lambda length, parts: math.ceil(length * parts / math.pi),
    "depth": lambda depth, cost, factor: cost * factor ** (-1 / depth),
    "speed": lambda coupling: 3 * math.pi / 4 / coupling,
    "shortcuts": lambda _, w: w * math.pi / 4 + math.pi / (2 * w),
    "curvature": lambda q, t: -100 * (4 - 3 * q) * t**2 / 6,
    "maxplus": relaxed,
    "curse": lambda qubits, mesh, _: (4**qubits - 1) * math.log10(mesh),
    "paper": lambda a, b, _: a + b - math.hypot(a, b),
}


@pytest.mark.parametrize("name", LESSONS)
def test_the_answer_is_the_one_worked_out_by_hand(name):
    exercises = [LESSONS[name].exercise_for(seed) for seed in range(101)]
    assert len({exercise.prompt for exercise in exercises}) > 25
    for exercise in exercises:
        answer = float(f"{BY_HAND[name](*numbers_in(exercise.prompt)):.3g}")
        assert math.isclose(answer, exercise.answer, rel_tol=exercise.tolerance)
        assert exercise.whole == exercise.rounded_up


@pytest.mark.parametrize("name", sorted({row["lesson"] for row in RELEASED}))
def test_a_released_seed_keeps_its_numbers_and_its_answer(name):
    for row in (row for row in RELEASED if row["lesson"] == name):
        exercise = LESSONS[name].exercise_for(row["seed"])
        # The formula 4 − 4 cos m has moved from this prompt to the lesson's text.
        before = numbers_in(row["prompt"].partition("A word that misses")[0])
        assert sorted(numbers_in(exercise.prompt)) == sorted(before)
        assert exercise.answer == pytest.approx(row["answer"], rel=1e-9)
        assert exercise.tolerance == row["tolerance"]
