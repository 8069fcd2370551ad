"""A run of tokens, matched against patterns that are written in tags."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

from assistant.chat.parsing.intents import Spot
from assistant.chat.parsing.tokens import Token

_SPOT = """
    (district (?=alarm))? alarm? (district comma? box? | box district? | incident)? (number | boxes)
    ((in | comma)? district)?
"""


class Shape:
    def __init__(self, tokens: Iterable[Token]) -> None:
        self.tokens = list(tokens)
        self.tags = [token.tag for token in self.tokens]

    @cached_property
    def _text(self) -> str:
        return "".join(f"{tag} " for tag in self.tags)

    def fits(self, pattern: str) -> bool:
        """`move? company to (company | house)` is a regular expression whose letters are tags."""
        return _compiled(pattern).fullmatch(self._text) is not None

    def opening(self, pattern: str) -> int:
        """How many tokens at the start fit the pattern."""
        match = _compiled(pattern).match(self._text)
        return match[0].count(" ") if match else 0

    def has(self, *wanted: str) -> bool:
        return any(tag in self.tags for tag in wanted)

    def having(self, *wanted: str) -> list[Token]:
        return [token for token in self.tokens if token.tag in wanted]

    def values(self, *wanted: str) -> tuple[Any, ...]:
        return tuple(dict.fromkeys(token.value for token in self.having(*wanted)))

    def value(self, *wanted: str) -> Any:
        return next(iter(self.values(*wanted)), None)

    def without(self, *wanted: str) -> "Shape":
        return Shape(token for token in self.tokens if token.tag not in wanted)

    def part(self, first: int, past: int | None = None) -> "Shape":
        return Shape(self.tokens[first:past])


def tags(*lists: str | Iterable[str]) -> tuple[str, ...]:
    """Tags written with spaces between them, and other such lists, as one."""
    return tuple(tag for each in lists for tag in (each.split() if isinstance(each, str) else each))


def with_spots(shape: Shape) -> Shape:
    """`bronx box 3311` becomes one token. A number that nothing marks as a box stays a number."""
    return Shape(_gathered(shape))


def spot_of(token: Token) -> Spot:
    return token.value if token.tag == "spot" else Spot(_digits(token))


def _gathered(shape: Shape) -> Iterator[Token]:
    at = 0
    while at < len(shape.tokens):
        size = shape.part(at, at + 7).opening(_SPOT)
        run = shape.part(at, at + size)
        if run.has("box", "incident", "district", "boxes", "alarm"):
            yield run.tokens[0]._replace(tag="spot", value=_spot(run))
        else:
            yield shape.tokens[at]
            size = 1
        at += size


def _spot(run: Shape) -> Spot:
    name = run.having("number", "boxes")[0]
    spot = Spot(_digits(name), run.value("boxes") or (), run.value("district") or "")
    if run.has("incident"):
        return replace(spot, called="incident")
    return replace(spot, called="box") if run.has("box", "alarm") else spot


def _digits(token: Token) -> str:
    spelt_out = isinstance(token.value, int) and not token.text.isdigit()
    return str(token.value) if spelt_out else token.text


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(re.sub("[a-z_]+", r"(?:\g<0>[ ])", pattern), re.VERBOSE)
