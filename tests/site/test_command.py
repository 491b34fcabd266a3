"""What `gatesynth site` refuses, and how it treats a folder. tests/browser visits the site."""

import json
import zipfile

import pytest

from gatesynth import site
from gatesynth.cli.main import main
from gatesynth.errors import InputError
from gatesynth.site import folder, maps
from tests.independent import DATA

FIRST = {"index.html": b"one", "old.html": b"old", "assets/site.js": b"script"}
SECOND = {"index.html": b"two", "assets/site.js": b"script"}


def contents(place):
    files = (path for path in place.rglob("*") if path.is_file() and path.name != folder.RECORD)
    return {path.relative_to(place).as_posix(): path.read_bytes() for path in files}


def test_a_second_build_replaces_and_removes_only_its_own_files(tmp_path):
    folder.write(FIRST | {"edited.html": b"ours"}, tmp_path)
    own = {"notes.txt": b"mine", "assets/logo.png": b"mine", "edited.html": b"now mine"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    folder.write(SECOND, tmp_path)
    assert contents(tmp_path) == SECOND | own


@pytest.mark.parametrize("built_before", [False, True])
def test_a_file_of_the_users_in_the_way_stops_the_build_untouched(tmp_path, built_before):
    if built_before:
        folder.write(FIRST, tmp_path)
    (tmp_path / "index.html").write_bytes(b"my home page")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=r"replace index\.html in .* Nothing was written"):
        folder.write(SECOND, tmp_path)
    assert contents(tmp_path) == before


def test_an_interrupted_build_can_be_run_again(tmp_path, monkeypatch):
    folder.write(FIRST, tmp_path)
    write = folder.write_atomically

    def until_the_script(path, content):
        if path.name == "site.js":
            raise KeyboardInterrupt
        write(path, content)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(folder, "write_atomically", until_the_script)
        folder.write(SECOND, tmp_path)
    folder.write({"index.html": b"three"}, tmp_path)
    assert contents(tmp_path) == {"index.html": b"three"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "-o/--output"),
        (["-o", "out", "--lessons", "steer,stear"], "no lesson 'stear'"),
        (["-o", "out", "--scorm"], "does not end in .zip"),
        (["-o", "course.zip"], "add --scorm"),
        (["-o", "notes.txt"], "notes.txt is a file"),
        (["-o", "out", "--add", "missing.npz"], "missing.npz"),
        (["-o", "out", "--add", "notes.txt"], "notes.txt"),
        (["-o", "out", "--add", DATA / "format-1" / "reach-no.json"], "holds no landscape"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    assert main(["site", *map(str, arguments)]) == 2
    assert cause in capsys.readouterr().err
    assert contents(tmp_path) == {"notes.txt": b"mine"}


def test_a_package_of_chosen_lessons_has_no_link_to_the_others(tmp_path, monkeypatch):
    monkeypatch.setattr(maps, "of_presets", list)
    package = tmp_path / "new" / "course.zip"
    assert main(["site", "--scorm", "-o", str(package), "--lessons", "counting,paths"]) == 0
    with zipfile.ZipFile(package) as opened:
        pages = {name: opened.read(name) for name in opened.namelist()}
    assert {"imsmanifest.xml", "paths.html", "counting.html"} <= pages.keys()
    assert b'href="paths.html">Start the course' in pages["index.html"]
    assert "steer.html" not in pages
    assert not [name for name, content in pages.items() if b"steer.html" in content]


def test_a_folder_that_cannot_be_made_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(site, "build", lambda *_: FIRST)
    (tmp_path / "file").touch()
    assert main(["site", "-o", str(tmp_path / "file" / "site")]) == 2
    assert "Cannot write" in capsys.readouterr().err


@pytest.mark.parametrize(
    "path", sorted(DATA.glob("format-*/landscape-*.npz")), ids=lambda p: p.stem
)
def test_a_landscape_saved_by_any_release_becomes_a_map(path):
    assert b'id="scene"' in maps.files([maps.of_file(path, 1)])["map-saved-1-1.html"]


def test_a_sweep_over_other_settings_has_a_map_for_each(tmp_path):
    names = ("landscape-geodesic.json", "landscape-maxplus.json")
    sweep = [json.loads((DATA / "format-1" / name).read_text("utf-8")) for name in names]
    (tmp_path / "both.json").write_text(json.dumps(sweep))
    first, second = maps.of_file(tmp_path / "both.json", 1).maps
    assert "Geodesic" in first.label and "Max-plus" in second.label
