"""The Learn page. It shows the lessons of gatesynth.course, and keeps their state in the link."""

from collections.abc import Mapping
from functools import cache, lru_cache
from importlib import resources
from typing import Any

import streamlit as st
from streamlit.components import v2

from gatesynth.course import assets, page
from gatesynth.course.contents import LESSONS
from gatesynth.course.lesson import Lesson
from gatesynth.engine.requests import ANCHORS, Request
from gatesynth.homework import widget
from gatesynth.ui.common import inputs, sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import open_page
from gatesynth.ui.learn import parameters

_HOST = resources.files(__package__).joinpath("host.js").read_text(encoding="utf-8")
_KEY = "lesson"


def show() -> None:
    with open_page("Learn", view=parameters.VIEW) as link:
        name = parameters.page_of(link)
        if name == "glossary":
            _show_article(link, name, "Glossary", page.glossary_html(address=_address))
            return
        lesson = LESSONS[name]
        settings = parameters.settings_of(link, lesson)
        requests = _requests(lesson, **settings)
        if (results := solving.results_for(requests, "lesson")) is None:
            return
        _show_article(link, name, lesson.title, _html(lesson, link.value("seed"), **settings))
        if shared := [each for each in results if not isinstance(each.request, ANCHORS)]:
            with st.container(horizontal_alignment="center"), st.container(width=680):
                sharing.show_sharing(shared, name)


def _address(kind: str, name: str) -> str:
    if name == "all-gates":
        return "Compare?show=gates&method=geodesic"
    if kind == "map":
        return "./?preset={}&method={}".format(*name.split("/"))
    return f"?lesson={name or kind}"


@lru_cache(maxsize=64)
def _requests(lesson: Lesson, **settings: str) -> list[Request]:
    return list(lesson.requests(**settings))


@lru_cache(maxsize=64)
def _html(lesson: Lesson, seed: int | None, **settings: str) -> str:
    exercise = widget.widget_html(lesson, seed) + _homework()
    return page.lesson_html(lesson, exercise, address=_address, settings=settings)


@cache
def _homework() -> str:
    overview = widget.overview_html(LESSONS.values(), _address)
    return f"<details><summary>Your homework so far</summary>{overview}</details>"


def _show_article(link: Link, name: str, title: str, html: str) -> None:
    def take(sent: Mapping[str, Any]) -> None:
        edit = sent.get("edit") or {}
        link.edit(**{key: edit[key] and str(edit[key]) for key in edit if key in parameters.VIEW})

    st.set_page_config(page_title=f"{title} · gatesynth")
    taken = inputs.watch(_KEY, take, first={}).value.get("edit") or {}
    state = parameters.state_of(link) | {"lesson": name}
    article = v2.component(
        "gatesynth_lesson",
        js=assets.script() + widget.script() + _HOST,
        css=assets.style() + widget.style(),
        isolate_styles=False,
    )
    # In a list, since Streamlit would load pandas to see whether a dictionary holds tables.
    data = [{"html": html, "state": state, "serial": taken.get("serial", 0)}]
    article(key=_KEY, data=data, on_edit_change=inputs.catch_up)
