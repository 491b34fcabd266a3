"""The frame round every page. The templates escape all text that they do not mark as `safe`."""

import json
from collections.abc import Mapping
from functools import cache
from importlib import resources
from typing import Any

import jinja2
from markdown_it import MarkdownIt
from markupsafe import Markup

from gatesynth import __version__

# A site, or a part of one: each file's content by its path. Every page is at the top level.
Files = dict[str, bytes]


def page(template: str, title: str, section: str = "", **values: Any) -> bytes:
    """`section` is the entry of the navigation under which the page belongs."""
    text = _templates().get_template(template).render(title=title, section=section, **values)
    return text.encode()


def sheets_script(sheets: Mapping[str, Any]) -> bytes:
    """As a script, because a page that is opened from a disk may not fetch data."""
    return f"const packedSheets = {json.dumps(sheets, allow_nan=False)};\n".encode()


def static(name: str) -> str:
    return resources.files(__package__).joinpath("static", name).read_text(encoding="utf-8")


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    markdown = MarkdownIt("commonmark", {"html": False})
    environment.filters["markdown"] = lambda text: Markup(markdown.renderInline(text))
    environment.globals["version"] = __version__
    return environment
