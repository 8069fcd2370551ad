"""Lines of styled text. Nothing here is parsed as markup, and control characters are dropped."""

from collections.abc import Iterable
from functools import lru_cache

from rich.cells import cached_cell_len as cell_len
from rich.cells import set_cell_size
from rich.console import Console
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

from assistant.console import palette
from assistant.console.view import Unit
from assistant.files.text import clean

Row = list[Segment]

_MEASURE = Console()


def piece(text: str, style: Style = palette.PLAIN) -> Segment:
    return Segment(text if text.isprintable() else clean(text), style)


def length(row: Iterable[Segment]) -> int:
    return sum(cell_len(segment.text) for segment in row)


def cut(text: str, width: int) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"


def spread(left: Row, right: Row, width: int) -> Row:
    """One part at each end. The left one gives way."""
    room = max(width - length(right) - (1 if right else 0), 1)
    if length(left) > room:
        left = [*Segment.adjust_line_length(left, room - 1), piece("…", palette.QUIET)]
    return [*left, piece(" " * (width - length(left) - length(right))), *right]


def wrapped(text: str, width: int, style: Style = palette.PLAIN, indent: int = 0) -> list[Row]:
    """Each line of the text keeps its own indent when it runs on."""
    margin = " " * indent
    return [[Segment(margin + line, style)] for line in _wrap(text, width - indent)]


@lru_cache(maxsize=2048)
def _wrap(text: str, width: int) -> tuple[str, ...]:
    lines = []
    for line in text.splitlines():
        margin = " " * min(len(line) - len(line.lstrip(" ")), width // 2)
        parts = Text(clean(line)).wrap(_MEASURE, max(width - len(margin), 1))
        lines += [margin + part.plain.rstrip() for part in parts]
    return tuple(lines)


def flowed(items: Iterable[Row], width: int, gap: int = 1, indent: int = 0) -> list[Row]:
    """As many items on each line as fit."""
    rows, used = list[Row](), width
    for item in items:
        if used + gap + length(item) > width:
            rows.append([piece(" " * indent), *item])
            used = indent + length(item)
        else:
            rows[-1] += [piece(" " * gap), *item]
            used += gap + length(item)
    return rows


def spaced(blocks: Iterable[list[Row]]) -> list[Row]:
    """With a blank line between each two."""
    return [row for block in blocks if block for row in [[], *block]][1:]


def tag(unit: Unit, width: int = 0) -> Segment:
    """A company behind the sign of its status."""
    symbol, style, _ = palette.SIGNS[unit.sign]
    return piece(f"{symbol}{unit.company}".ljust(width), style)


def key_hints(keys: Iterable[tuple[str, str]]) -> Row:
    row = Row()
    for name, label in keys:
        row += [
            piece(f"  {name}" if row else name, palette.STRONG),
            piece(f" {label}", palette.QUIET),
        ]
    return row


def as_text(row: Row) -> Text:
    return Text.assemble(*((segment.text, segment.style or "") for segment in row))
