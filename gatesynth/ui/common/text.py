"""Markdown for Streamlit: users' text kept as text, and terms linked to the glossary."""

import re

from gatesynth.course.glossary import GLOSSARY
from gatesynth.live.scene import GLOSSARY_IN_APP

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds addresses, emoji and arrows even in escaped text. An unseen joiner parts them.
_PATTERNS = re.compile(r"(?<=:)(?=\S)|(?<=www)(?=\.)|(?<=\S)(?=@)|(?<=[-<>~])(?=[-=>])", re.I)
_WORD_JOINER = "\u2060"


def plain(text: object) -> str:
    """Markdown that shows as this very text, on one line. Pass every error and note through it."""
    line = _PATTERNS.sub(_WORD_JOINER, " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", line)


def term(text: str, entry: str | None = None) -> str:
    """A link to an entry of the glossary, which by default is the text itself."""
    entry = entry or text
    definition = GLOSSARY[entry]
    # A tooltip cannot show a formula.
    tooltip = "In the glossary" if "$" in definition else plain(definition)
    return f'[{text}]({GLOSSARY_IN_APP}#{entry.lower().replace(" ", "-")} "{tooltip}")'


def link_terms(markdown: str, *entries: str) -> str:
    """With a link to the glossary where each of these entries first appears."""
    unlinked = set(entries)

    def linked(word: re.Match[str]) -> str:
        is_first = word[0] in unlinked
        unlinked.discard(word[0])
        return term(word[0]) if is_first else word[0]

    return re.sub(rf"\b({'|'.join(entries)})\b", linked, markdown)


def with_terms(text: str, *entries: str) -> str:
    """As `link_terms`, for plain text."""
    return link_terms(plain(text), *entries)
