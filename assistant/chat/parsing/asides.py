"""Talk around an entry. A part of a line that names nothing and orders nothing is only colour."""

from collections.abc import Iterator
from itertools import groupby

from assistant.chat.parsing.shapes import Shape, tags
from assistant.chat.parsing.tokens import Token

NAMES = ("company", "house", "spot", "number", "stranger", "district", "figure")
TIMES = ("lasting", "within", "ago", "clock", "since", "either_half", "tour", "night", "long")
CAUSES = ("absence", "run", "long_run", "aid", "unfit")
MOODS = ("not", "no", "no_longer", "maybe", "may", "later", "other_day", "when", "if")
_IDLE = frozenset(
    tags(
        "is it them and but to at in on for from with only too out back go leave turn kind tag",
        "ahead all any was use alarm the_fire job station ok thanks gaps board open extend",
        "declare reserve dash touch mended incidents history can hedge unknown colour other count",
        "will ask who where how_long",
    )
)
_MARKS = ("comma", "stop", "because")
_SOFTENING = ("hedge", "ask", "who", "where", "how_long")


def parts_of(shape: Shape, marks: tuple[str, ...] = (*_MARKS, "but")) -> list[Shape]:
    """The stretches between commas, and the commas themselves."""
    return [Shape(part) for _, part in groupby(shape.tokens, lambda token: token.tag in marks)]


def with_asides(shape: Shape) -> Shape:
    parts = parts_of(shape, _MARKS)
    if sum(part.tags[0] not in _MARKS for part in parts) < 2:
        return shape
    return Shape(
        token for part in parts for token in (_as_colour(part) if _is_aside(part) else part.tokens)
    )


def _is_aside(part: Shape) -> bool:
    """It has words that the board has no use for, and none that it has."""
    telling = part.without(*_IDLE, *TIMES, *CAUSES, *MOODS, "indefinitely", "eta")
    conditional = part.has("if") or part.tags[0] in ("when", "later", "other_day")
    idle = part.has("unknown", "colour") or part.fits("kind is? (ok | agree | mended)")
    return idle and not (telling.without("agree").tokens or conditional)


def _as_colour(part: Shape) -> Iterator[Token]:
    """A time or a cause still counts. A negation or a hedge leaves the line only likely."""
    of_the_time = ("out", "back", "ahead", "will", "extend", "the_fire") if part.has(*TIMES) else ()
    telling = (*TIMES, *CAUSES, *of_the_time, "indefinitely", "eta")
    for token in part.tokens:
        if token.tag in (*MOODS, *_SOFTENING):
            yield token._replace(tag="hedge")
        elif token.tag in telling:
            yield token
        else:
            yield token._replace(tag="colour")
