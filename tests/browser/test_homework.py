"""The exercise's widget, on pages that have nothing else, and in a SCORM package."""

import csv
import io
import json
import math
import zipfile
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from gatesynth.cli.main import main
from gatesynth.course import assets, markup
from gatesynth.course.contents import LESSONS
from gatesynth.homework import scorm, widget
from gatesynth.homework.answers import readings
from gatesynth.homework.marking import assigned
from gatesynth.homework.students import VARIANTS, assigned_seed, identity
from tests.browser import driving
from tests.homework.cases import CASES

SET = [LESSONS[name] for name in ("steer", "paths", "circuits")]
STEER, PATHS, CIRCUITS = SET
# Playwright answers for these hosts itself, so nothing leaves the browser.
HOST, OTHER_HOST = "http://course.localhost", "http://other.localhost"
PACKAGES = Path(__file__).parents[2] / "node_modules"


@pytest.fixture(scope="module")
def files():
    def page(content):
        return (
            f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Exercise</title><style>'
            f"{assets.style()}{widget.style()}body {{ background: var(--gs-paper) }}</style>"
            f"<main><h1>Exercise</h1>{content}</main>"
            f"<script>{widget.script()}gatesynthHomework.mount(document)</script>"
        ).encode()

    pages = {f"{lesson.name}.html": page(widget.widget_html(lesson)) for lesson in SET}
    pages |= dict.fromkeys(("index.html", "homework.html"), page(widget.overview_html(SET)))
    return pages | {"keeper.html": widget.keeper_html().encode()}


@pytest.fixture
def page(chromium):
    page, errors = driving.new_page(chromium), []
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    page.context.close()
    assert not errors


@pytest.fixture
def disk(files, tmp_path):
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    return tmp_path.as_uri()


def serve(page, files):
    def respond(route):
        name = route.request.url.rpartition("/")[2].partition("?")[0]
        route.fulfill(body=files.get(name, b""), content_type="text/html")

    page.context.route("**/*", respond)


def package_file(name):
    if not (PACKAGES / name).exists():
        pytest.skip("This needs `npm install`.")
    return (PACKAGES / name).read_text(encoding="utf-8")


def enter(page, label, text):
    page.get_by_label(label).fill(str(text))
    page.get_by_label(label).press("Enter")


def answer(page, text):
    enter(page, "Your answer", text)
    return page.locator(".gs-hw-result").inner_text()


def in_browser(page, module, function, cases):
    page.evaluate(f"window.tested = {widget.joined(module, function)}; null")
    return page.evaluate("cases => JSON.parse(cases).map(c => tested(...c))", json.dumps(cases))


def test_the_browser_reads_answers_as_python_does(page):
    found = in_browser(page, "answers.js", "verdict", [case[:2] for case in CASES])
    assert [(c[0], v) for c, v in zip(CASES, found, strict=True)] == [c[::2] for c in CASES]

    random = Random(1)
    parts = [
        *"0123456789" * 2,
        *".,  +-*/^()%°√π²½xe=İ😀",
        "000",
        "log",
        "ln",
        "exp",
        "ceil",
        "rad",
    ]
    texts = ["".join(random.choices(parts, k=random.randint(1, 8))) for _ in range(4000)]
    found = in_browser(page, "answers.js", "readings", [[text, ""] for text in texts])
    assert sum(map(bool, found)) > 800
    for text, values in zip(texts, found, strict=True):
        assert values == pytest.approx(readings(text), rel=1e-9), text


def test_the_browser_reads_ids_as_python_does(page):
    random = Random(2)
    letters = "00a7Z -_.'’@=ßıİςéÅñЖ学김１ﬁ²😀\u0301\u00a0\u200b\ufeff\t\x85"
    ids = ["".join(random.choices(letters, k=random.randint(1, 9))) for _ in range(1000)]
    both = "(id) => [identity(id), assignedSeed(id, 'steer')]"
    found = in_browser(page, "students.js", both, [[each] for each in ids])
    assert found == [[identity(each), assigned_seed(each, "steer")] for each in ids]


