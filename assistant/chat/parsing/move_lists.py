"""Moves on show that are named by their place in the list: `the first two`, `1-3`, `all four`."""

import re
from collections.abc import Iterator

from assistant.chat.parsing.context import Context
from assistant.chat.parsing.shapes import Shape
from assistant.chat.parsing.tokens import NOTHING, Token

_ENDS = {"first": 1, "top": 1, "last": -1, "bottom": -1}


def moves_by_place(shape: Shape, context: Context) -> Iterator[Token]:
    """Each becomes the numbers of its moves."""
    numbers = [context.shown.number(move) for move in context.shown.moves]
    of_other_things = shape.has("company", "undo", "back", "spot")
    at = 0
    while at < len(shape.tokens):
        token, after = (*shape.tokens[at : at + 2], NOTHING)[:2]
        picked, size = ([], 1) if of_other_things else _picked(token, after, numbers)
        if numbers and token.text.lower().split()[-1:] == ["all"] and after.tag == "number":
            # The number counts the moves, and one that miscounts them is no move's.
            yield token
            if after.value != len(numbers):
                yield after._replace(tag="figure")
            size = 2
        elif numbers and token.text.lower() == "drop" and after.tag in ("number", "ordinal"):
            yield token._replace(tag="decline")
        elif picked:
            yield from (token._replace(tag="number", value=n, text=str(n)) for n in picked)
        else:
            yield token
        at += size


def _picked(token: Token, after: Token, numbers: list[int]) -> tuple[list[int], int]:
    """The moves that begin to be named here, and in how many tokens."""
    if token.tag == "figure" and (span := re.fullmatch(r"(\d)-(\d)", token.text)):
        named = list(range(int(span[1]), int(span[2]) + 1))
        return (named if set(named) <= set(numbers) else []), 1
    end = _ENDS.get(token.text.lower())
    counted = after.tag == "number" or after.text.lower() == "one"
    count = after.value if after.tag == "number" else 1
    if not end or not 0 < count < len(numbers) or not (counted or (end < 0 and not after.tag)):
        return [], 1
    return (numbers[:count] if end > 0 else numbers[-count:]), 1 + counted
