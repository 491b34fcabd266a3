"""The Learn page, opened by its links without a browser."""

import json
import re
from urllib.parse import parse_qsl

import pytest

from gatesynth.course.contents import LESSONS
from gatesynth.runtime.files import project_folder
from tests.ui.apps import open_app, query

PLAN = (project_folder() / "docs" / "lesson-plan.md").read_text(encoding="utf-8")


def opened(link):
    """The app, the HTML that it sends and the state that goes with it."""
    app = open_app("pages/3_Learn.py", **dict(parse_qsl(link)))
    assert not [*app.get("progress"), *app.error, *app.info]
    (sent,) = json.loads(app.get("bidi_component")[0].proto.json)
    return app, sent["html"], sent["state"]


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_opens_at_once_with_its_exercise(name):
    app, html, _ = opened(f"lesson={name}")
    assert f'<article class="gs-lesson" data-name="{name}">' in html
    assert "gs-hw-exercise" in html and not app.warning


@pytest.mark.parametrize(
    ("link", "lesson", "answer"),
    [
        ("", "steer", None),
        ("theta=pi/2&route=turns", "paths", None),
        ("answer=1", "paths", "paths"),
        ("lesson=1&answer=2", "paths", "brackets"),
        ("lesson=2&answer=2", "brackets", "brackets"),
        ("lesson=2&fit=0.1&answer=2", "depth", "depth"),
        ("lesson=3", "coupling", None),
        ("lesson=4&answer=4", "maxplus", "maxplus"),
        ("lesson=5", "curse", None),
        ("lesson=6", "paper", None),
        ("seed=4&target=one&answer=steer", "steer", "steer"),
        ("lesson=steer&theta=pi/2", "steer", None),
        ("lesson=nonsense", "steer", None),
        ("lesson=glossary", "glossary", None),
    ],
)
def test_a_link_keeps_its_subject(link, lesson, answer):
    _, html, state = opened(link)
    assert f'data-name="{lesson}"' in html
    assert (state["lesson"], state.get("answer")) == (lesson, answer)


def test_an_older_link_is_given_the_name_of_its_lesson():
    assert query(opened("answer=1")[0]) == {"answer": "1", "lesson": "paths"}


def test_a_link_may_set_numbers_between_the_stops_of_a_slider():
    _, html, _ = opened("lesson=curse&mesh=6&steps=200&seconds=36&cap=1")
    assert "<strong>430</strong> hours" in html
    assert "with the cap it takes <strong>22</strong> hours" in html
    _, html, state = opened("lesson=counting&tolerance=1/8&a=0&b=0")
    assert state["tolerance"] == "1/8" and "[&quot;1/8&quot;, &quot;1/8&quot;]" in html
    assert set(re.findall(r"T-count of <strong>(\d+)", html)) == {"0"}


def test_the_lesson_plan_follows_the_core():
    rows = re.findall(r"^\| (\d+)–(\d+) \| `(\w+)`", PLAN, re.MULTILINE)
    core = [(each.name, each.minutes) for each in LESSONS.values() if each.core]
    assert [(name, int(end) - int(start)) for start, end, name in rows] == core
