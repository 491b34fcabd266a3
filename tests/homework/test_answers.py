from collections import Counter
from itertools import combinations

from gatesynth.course.contents import LESSONS
from gatesynth.course.lesson import Exercise
from gatesynth.homework.answers import verdict
from gatesynth.homework.students import VARIANTS, assigned_seed, identity
from tests.homework.cases import CASES


def test_typed_answers_get_the_verdicts_of_the_table():
    found = [(typed, verdict(typed, Exercise("", hint="", **each))) for typed, each, _ in CASES]
    assert found == [(typed, expected) for typed, _, expected in CASES]


def test_spellings_of_an_id_get_the_same_numbers():
    for spellings in (["00123", "123", " 00-123\u200b", "１２３"], ["José Núñez", "JOSE NUNEZ"]):
        seeds = {tuple(assigned_seed(each, name) for name in LESSONS) for each in spellings}
        assert len(seeds) == 1
    assert identity("ab 12") == identity("AB12") != identity("AB012")


def test_consecutive_ids_spread_over_the_pool_and_no_two_share_much():
    sets = [[assigned_seed(f"2026{n:04}", name) for name in LESSONS] for n in range(200)]
    assert len(Counter(seed for each in sets for seed in each)) == VARIANTS
    shared = [sum(a == b for a, b in zip(*pair, strict=True)) for pair in combinations(sets, 2)]
    assert max(shared) <= 4
