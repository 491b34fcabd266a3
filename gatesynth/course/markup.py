"""The course's Markdown as HTML.

Mathematics between dollar signs becomes MathML, which needs no script. A link may point into the
course: `[text](lesson:NAME)`, `[text](map:PRESET/METHOD)`, or `[text](term:ENTRY)` for an entry of
the glossary, whose definition then opens in place. `[text](term:)` takes the text as the entry.
"""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from html import escape
from inspect import cleandoc
from urllib.parse import unquote

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from gatesynth.course.glossary import GLOSSARY

# Takes a kind of page ("lesson", "glossary" or "map") and a name. None means that there is none.
Address = Callable[[str, str], str | None]

_OWN_LINK = re.compile(r'<a href="(lesson|map|term):([^"]*)">(.*?)</a>([.,:]?)', re.DOTALL)


def html(text: str) -> str:
    """Paragraphs. HTML in the text stays text."""
    return _reader().render(cleandoc(text))


def inline(text: str) -> str:
    """Part of a line."""
    return _reader().renderInline(" ".join(text.split()))


def linked(page: str, address: Address) -> str:
    """Resolve the links into the course, and add the definitions of the terms that they use."""
    terms: dict[str, str] = {}

    def resolved(match: re.Match[str]) -> str:
        kind, name, text, stop = match.groups()
        if kind != "term":
            return link(address, kind, name, text) + stop
        term = " ".join((unquote(name) or text).split())
        target = terms.setdefault(term, f"gs-term-{len(terms)}")
        button = f'<button class="gs-term" popovertarget="{target}">{text}</button>'
        return f'<span class="gs-unbroken">{button}{stop}</span>'

    page = _OWN_LINK.sub(resolved, page)
    return page + "".join(
        f'<div class="gs-definition" id="{target}" popover><b>{escape(term)}.</b> '
        f"{inline(GLOSSARY[term])}</div>"
        for term, target in terms.items()
    )


def link(address: Address, kind: str, name: str, content: str) -> str:
    """The `content` is HTML, and is left without a link if the page has no address."""
    if (href := address(kind, name)) is None:
        return content
    return f'<a href="{escape(href)}" data-{kind}="{escape(name)}">{content}</a>'


@cache
def _reader() -> MarkdownIt:
    reader = MarkdownIt("commonmark", {"html": False})
    reader.add_render_rule("text", lambda _, tokens, k, *rest: _text(tokens[k].content))
    return reader.use(
        dollarmath_plugin,
        allow_labels=False,
        renderer=lambda latex, options: _mathml(latex, options["display_mode"]),
    )


def _text(text: str) -> str:
    """Browsers would break the line after the bar of |0⟩."""
    return re.sub(r"\S*\|\S+", r'<span class="gs-unbroken">\g<0></span>', escape(text, False))


@lru_cache(maxsize=1024)
def _mathml(latex: str, displayed: bool) -> str:
    mathml = convert(latex, display="block" if displayed else "inline")
    # Browsers would space a slash as widely as a plus sign.
    mathml = mathml.replace("<mo>&#x0002F;</mo>", '<mo lspace="0" rspace="0">/</mo>')
    return re.sub(r' xmlns="[^"]*"| display="inline"', "", mathml)
