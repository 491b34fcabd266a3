"""Output in any encoding. Piped output on Windows has a code page, which lacks ⊗ and ε."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "gatesynth.spell"
_SIGNS = {
    "×": "x", "⊗": "(x)", "·": "*", "−": "-", "–": "-", "±": "+-", "≤": "<=", "≥": ">=", "≈": "~",
    "√": "sqrt", "‖": "||", "†": "^dagger", "²": "^2", "ⁿ": "^n", "½": "1/2", "→": "->",
    "‘": "'", "’": "'", "“": '"', "”": '"',
}  # fmt: skip


def spell_out_what_streams_lack() -> None:
    """Have stdout and stderr keep their encoding, and write in ASCII what it cannot hold."""
    codecs.register_error(_HANDLER, _replacement)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def _spelled(character: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK SMALL LETTER"):
        return name.split()[3].lower()
    # This turns C₀ into C0, and … into three dots.
    plain = unicodedata.normalize("NFKC", character)
    return plain.encode("ascii", "backslashreplace").decode("ascii")
