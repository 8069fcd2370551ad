"""An event in JSON, piped in where a line would be typed. It is taken as a feed's would be."""

from assistant.board.events import Event, StatusChange
from assistant.board.state import Board
from assistant.chat.wording import clock, event_words, sentence
from assistant.desk.desk import Desk
from assistant.desk.event_lines import Live, parse_event
from assistant.errors import InputError
from assistant.spelling import did_you_mean


def take_event(line: str, desk: Desk) -> list[str]:
    city, resolver = desk.city, desk.resolver()
    try:
        event = resolver.respelt(parse_event(line, city.timezone, desk.now(), Live(desk.now())))
    except InputError as error:
        raise InputError(sentence(f"that event was not taken: {error}")) from None
    noun, name = resolver.unknown(event) or ("", "")
    if noun == "house":
        city.find.house(name)
    if not desk.receive([event]):
        return [f"Event {event.id} is already on record, so nothing was changed."]
    lines = [sentence(event_words(event, city))]
    if noun:
        hint = did_you_mean(name, city.companies if noun == "company" else city.boxes.ids)
        lines.append(f"It is on record, but {city.name} has no {noun} '{name}'.{hint}")
    if _superseded(event, desk.board):
        lines.append("It is on record, but the board has newer word of that company.")
    if event.at.timestamp() > desk.now() + 1:
        when = clock(event.at.timestamp(), city, desk.now())
        lines.append(f"It is dated {when}, and takes effect then.")
    return lines


def _superseded(event: Event, board: Board) -> bool:
    if not isinstance(event, StatusChange):
        return False
    return board.is_late(event)
