"""The lines that were refused, so that an office can see which words to add."""

from collections import Counter
from collections.abc import Iterable

from assistant.board.events import Event, Unread


def commonest_unread(events: Iterable[Event], most: int = 10) -> list[tuple[str, int]]:
    """Refused lines and how often each was typed, commonest first."""
    lines = (event.text for event in events if isinstance(event, Unread))
    return Counter(" ".join(line.lower().split()) for line in lines).most_common(most)
