import csv
import json
import zipfile
from pathlib import Path

import pytest
from openpyxl import load_workbook

from gatesynth.cli.main import main
from gatesynth.course.contents import LESSONS
from gatesynth.homework.answer_file import check
from gatesynth.homework.marking import assigned

# Downloaded from the site. Students hold such files, so it must always get the same marks.
STORED = Path(__file__).parents[1] / "data" / "answers-1.json"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    assert main(["homework", *map(str, arguments), "-o", "out.csv"]) == 0
    with Path("out.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def hand_in(name, student, saved="2026-01-01", **typed):
    answers = {
        lesson: {"typed": typed.get(lesson, ""), "check": check(assigned(student, LESSONS[lesson]))}
        for lesson in ("steer", "paths")
    }
    about = {"format": "gatesynth answers", "version": 1, "student": student, "saved": saved}
    Path(name).write_text(json.dumps(about | {"answers": answers}))
    return name


def right(student, lesson):
    return f"{assigned(student, LESSONS[lesson]).answer:.3f}"


def test_a_stored_answer_file_keeps_its_marks():
    (row,) = run("mark", STORED)
    assert (row["student"], row["score"], row["out_of"], row["notes"]) == ("00417", "12", "14", "")
    assert [name for name in LESSONS if row.get(name) == "0"] == ["paths", "paper"]


def test_the_answers_of_the_key_earn_full_marks():
    Path("class.csv").write_text("ID;Name\n007;A\ns12;B\n007;A\n")
    key = run("key", "class.csv", "--lessons", "steer,paths")
    assert list(key[0])[:4] == ["student", "lesson", "question", "answer"]
    assert [row["student"] for row in key] == ["007", "007", "s12", "s12"]
    # The question of `paths` ends with θ, and its answer is θ + π/2.
    theta = float(key[1]["question"].split()[-1].rstrip("?"))
    assert float(key[1]["answer"]) == pytest.approx(theta + 1.570796, rel=1e-5)
    answers = {row["lesson"]: row["answer"] for row in key[:2]}
    marks = run("mark", hand_in("own", "007", **answers), hand_in("copied", "s12", **answers))
    assert [(row["student"], row["score"]) for row in marks] == [("007", "2"), ("s12", "0")]


def test_what_looks_like_a_formula_stays_text():
    Path("class.csv").write_text("ID,Name\n007,=1+1\n@x,-A;=1\n")
    assert [row["name"] for row in run("key", "class.csv", "--lessons", "steer")] == [
        "'=1+1",
        "'-A;'=1",
    ]
    hand_in("a.json", "007", steer="=2+\x002\ud800")
    assert run("mark", "a.json")[0]["steer answer"] == "'=2+ 2"
    assert main(["homework", "mark", "a.json", "--class-list", "class.csv", "-o", "out.xlsx"]) == 0
    cells = [(c.value, c.data_type) for c in load_workbook("out.xlsx").active[2][:3]]
    assert cells == [("007", "s"), ("=1+1", "s"), (0, "n")]


def test_damaged_files_are_named_and_the_rest_are_marked(capsys):
    good = Path(hand_in("good.json", "a1", steer=right("a1", "steer"))).read_text()
    damaged = {
        "cut.json": good[:50],
        "empty.json": "",
        "list.json": "[1]",
        "deep.json": "[" * 100_000,
        "newer.json": good.replace('"version": 1', '"version": 2'),
        "nobody.json": good.replace('"a1"', '" "'),
        "number.json": good.replace('"typed": ""', '"typed": 3'),
        "cut.zip": "PK\x03\x04",
    }
    Path("in").mkdir()
    for name, text in damaged.items():
        Path("in", name).write_text(text)
    with zipfile.ZipFile("in/all.zip", "w") as archive:
        archive.writestr("someone/answers.txt", good.encode("utf-16"))
        archive.writestr("__MACOSX/._answers.txt", "hidden")
    assert [row["score"] for row in run("mark", "in", "missing.json")] == ["1"]
    said = capsys.readouterr().err
    assert all(f"{name} is not marked" in said for name in [*damaged, "missing.json"])
    assert "Not marked: 9." in said
    assert main(["homework", "mark", "in/cut.json"]) == 2


def test_several_files_of_one_student_are_joined_and_matched_to_the_class():
    Path("class.csv").write_text("ID,Name\n123,A\nb2,B\n")
    files = [
        hand_in("1", "00123", "2026-01-01", steer=right("123", "steer")),
        hand_in("2", "123", "2026-01-02", steer="0", paths=right("123", "paths")),
        hand_in("3", "c3"),
    ]
    rows = run("mark", *files, "--class-list", "class.csv")
    assert [(row["student"], row["name"], row["score"], row["notes"]) for row in rows] == [
        ("123", "A", "2", "2 files: a right answer in any of them counts."),
        ("b2", "B", "0", "No answer file."),
        ("c3", "", "0", "Not in the class list."),
    ]
    assert "may be one student" in run("mark", *files)[0]["notes"]


def test_a_file_under_another_id_is_noticed():
    text = Path(hand_in("a.json", "a1", steer=right("a1", "steer"))).read_text()
    Path("a.json").write_text(text.replace('"a1"', '"b2"'))
    (row,) = run("mark", "a.json")
    assert row["score"] == "0"
    assert "other numbers" in row["notes"]


def test_the_class_list_is_never_overwritten():
    Path("class.csv").write_text("007\n")
    assert main(["homework", "key", "class.csv", "-o", "./class.csv"]) == 2
    assert Path("class.csv").read_text() == "007\n"
