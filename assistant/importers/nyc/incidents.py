"""Fire Incident Dispatch Data: a row for each incident."""

from collections import Counter, defaultdict
from contextlib import suppress
from datetime import tzinfo
from pathlib import Path

from assistant.errors import InputError
from assistant.files.dates import DateOrder, Times
from assistant.files.tables import Row, read_table
from assistant.importers.calls import Call, check_room
from assistant.importers.logs.cells import level_of
from assistant.importers.notes import Notes
from assistant.importers.nyc.boroughs import box_id
from assistant.spelling import counted

_START, _END = "INCIDENT_DATETIME", "INCIDENT_CLOSE_DATETIME"


class Incidents:
    """Any number of exports, which may overlap."""

    def __init__(self, zone: tzinfo, order: DateOrder | None, notes: Notes) -> None:
        self.calls: list[Call] = []
        self._zone, self._order, self._notes = zone, order, notes
        self._seen: set[str] = set()
        self._locations: dict[str, Counter[str]] = defaultdict(Counter)
        self._zip_codes: dict[str, Counter[str]] = defaultdict(Counter)

    def read(self, path: Path) -> None:
        table = read_table(path, require=(_START, "ALARM_BOX_BOROUGH", "ALARM_BOX_NUMBER"))
        times, before, rows = (
            Times(table, (_START, _END), self._zone, self._order),
            len(self.calls),
            0,
        )
        for row in table:
            rows += 1
            check_room(len(self.calls), row)
            if fault := self._take(row, times):
                self._notes.skip(fault, row)
        used = counted(len(self.calls) - before, "incident")
        self._notes.say(f"{path.name}: {counted(rows, 'row')}, {used}.")

    def clues(self, box: str) -> tuple[str, str]:
        """The location and ZIP code most often logged for a box."""
        location, zip_code = (
            max(filter(None, seen), key=lambda text: (seen[text], text), default="")
            for seen in (self._locations[box], self._zip_codes[box])
        )
        return location, zip_code

    def _take(self, row: Row, times: Times) -> str | None:
        incident = row.text("STARFIRE_INCIDENT_ID")
        box = box_id(row.text("ALARM_BOX_BOROUGH"), row.text("ALARM_BOX_NUMBER"))
        if not box:
            return "with no borough or box number"
        try:
            call = _call(row, box, times)
        except InputError:
            return "with a time or a count that cannot be read"
        # A spreadsheet rounds the older, all-digit ids, so an id alone does not prove a repeat.
        if incident and (key := f"{incident} {box} {call.start}") in self._seen:
            return "repeating an incident"
        if incident:
            self._seen.add(key)
        self.calls.append(call)
        self._locations[box][row.text("ALARM_BOX_LOCATION")] += 1
        self._zip_codes[box][row.text("ZIPCODE")[:5]] += 1
        return None


def _call(row: Row, box: str, times: Times) -> Call:
    engines, ladders = (row.number(f"{k}_ASSIGNED_QUANTITY") for k in ("ENGINES", "LADDERS"))
    level = level_of(row.text("HIGHEST_ALARM_LEVEL")) or 1
    call = Call(box, times.at(row, _START), times.at(row, _END), level).sent(engines, ladders)
    # An incident counts towards the rates even if its travel time is no number.
    with suppress(InputError):
        if seconds := row.number("INCIDENT_TRAVEL_TM_SECONDS_QY"):
            call.first_arrival = seconds / 60
    return call
