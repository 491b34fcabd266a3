import numpy as np
import pytest

import gatesynth
from tests.independent import miss, turn


def test_yes_comes_with_a_pulse_of_unit_amplitudes_in_time():
    result = gatesynth.reach("CNOT", 3, r=1 / 10)
    assert result.answer == "yes"
    assert result.pulse.duration <= 3
    assert np.allclose(np.linalg.norm(result.pulse.amplitudes, axis=1), 1)
    assert miss(result.pulse, result.request.target.matrix, "free") <= 1e-8


def test_no_comes_with_the_bound_and_unknown_with_the_bracket():
    no, unknown = gatesynth.reach("SWAP", 3.5), gatesynth.reach("SWAP", 4)
    assert (no.answer, no.pulse) == ("no", None)
    # The interaction alone takes 3π/4, which would leave this unknown.
    assert no.lower_bound > 3.5 and "proven by turns" in no.reason
    assert (unknown.answer, unknown.pulse) == ("unknown", None)
    assert unknown.lower_bound <= 4 < unknown.upper_bound < np.inf


@pytest.mark.parametrize(("time", "answer"), [(0.5, "yes"), (0.4999999, "no")])
def test_the_answer_turns_at_the_exact_least_time(time, answer):
    assert gatesynth.reach(turn("XX", -0.5), time, preset="drift").answer == answer


def test_no_time_is_enough_outside_the_group():
    with pytest.warns(gatesynth.GatesynthWarning):
        result = gatesynth.reach("CNOT", 100, controls="IX,IZ,XI,ZI")
    assert (result.answer, result.lower_bound) == ("no", np.inf)


def test_words_answer_for_their_lattice():
    target = turn("XX", 0.2) @ turn("IZ", 0.2) @ turn("IX", -0.2)
    yes, no = (gatesynth.reach(target, t, method="maxplus", tolerance=1e-3) for t in (0.6, 0.59))
    assert (yes.answer, len(yes.word), no.answer) == ("yes", 3, "no")
    assert miss(yes.pulse, target, "free") < 1e-9
    assert no.nearest > 1e-3


def test_the_best_word_for_a_gate_states_its_cost_and_its_miss():
    result = gatesynth.synthesize("H", method="maxplus", steps=12)
    missed = miss(result.pulse, result.target, "free")
    assert result.error == pytest.approx(missed)
    assert result.cost == pytest.approx(0.2 * len(result.word))
    assert result.value == pytest.approx(result.cost + missed**2 / 0.2)
    assert not result.optimal
