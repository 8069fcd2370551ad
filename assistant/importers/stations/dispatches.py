"""Any dispatch export, with a row for each incident or for each unit, read for where alarms are."""

from dataclasses import dataclass, field
from datetime import tzinfo
from functools import lru_cache
from sys import intern

from assistant.city.levels import rank
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.files.dates import DateOrder, Times
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row
from assistant.importers.calls import Call, check_room
from assistant.importers.columns import Columns
from assistant.importers.logs.cells import level_of
from assistant.importers.logs.layout import column_for, is_bare_clock
from assistant.importers.notes import Notes
from assistant.importers.points import Point, Points, fault_in, find_points
from assistant.importers.stations.companies import units_in
from assistant.importers.stations.station_list import DISTRICTS
from assistant.spelling import counted

_STARTS, _ENDS = ("received", "sent"), ("closed", "released")
_DETAILS = ("incident", "unit", "unit_type", "level", "engines", "ladders", "box")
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


@dataclass
class Unit:
    kind: Kind
    first_row: Row
    points: list[Point] = field(default_factory=list)


class Dispatches:
    """Any number of exports, which may overlap."""

    def __init__(self, zone: tzinfo, order: DateOrder | None, notes: Notes) -> None:
        self.alarms: dict[str, Alarm] = {}
        self.units: dict[str, Unit] = {}
        self._zone, self._order, self._notes = zone, order, notes

    def read(self, columns: Columns) -> None:
        if not (points := find_points(columns)):
            raise columns.missing("lat", "lon")
        table, before, rows = columns.table, len(self.alarms), 0
        layout = _layout(columns)
        times = Times(table, (layout[r] for r in ("date", "time", "end")), self._zone, self._order)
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
        point, call = points.at(row), _call(row, layout, times)
        if fault := fault_in(point):
            if not call.box:
                return self._notes.skip(f"whose coordinates {fault}", row)
            point = None
        address, district = (intern(row.text(layout[role])) for role in ("address", "district"))
        key = row.text(layout["incident"]) or f"row {len(self.alarms)}"
        alarm = self.alarms.setdefault(key, Alarm(call, point, address, district))
        alarm.point = alarm.point or point
        units = _units(row.text(layout["unit"]), row.text(layout["unit_type"]))
        _merge(alarm.call, call, counts_end=bool(units) or not layout["unit"])
        for name, kind in units:
            if name not in alarm.units:
                self._send(alarm, name, self.units.setdefault(name, Unit(kind, row)))
        return None

    @staticmethod
    def _send(alarm: Alarm, name: str, unit: Unit) -> None:
        alarm.units += (name,)
        unit.points += [alarm.point] if alarm.point else []


@lru_cache(maxsize=4096)
def _units(name: str, unit_type: str) -> tuple[tuple[str, Kind], ...]:
    return tuple(units_in(name, unit_type))


def _layout(columns: Columns) -> dict[str, str]:
    layout = {role: column_for(columns, role) for role in _DETAILS} | {
        "time": _first_filled(columns, _STARTS),
        "end": _first_filled(columns, _ENDS),
        "date": "",
        "address": columns.find("address", *_ADDRESSES),
        "district": columns.find("district", *DISTRICTS),
    }
    if not layout["time"] or columns.holds(layout["time"], is_bare_clock):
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
    day = times.at(row, layout["date"]) if layout["date"] else None
    start = times.at(row, layout["time"], day and day + _NOON_SECONDS) or day
    end = times.at(row, layout["end"], start and start + _LATER_SECONDS) if layout["time"] else None
    box, level = row.text(layout["box"]), level_of(row.text(layout["level"])) or 1
    call = Call("" if box.lower() in BLANKS else box, start, end, level)
    return call.sent(row.number(layout["engines"]), row.number(layout["ladders"]))


def _merge(call: Call, row: Call, counts_end: bool) -> None:
    """An ambulance that goes on to hospital does not keep the companies at the incident."""
    if row.start is not None:
        call.start = min(row.start, call.start or row.start)
    if not counts_end and row is call:
        call.end = None
    elif counts_end and row.end is not None:
        call.end = max(row.end, call.end or row.end)
    call.level, call.box = max(call.level, row.level, key=rank), call.box or row.box
