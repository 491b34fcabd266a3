import io
import re
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import gatesynth
from gatesynth import engine
from gatesynth.cli.main import main
from gatesynth.engine import anchors
from gatesynth.export import files
from gatesynth.export.printing import for_print
from gatesynth.export.sizes import Size, read_size
from gatesynth.methods.sliders import RatioSlider
from gatesynth.plots.animation import animation
from gatesynth.plots.landscape import panels_of, scale_of, top_view
from gatesynth.plots.style import untagged

SMALL = ["--steps", "3", "--pruning", "none", "--extent", "pi/16", "--resolution", "5"]


@pytest.fixture
def no_solving(monkeypatch):
    monkeypatch.setattr(engine, "solve", lambda *_, **__: pytest.fail("A solve was spent."))


@pytest.mark.parametrize(
    ("text", "pixels"),
    [
        ("7.62cm x 5.08cm", (288, 192)),
        ("7×3 in", (672, 288)),
        ("254mm", (960, None)),
        ((1600, 900), (1600, 900)),
        (None, (None, None)),
    ],
)
def test_sizes_are_read_in_any_unit(text, pixels):
    size = read_size(text)
    assert (size.width, size.height) == pytest.approx(pixels)


@pytest.mark.parametrize("text", ["big", "8cmx3in", "10", "1e9", "-300", "900x9000", (1, 2, 3)])
def test_other_sizes_are_refused(text):
    with pytest.raises(gatesynth.InputError, match=r"^size: "):
        read_size(text)


@pytest.mark.parametrize("size", ["8.6cm", "300x200", "400x1200", "3000x600", None])
def test_a_map_fills_a_square_at_any_size(size):
    result, size = gatesynth.landscape(), read_size(size)
    printed = for_print(top_view(result), "V", [result.request], size)
    margin = printed.figure.layout.margin
    side = printed.width - margin.l - margin.r
    assert side == pytest.approx(printed.height - margin.t - margin.b, abs=1)
    assert side >= 280
    if size.height:
        assert printed.scale * printed.width == pytest.approx(size.width)
        assert printed.scale * printed.height == pytest.approx(size.height, rel=0.002)


def test_a_film_is_printed_as_a_named_still_and_text_stays_text():
    frames = panels_of([gatesynth.landscape(r=r) for r in ("1/2", "1/3")])
    film = animation(frames, scale_of(frames), "At ")
    still = for_print(film, "<b>$x$", [], Size()).figure
    assert not (still.frames or still.layout.sliders or still.layout.updatemenus)
    assert still.layout.annotations[0].text == "At r = 1/2, global phase counted"
    assert untagged(still.layout.title.text) == "<b>$x$."
    assert film.layout.sliders


def test_a_png_has_its_size_and_is_on_white(tmp_path):
    gatesynth.landscape().save(tmp_path / "map.png", size=(640, 720))
    image = Image.open(io.BytesIO((tmp_path / "map.png").read_bytes())).convert("RGBA")
    assert image.size == (640, 720)
    pixels = np.array(image)
    assert (pixels[[0, -1]] == 255).all() and (pixels[:, [0, -1]] == 255).all()
    assert len(image.getcolors(2**24)) > 200


def test_an_svg_of_a_sweep_names_its_panels_marks_and_settings(tmp_path):
    assert main(["sweep", "--r", "1/2,1/3", "-o", str(tmp_path / "maps.svg")]) == 0
    words = " ".join(
        " ".join(ElementTree.parse(tmp_path / "maps.svg").getroot().itertext()).split()
    )
    for expected in ("r = 1/2", "r = 1/3", "CNOT class", "one-qubit gates", "τ = 0.2"):
        assert expected in words


def test_a_pdf_of_a_gate_is_one_page_of_its_size(tmp_path):
    assert main(["synthesize", "CNOT", "-o", str(tmp_path / "gate.pdf"), "--size", "5x4in"]) == 0
    (box,) = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", (tmp_path / "gate.pdf").read_bytes())
    assert [float(points) for points in box] == pytest.approx([360, 288], abs=2)


@pytest.mark.parametrize("missing", ["kaleido", "Chromium"])
def test_what_is_missing_is_named_before_a_solve(
    missing, tmp_path, monkeypatch, capsys, no_solving
):
    if missing == "kaleido":
        monkeypatch.setitem(sys.modules, "kaleido", None)
    else:
        monkeypatch.setenv("BROWSER_PATH", str(tmp_path / "no-browser"))
    assert main(["landscape", "-o", str(tmp_path / "map.png")]) == 1
    assert f"Images need {missing}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("landscape -o a.png --size huge", "Cannot read 'huge'"),
        ("landscape -o a.csv --size 800", "Only an image"),
        ("landscape --size 800", "name one with -o"),
        ("landscape -o a.png --anchors", "Only a landscape's .html"),
        ("landscape -o a.html --anchors --no-cache", "leave out --no-cache"),
        ("sweep --r 1,2,3,4,5 --tau 1,2,3,4,5 -o a.pdf", "up to 24"),
    ],
)
def test_flags_that_clash_are_refused(arguments, cause, tmp_path, monkeypatch, capsys, no_solving):
    monkeypatch.chdir(tmp_path)
    assert main(arguments.split()) == 2
    assert cause in capsys.readouterr().err


def test_anchors_are_solved_for_a_page_when_asked(tmp_path, capsys):
    command = ["landscape", *SMALL, "-o", str(tmp_path / "page.html")]
    assert main(command) == 0
    assert "hint: --anchors solves 10 more" in capsys.readouterr().err
    assert main([*command, "--anchors"]) == main(command) == 0
    assert "hint" not in capsys.readouterr().err
    result = gatesynth.landscape(steps=3, pruning="none", extent="pi/16", resolution=5)
    assert sorted(a.sheet.q for a in anchors.at_hand(result)) == pytest.approx(RatioSlider.STOPS)
    assert not files.missing_anchors(result.request)
