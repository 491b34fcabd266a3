"""The README and docs/: their examples run and print what they say, and their links lead somewhere.

A comment after `print(...)` gives the numbers that it prints, rounded to the digits shown.
"""

import ast
import re
import shlex
from pathlib import Path
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt

from gatesynth.cli.main import main
from gatesynth.cli.parser import parse

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NUMBER = r"(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
# These serve until they are stopped, or need a class's files. Their own tests run them.
ONLY_PARSED = ("app", "site", "homework")


def tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8"))


def blocks(page, *languages):
    return [t.content for t in tokens(page) if t.type == "fence" and t.info in languages]


def commands(page):
    lines = "".join(blocks(page, "sh", "bash")).replace("\\\n", " ").splitlines()
    words = [shlex.split(line, comments=True) for line in lines]
    return [each[each.index("gatesynth") + 1 :] for each in words if "gatesynth" in each]


def pages_with(examples):
    chosen = [page for page in PAGES if examples(page)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


@pytest.fixture(scope="module")
def shared_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def as_a_reader(tmp_path, monkeypatch, shared_cache):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GATESYNTH_CACHE", str(shared_cache))


def missing_numbers(comment, printed):
    found = [float(number) for number in re.findall(NUMBER, printed)]
    return [
        said
        for said in re.findall(NUMBER, comment)
        if float(said) not in [round(number, len(said.partition(".")[2])) for number in found]
    ]


def test_a_wrong_number_in_a_comment_is_noticed():
    assert missing_numbers("4.249, 3.60 and 29 gates", "4.24871 3.5987 28") == ["29"]


@pages_with(lambda page: blocks(page, "python"))
def test_python_examples_print_what_they_say(page, as_a_reader, capsys):
    names = {}
    for code in blocks(page, "python"):
        for statement in ast.parse(code).body:
            exec(compile(ast.Module([statement], []), page.name, "exec"), names)
            printed = capsys.readouterr().out
            comment = code.splitlines()[statement.end_lineno - 1].partition("  # ")[2]
            assert not (printed and missing_numbers(comment, printed)), (comment, printed)


@pages_with(commands)
def test_commands_succeed(page, as_a_reader):
    for words in commands(page):
        if words[0] in ONLY_PARSED:
            assert parse(words).handler.startswith(words[0])
            continue
        assert main(words) == 0, words
        if "-o" in words:
            assert Path(words[words.index("-o") + 1]).stat().st_size > 0


def anchors(page):
    """The names that GitHub gives to a page's headings."""
    parts = tokens(page)
    titles = [parts[i + 1].content for i, t in enumerate(parts) if t.type == "heading_open"]
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    inline = [child for token in tokens(page) for child in token.children or []]
    targets = [token.attrs.get("href") or token.attrs.get("src") for token in inline]
    return [unquote(target) for target in targets if target and "://" not in target]


@pages_with(links)
def test_links_lead_somewhere(page):
    for link in links(page):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    listed = {link.partition("#")[0] for link in links(ROOT / "README.md")}
    assert {f"docs/{page.name}" for page in PAGES[1:]} <= listed
