"""Subscripts and superscripts in an expression, above all those that name sites: X0, σz^(1)."""

import re
from dataclasses import dataclass

from gatesynth.errors import InputError, quoted
from gatesynth.reading.expressions import vocabulary
from gatesynth.reading.readings import Order
from gatesynth.reading.register import check_qubits
from gatesynth.reading.standard_gates import STANDARD_GATES

# These bring the axis of σ^z_1 and σ_1^z to the front, as in σz_1.
_AXIS_FIRST = [
    (re.compile(r"\^(?:([xyz])(?![a-z])|\(([xyz])\))"), r"_\1\2"),
    (re.compile(r"(σ|sigma) +_"), r"\1_"),
    (re.compile(r"(?:σ|sigma)_?(\d{1,9})(?: ?_)?([xyz])(?![a-z])"), r"σ\2_\1"),
    (re.compile(r"(?:σ|sigma) ?(\^\(\(?\d\)?\)) ?_([xyz])"), r"σ\2\1"),
]
_CALL = re.compile(r"(?<![A-Za-z0-9_])([A-Za-z]\w{0,19}) ?(?:_(\w{1,2}) ?)?\(")
_OPENFERMION = re.compile(r"(?<![A-Za-z])\[((?: ?[XYZ]\d{1,9})*) ?\]")
_LABELLED = re.compile(
    r"""(?P<name>
        (?:σ|sigma|[Pp]auli)_?(?:[xyzXYZ]|[0-3](?=\ ?\^))
      | (?<![A-Za-hj-z_])[XYZI𝟙] | (?<![A-Za-z_])[xyz])
    (?: (?:\ ?_)?(?P<label>\d{1,9})
      | \ ?\^\(\((?P<bracketed>\d{1,9})\)\)
      | \ ?\^(?P<raised>\d|\(\d\))(?!/\d)
      | (?P<index>\(\d{1,9}\)|\[\d{1,9}\]|\(q\(\d{1,9}\)\)|\(wires=\[?\d{1,9}\]?\))
    )(?![\d.])""",
    re.X | re.ASCII,  # To Unicode, 𝟙 is a digit.
)
_WORD = re.compile(r"σ_?\w|[A-Za-z𝟙][\w𝟙]*")
_IDENTITY = re.compile(r"(?<![A-Za-hj-z])[I𝟙](?![\w𝟙])")
_SIZED_IDENTITY = re.compile(r"(?<![A-Za-z])[I𝟙](?: ?_)?(2|4|8|16)\b")
_DOUBTFUL_POWER = re.compile(
    r"σ?_?[XYZxyz] ?\^(\d(?![\d.])|\(\d\))|[A-DF-Z] ?\^([01](?![\d.])|\([01]\))"
)


@dataclass(frozen=True)
class Spelt:
    """An expression whose Pauli strings have one letter for each of `sites`, if it names any."""

    text: str
    sites: tuple[int, ...] = ()
    order: Order = "fixed"
    notes: tuple[str, ...] = ()


def spell_out(text: str, hamiltonian: bool = False) -> Spelt:
    """X1 Z3 becomes XI IZ on the sites (1, 3), and R_z(…) becomes Rz(…)."""
    text = re.sub(" +", " ", text)
    for pattern, replacement in _AXIS_FIRST:
        text = pattern.sub(replacement, text)
    text = _CALL.sub(_joined_call, text)
    from_openfermion = any(_OPENFERMION.findall(text))
    if from_openfermion:
        text = _OPENFERMION.sub(lambda found: f"({found[1] or 'I'})", text)
    labels = _labels(text, hamiltonian)
    sites = tuple(sorted({_site(label) for label in labels}))
    check_qubits(len(sites))
    ends = [0, *(end for label in labels for end in label.span()), len(text)]
    between = [text[start:end] for start, end in zip(ends[::2], ends[1::2], strict=True)]
    notes = _check_rest(" ? ".join(between), bool(sites))
    if not sites:
        text = _SIZED_IDENTITY.sub(lambda found: "I" * (int(found[1]).bit_length() - 1), text)
        return Spelt(text, notes=notes)
    parts = [_IDENTITY.sub("I" * len(sites), part).replace("⊗", "*") for part in between]
    for position, label in enumerate(labels):
        letters = (_letter(label) if site == _site(label) else "I" for site in sites)
        parts[position] += f" {''.join(letters)} "
    is_index = from_openfermion or any(label["index"] for label in labels)
    return Spelt("".join(parts), sites, "indices" if is_index else "labels", notes)


def _joined_call(found: re.Match[str]) -> str:
    for name in (found[1] + (found[2] or ""), found[0].strip("( ").replace("_", "")):
        if vocabulary.is_function(name):
            return f"{name}("
    return found[0]


def _labels(text: str, hamiltonian: bool) -> list[re.Match[str]]:
    """X^2 is a power. σz^2 and Z^(2) may be one too, unless no one would write such powers."""
    found = [
        f for f in _LABELLED.finditer(text) if len(f["name"]) > 1 or len(f["raised"] or "") != 1
    ]
    raised = {_site(label) for label in found if label["raised"]}
    if not hamiltonian and len(raised) == 1 and min(raised) > 1:
        found = [label for label in found if not label["raised"]]
    # With no other label, I_2 is the 2 × 2 identity.
    return found if any(_letter(label) != "I" for label in found) else []


def _letter(label: re.Match[str]) -> str:
    return vocabulary.pauli_string(label["name"]) or ""


def _site(label: re.Match[str]) -> int:
    return int(re.sub(r"\D", "", label[0].removeprefix(label["name"])))


def _check_rest(rest: str, has_sites: bool) -> tuple[str, ...]:
    """Refuse, or note, what stands outside the labels and could be taken in two ways."""
    if found := re.search(r"\S{0,9} ?\^\(\(\d+\)\)", rest):
        raise InputError(
            f"{quoted(found[0])} seems to name a site, which only X, Y and Z can; place other "
            "gates with kron or OpenQASM."
        )
    if has_sites:
        unplaced = re.findall(r"[I𝟙1] *⊗|⊗ *[I𝟙1]", rest) + [
            word
            for word in _WORD.findall(_IDENTITY.sub("", rest))
            if word != "i" and (vocabulary.pauli_string(word) or word.lower() in STANDARD_GATES)
        ]
        if unplaced:
            raise InputError(
                f"{quoted(unplaced[0])} has no site, but other operators do; give each a site, as "
                "in X0 Z1, or none, as in XZ."
            )
    if found := _DOUBTFUL_POWER.search(rest):
        return (f"{quoted(found[0])} was read as a power; for a site write Z1 or Z_1.",)
    return ()
