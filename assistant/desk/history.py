"""The board at some moment, read from a log or a journal without changing either."""

from collections.abc import Iterable

from assistant.board.events import Event
from assistant.board.state import Board
from assistant.desk.journal import Journal
from assistant.desk.ledger import Ledger


def board_of(events: Iterable[Event], until: float | None = None) -> Board:
    """Folded in their own order, less repeats and whatever is dated after `until`."""
    board, seen = Board(), set[str]()
    for event in events:
        if event.id in seen or (until is not None and event.at.timestamp() > until):
            continue
        if event.id is not None:
            seen.add(event.id)
        board.apply(event)
    return board


def journal_board(journal: Journal, moment: float, past: bool = False) -> Board:
    """With the held events due by `moment`; for a `past` one, without what came after it."""
    board = Ledger(journal, lambda: moment).board
    if past and board.latest > moment:
        board = Board(sources=board.sources)
        for event in journal.events(until=moment):
            board.apply(event)
    for event in journal.held():
        if event.at.timestamp() <= moment:
            board.apply(event)
    return board
