"""Physicists' notation, rewritten so that the grammar needs only one spelling of each thing.

The spin operators become Ix and Sz, the ladder operators σ₊, I₋ and a₋, and a site follows its
operator, as in σz_1. `plain` has removed all subscript characters, so none of these is the user's.
"""

import re
from collections.abc import Callable
from functools import partial

from gatesynth.errors import InputError, quoted
from gatesynth.reading.expressions import vocabulary
from gatesynth.reading.splitting import split_outside_brackets
from gatesynth.reading.standard_gates import STANDARD_GATES

Match = re.Match[str]

# A name starts here, perhaps straight after the imaginary unit.
START = r"(?<![A-Za-hj-z_])"
ANGLE = r"\((?:[^()]|\([^()]{0,40}\)){1,60}\)"
EXPONENTIAL = re.compile(r"(?i)exp|(?<![a-z])i?e ?(\^|\*\*)")
NO_SPINS_NOTE = "Here Ix is I ⊗ X and Sx is the gate √X; they were not read as spin operators."

_BARE_I = re.compile(r"\bI[xyz]\b")
_SPIN = rf"(σ|{START}[IS])"
# In I+S- + I-S+, a sign belongs to the letter before it, unless it adds the term that follows.
_SIGNED = r" ?[σIS]_?\d?[+-]"
_NEXT_LADDER = rf" ?[+-](?: h\.c|{_SIGNED}(?:{_SIGNED}|(?![\w(])))"
_NO_TERM = rf"(?:{_SIGNED})?(?: ?[*@·⊗)/,_]| ?$|{_NEXT_LADDER}| \+ |(?<!I\+|I-) - )"
_END = r"(?![A-Za-z]|\.[^d])(?:\(\))?"
_WORD = re.compile(rf"{START}(?=[XYZ]*[HST])(?:[HXYZ]|[ST](?:dg)?){{2,}}+(?![\w𝟙])")
_SUFFIX = re.compile(r" ?([†^'.]|\*\*)")
# σ+σ- + σ-σ+ would be the identity on one qubit, so it is meant on two.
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
_HIDES_SYMBOL = re.compile(r"[₊₋⟨]|h\.c\.|\bn|\bJ ?(\^|\*\*|\* ?J\b)")


def _joined_call(found: Match) -> str:
    for name in (found[1] + (found[2] or ""), found[0].strip("( ").replace("_", "")):
        if vocabulary.is_function(name):
            return f"{name}("
    # CNOT(H ⊗ H) is a product.
    is_product = found[1] != "I" and vocabulary.is_operator(found[1])
    return found[0][:-1] + " (" if is_product and found[3].isupper() else found[0]


