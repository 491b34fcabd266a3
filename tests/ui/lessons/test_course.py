"""The course, opened by its links without a browser."""

import json
import math
import re
import subprocess
import sys
from urllib.parse import parse_qsl

import pytest

from gatesynth.runtime.files import project_folder
from gatesynth.ui.learn import LESSONS
from gatesynth.ui.learn.quiz import dice
from tests.ui.apps import open_app, query, run, texts

LEARN = "pages/3_Learn.py"
PLAN = (project_folder() / "docs" / "lesson-plan.md").read_text(encoding="utf-8")
EXTREMES = [
    "lesson=paths&theta=pi&route=turns",
    "lesson=coupling&gate=SWAP&r=1/20",
    "lesson=maxplus&step=1&length=20&penalty=0.05",
    "lesson=curse&qubits=4&mesh=1000&steps=200",
]


def opened(link):
    return open_app(LEARN, **dict(parse_qsl(link)))


@pytest.mark.parametrize("link", [*re.findall(r"/Learn\?([^)\s]+)\)", PLAN), *EXTREMES])
def test_a_lesson_opens_at_once_with_an_answer_to_reveal(link):
    app = opened(link)
    assert app.get("bidi_component")
    assert not [*app.get("progress"), *app.error, *app.info, *app.warning]
    hidden = texts(app.markdown)
    assert len(texts(run(app.toggle(key="answer").set_value(True)).markdown)) > len(hidden) + 100


def test_next_leads_through_every_lesson():
    app, titles = opened(""), []
    while not app.button(key="next").disabled:
        titles.append(app.title[0].value)
        run(app.button(key="next").click())
    assert [*titles, app.title[0].value] == [lesson.TITLE for lesson in LESSONS.values()]
    assert titles[0] == "Steer it yourself"


@pytest.mark.parametrize(
    ("link", "subject", "answered"),
    [
        ("theta=pi/2&route=turns", "is a path", False),
        ("answer=1", "is a path", True),
        ("lesson=1&answer=2", "is a path", False),
        ("lesson=2&answer=2", "Brackets", True),
        ("lesson=3", "coupling", False),
        ("lesson=4&answer=4", "Max-plus", True),
        ("lesson=5", "curse", False),
        ("lesson=6", "paper", False),
        ("seed=4&target=one&answer=steer", "Steer", True),
        ("lesson=steer&theta=pi/2", "Steer", False),
        ("lesson=nonsense", "Steer", False),
    ],
)
def test_a_link_keeps_its_subject(link, subject, answered):
    app = opened(link)
    assert subject in app.title[0].value
    assert app.toggle(key="answer").value == answered


def test_an_older_link_stays_on_its_lesson_when_its_last_parameter_goes():
    app = run(opened("answer=1").toggle(key="answer").set_value(False))
    assert query(app) == {"lesson": "paths"}


def test_each_knob_has_its_leaves_with_the_others_where_the_link_has_them():
    (sent,) = opened("lesson=curse&mesh=6&qubits=1").get("bidi_component")
    mesh, qubits = json.loads(json.loads(sent.proto.json)[0])["knobs"]
    assert mesh["leaves"][mesh["position"]]["value"] == "6"
    assert f"**{20 * 100**3 * 1e-4 / 3600:.4g}**" in mesh["leaves"][-1]["caption"]
    assert f"**{20 * 6**15 * 1e-4 / 3600:,.0f}**" in qubits["leaves"][1]["caption"]


def _relaxed(steps, tau, epsilon, theta, *_):
    return min(k * tau + (4 - 4 * math.cos(theta - k * tau)) / epsilon for k in range(4))


# What a student works out from the numbers of each prompt, in their order.
BY_HAND = {
    "steer": lambda x, z, t, back, s: math.hypot(x, z) * t + back * s,
    "paths": lambda theta: theta + math.pi / 2,
    "brackets": lambda theta: 4 * math.sqrt(theta / 2),
    "coupling": lambda _, a, b, c: a + b + c,
    "counting": lambda delta: math.ceil(math.log2((0.5 / (24 * 0.15 * delta**3) + 2) / 3)),
    "circuits": lambda length, parts: math.ceil(length * parts / math.pi),
    "curvature": lambda q, t: -100 * (4 - 3 * q) * t**2 / 6,
    "shortcuts": lambda _, w: w * math.pi / 4 + math.pi / (2 * w),
    "maxplus": _relaxed,
    "curse": lambda qubits, mesh, _: (4**qubits - 1) * math.log10(mesh),
    "paper": lambda a, b, _: a + b - math.hypot(a, b),
    "speed": lambda coupling: 3 * math.pi / 4 / coupling,
}


@pytest.mark.parametrize("name", LESSONS)
def test_an_exercise_takes_the_answer_worked_by_hand_and_no_other(name):
    exercises = [LESSONS[name].exercise(dice(name, seed)) for seed in range(40)]
    assert len({exercise.prompt for exercise in exercises}) > 15
    for exercise in exercises:
        given = map(float, re.findall(r"[0-9]+(?:\.[0-9]+)?", exercise.prompt))
        answer = BY_HAND[name](*given)
        assert exercise.accepts(f"{answer:.3g}")
        assert not exercise.accepts(str(1.1 * answer))


def test_a_typed_answer_is_checked_and_the_seed_sets_the_numbers():
    app = opened("lesson=paths&seed=7")
    theta = re.search(r"cost for θ = ([\d.]+)\?", texts(app.markdown))[1]

    def check(typed):
        app.text_input(key="typed-paths-7").set_value(typed)
        run(next(button for button in app.button if button.label == "Check").click())
        return texts(app.success), texts(app.info)[:7], texts(app.error)

    assert check(f"{theta} + pi/2") == ("Right.", "", "")
    assert check(theta) == ("", "Not yet", "")
    assert "lots" in check("lots")[2]
    run(next(button for button in app.button if button.label == "Other numbers").click())
    assert query(app)["seed"] == "8"
    assert f"θ = {theta}?" not in texts(app.markdown)
    assert f"θ = {theta}?" in texts(opened("lesson=1&seed=7").markdown)


def test_every_lesson_opens_without_numba():
    script = (
        "import sys; from streamlit.testing.v1 import AppTest\n"
        "for lesson in sys.argv[2:]:\n"
        "    app = AppTest.from_file(sys.argv[1], default_timeout=120)\n"
        "    app.query_params['lesson'] = lesson\n"
        "    assert app.run().get('bidi_component') and not app.exception\n"
        "assert 'numba' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, project_folder() / LEARN, *LESSONS], check=True)
