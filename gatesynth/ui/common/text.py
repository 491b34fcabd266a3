"""Users' text, kept as text where Streamlit would read Markdown."""

import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds addresses, emoji and arrows even in escaped text. An unseen joiner parts them.
_PATTERNS = re.compile(r"(?<=:)(?=\S)|(?<=www)(?=\.)|(?<=\S)(?=@)|(?<=[-<>~])(?=[-=>])", re.I)
_WORD_JOINER = "\u2060"


def plain(text: object) -> str:
    """Markdown that shows as this very text, on one line. Pass every error and note through it."""
    line = _PATTERNS.sub(_WORD_JOINER, " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", line)
