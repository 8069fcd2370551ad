"""The row under the line: how it will be read and its completions, or else the keys that work."""

from typing import NamedTuple

from assistant.console import palette
from assistant.console.rows import Row, cut, flowed, key_hints, length, piece, spread
from assistant.console.session import YES, Key
from assistant.console.view import Preview
from assistant.console.widgets.bar import Bar

_ROOM_FOR_COMPLETIONS = 20


class Hints(NamedTuple):
    keys: tuple[Key, ...]
    typed: str
    offers: tuple[str, ...]
    preview: Preview
    can_go_back: bool


class KeyBar(Bar[Hints]):
    def row(self, shown: Hints, width: int) -> Row:
        if row := _typing(shown, width) or _likely_reading(shown, width):
            return row
        back = [("Esc", "back"), ("PgUp PgDn", "scroll")] if shown.can_go_back else []
        own = [("F8", "enlarge"), ("^Q", "quit")]
        left, right = key_hints([*back, *(key.hint for key in shown.keys)]), key_hints(own)
        return spread(left, right if length(left + right) < width else [], width)


def _typing(hints: Hints, width: int) -> Row:
    row, (line, reading) = Row(), hints.preview
    if reading and hints.typed:
        # The reading may be a key or two behind the line, and is dim until it catches up.
        style = palette.GOOD if line == hints.typed else palette.QUIET
        row = [piece(cut(f"= {reading}", width), style), piece("   ")]
    if hints.offers and (room := width - length(row)) >= _ROOM_FOR_COMPLETIONS:
        row += _completions(hints, room)
    return row


def _likely_reading(hints: Hints, width: int) -> Row:
    for key in hints.keys:
        if key.line == YES.line:
            badge = piece(f" {key.hint[0]} yes ", palette.badge(palette.CAUTION))
            return spread([badge, piece(f" {key.label}", palette.STRONG)], [], width)
    return []


def _completions(hints: Hints, width: int) -> Row:
    """Only the words in which the offers differ, with the chosen one always in sight."""
    words = [offer.split() for offer in hints.offers]
    same = 0
    while all(len(each) > same + 1 and each[same] == words[0][same] for each in words):
        same += 1
    chosen = palette.badge(palette.PLAIN)
    items = [
        [piece(" ".join(each[same:]), chosen if offer == hints.typed else palette.QUIET)]
        for offer, each in zip(hints.offers, words, strict=True)
    ]
    pages = flowed(items, width - len("Tab  "), gap=2)
    page = next((row for row in pages if any(part.style == chosen for part in row)), pages[0])
    return [piece("Tab  ", palette.STRONG), *page]
