"""Which of the events that arrive from outside are worth a line in the log.

A city's routine runs would bury the one line that matters, so they show on the board alone.
"""

from collections.abc import Iterator

from assistant.board import events as ev
from assistant.board.journeys import box_of
from assistant.board.state import Board
from assistant.chat.wording import box_words, event_words
from assistant.city.model import City
from assistant.spelling import counted

MOST_AT_ONCE = 8


def news_lines(news: list[ev.Event], board: Board, city: City) -> Iterator[str]:
    worth = [event for event in news if _worth_telling(event, board)]
    if len(worth) > MOST_AT_ONCE:
        yield f"{counted(len(news), 'event')} came at once. The latest that matter:"
    for event in worth[-MOST_AT_ONCE:]:
        by = f" (by {event.operator or 'another console'})" if event.entry else ""
        yield f"{_words(event, board, city)}{by}."


def _worth_telling(event: ev.Event, board: Board) -> bool:
    if event.entry:
        return not isinstance(event, ev.Acceptance | ev.Advice)
    match event:
        case ev.StatusChange():
            return event.status == "out_of_service"
        case ev.SizeUp():
            return event.level not in (1, None)
        case ev.Close():
            closed = board.closed.get(event.incident)
            return closed is not None and closed.level not in (1, None)
    return not isinstance(event, ev.Alarm | ev.Advice)


def _words(event: ev.Event, board: Board, city: City) -> str:
    """A feed knows an incident by a number, and a dispatcher by its box."""
    words = event_words(event, city)
    if not isinstance(event, ev.SizeUp | ev.Close):
        return words
    incident = board.incidents.get(event.incident) or board.closed.get(event.incident)
    if incident is None or (box := box_of(city, incident.place)) is None:
        return words
    where = box_words(city.boxes.ids[box], city)
    return words.replace(f"Incident {event.incident}", where[0].upper() + where[1:], 1)
