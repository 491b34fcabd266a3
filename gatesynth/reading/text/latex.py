"""LaTeX, rewritten as an expression."""

import re

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.reading import parsing
from gatesynth.reading.expressions.vocabulary import PLAIN_NUMBER

_SIGNATURE = re.compile(
    r"\\(begin|[dt]?frac|sqrt|otimes|pi|sigma|exp|left|math[a-z]+|cdot)(?![a-z])"
)
# A table's heading may have these too, so they suggest LaTeX only in a one-line text.
_HINT = re.compile(r"[_^]\{|\\[A-Za-z!,;]|^\$")
_IDENTITY = re.compile(r"\\(?:math(?:bbm?|ds|bf)|hat) ?(?:\{1\}|1)|\\openone")
_LAYOUT = re.compile(
    r"\\begin\s*\{(?:array|tabular)\}\s*\{[^{}]{0,99}\}"
    r"|\\(?:begin|end)\s*\{(?:equation|align|aligned|displaymath|math|gather)\*?\}"
    r"|\\(?:label|tag|phantom|hphantom|hspace)\s*\{[^{}]{0,99}\}"
)
_TOKEN = re.compile(
    r"\\(?:begin|end)\s*\{[A-Za-z*]+\}(?:\[[lcr]\])?|\\\\(?:\[[\d.]+[a-z]{2}\])?"
    r"|\\(?:left|right)\s*\.|\\[A-Za-z]+|\\.|.",
    re.S,
)
_FONT = re.compile(r"\\(math(rm|bf|it|sf|bb|cal)|text(rm)?|operatorname|hat|vec|bm|boldsymbol)")
_INVISIBLE = re.compile(r"\$|\\([][()!]|(left|right)\s*\.?|[bB]igg?[lr]?|displaystyle|hline|rm)")
_SPACE = re.compile(r"[~\n]|\\([,;:\s]|q?quad|nonumber)")
_SYMBOLS = {
    **{"\\" + name: " " + name for name in ("exp", "sin", "cos", "tan", "ln", "log")},
    **{r"\pi": " pi ", r"\imath": " i ", r"\jmath": " i ", r"\sigma": " σ", r"\otimes": "⊗"},
    **{r"\cdot": "·", r"\times": "*", r"\dagger": "†", r"\dag": "†", r"\equiv": "="},
    **{r"\circ": "°", r"\to": "→", r"\rightarrow": "→"},
    **{"&": ",", "[": "(", "]": ")", r"\{": "(", r"\}": ")", r"\cr": "],["},
}
_TIDYING = [
    (re.compile(r"\s+"), " "),
    (re.compile(r"\^ ?\( ?† ?\) ?"), "†"),
    (re.compile(r",\[ ?\]\]"), "]"),
    (re.compile(r"(?<=\d) ?\(,\) ?(?=\d)"), "."),
    # A sentence's full stop or comma, and the & that aligns an equation.
    (re.compile(r"(?<=[])]) ?[.,] ?$|, ?(?==)"), ""),
]


def is_latex(text: str) -> bool:
    is_short = not re.search(r"[\[\n]|\{\{", text.strip())
    return bool(_SIGNATURE.search(text) or (is_short and _HINT.search(text.strip())))


def without_alignment(text: str) -> str:
    """Outside a matrix, \\\\ is just the end of a line, and & is just a space."""
    if re.search(r"matrix|array|tabular", text):
        return text
    return _LAYOUT.sub("", text).replace("\\\\", "\n").replace("&", " ")


def latex_expression(text: str) -> str:
    """The formula on one line, after any lines of prose that lead up to it."""
    text = re.sub(r"(?m)(?<!\\)%.*", "", text)
    if r"\begin" in text:  # & separates the entries there, so this comma is a decimal one.
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    text = _IDENTITY.sub("𝟙", text)
    start = text.rfind("\n", 0, max(text.find("\\"), 0)) + 1
    formula = _LAYOUT.sub(_without_layout, text[start:])
    formula = _Rewriter(_TOKEN.findall(formula)).until("", 0)
    for pattern, replacement in _TIDYING:
        formula = pattern.sub(replacement, formula)
    return text[:start] + formula


def _without_layout(found: re.Match[str]) -> str:
    """An array or a tabular becomes a plain matrix, and other layout commands are dropped."""
    command = found[0]
    if command.startswith(r"\begin") and ("{array}" in command or "{tabular}" in command):
        return r"\begin{matrix}"
    return ""


class _Rewriter:
    def __init__(self, tokens: list[str]) -> None:
        self.pending = tokens[::-1]

    def until(self, closing: str, depth: int) -> str:
        parts = []
        while self.pending and self.pending[-1] != closing:
            parts.append(self._next(depth))
        if closing and not self.pending:
            raise InputError("The LaTeX has a { that is never closed; check the braces.")
        del self.pending[-1:]
        return "".join(parts)

    def _argument(self, depth: int) -> str:
        """A group without its braces, or one token."""
        while self.pending and self.pending[-1].isspace():
            self.pending.pop()
        if not self.pending:
            raise InputError("The LaTeX ends in the middle of a command; paste all of it.")
        if self.pending[-1] != "{":
            return self._next(depth + 1)
        self.pending.pop()
        return self.until("}", depth + 1)

    def _next(self, depth: int) -> str:
        if depth > limits.MAX_NESTING:
            raise parsing.too_deep()
        token = self.pending.pop()
        if _INVISIBLE.fullmatch(token):
            return ""
        if _SPACE.fullmatch(token):
            return " "
        if token in _SYMBOLS:
            return _SYMBOLS[token]
        if token == "{":
            return f" ({self.until('}', depth + 1)})"
        if token == "^":
            return f"^({self._argument(depth)}) "
        if token == "_":
            return f"_{re.sub('[ ,→]|->', '', self._argument(depth))} "
        if token in (r"\frac", r"\dfrac", r"\tfrac", r"\cfrac", r"\nicefrac"):
            return f" (({self._argument(depth)})/({self._argument(depth)})) "
        if token == r"\sqrt":
            return self._root(depth)
        if _FONT.fullmatch(token):
            return f" {self._argument(depth)} "
        if token.startswith("\\"):
            return _matrix_markup(token)
        # A letter of its own: in ie^{x}, i and e are two factors.
        return f" {token}" if token == "e" and self.pending[-1:] == ["^"] else token

    def _root(self, depth: int) -> str:
        if self.pending[-1:] != ["["]:
            return f" sqrt({self._argument(depth)}) "
        self.pending.pop()
        degree = self.until("]", depth + 1)
        return f" (({self._argument(depth)})^(1/({degree}))) "


def _matrix_markup(token: str) -> str:
    if token.startswith("\\\\"):
        return "],["
    if re.match(r"\\(begin|end)\s*\{(\w*matrix|array|tabular)", token):
        return " [[" if token.startswith(r"\begin") else "]] "
    raise InputError(f"The LaTeX command {quoted(token[1:])} is not read; {PLAIN_NUMBER}.")
