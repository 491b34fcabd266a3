"""The qubits on which the operators of an expression act: X0, σz^(1), CNOT_21, and I and S."""

import re
from dataclasses import dataclass
from typing import Any

from gatesynth.errors import InputError, quoted
from gatesynth.reading import notation
from gatesynth.reading.expressions import vocabulary
from gatesynth.reading.notation import START, Match
from gatesynth.reading.readings import Order
from gatesynth.reading.register import check_qubits
from gatesynth.reading.standard_gates import STANDARD_GATES

_OPENFERMION = re.compile(r"(?<![A-Za-z])\[((?: ?[XYZ]\d{1,9})*) ?\]")
_OPERATOR = r"σ[₊₋]|(?<![A-Za-z_])(?:[IS][xyz](?![A-Za-z])|[ISab][₊₋]|n)|\|[^|⟩]{1,9}⟩⟨[^|]{1,9}\|"
# In QFT(3) the number is a size, and a small h or t is more likely a symbol than a gate.
_NAMES = [n for n, gate in STANDARD_GATES.items() if not gate.angles and n[1:] and n != "qft"]
_GATE = rf"[HST]|(?i:{'|'.join(_NAMES)})|[Rr][xyzXYZ]{{1,2}}{notation.ANGLE}(?=\ ?[_^])"
_SITES = r"\d[\d, ]{0,9}"
_LABELLED = re.compile(
    rf"""(?: (?P<operator>{_OPERATOR})
      | (?P<gate>(?<![A-Za-z_])(?:{_GATE}))
      | (?P<pauli>(?:σ|[Pp]auli)_?(?:[xyzXYZ]|[0-3](?=\ ?\^))|{START}[XYZI𝟙]|(?<![A-Za-z_])[xyz]))
    (?P<site> (?:\ ?_)?\d{{1,9}}(?(gate)(?:,\d){{0,3}})
      | \ ?\^\(\({_SITES}\)\)
      | (?(gate)(?!)|\ ?\^(?P<raised>\d|\(\d\))(?!/\d))
      | \ ?(?:_|\^\(?)(?P<letter>[a-d]|[A-D]{{1,4}})\b(?:(?<=\(.)\))?
      | (?P<index>\({_SITES}\)|\[{_SITES}\]|\(wires=\[?{_SITES}\]?\)
          | \((?:q\(\d{{1,9}}\),?\ ?){{1,4}}\))
    )(?!\d|\.(?![a-z]))""",
    re.X | re.ASCII,  # To Unicode, 𝟙 is a digit.
)
# With no number, I and S are two spins, and a and b two modes.
_NAMED = re.compile(
    r"(?<![A-Za-z_])(?P<operator>(?P<letter>[IS](?=[xyz](?![A-Za-z])|[₊₋])|[ab](?=₋)).)", re.ASCII
)
_WORD = re.compile(r"h\.c\.|σ_?\w|σ[₊₋]|[A-Za-z𝟙][\w𝟙]*[₊₋]?|\|[^|]{1,9}⟩|⟨[^|]{1,9}\|")
_IDENTITY = re.compile(r"(?<![A-Za-hj-z])[I𝟙](?![\w𝟙₊₋])")
_SIZED_IDENTITY = re.compile(r"(?<![A-Za-z])[I𝟙](?: ?_)?(2|4|8|16)\b")
_DOUBTFUL_POWER = re.compile(
    r"σ?_?[XYZxyz] ?\^(\d(?![\d.])|\(\d\))|[A-DF-Z] ?\^([01](?![\d.])|\([01]\))"
)
_SIDE_BY_SIDE = re.compile(rf"(?:{_OPERATOR})†? ?\*? ?(?:{_OPERATOR}|σ?[XYZxyz])(?![A-Za-z])")


@dataclass(frozen=True)
class Spelt:
    """An expression in which each operator has one factor for each of `sites`, if it names any."""

    text: str
    sites: tuple[Any, ...] = ()
    order: Order = "fixed"
    notes: tuple[str, ...] = ()


