"""What a typed line must pass before it is journalled, and what an undo takes back."""

from collections.abc import Iterable

from assistant.board import events as ev
from assistant.board.state import Board
from assistant.city.model import City
from assistant.desk.names import NameResolver
from assistant.errors import InputError


def checked(events: Iterable[ev.Event], city: City, board: Board) -> list[ev.Event]:
    """In the city's own ids. Unlike a feed, a dispatcher is there to be told of a slip."""
    resolver = NameResolver(city, board.reserves)
    incidents, passed = set(board.incidents), []
    for event in map(resolver.respelt, events):
        if unknown := resolver.unknown(event):
            getattr(city.find, unknown[0])(unknown[1])
        if cause := _fault(event, city, board, incidents):
            raise InputError(cause)
        if isinstance(event, ev.Alarm | ev.StatusChange) and event.incident:
            incidents.add(event.incident)
        passed.append(event)
    return passed


def _fault(event: ev.Event, city: City, board: Board, incidents: set[str]) -> str | None:
    match event:
        case ev.SizeUp() | ev.Close() if event.incident not in incidents:
            return f"There is no open incident '{event.incident}'."
        case ev.Cancel() if not board.report(event.company).can_turn_back:
            return f"{event.company} is not on its way to a relocation."
        case ev.Reserve() if event.company in city.companies:
            return f"{event.company} is already on the roster."
        case ev.Reserve() if event.in_service == (event.company in board.reserves):
            return f"{event.company} is {'already' if event.in_service else 'not'} in service."
    return None


def taken_back(entry: list[ev.Event], overtaken: list[str]) -> list[ev.Event]:
    """An undo leaves alone whatever later news has changed again."""
    left = [event for event in entry if _subject(event) not in overtaken]
    if not left:
        subjects = ", ".join(dict.fromkeys(overtaken))
        raise InputError(f"The last entry cannot be undone: there is newer word of {subjects}.")
    return left


def _subject(event: ev.Event) -> str | None:
    if isinstance(event, ev.Refusal):
        return event.advice
    return getattr(event, "company", None) or getattr(event, "incident", None)
