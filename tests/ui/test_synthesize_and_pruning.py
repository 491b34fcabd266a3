"""Every view of Synthesize and Pruning, opened by its link without a browser."""

import subprocess
import sys

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

import gatesynth
from gatesynth.model.gates import NAMED_GATES
from gatesynth.runtime.files import project_folder
from gatesynth.ui.common import solving
from tests.ui.apps import figures, texts

SYNTHESIZE, PRUNING = (
    project_folder() / "pages" / name for name in ("2_Synthesize.py", "4_Pruning.py")
)


def opened(page, **query):
    app = AppTest.from_file(str(page), default_timeout=120)
    app.query_params.update(query)
    assert not app.run().exception
    return app


def text_of(app):
    return texts([*app.markdown, *app.caption])


def assert_drawn_at_once(app):
    assert figures(app)
    assert not [*app.get("progress"), *app.error]
    assert all("number of qubits" in each.value for each in app.info)


@pytest.mark.parametrize("name", NAMED_GATES)
def test_every_named_gate_is_shipped_in_every_tab(name):
    for tab in ("pulse", "word", "time"):
        assert_drawn_at_once(opened(SYNTHESIZE, target=name, tab=tab))


def test_a_word_is_never_given_as_the_cost_of_the_gate():
    labels = [metric.label for metric in opened(SYNTHESIZE, tab="word").metric]
    assert "Relaxed cost V" in labels
    assert not any(label.startswith("Cost") for label in labels)


def test_only_a_cost_that_meets_its_bound_is_called_optimal():
    assert "is the true minimum" in text_of(opened(SYNTHESIZE, target="X"))
    assert "lies between 2.51 and 2.83" in text_of(opened(SYNTHESIZE, target="CNOT"))


def test_a_rounded_matrix_is_shown_as_read_with_its_note():
    app = opened(SYNTHESIZE, target="0.7071 0.7071\n0.7071 -0.7071", tab="time", time="1")
    assert "0.707 & -0.707" in app.latex[0].value
    assert "Qubit order: big" in text_of(app)
    assert "unitary" in app.warning[0].value


def test_the_table_holds_each_gate_at_each_r():
    table = opened(SYNTHESIZE, tab="table").table[0].value.set_index("Gate")
    swap = gatesynth.synthesize("SWAP", r="1/10")
    assert table.shape == (6, 6)
    assert table.loc["SWAP"].iloc[-1] == f"**{swap.cost:.1f}** ({int(10 * swap.lower_bound) / 10})"
    assert swap.lower_bound >= 7.5 * np.pi - 1e-9  # The coupling alone needs 3π/4 over r.


def test_four_qubits_are_sent_to_the_word():
    app = opened(SYNTHESIZE, target="kron(CZ, CZ)")
    assert "up to 3 qubits" in app.warning[0].value
    assert "Use max-plus" in [button.label for button in app.button]


def test_a_bad_link_falls_back_with_a_note():
    for page, query in ((SYNTHESIZE, "target"), (PRUNING, "cap")):
        app = opened(page, **{query: "nonsense"})
        assert query in app.warning[0].value
        assert_drawn_at_once(app)


def test_pruning_says_so_when_it_shows_other_settings_than_those_asked():
    app = opened(PRUNING, steps="200")
    assert "long solve" in texts(app.info)
    assert "default settings" in app.warning[0].value
    assert figures(app)


def test_pruning_leaves_out_the_lp_runs_that_would_take_hours(monkeypatch):
    monkeypatch.setattr(solving, "LONG_SECONDS", -1)
    left_out, offered = (note.value for note in opened(PRUNING, blend="8").info)
    assert "hours" in left_out and "left out" in left_out
    assert "seconds" in offered


def test_the_pages_open_without_numba():
    script = (
        "import sys; from streamlit.testing.v1 import AppTest\n"
        "for page in sys.argv[1:]:\n"
        "    assert AppTest.from_file(page, default_timeout=120).run().get('bidi_component')\n"
        "assert 'numba' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, SYNTHESIZE, PRUNING], check=True)