def spell_out(text: str, hamiltonian: bool = False) -> Spelt:
    """On the sites (1, 3), X1 Z3 becomes XI IZ, and CNOT_31 becomes CNOT₁₀."""
    text, notes = notation.respelt(text, hamiltonian)
    from_openfermion = any(_OPENFERMION.findall(text))
    if from_openfermion:
        text = _OPENFERMION.sub(lambda found: f"({found[1] or 'I'})", text)
    labels = _labels(text, hamiltonian) or _named(text)
    sites = _all_sites(labels)
    ends = [0, *(end for label in labels for end in label.span()), len(text)]
    between = [text[start:end] for start, end in zip(ends[::2], ends[1::2], strict=True)]
    notes += _check_rest(" ? ".join(between), bool(sites))
    if not sites:
        text = _SIZED_IDENTITY.sub(lambda found: "I" * (int(found[1]).bit_length() - 1), text)
        return Spelt(text, notes=notes)
    parts = [_IDENTITY.sub("I" * len(sites), part).replace("⊗", "*") for part in between]
    for position, label in enumerate(labels):
        own = _sites(label)
        if letter := _pauli(label):
            parts[position] += f" {''.join(letter if site in own else 'I' for site in sites)} "
        else:
            places = "".join(vocabulary.PLACES[sites.index(site)] for site in own)
            parts[position] += f" {label['operator'] or label['gate']}{places}"
    if any(len(_sites(label)) > 1 for label in labels):
        notes += ("A gate's qubits were taken in the order written, so a control comes first.",)
    is_index = from_openfermion or any(label.groupdict().get("index") for label in labels)
    order: Order = "names" if isinstance(sites[0], str) else "indices" if is_index else "labels"
    return Spelt("".join(parts), sites, order, notes)


def _labels(text: str, hamiltonian: bool) -> list[Match]:
    """The operators that have a site."""
    # X^2 is a power, and in a Hamiltonian H_0 is no Hadamard gate.
    found = [
        label
        for label in _LABELLED.finditer(text)
        if len(label[0]) > 3 or not label["raised"]
        if not (label["gate"] and hamiltonian and "log" not in text)
    ]
    # Sz^2 is a power too, as are σz^2 and Z^(2) in a gate, unless other exponents are sites.
    raised = {_sites(label) for label in found if label["raised"]}
    if len(raised) == 1 and min(raised) > (1,):
        found = [each for each in found if not each["raised"] or (hamiltonian and each["pauli"])]
    # With no other label, I_2 is the 2 × 2 identity.
    return found if any(_pauli(label) != "I" for label in found) else []


def _named(text: str) -> list[Match]:
    """The operators whose letter names their qubit. In Iz ⊗ Iz and in Iz + X it does not."""
    found = list(_NAMED.finditer(text))
    if re.search(r"(?i)⊗|kron|tensor|[\[{]", text):
        return []
    is_alone = {label["letter"] for label in found} in ({"I"}, {"S"})
    return [] if is_alone and _unplaced(_NAMED.sub("?", text)) else found


def _pauli(label: Match) -> str | None:
    return vocabulary.pauli_string(label.groupdict().get("pauli") or "")


def _sites(label: Match) -> tuple[Any, ...]:
    """Each digit is a site, as in CNOT_21. But X_12 is on the site 12, and refused as too far."""
    digits = r"\d+" if _pauli(label) else r"\d"
    sites = tuple(label["letter"] or map(int, re.findall(digits, label["site"])))
    if _pauli(label) and len(sites) > 1:
        raise InputError(f"{quoted(label[0])} has several sites; give each operator its own.")
    return sites


def _all_sites(labels: list[Match]) -> tuple[Any, ...]:
    sites = {site for label in labels for site in _sites(label)}
    spins = {(each[0][0], _sites(each)) for each in labels if _NAMED.match(each[0])}
    if len(set(map(type, sites))) > 1 or len(spins) > len({site for _, site in spins}):
        raise InputError("The qubits are named in two ways; give each a number, as in I1z I2z.")
    check_qubits(len(sites))
    return tuple(sorted(sites))


def _unplaced(rest: str) -> list[str]:
    """The operators in a text from which those with sites were taken out."""
    return re.findall(r"[I𝟙1] *⊗|⊗ *[I𝟙1]", rest) + [
        word
        for word in _WORD.findall(_IDENTITY.sub("", rest))
        if word != "i" and (word[0] in "|⟨" or vocabulary.is_operator(word))
    ]


def _check_rest(rest: str, has_sites: bool) -> tuple[str, ...]:
    """Refuse, or note, what stands outside the labels and could be taken in two ways."""
    if found := re.search(r"\S{0,9} ?\^\(\(\d+\)\)", rest):
        raise InputError(
            f"{quoted(found[0])} seems to name a site, which it cannot have here; place it with "
            "kron or OpenQASM."
        )
    if has_sites and (unplaced := _unplaced(rest)):
        raise InputError(
            f"{quoted(unplaced[0])} has no site, but other operators do; give each a site, as "
            "in X0 Z1, or none, as in XZ."
        )
    notes: tuple[str, ...] = ()
    if found := _SIDE_BY_SIDE.search(rest):
        notes += (f"{quoted(found[0])} was multiplied as matrices; for two qubits put ⊗ between.",)
    if found := _DOUBTFUL_POWER.search(rest):
        notes += (f"{quoted(found[0])} was read as a power; for a site write Z1 or Z_1.",)
    return notes
