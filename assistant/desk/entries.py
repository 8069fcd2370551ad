"""What a typed line must pass before it is journalled."""

from collections.abc import Iterable

from assistant.board import events as ev
from assistant.board.roll_call import RollCall
from assistant.desk.names import NameResolver
from assistant.errors import InputError

EARLIER_SECONDS = 30
"""A line dated further back than this tells of something earlier, and takes its place in time."""


def checked(events: Iterable[ev.Event], resolver: NameResolver, roll: RollCall) -> list[ev.Event]:
    """In the city's own ids. Unlike a feed, a dispatcher is there to be told of a slip."""
    board, passed = roll.board.copy(), []
    for event in map(resolver.respelt, events):
        if unknown := resolver.unknown(event):
            getattr(resolver.city.find, unknown[0])(unknown[1])
        if cause := _fault(event, RollCall(resolver.city, board, roll.now, roll.timing)):
            raise InputError(cause)
        if event.at.timestamp() < roll.now - EARLIER_SECONDS:
            event = event.model_copy(update={"entered": resolver.city.local(roll.now)})
        # Each part of a line is checked on the board that the parts before it leave.
        board.apply(event.model_copy(update={"entry": "checked"}))
        passed.append(event)
    return passed


def _fault(event: ev.Event, roll: RollCall) -> str | None:
    board = roll.board
    match event:
        case ev.SizeUp() | ev.Close() | ev.Merge() if not _is_open(event.incident, roll):
            return f"There is no open incident '{event.incident}'."
        case ev.Merge() if not _is_open(event.into, roll):
            return f"There is no open incident '{event.into}'."
        case ev.Merge() if board.named(event.incident) is board.named(event.into):
            return "Those are one incident already."
        case ev.Reopen() if not board.named(event.incident):
            return f"There is no closed incident '{event.incident}'."
        case ev.Cancel() if not roll[event.company].can_turn_back:
            return f"{event.company} is not on its way to a relocation."
        case ev.Reserve() if event.company in roll.city.companies:
            return f"{event.company} is already on the roster."
        case ev.Reserve() if event.in_service == (event.company in board.reserves):
            return f"{event.company} is {'already' if event.in_service else 'not'} in service."
    return None


def _is_open(name: str, roll: RollCall) -> bool:
    incident = roll.board.named(name)
    return incident is not None and incident.closed is None
