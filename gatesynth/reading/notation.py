"""Physicists' notation, rewritten so that the grammar needs only one spelling of each thing.

The spin operators become Ix and Sz, the ladder operators σ₊, I₋ and a₋, and a site follows its
operator, as in σz_1. `plain` has removed all subscript characters, so none of these is the user's.
"""

import re
from collections.abc import Callable

from gatesynth.errors import InputError, quoted
from gatesynth.reading.expressions import vocabulary
from gatesynth.reading.standard_gates import STANDARD_GATES

Match = re.Match[str]

# A name starts here, perhaps straight after the imaginary unit.
START = r"(?<![A-Za-hj-z_])"
ANGLE = r"\((?:[^()]|\([^()]{0,40}\)){1,60}\)"
EXPONENTIAL = re.compile(r"(?i)exp|(?<![a-z])i?e ?(\^|\*\*)")

_SPIN = rf"(σ|{START}[IS])"
# In I+S- + I-S+, a sign belongs to the letter before it if no term follows that it could add.
_SIGNED = r" ?[σIS]_?\d?[+-]"
_NO_TERM = rf"(?:{_SIGNED})?(?: ?[*@·⊗)/,_]| ?$| ?[+-](?: h\.c|{_SIGNED})| \+ |(?<!I\+|I-) - )"
_WORD = re.compile(rf"{START}(?=[XYZ]*[HST])(?:[HXYZ]|[ST](?:dg)?){{2,}}+(?![\w𝟙])")
_SUFFIX = re.compile(r" ?([†^'.]|\*\*)")
# On one qubit these would be multiples of the identity, or zero, or twice a term.
_EXCHANGE = re.compile(r"σ([₊₋]) ?σ([₊₋]) ?\+ ?(h\.c\.|σ(?!\1)[₊₋] ?σ(?!\2)[₊₋](?! ?[_\d^]))")
_DOT_PRODUCT = re.compile(rf"{_SPIN} ?(?:_?(\d) ?)?[·⋅•.] ?([σIS])(?: ?_?(\d))?(?![\w(]| ?[_^])")
_PULSE = re.compile(
    r"\b([XYZ])(?: ?_)?(?:((?:(?<=_)-)?(?:45|90|180|270))\b(?:°|\^\(°\))?"
    r"|(?<=_)(-?\d?(?:pi|π)(?:/\d)?))"
)
# Without a dagger anywhere, a and b are more likely symbols than lowering operators.
_CREATION = re.compile(r"(?<![A-Za-z_])[ab]{1,2}(?: ?_?\d)? ?(\^?†|\.dag\()|destroy\(2\)")
_MODES = re.compile(r"(?<![A-Za-z_])[ab](?=[ab]?(?![A-Za-z]))|(?<=\b[ab])[ab](?![A-Za-z])")
# These letters are gates, or √-1, but in a formula that fails they were more likely symbols.
_SYMBOL = re.compile(r"(?<![A-Za-z_])J(?!\w)|(?<![\w.|⟨])(?:[Uhjprstu](?![\w(\[.⟩|])|[hjt](?=\())")


def _ladder(letter: str, sign: str) -> str:
    return f"{letter}_{'₊' if sign[0] in '+p' else '₋'}"


def _joined_call(found: Match) -> str:
    for name in (found[1] + (found[2] or ""), found[0].strip("( ").replace("_", "")):
        if vocabulary.is_function(name):
            return f"{name}("
    # CNOT(H ⊗ H) is a product.
    is_product = found[1] != "I" and vocabulary.is_operator(found[1])
    return found[0][:-1] + " (" if is_product and found[3].isupper() else found[0]