def test_every_pool_unpacks_to_the_exercises_of_its_seeds(page):
    page.set_content("".join(map(widget.widget_html, LESSONS.values())))
    unpack = """(index, seed) => {
        const { prompt, answer } = variant(JSON.parse(document.scripts[index].text), seed);
        return [prompt, answer];
    }"""
    cases = [(index, seed) for index in range(len(LESSONS)) for seed in range(0, VARIANTS, 5)]
    exercises = [list(LESSONS.values())[index].exercise_for(seed) for index, seed in cases]
    found = in_browser(page, "students.js", unpack, cases)
    assert found == [[markup.html(each.prompt), each.answer] for each in exercises]


def test_hints_fit_the_slip(page, disk):
    page.goto(f"{disk}/paths.html")
    right = PATHS.exercise_for(0).answer
    assert "degrees" in answer(page, math.degrees(right))
    assert "too small by a factor of 2" in answer(page, right / 2)
    assert "sign" in answer(page, -right)
    assert "more digits" in answer(page, 1.02 * right)
    assert "do not cancel" in answer(page, 0.86)
    assert "read as 31.4159" in answer(page, "10pi")
    assert "not a number" in answer(page, "<img src=x>")
    page.goto(f"{disk}/circuits.html")
    assert "round up" in answer(page, "74.1/(pi/8)")
    assert "round up" in answer(page, "188 gates")
    assert answer(page, "189 gates") == "Right."


