"""Typed answers and their verdicts, which Python and the browser must both give."""

import json
from pathlib import Path

_GROUPS = json.loads(Path(__file__).with_name("answers.json").read_text(encoding="utf-8"))
CASES = [
    (typed, group["exercise"], verdict)
    for group in _GROUPS
    for verdict in ("right", "wrong", "unreadable")
    for typed in group[verdict]
]