# Each rewrites what those above it have left.
_SPELLINGS: list[tuple[str, str | Callable[[Match], str]]] = [
    # H.c., degrees, tensor powers, and a dagger before a site.
    (r"(?i)(?<=[+-]) ?(\( ?)?(?:h\.? ?c|c\. ?c)\b\.?(?(1) ?\))", " h.c."),
    (r"\^\(°\)|\^?°", " deg "),
    (r"\^\( ?⊗ ?(\d) ?\)|\^?⊗\^\((\d)\)|\^ ?(?:⊗|\(⊗\)) ?(\d)", r"^⊗\1\2\3"),
    (r"† ?(_\w{1,4})", r"\1†"),
    # |1⟩_2⟨1| and σ_ge are outer products.
    (r"⟩ ?(_\w{1,4}|\d{1,4})? ?[*@]? ?(⟨[^|]{1,9}\|)(?: ?\1)?", r"⟩\2\1"),
    (r"(?:σ|sigma) ?_([ger])([ger])\b", r"|\1⟩⟨\2|"),
    (r"\bnum\(2\)", "n"),
    # The signs of ladder operators: sigmap(), σ^+, S_-, I+.
    (r"(?:σ|sigma|(?<![A-Za-z])(?:([IS])|s))_?p(?:lus)?" + _END, lambda m: f"{m[1] or 'σ'}_+"),
    (
        r"(?:σ|sigma|(?<![A-Za-z])(?:(S|I(?!m\b))|s))_?m(?:inus)?" + _END,
        lambda m: f"{m[1] or 'σ'}_-",
    ),
    (r"sigma(?!_?[A-Za-z]{2})", "σ"),
    (rf"({_SPIN}(?:_?\d)?)(?: ?\^(?=.(?![\d.(]))|(?<=σ)|(?=.{_NO_TERM}))([+-])", r"\1_\3"),
    (r"\^\(\+\)|_\+", "_₊"),
    (r"\^\(-\)|_-", "_₋"),
    # The axis comes first, and then the site: σ^z_1, σ_1^z and I1z become σz_1 and Iz_1.
    (r"\^(?:([xyz])(?![a-z])|\(([xyz])\))", r"_\1\2"),
    (r"[IS]_?\d?_?[xyz]\d?(?=[IS]_?\d?_?[xyz])", r"\g<0> "),
    (rf"{_SPIN} +_", r"\1_"),
    (rf"{_SPIN}_?(\d{{1,9}})(?: ?_)?([₊₋]|[xyz](?![a-z\d]))", r"\1\3_\2"),
    (rf"{_SPIN} ?(\^\(\(?\d\)?\)) ?_([xyz₊₋])", r"\1\3\2"),
    (rf"{_SPIN}_([₊₋]|[xyz](?![a-z]))", r"\1\2"),
    (r"(?<=i)(?=[IS][xyz₊₋](?![A-Za-z]))", " "),
    # HR_x^(1)(θ) becomes H Rx(θ)_1.
    (r"\b([HSTXYZ]{1,20})(?=R ?_?[xyz])", r"\1 "),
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

    text = re.sub(" +", " ", text).replace("create(2)", "a†")
    # In a text that has Xi for X ⊗ I, Ix means I ⊗ X and not a spin operator.
    if _BARE_I.search(text) and re.search(r"\b[XYZ][ixyz]+\b", text):
        text, notes[NO_SPINS_NOTE] = _BARE_I.sub(lambda name: name[0].upper(), text), None
    if is_generator := hamiltonian or EXPONENTIAL.search(text):
        # Beside X_0, I_1·I_2 is a product of identities.
        text = _DOT_PRODUCT.sub(partial(_dot_product, bool(re.search("[XYZ]", text))), text)
    if not hamiltonian:
        text = _PULSE.sub(pulse, text)
    text = re.sub(r"(?<![A-Za-z_])([ab](?: ?_?\d)?) ?\^\(?\+\)?", r"\1†", text)
    if _CREATION.search(text):
        text = _MODES.sub(r" \g<0>₋", text.replace("destroy(2)", "a"))
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    # In J² and in J σ+ + h.c., taking J for √-1 would give no error, but a wrong answer.
    if is_generator and _HIDES_SYMBOL.search(text) and (error := symbol_error(text)):
        raise error
    text = _EXCHANGE.sub(exchange, _WORD.sub(word, text))
    return text, tuple(notes)[:3]


def _dot_product(i_is_identity: bool, found: Match) -> str:
    """S1·S2 is S1x S2x + S1y S2y + S1z S2z."""
    left, first, right, second = found.groups("")
    if (left, first) == (right, second) or bool(first) != bool(second):
        return found[0]
    if i_is_identity and left == right == "I":
        return found[0]
    return f" ({' + '.join(f'{left}{axis}{first} {right}{axis}{second}' for axis in 'xyz')}) "


def without_spins(text: str) -> str:
    """With Sx as the gate √X, and Ix as I ⊗ X unless it may be in an exponent."""
    factors = split_outside_brackets(text, "@*· ") if EXPONENTIAL.search(text) else []
    if not any(_BARE_I.search(factor) for factor in factors if len(factor) > 2):
        text = _BARE_I.sub(lambda name: name[0].upper(), text)
    return re.sub(r"\bSx\b", "SX", text)


def symbol_error(text: str) -> InputError | None:
    """For a formula that has failed, the likely cause."""
    found = _SYMBOL.search(text)
    return found and InputError(f"{quoted(found[0])} has no value; {vocabulary.PLAIN_NUMBER}.")
