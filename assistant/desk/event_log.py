"""Event logs: JSON Lines files, read and written a line at a time."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from assistant.board.events import Event
from assistant.city.model import City
from assistant.desk.event_lines import event_line, event_of, misspelt_keys, plain_event
from assistant.desk.json_objects import json_objects
from assistant.desk.names import NameResolver
from assistant.errors import InputError
from assistant.files.text import text_lines
from assistant.files.writing import atomic_file
from assistant.spelling import counted, did_you_mean, listed

_NAMES_SHOWN = 5


def read_events(
    path: Path | str, city: City, names: Mapping[str, str] | None = None
) -> Iterator[Event]:
    """In the file's order. Names that the city lacks are kept, and warned of at the end."""
    resolver = NameResolver(city, names=names)
    strangers: dict[str, dict[str, int]] = {}
    slips: dict[tuple[str, str], int] = {}
    for number, written in _as_written(Path(path), city, slips):
        event = resolver.respelt(written)
        if unknown := resolver.unknown(event):
            strangers.setdefault(unknown[0], {}).setdefault(unknown[1], number)
        yield event
    for noun, lines in strangers.items():
        _warn(_lacking(noun, list(lines), city), path, min(lines.values()))
    for (key, meant), number in slips.items():
        _warn(f"the key '{key}' is ignored. Did you mean {meant}?", path, number)


def _as_written(
    path: Path, city: City, slips: dict[tuple[str, str], int]
) -> Iterator[tuple[int, Event]]:
    """Each event with its line. `slips` gains the first line of each misspelt key."""
    lines, event = text_lines(path), None
    for number, line in lines:
        if plain := plain_event(line):
            yield number, (event := plain)
            continue
        try:
            for pairs in json_objects(line, lines):
                event = event_of(pairs, city.timezone, event.at.timestamp() if event else None)
                for slip in misspelt_keys(pairs):
                    slips.setdefault(slip, number)
                yield number, event
        except InputError as error:
            raise InputError(error.cause, path, error.line or number) from None


def write_events(path: Path | str, events: Iterable[Event]) -> None:
    with atomic_file(Path(path)) as file:
        file.writelines(f"{event_line(event)}\n" for event in events)


def _lacking(noun: str, names: list[str], city: City) -> str:
    shown = [f"'{name[:60]}'" for name in names[:_NAMES_SHOWN]]
    more = [counted(len(names) - len(shown), "other")] if len(names) > len(shown) else []
    find = city.find
    known = {
        "company": find.companies,
        "house": find.houses,
        "box": find.boxes,
        "district": find.districts,
    }
    plain = noun == "company" and find.companies.resembles(names[0]) is None
    hint = "" if names[1:] or plain else did_you_mean(names[0], known[noun].ids)
    return f"{city.name} has no {noun} {listed(shown + more, 'or')}.{hint}"


def _warn(cause: str, path: Path | str, line: int) -> None:
    logging.getLogger(__name__).warning("%s, line %d: %s", path, line, cause)
