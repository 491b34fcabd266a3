"""From a student's ID to their own numbers. browser/students.js must give the same results.

Keys and answer files that were handed out depend on every line here.
"""

import re
import unicodedata
import zlib

# An ID picks one of the seeds below this number. It is prime, since the low bits of a CRC alone
# would give two students who share one exercise all of their other exercises too.
VARIANTS = 101
# Spaces, and the invisible characters that come along when text is copied.
BLANK = "[\x00-\x20\x7f-\xa0\xad\u1680\u200b-\u200f\u2028-\u202e\u2060-\u2069\ufeff]"
# Accents and punctuation, which people type on one day and leave out on the next.
OPTIONAL = "[\u0300-\u036f\u2010-\u2019_.,/'-]"


def identity(student: str) -> str:
    """What two IDs share if they are one student's: all but case, spaces and letter widths."""
    return re.sub(BLANK, "", unicodedata.normalize("NFKD", student)).upper()


def essentials(student: str) -> str:
    """The part of an ID that decides the numbers, without the zeros that spreadsheets drop."""
    return re.sub(OPTIONAL, "", identity(student)).lstrip("0")


def assigned_seed(student: str, lesson: str) -> int:
    return zlib.crc32(f"{essentials(student)} {lesson}".encode(errors="replace")) % VARIANTS
