"""Decoding bytes, and replacing typographic characters by their plain equivalents."""

import codecs
import re
import unicodedata

from gatesynth import limits
from gatesynth.errors import InputError

# Byte order marks. UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣˗➖", "-"),
        **dict.fromkeys("\u0302\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\x1a", ""),
        **dict.fromkeys("\r\x0b\x0c\x85\u2028\u2029", "\n"),
        **dict.fromkeys("“”„", '"'),
        **dict.fromkeys("‘’′", "'"),
        **dict.fromkeys("⁄∕÷", "/"),
        **dict.fromkeys("∗\u2062", "*"),
        "⨂": "⊗",
        **dict(zip("∣〉〈âĤÎŜŶẐ", "|⟩⟨aHISYZ", strict=True)),
        # Mathematica's private characters for e, i and j.
        "\uf74d": "e",
        "\uf74e": "i",
        "\uf74f": "j",
    }
)
_SUPERSCRIPT = re.compile("⁽[⁰¹²³⁴⁵⁶⁷⁸⁹]⁾|[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[⁺⁻]")
_FRACTION = re.compile(r"(\d?)([¼-¾⅐-⅞])")
_STATE = r" ?((?:(?:[\d+\-gefr↑↓]|\\(?:up|down)arrow)[, ]{0,2}){1,9})"
_BAR = r"(?:\\left ?|\\right ?)?(?:\||\\[lr]?vert)"
_KET = re.compile(rf"{_BAR}{_STATE}(?:\\right)?(?:[>⟩]|\\rangle)|\\ket\{{{_STATE}\}}")
_BRA = re.compile(rf"(?:\\left)?(?:[<⟨]|\\langle){_STATE}{_BAR}|\\bra\{{{_STATE}\}}")
_OUTER = re.compile(r"\\(?:ketbra|dyad|op|proj)(\{[^{}]{1,40}\})(\{[^{}]{1,40}\})?")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def check_length(size: int) -> None:
    if size > limits.MAX_INPUT_BYTES:
        raise InputError(
            f"The input is larger than the limit of {limits.MAX_INPUT_BYTES / 1e6:g} MB; "
            "give just the gate."
        )


def decode(data: bytes) -> str:
    """Text in UTF-8, UTF-16 or UTF-32, or else in a code page that agrees with ASCII."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    try:
        text = data.decode(encoding or _unmarked_encoding(data))
    except UnicodeDecodeError:
        # A wrong code page is harmless: it changes titles, but no digit or sign.
        text = data.decode("cp1252", errors="replace")
    text = text.rstrip("\x00")
    if _CONTROL.search(text):
        raise InputError(
            "The file is neither text nor a known format; save it as CSV, .npy, .xlsx or .mat."
        )
    return text


def plain(text: str) -> str:
    """The text with one spelling of each sign, digit, space, line end, ket and bra."""
    check_length(len(text))
    check_length(len(text.encode(errors="replace")))
    text = text.replace("\r\n", "\n")
    if not text.isascii():
        # Left to NFKC, 2² would become 22, 1½ would be 11/2, and the identity 𝟙 a number.
        text = _SUPERSCRIPT.sub(r"^(\g<0>)", text)
        # 1½ may be a sum or a product, so it becomes 1?(½), which is an error.
        text = _FRACTION.sub(lambda found: f"{found[1] and found[1] + '?'}({found[2]})", text)
        text = re.sub("[₊₋]", r"_\g<0>", text)
        text = "𝟙".join(unicodedata.normalize("NFKC", part) for part in text.split("𝟙"))
    text = text.translate(_PLAIN)
    if re.search(r"[>⟩\\]", text):
        text = _OUTER.sub(lambda found: rf"\ket{found[1]}\bra{found[2] or found[1]}", text)
        text = _KET.sub(lambda found: f"|{_state(found)}⟩", text)
        text = _BRA.sub(lambda found: f"⟨{_state(found)}|", text)
    return text


def _state(found: re.Match[str]) -> str:
    letters = (found[1] or found[2]).replace(r"\uparrow", "↑").replace(r"\downarrow", "↓")
    return re.sub("[, ]", "", letters)


def _unmarked_encoding(data: bytes) -> str:
    """Mostly ASCII text has a zero in every other byte of UTF-16."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
