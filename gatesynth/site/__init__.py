"""The course and the shipped maps as plain files, which need no server and no network.

Nothing is solved here. The lessons, the exercises and the live map are the app's own, and this
package only puts pages round them. Every link is relative and every script is a plain one, so the
site also works from a disk.
"""

from collections.abc import Sequence
from importlib import resources
from pathlib import Path

from plotly.offline import get_plotlyjs

from gatesynth.course import assets as course_assets
from gatesynth.course.lesson import Lesson
from gatesynth.course.page import contents_html, glossary_html, lesson_html, site_address
from gatesynth.homework import widget
from gatesynth.live import assets as live_assets
from gatesynth.runtime.files import bundle
from gatesynth.site import all_gates, gates, maps
from gatesynth.site.shell import Files, page, static

TITLE = "How hard is a quantum gate to make?"


def build(lessons: Sequence[Lesson], added: Sequence[Path] = ()) -> Files:
    """The whole site, with these lessons, and a map of each added landscape or sweep.

    Raises:
        InputError: if an added file is missing, damaged, or holds something else.
    """
    saved = [maps.of_file(path, number) for number, path in enumerate(added, 1)]
    files = maps.files([*saved, *maps.of_presets()]) | all_gates.files() | gates.files() | _assets()

    def address(kind: str, name: str) -> str | None:
        if kind != "map":
            return site_address(kind, name)
        map_page = f"map-{name.replace('/', '-')}.html"
        if name == "all-gates":
            return "all-gates-couplings.html"
        return map_page if map_page in files else None

    for lesson in lessons:
        article = lesson_html(lesson, widget.widget_html(lesson), lessons, address)
        files[f"{lesson.name}.html"] = page("article.html", lesson.title, "Course", article=article)
    contents, glossary = contents_html(lessons, address), glossary_html(lessons, address)
    overview = widget.overview_html(lessons, address)
    return files | {
        "index.html": page("front.html", TITLE, first=lessons[0], contents=contents, saved=saved),
        "glossary.html": page("article.html", "Glossary", "Course", article=glossary),
        "homework.html": page("homework.html", "Your homework", "Homework", article=overview),
        "keeper.html": widget.keeper_html().encode(),
        "app.html": page("app.html", "The full app"),
    }


def _assets() -> Files:
    """A lesson loads neither Plotly nor the live map, and so stays small."""
    texts = {
        "site.css": course_assets.tokens() + static("site.css"),
        "course.css": course_assets.style() + widget.style(),
        "course.js": course_assets.script() + widget.script() + static("lesson.js"),
        "live.css": live_assets.style(),
        "map.js": _live_script("live.js", "map.js"),
        "all_gates.js": _live_script("all_gates.js", "all_gates.js"),
        "plotly.js": get_plotlyjs(),
        **{name: static(name) for name in ("site.js", "charts.js", "icon.svg")},
    }
    return {f"assets/{name}": text.encode() for name, text in texts.items()}


def _live_script(module: str, starter: str) -> str:
    """In a scope of its own, and strict, as a module would be."""
    script = live_assets.script(module) + bundle(resources.files(__package__) / "static", starter)
    return f'(() => {{\n"use strict";\n{script}}})();\n'