def test_homework_from_a_disk_is_kept_downloaded_and_marked(page, disk, tmp_path, capsys):
    student = "007 <b>Zoë</b>"
    page.goto(f"{disk}/steer.html")
    enter(page, "Your student ID", student)
    expect(page.get_by_text(f"Student ID: {student}")).to_be_visible()
    own = assigned(student, STEER)
    expect(page.get_by_text(own.prompt)).to_be_visible()
    assert answer(page, f"{own.answer:.3f}".replace(".", ",")) == "Right."
    assert "still counts" in answer(page, 1000)

    page.goto(f"{disk}/paths.html?seed=5")
    assert "Right. This was practice." in answer(page, PATHS.exercise_for(5).answer)
    page.get_by_role("button", name="Practise").click()
    page.reload()
    expect(page.get_by_text(PATHS.exercise_for(6).prompt)).to_be_visible()
    page.get_by_role("button", name="Back to your own").click()
    expect(page.get_by_text(assigned(student, PATHS).prompt)).to_be_visible()
    expect(page.get_by_label("Your answer")).to_be_empty()
    answer(page, 1000)

    page.get_by_role("link", name="Your score").click()
    for someone, score in (("008", 0), (student.upper(), 1)):
        page.get_by_role("button", name="Change ID").click()
        enter(page, "Your student ID", someone)
        page.reload()
        expect(page.get_by_text(f"{score} of 3 right")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    saved = tmp_path / download.value.suggested_filename
    download.value.save_as(saved)
    assert main(["homework", "mark", str(saved)]) == 0
    (row,) = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert (row["student"], row["score"], row["out_of"]) == (student.upper(), "1", "3")
    assert (row["paths answer"], row["notes"]) == ("1000", "")


def test_a_page_on_a_disk_gets_what_only_the_keeper_has(page, disk):
    # As in Firefox, each page has a storage of its own.
    page.add_init_script("""for (const name of ["getItem", "setItem"]) {
        const shared = Storage.prototype[name];
        Storage.prototype[name] = function (key, text) {
            return shared.call(this, location.pathname + key, text);
        };
    }""")
    page.goto(f"{disk}/steer.html")
    enter(page, "Your student ID", "a1")
    answer(page, assigned("a1", STEER).answer)
    page.frames[1].wait_for_function(
        "localStorage.getItem('gatesynth-homework-1').includes('steer')"
    )
    page.goto(f"{disk}/homework.html")
    expect(page.get_by_text("1 of 3 right")).to_be_visible()


def test_answers_last_in_a_frame_whose_storage_is_blocked(page, files):
    outer = (
        f'<iframe sandbox="allow-scripts" src="{HOST}/steer.html" width=900 height=600></iframe>'
    )
    serve(page, files | {"outer.html": outer.encode()})
    page.goto(f"{OTHER_HOST}/outer.html")
    frame = page.frame_locator("iframe")
    enter(frame, "Your student ID", "a1")
    expect(frame.get_by_role("alert")).to_contain_text("only in this tab")
    assert answer(frame, assigned("a1", STEER).answer) == "Right."
    frame.get_by_role("link", name="Your score").click()
    expect(frame.get_by_text("1 of 3 right")).to_be_visible()
    assert json.loads(frame.get_by_label("Copy this text").input_value())["student"] == "a1"


@pytest.fixture
def launch(page, files):
    """Opens the package as scorm-again's learner 00417, who left with the data `earlier`."""
    with zipfile.ZipFile(io.BytesIO(scorm.package(files, "Gates & <costs>", SET))) as archive:
        unpacked = {name: archive.read(name) for name in archive.namelist()}
    resource = ElementTree.fromstring(unpacked["imsmanifest.xml"]).find(".//{*}resource")
    assert {file.get("href") for file in resource} == unpacked.keys() - {"imsmanifest.xml"}
    serve(page, unpacked | {"system.html": b"<iframe width=900 height=700></iframe>"})

    def start(earlier=None):
        page.goto(f"{HOST}/system.html")
        page.add_script_tag(content=package_file("scorm-again/dist/scorm12.js"))
        page.evaluate(
            """([cmi, address]) => {
                window.API = new Scorm12API({ logLevel: 5 });
                API.loadFromJSON({ cmi });
                window.calls = [];
                for (const n of ["LMSInitialize", "LMSFinish"]) API.on(n, () => calls.push(n));
                document.querySelector("iframe").src = address;
            }""",
            [earlier or {"core": {"student_id": "00417"}}, resource.get("href")],
        )
        return page.frame_locator("iframe").frame_locator("iframe")

    return start


def test_the_gradebook_gets_the_score_and_gives_the_answers_back(page, launch):
    def solve(lesson):
        course.get_by_role("link", name=lesson.label).click()
        assert answer(course, assigned("00417", lesson).answer) == "Right."
        expect(course.get_by_role("alert")).to_have_text("")
        course.get_by_role("link", name="Your score").click()
        return tuple(page.evaluate("[API.cmi.core.score.raw, API.cmi.core.lesson_status]"))

    course = launch()
    expect(course.get_by_text("Student ID: 00417")).to_be_visible()
    expect(course.get_by_role("button", name="Change ID")).to_have_count(0)
    assert solve(STEER) == ("33.33", "incomplete")
    assert page.evaluate("calls") == ["LMSInitialize"]
    page.evaluate("document.querySelector('iframe').remove()")
    assert page.evaluate("calls") == ["LMSInitialize", "LMSFinish"]
    left = page.evaluate("JSON.parse(JSON.stringify(API.cmi))")
    assert left["core"]["exit"] == "suspend"

    course = launch({"core": {"student_id": "00417"}, "suspend_data": left["suspend_data"]})
    expect(course.get_by_text("1 of 3 right")).to_be_visible()
    assert solve(PATHS) == ("66.67", "incomplete")
    assert solve(CIRCUITS) == ("100", "completed")


def test_a_gradebook_that_fails_or_is_missing_is_reported(page, launch):
    course = launch()
    course.get_by_role("link", name=STEER.label).click()
    page.evaluate("API.LMSCommit = () => 'false'; null")
    answer(course, 1)
    expect(course.get_by_role("alert")).to_contain_text("did not take your answer")
    page.goto(f"{HOST}/scorm.html")
    expect(page.get_by_role("alert")).to_contain_text("No gradebook was found")
    expect(page.frame_locator("iframe").get_by_label("Your student ID")).to_be_visible()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_answered_exercises_pass_axe_and_fit_a_phone(page, disk, theme):
    def check():
        page.add_style_tag(content=f":root {{ color-scheme: {theme} }}")
        page.add_script_tag(content=package_file("axe-core/axe.min.js"))
        assert page.evaluate("axe.run({ iframes: false }).then((r) => r.violations)") == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 320

    page.set_viewport_size({"width": 320, "height": 640})
    page.goto(f"{disk}/steer.html")
    enter(page, "Your student ID", "a" * 60)
    answer(page, 1000)
    check()
    answer(page, assigned("a" * 60, STEER).answer)
    page.goto(f"{disk}/homework.html")
    check()
