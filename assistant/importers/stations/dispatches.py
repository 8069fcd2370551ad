"""Any dispatch export, with a row for each incident or for each unit, read for where alarms are."""

import math
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import tzinfo
from functools import lru_cache
from pathlib import Path
from sys import intern

from assistant.city.levels import rank
from assistant.errors import InputError
from assistant.files.dates import Times
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row, read_table
from assistant.importers.apparatus import COMPANY_KINDS, Unit, typed_units
from assistant.importers.calls import Call, check_room
from assistant.importers.choices import Choices
from assistant.importers.columns import Columns
from assistant.importers.logs.cells import level_of
from assistant.importers.logs.layout import (
    NESTED_UNITS,
    check_no_units_missed,
    column_for,
    lacks_dates,
)
from assistant.importers.logs.move_ups import is_move_up
from assistant.importers.notes import Notes
from assistant.importers.points import Point, Points, fault_in, find_points
from assistant.importers.stations.station_list import DISTRICTS
from assistant.spelling import counted

_STARTS, _ENDS = ("received", "sent"), ("closed", "released")
_DETAILS = (
    "incident",
    "unit",
    "unit_type",
    "level",
    "engines",
    "ladders",
    "box",
    "arrived",
    "call_type",
)
ROLES = (*_DETAILS, *_STARTS, *_ENDS, "date", "lat", "lon", "point", "address", "district")
_NOON_SECONDS, _LATER_SECONDS = 12 * 3600 - 1, 11 * 3600
_ADDRESSES = ("address", "incidentaddress", "blockaddress", "intersection", "street", "adresse")


@dataclass(slots=True)
class Alarm:
    call: Call
    point: Point | None
    address: str
    district: str
    units: tuple[str, ...] = ()
    sent: float = math.inf
    arrived: float = math.inf
    """Of the first company."""


@dataclass
class LoggedUnit:
    unit: Unit
    first_row: Row
    points: list[Point] = field(default_factory=list)


class Dispatches:
    """Any number of exports, which may overlap."""

    def __init__(self, zone: tzinfo, choices: Choices, notes: Notes) -> None:
        self.alarms: dict[str, Alarm] = {}
        self.units: dict[str, LoggedUnit] = {}
        self._zone, self._choices, self._notes = zone, choices, notes
        self._units = lru_cache(maxsize=4096)(self._units_in)

    @property
    def companies(self) -> dict[str, LoggedUnit]:
        """The engines and ladders among the units."""
        return {name: each for name, each in self.units.items() if each.unit.is_standard}

    def read(self, path: Path) -> None:
        choices = self._choices
        table = read_table(path, encoding=choices.encoding, nested=NESTED_UNITS)
        columns = Columns(table, choices.column, "incidents.", choices.crs)
        if not (points := find_points(columns)):
            raise columns.missing("lat", "lon")
        before, rows = len(self.alarms), 0
        layout = _layout(columns)
        times = Times(
            table, (layout[r] for r in ("date", "time", "end")), self._zone, choices.date_order
        )
        for row in table:
            rows += 1
            check_room(len(self.alarms), row)
            try:
                self._take(row, layout, points, times)
            except InputError:
                self._notes.skip("with a time or a count that cannot be read", row)
        if len(self.alarms) == before == 0:
            raise table.error("no row could be used as an incident")
        found = counted(len(self.alarms) - before, "incident")
        self._notes.say(f"{table.path.name}: {counted(rows, 'row')}, {found}; {columns.summary()}")

    def _take(self, row: Row, layout: dict[str, str], points: Points, times: Times) -> None:
        if layout["call_type"] and is_move_up(row.text(layout["call_type"])):
            return self._notes.skip("of move-ups, which are not alarms", row)
        point, call = points.at(row), _call(row, layout, times)
        if fault := fault_in(point):
            if not call.box:
                return self._notes.skip(f"whose coordinates {fault}", row)
            point = None
        address, district = (intern(row.text(layout[role])) for role in ("address", "district"))
        key = row.text(layout["incident"]) or f"row {len(self.alarms)}"
        alarm = self.alarms.setdefault(key, Alarm(call, point, address, district))
        alarm.point = alarm.point or point
        units = self._units(row.text(layout["unit"]), row.text(layout["unit_type"]))
        of_company = not layout["unit"] or any(unit.is_standard for unit in units.values())
        _merge(alarm.call, call, of_company)
        if of_company and layout["arrived"] and call.start:
            _note_arrival(alarm, row, layout, times, call.start)
        for name, unit in units.items():
            if name not in alarm.units:
                self._send(alarm, name, self.units.setdefault(name, LoggedUnit(unit, row)))
        return None

    @staticmethod
    def _send(alarm: Alarm, name: str, unit: LoggedUnit) -> None:
        alarm.units += (name,)
        unit.points += [alarm.point] if alarm.point else []

    def _units_in(self, name: str, unit_type: str) -> dict[str, Unit]:
        units = typed_units(name, unit_type, self._choices.kind)
        return {unit.id: unit for unit in units if COMPANY_KINDS.intersection(unit.kinds)}


def _layout(columns: Columns) -> dict[str, str]:
    layout = {role: column_for(columns, role) for role in _DETAILS} | {
        "time": _first_filled(columns, _STARTS),
        "end": _first_filled(columns, _ENDS),
        "dispatched": column_for(columns, "sent"),
        "date": "",
        "address": columns.find("address", *_ADDRESSES),
        "district": columns.find("district", *DISTRICTS),
    }
    check_no_units_missed(columns, layout)
    if not layout["time"] or lacks_dates(columns.cells(layout["time"])):
        layout["date"] = column_for(columns, "date")
        if layout["time"] and not layout["date"]:
            raise columns.missing("date")
    return layout


def _first_filled(columns: Columns, roles: tuple[str, ...]) -> str:
    """The column of the first of these roles that has any; one that the user named leads."""
    for role in sorted(roles, key=columns.overridden, reverse=True):
        if columns.cells(column := column_for(columns, role)):
            return column
        columns.chosen.pop(role, None)
    return ""


def _call(row: Row, layout: dict[str, str], times: Times) -> Call:
    # A time with no date takes the one nearest to noon of its day, or to 11 hours on.
    day = times.day(row.text(layout["date"])) if layout["date"] else None
    start = times.at(row, layout["time"], day and day + _NOON_SECONDS) or day
    end = times.at(row, layout["end"], start and start + _LATER_SECONDS) if layout["time"] else None
    box, level = row.text(layout["box"]), level_of(row.text(layout["level"])) or 1
    call = Call("" if box.lower() in BLANKS else box, start, end, level)
    return call.sent(row.number(layout["engines"]), row.number(layout["ladders"]))


def _note_arrival(
    alarm: Alarm, row: Row, layout: dict[str, str], times: Times, start: float
) -> None:
    with suppress(InputError):
        sent = times.at(row, layout["dispatched"], start + _LATER_SECONDS) or start
        arrived = times.at(row, layout["arrived"], sent + _LATER_SECONDS) or math.inf
        alarm.sent, alarm.arrived = min(alarm.sent, sent), min(alarm.arrived, arrived)
        alarm.call.first_arrival = (alarm.arrived - alarm.sent) / 60


def _merge(call: Call, row: Call, of_company: bool) -> None:
    """An ambulance that goes on to hospital does not keep the companies at the incident."""
    if row.start is not None:
        call.start = min(row.start, call.start or row.start)
    if not of_company and row is call:
        call.end = None
    if of_company and row.end is not None:
        call.end = max(row.end, call.end or row.end)
    call.level, call.box = max(call.level, row.level, key=rank), call.box or row.box
