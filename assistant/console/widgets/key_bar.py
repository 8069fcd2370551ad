"""The keys that work now or, while a word is being typed, its completions."""

from typing import NamedTuple

from assistant.console import palette
from assistant.console.rows import Row, flowed, key_hints, length, piece, spread
from assistant.console.session import Key
from assistant.console.widgets.bar import Bar


class Hints(NamedTuple):
    keys: tuple[Key, ...]
    typed: str
    offers: tuple[str, ...]
    can_go_back: bool


class KeyBar(Bar[Hints]):
    def row(self, shown: Hints, width: int) -> Row:
        if shown.offers:
            return _completions(shown, width)
        back = [("Esc", "back"), ("PgUp PgDn", "scroll")] * shown.can_go_back
        own = [("F8", "enlarge"), ("^Q", "quit")]
        left, right = key_hints([*back, *shown.keys]), key_hints(own)
        return spread(left, right if length(left + right) < width else [], width)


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
