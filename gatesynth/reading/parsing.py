"""Lark parsers, built on first use and run within the limits on length and nesting."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from importlib import resources
from typing import TYPE_CHECKING, Any

from gatesynth import limits
from gatesynth.errors import InputError, quoted

if TYPE_CHECKING:
    from lark import Lark

# A lark Tree or Token. Naming them would import lark, which a plain number does not need.
Node = Any

# Chains of signs or powers deepen a tree without brackets, and Python's stack is finite.
_MAX_DEPTH = 3 * limits.MAX_NESTING + 10


class UnreadableError(InputError):
    """The text breaks a grammar at `position`."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


def succeeds(read: Callable[..., Any], *arguments: Any) -> bool:
    try:
        read(*arguments)
    except InputError:
        return False
    return True


def too_deep() -> InputError:
    return InputError(
        f"The input is nested more than {limits.MAX_NESTING} deep; write it with fewer levels."
    )


def too_long(max_tokens: int) -> InputError:
    return InputError(
        f"The input is too long: it has more than {max_tokens:,} numbers, names and signs. "
        f"Give one gate on at most {limits.MAX_QUBITS} qubits, in a shorter form."
    )


def parse(grammar: str, text: str, max_tokens: int) -> Node:
    """The tree of a text under the grammar at that path in this package."""
    from lark import UnexpectedInput

    parser = _parser(grammar).parse_interactive(text)
    depth, token = 0, None
    try:
        for count, token in enumerate(parser.iter_parse()):
            if token[-1] in "([{":
                depth += 1
            elif token.value in (")", "]", "}"):
                depth -= 1
            if depth > limits.MAX_NESTING:
                raise too_deep()
            if count >= max_tokens:
                raise too_long(max_tokens)
        tree = parser.feed_eof(token)
    except UnexpectedInput as error:
        if getattr(getattr(error, "token", None), "type", "") == "$END":
            message = f"{quoted(text.strip()[-40:])} ends too soon"
            raise UnreadableError(message, len(text.rstrip())) from None
        position = error.pos_in_stream or 0
        rest = text[position : position + 30].partition("\n")[0]
        raise UnreadableError(f"{quoted(rest, 20)} is out of place", position) from None
    _check_depth(tree)
    return tree


@cache
def _parser(grammar: str) -> Lark:
    from lark import Lark

    source = resources.files(__package__).joinpath(grammar).read_text(encoding="utf-8")
    return Lark(source, parser="lalr", lexer="basic")


def _check_depth(tree: Node) -> None:
    level = [tree]
    for _ in range(_MAX_DEPTH):
        level = [child for node in level for child in getattr(node, "children", ())]
        if not level:
            return
    raise too_deep()
