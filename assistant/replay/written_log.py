"""Written logs: timed chat lines read as events, and events written as such lines."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby
from pathlib import Path

from assistant.board import events as ev
from assistant.chat.conversation import Conversation
from assistant.city.levels import level_name
from assistant.city.model import City
from assistant.desk.desk import Desk
from assistant.desk.event_lines import parse_event
from assistant.desk.event_log import read_events
from assistant.errors import InputError
from assistant.files.progress import progress
from assistant.policy.rules import Rules
from assistant.replay.scenario import what_happened
from assistant.replay.timed_lines import is_written, timed_lines, warn

_STATUS_WORDS: dict[ev.Reported, str] = {
    "quarters": "in quarters",
    "responding": "responding",
    "working": "working",
    "returning": "returning",
    "out_of_service": "out of service",
}
_BOOKKEEPING = {"at", "id", "entry", "entered", "operator", "near", "unlisted"}


def read_log(path: Path | str, city: City, rules: Rules) -> Iterator[ev.Event]:
    """The events of a log, whether it is JSON Lines or written."""
    if is_written(Path(path)):
        return iter(read_written(Path(path), city, rules))
    return read_events(path, city, rules.names)


def read_written(path: Path, city: City, rules: Rules) -> list[ev.Event]:
    """All of it or an error. An event's id comes from its line, so a second reading is a repeat."""
    typist, seen = _Typist(city, rules), Counter[str]()
    entries: dict[str | None, str] = {}
    events: list[ev.Event] = []
    with progress(f"Reading {path.name}"):
        for number, at, text in timed_lines(path, city.timezone):
            try:
                made = typist.enter(at, text)
            except InputError as error:
                raise InputError(error.cause, path, number) from None
            if not made:
                warn(path, number, f"'{text[:60]}' enters nothing, since it only asks or repeats")
            seen[line := f"{at} {text}"] += 1
            name = hashlib.sha256(f"{line} {seen[line]}".encode()).hexdigest()[:12]
            entries |= {event.entry: name for event in made if event.entry}
            events += (_named(event, f"{name}-{n}", entries) for n, event in enumerate(made))
    return events


def written_lines(events: Iterable[ev.Event], city: City, rules: Rules) -> Iterator[str]:
    """What happened, as a written log. An event that no chat line says exactly stays JSON."""
    writer, day = _Writer(city, rules), None
    happenings = sorted(what_happened(events), key=lambda event: event.at.timestamp())
    yield f"# {city.name}: a written log"
    for (second, _), alike in groupby(happenings, _line_key):
        local = city.local(second)
        if local.date() != day:
            yield str(day := local.date())
        clock = f"{local:%H:%M:%S}".removesuffix(":00")
        if local.fold:
            clock += local.isoformat()[-6:]
        yield from (f"{clock} {line}" for line in writer.lines(second, list(alike)))


def _named(event: ev.Event, name: str, entries: dict[str | None, str]) -> ev.Event:
    names = {"id": name, "entry": entries.get(event.entry)}
    if isinstance(event, ev.Undo):
        names["undoes"] = entries.get(event.undoes, event.undoes)
    return event.model_copy(update=names)


def _line_key(event: ev.Happening) -> tuple[int, object]:
    """Companies that do the same in the same second share a line."""
    second = int(event.at.timestamp() // 1)
    if isinstance(event, ev.StatusChange):
        return second, (event.status, event.incident, event.minutes)
    return second, id(event)


class _Typist:
    """Enters lines at a desk of its own, whose clock stands at each line's time."""

    def __init__(self, city: City, rules: Rules) -> None:
        self._now = 0.0
        self.desk = Desk(city, rules, clock=lambda: self._now, planner="none")
        self._talk = Conversation(self.desk, advice_hidden=True, announces=False)

    def enter(self, at: float, line: str) -> list[ev.Event]:
        self._now, city = at, self.desk.city
        if not line.startswith("{"):
            return self._talk.enter(line)
        dated = f'{{"at": "{city.local(at).isoformat()}", {line[1:]}'
        return self.desk.receive([parse_event(dated, city.timezone)])


class _Writer:
    """Reads back each line that it writes, and keeps only those that say what was meant."""

    def __init__(self, city: City, rules: Rules) -> None:
        self._city, self._typist = city, _Typist(city, rules)
        self._boxes: dict[str | None, str] = {}
        self._names: dict[str, str] = {}
        """What the reader will call each incident."""

    def lines(self, at: float, events: list[ev.Happening]) -> Iterator[str]:
        events = [self._renamed(event) for event in events]
        if (line := self._words(events)) and self._says(at, line, events):
            yield line
        elif len(events) > 1:
            yield from (line for event in events for line in self.lines(at, [event]))
        else:
            line = json.dumps(_meaning(events[0]), ensure_ascii=False)
            self._typist.enter(at, line)
            yield line

    def _renamed(self, event: ev.Happening) -> ev.Happening:
        named = {key: getattr(event, key, None) for key in ("incident", "into")}
        return event.model_copy(
            update={key: self._names[name] for key, name in named.items() if name in self._names}
        )

    def _says(self, at: float, line: str, meant: list[ev.Happening]) -> bool:
        try:
            made = self._typist.enter(at, line)
        except InputError:
            return False
        alarm, opened = meant[0], made[0] if len(made) == 1 else None
        if isinstance(alarm, ev.Alarm) and isinstance(opened, ev.Alarm) and opened.box:
            self._names[alarm.incident], self._boxes[opened.incident] = opened.incident, opened.box
            return True
        # An arrival that the chat line fills in, dated earlier, changes nothing.
        said = [_meaning(event) for event in made if event.at.timestamp() >= at]
        if said == list(map(_meaning, meant)):
            return True
        if made:
            with suppress(InputError):
                self._typist.desk.undo()
        return False

    def _words(self, events: list[ev.Happening]) -> str | None:
        event = events[0]
        box = self._boxes.get(getattr(event, "incident", None))
        minutes = getattr(event, "minutes", None)
        length = "" if minutes is None else f" for {minutes:g} min"
        match event:
            case ev.Alarm():
                return f"box {event.box or self._nearest_box(event)}"
            case ev.StatusChange():
                companies = " ".join(e.company for e in events if isinstance(e, ev.StatusChange))
                where = f" {'to' if event.status == 'responding' else 'at'} box {box}"
                return f"{companies} {_STATUS_WORDS[event.status]}{where if box else ''}{length}"
            case ev.SizeUp() if box:
                return f"{level_name(event.level) if event.level else ''} box {box}{length}".strip()
            case ev.Close() if box:
                return f"close {box}"
        return _order_words(event)

    def _nearest_box(self, alarm: ev.Alarm) -> str:
        return self._city.boxes.ids[
            self._city.travel.nearest_box(alarm.lat or 0, alarm.lon or 0)[0]
        ]


def _order_words(event: ev.Happening) -> str | None:
    match event:
        case ev.Move():
            return f"move {event.company} to {event.house}"
        case ev.Cancel():
            return f"cancel {event.company}"
        case ev.Reserve() if event.in_service:
            return f"reserve {event.kind} {event.company} at {event.house}"
        case ev.Reserve():
            return f"stand down {event.company}"
        case ev.Note():
            return f"note {event.text}"
    return None


def _meaning(event: ev.Event) -> dict[str, object]:
    return {key: value for key, value in ev.event_fields(event).items() if key not in _BOOKKEEPING}
