"""The one renderer: a lesson, the contents and the glossary as HTML, for the app and the site."""

from collections.abc import Mapping, Sequence
from html import escape

from gatesynth.course import markup
from gatesynth.course.contents import LESSONS
from gatesynth.course.figure_html import figure_html
from gatesynth.course.glossary import GLOSSARY
from gatesynth.course.lesson import Lesson, Scene
from gatesynth.course.markup import Address
from gatesynth.course.references import REFERENCES

_SLIDE_BAR = """<div class="gs-slide-bar">
<button class="gs-button gs-back">Back</button><button class="gs-button gs-forward">Next</button>
<button class="gs-button gs-leave">Leave</button></div>"""


def site_address(kind: str, name: str) -> str | None:
    """Pages side by side in one folder, with no maps."""
    return {"lesson": f"{name}.html", "glossary": "glossary.html"}.get(kind)


def lesson_html(
    lesson: Lesson,
    exercise: str = "",
    course: Sequence[Lesson] | None = None,
    address: Address = site_address,
    settings: Mapping[str, str] | None = None,
) -> str:
    """An article that needs only the style and the script of assets.py.

    Args:
        lesson: One of the `course`.
        exercise: The HTML of the exercise's widget.
        course: The lessons on offer, in order. Default: all.
        address: Says where links lead.
        settings: Texts in place of the defaults of the lesson's settings.
    """
    course, address = _on_offer(course, address)
    scenes = lesson.scenes(**(lesson.defaults | dict(settings or {})))
    content = f"""<header>
<div class="gs-top">
<details class="gs-menu"><summary>{_place(lesson, course)} · Contents</summary>
{_menu(lesson, course, address)}</details>
<button class="gs-button gs-present">Present</button></div>
<h1 tabindex="-1">{escape(lesson.title)}</h1>
<p class="gs-point">{escape(lesson.point)}</p>{_SLIDE_BAR}</header>
{"".join(map(_scene_html, scenes))}
<section class="gs-exercise"><h2>Exercise</h2>
<div class="gs-exercise-slot" data-lesson="{lesson.name}">{exercise}</div></section>
{_references_html(lesson.references)}
{_neighbours_html(lesson, course, address)}"""
    return (
        f'<article class="gs-lesson" data-name="{lesson.name}">'
        f"{markup.linked(content, address)}</article>"
    )


def contents_html(course: Sequence[Lesson] | None = None, address: Address = site_address) -> str:
    """A card for each lesson, under the headings of the core and of the further reading."""
    course, address = _on_offer(course, address)
    parts = []
    for heading, lessons in _parts(course).items():
        cards = "".join(
            f"<li><h3>{markup.link(address, 'lesson', each.name, escape(each.title))}</h3>"
            f"<p>{escape(each.point)}</p><small>{each.minutes} minutes</small></li>"
            for each in lessons
        )
        tag = "ol" if lessons[0].core else "ul"
        parts.append(f"<h2>{heading}</h2><{tag}>{cards}</{tag}>")
    return f'<div class="gs-contents">{"".join(parts)}</div>'


def glossary_html(course: Sequence[Lesson] | None = None, address: Address = site_address) -> str:
    """An article with every term, and the references of the lessons on offer."""
    course, address = _on_offer(course, address)
    entries = "".join(
        f'<dt id="{escape(term.lower().replace(" ", "-"))}">{escape(term)}</dt>'
        f"<dd>{markup.inline(GLOSSARY[term])}</dd>"
        for term in sorted(GLOSSARY, key=str.casefold)
    )
    cited = sorted({key for lesson in course for key in lesson.references})
    return f"""<article class="gs-lesson" data-name="glossary">
<header><h1 tabindex="-1">Glossary</h1></header><dl class="gs-glossary">{entries}</dl>
{_references_html(cited)}
<nav class="gs-neighbours" aria-label="Lessons">{_step(course[0], "First", address)}</nav>
</article>"""


def _on_offer(course: Sequence[Lesson] | None, address: Address) -> tuple[list[Lesson], Address]:
    """The lessons, and an `address` that leads to no others."""
    lessons = list(LESSONS.values() if course is None else course)
    names = {lesson.name for lesson in lessons}

    def offered(kind: str, name: str) -> str | None:
        return None if kind == "lesson" and name not in names else address(kind, name)

    return lessons, offered


def _parts(course: Sequence[Lesson]) -> dict[str, list[Lesson]]:
    parts = {
        "The core course": [lesson for lesson in course if lesson.core],
        "Further reading": [lesson for lesson in course if not lesson.core],
    }
    return {heading: lessons for heading, lessons in parts.items() if lessons}


def _place(lesson: Lesson, course: Sequence[Lesson]) -> str:
    core = [each for each in course if each.core]
    return f"Lesson {core.index(lesson) + 1} of {len(core)}" if lesson.core else "Further reading"


def _menu(lesson: Lesson, course: Sequence[Lesson], address: Address) -> str:
    parts = []
    for heading, lessons in _parts(course).items():
        items = "".join(
            f'<li aria-current="page">{escape(each.label)}</li>'
            if each is lesson
            else f"<li>{markup.link(address, 'lesson', each.name, escape(each.label))}</li>"
            for each in lessons
        )
        tag = "ol" if lessons[0].core else "ul"
        parts.append(f"<div><b>{heading}</b><{tag}>{items}</{tag}></div>")
    glossary = markup.link(address, "glossary", "", "Glossary and references")
    return f'<nav aria-label="All lessons">{"".join(parts)}<div>{glossary}</div></nav>'


def _scene_html(scene: Scene) -> str:
    more = "".join(
        f'<details class="gs-more"><summary>{escape(title)}</summary>{markup.html(text)}</details>'
        for title, text in scene.more.items()
    )
    question = ""
    if scene.question:
        question = (
            f'<div class="gs-question"><p><b>Question.</b> {markup.inline(scene.question.prompt)}'
            '</p><details class="gs-answer"><summary>Show the answer</summary>'
            f"{markup.html(scene.question.answer)}</details></div>"
        )
    part = f' data-part="{scene.part}"' if scene.part else ""
    return f"""<section class="gs-scene"{part}><h2>{escape(scene.heading)}</h2>
<div class="gs-task">{markup.html(scene.task)}</div>
{figure_html(scene.figure)}
<div class="gs-text">{markup.html(scene.text)}</div>{more}{question}</section>"""


def _references_html(keys: Sequence[str]) -> str:
    items = "".join(f"<li>{markup.inline(REFERENCES[key])}</li>" for key in keys)
    return items and f'<section class="gs-references"><h2>References</h2><ul>{items}</ul></section>'


def _neighbours_html(lesson: Lesson, course: Sequence[Lesson], address: Address) -> str:
    place = course.index(lesson)
    steps = [_step(each, "Previous", address) for each in course[max(place - 1, 0) : place]]
    steps += [_step(each, "Next", address) for each in course[place + 1 : place + 2]]
    return f'<nav class="gs-neighbours" aria-label="Previous and next">{"".join(steps)}</nav>'


def _step(lesson: Lesson, direction: str, address: Address) -> str:
    kind = "lesson" if lesson.core else "in further reading"
    content = f"<small>{direction} {kind}</small> {escape(lesson.title)}"
    link = markup.link(address, "lesson", lesson.name, content)
    return f'<div class="gs-{direction.lower()}">{link}</div>'