# Each rewrites what those above it have left.
_SPELLINGS: list[tuple[str, str | Callable[[Match], str]]] = [
    (r"(?i)(?<=[+-]) ?(\( ?)?(?:h\.? ?c|c\. ?c)\b\.?(?(1) ?\))", " h.c."),
    (r"\^\(°\)|\^?°", " deg "),
    (r"\^\( ?⊗ ?(\d) ?\)|\^?⊗\^\((\d)\)|\^ ?(?:⊗|\(⊗\)) ?(\d)", r"^⊗\1\2\3"),
    (r"† ?(_\w{1,4})", r"\1†"),
    # |1⟩_2⟨1| and σ_ge are outer products.
    (r"⟩ ?(_\w{1,4}|\d{1,4})? ?[*@]? ?(⟨[^|]{1,9}\|)(?: ?\1)?", r"⟩\2\1"),
    (r"(?:σ|sigma) ?_([ger])([ger])\b", r"|\1⟩⟨\2|"),
    (r"\bnum\(2\)", "n"),
    # The signs of ladder operators: sigmap(), σ^+, S_-, I+.
    (
        r"(?:σ|sigma|(?<![A-Za-z])(?:([IS])(?<!I(?=m))|s))_?(p|m|plus|minus)(?![A-Za-z]|\.[^d])(\(\))?",
        lambda found: _ladder(found[1] or "σ", found[2]),
    ),
    (r"sigma(?!_?[A-Za-z]{2})", "σ"),
    (r"\^\(([+-])\)|_([+-])", lambda found: _ladder("", found[1] or found[2])),
    (
        rf"({_SPIN}(?:_?\d)?)(?: ?\^(?=.(?![\d.(]))|(?<=σ)|(?=.{_NO_TERM}))([+-])",
        lambda found: _ladder(found[1], found[3]),
    ),
    # The axis comes first, and then the site: σ^z_1, σ_1^z and I1z become σz_1 and Iz_1.
    (r"\^(?:([xyz])(?![a-z])|\(([xyz])\))", r"_\1\2"),
    (r"[IS]_?\d?_?[xyz]\d?(?=[IS]_?\d?_?[xyz])", r"\g<0> "),
    (rf"{_SPIN} +_", r"\1_"),
    (rf"{_SPIN}_?(\d{{1,9}})(?: ?_)?([₊₋]|[xyz](?![a-z\d]))", r"\1\3_\2"),
    (rf"{_SPIN} ?(\^\(\(?\d\)?\)) ?_([xyz₊₋])", r"\1\3\2"),
    (rf"{_SPIN}_([₊₋]|[xyz](?![a-z]))", r"\1\2"),
    (r"(?<=i)(?=[IS][xyz₊₋](?![A-Za-z]))", " "),
    (r"\b([HSTXYZ]{1,20})(?=R ?_?[xyz])", r"\1 "),
    # R_x^(1)(θ) becomes Rx(θ)_1.
    (rf"\b([Rr]) ?_?([xyzXYZ]{{1,2}}) ?(?:_(\d+)|\^\(\((\d+)\)\)) ?({ANGLE})", r"\1\2\5_\3\4"),
    (r"(?<![A-Za-z0-9_])([A-Za-z]\w{0,19}) ?(?:_(\w{1,2}) ?)?\((?=(.?))", _joined_call),
]


def respelt(text: str, hamiltonian: bool) -> tuple[str, tuple[str, ...]]:
    """The text in the grammar's spelling, and notes on the conventions that were chosen."""
    notes: dict[str, None] = {}

    def word(found: Match) -> str:
        if found[0].lower() in STANDARD_GATES:
            return found[0]
        note = f"{quoted(found[0])} was read as a product on one qubit, whose rightmost gate acts "
        notes[note + "first; for a gate on each qubit write ⊗ between them."] = None
        product = "@".join(re.findall(".(?:dg)?", found[0]))
        # In HT† and HT^2 the suffix is the last letter's.
        return f" {product}" if _SUFFIX.match(found.string, found.end()) else f" ({product})"

    def exchange(found: Match) -> str:
        notes[f"{quoted(found[0])} was read as an exchange between two qubits."] = None
        return re.sub("(?<=[₊₋]) ?(?=σ)", "⊗", found[0])

    def pulse(found: Match) -> str:
        angle = found[2] or found[3]
        gate = f"r{found[1].lower()}({angle}{' deg' * angle.lstrip('-').isdigit()})"
        notes[f"{quoted(found[0])} was read as the rotation {gate}."] = None
        return gate

    text = re.sub(" +", " ", text)
    if not hamiltonian:
        text = _PULSE.sub(pulse, text)
    text = re.sub(r"(?<![A-Za-z_])([ab](?: ?_?\d)?) ?\^\(?\+\)?", r"\1†", text)
    if _CREATION.search(text := text.replace("create(2)", "a†")):
        text = _MODES.sub(r" \g<0>₋", text.replace("destroy(2)", "a"))
    if hamiltonian or EXPONENTIAL.search(text):
        text = _DOT_PRODUCT.sub(_dot_product, text)
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    text = _EXCHANGE.sub(exchange, _WORD.sub(word, text))
    return text, tuple(notes)[:3]


def _dot_product(found: Match) -> str:
    """S1·S2 is S1x S2x + S1y S2y + S1z S2z."""
    left, first, right, second = found.groups("")
    if (left, first) == (right, second) or bool(first) != bool(second):
        return found[0]
    return f" ({' + '.join(f'{left}{axis}{first} {right}{axis}{second}' for axis in 'xyz')}) "


def has_spin_i(text: str) -> bool:
    """Whoever writes Xi for X ⊗ I means I ⊗ X by Ix. Others mean the spin operator."""
    return bool(re.search(r"\bI[xyz]\b", text)) and not re.search(r"\b[XYZ][ixyz]+\b", text)


def without_spins(text: str) -> tuple[str, tuple[str, ...]]:
    """The other reading of Ix and Sx, as I ⊗ X and as the gate √X, with a note if there are any."""
    names = re.compile(r"\b(I[xyz]|Sx)\b")
    if found := names.search(text):
        meant = "the gate √X" if found[0] == "Sx" else f"I ⊗ {found[0][1].upper()}"
        note = f"{found[0]} was read as {meant} here, and not as a spin operator."
        return names.sub(lambda name: name[0].upper(), text), (note,)
    return text, ()


def refuse_symbols(text: str) -> None:
    """For a formula that has failed, name the likely cause."""
    if found := _SYMBOL.search(text):
        raise InputError(f"{quoted(found[0])} has no value here; {vocabulary.PLAIN_NUMBER}.")
