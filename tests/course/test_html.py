"""The lessons as HTML."""

import base64
import io
import re
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from gatesynth.course import markup, svg
from gatesynth.course.contents import LESSONS, chosen
from gatesynth.course.glossary import GLOSSARY
from gatesynth.course.page import contents_html, glossary_html, lesson_html
from gatesynth.course.plot import Axis, Dots, Line, Plot, Shading
from gatesynth.course.references import REFERENCES
from gatesynth.errors import InputError

PLOT = Plot(Axis("", 0, 4), Axis("", 1, 100, log=True))


@pytest.fixture(scope="module")
def pages():
    return {name: lesson_html(lesson) for name, lesson in LESSONS.items()}


def test_the_core_has_seven_lessons_and_fits_the_hour():
    core = chosen(["core"])
    assert len(core) == 7 and sum(lesson.minutes for lesson in core) <= 50
    assert [lesson.name for lesson in chosen(["speed, STEER"])] == ["steer", "speed"]
    with pytest.raises(InputError, match=r"no lesson .*stear"):
        chosen(["stear"])


def test_a_lesson_lists_the_knobs_that_it_shows_and_no_two_share_a_name(pages):
    for name, html in pages.items():
        shown = re.findall(r'class="gs-knob[^>]* data-name="(\w+)"', html)
        assert sorted(shown) == sorted(knob.name for knob in LESSONS[name].knobs)
    names = [knob.name for lesson in LESSONS.values() for knob in lesson.knobs]
    assert len(set(names)) == len(names)


def test_nothing_is_left_unrendered(pages):
    for name, html in pages.items():
        text = re.sub(r"<pre>.*?</pre>|<[^>]*>", "", html, flags=re.DOTALL)
        assert not re.findall(r"\*\*|\$|\\|\]\(|\bnan\b|np\.", text), name
        assert not re.findall(r'href="(?:term|lesson|map):|nan%', html), name


def test_every_term_and_every_reference_is_used(pages):
    whole = "".join(pages.values())
    only_in_app = {"blend", "Frobenius norm", "lower bound"}
    assert set(re.findall(r"popover><b>(.*?)\.</b>", whole)) | only_in_app == set(GLOSSARY)
    assert {key for lesson in LESSONS.values() for key in lesson.references} == set(REFERENCES)


def test_no_link_leads_to_a_lesson_that_was_left_out():
    course = chosen(["steer,paper"])
    for html in (lesson_html(course[0], "", course), contents_html(course), glossary_html(course)):
        linked = set(re.findall(r'href="(\w+)\.html"', html))
        assert linked and linked <= {"steer", "paper", "glossary"}


def test_html_in_a_text_stays_text():
    assert markup.inline("<img src=x> $a^2$").startswith("&lt;img src=x&gt; <span")


def test_marks_are_placed_by_their_axes():
    assert 'cx="25.00%" cy="50.00%"' in svg.mark_svg(Dots(1, 10, "blue"), PLOT)
    line = Line([0, 2, 2, 3, 4], [1, 100, np.nan, 10, 1], "blue")
    assert 'd="M0 2000l1000-2000M1500 1000l500 1000"' in svg.mark_svg(line, PLOT)


def test_a_shading_has_its_first_row_at_the_bottom():
    element = svg.mark_svg(Shading(np.array([[0, 1, 1], [1, 1, 2.0]]), 2, ""), PLOT)
    data = base64.b64decode(re.search('base64,([^"]*)', element)[1])
    image = Image.open(io.BytesIO(data)).convert("RGB")
    assert image.size == (3, 2)
    assert (image.getpixel((0, 1)), image.getpixel((2, 0))) == ((68, 1, 84), (253, 231, 37))


def test_the_course_needs_neither_a_compiler_nor_streamlit():
    script = (
        "import sys; from gatesynth.course import contents, page\n"
        "for lesson in contents.LESSONS.values(): page.lesson_html(lesson)\n"
        "assert not {'numba', 'streamlit'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
