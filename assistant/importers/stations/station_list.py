"""A department's list of stations."""

import re
import time
from collections import Counter
from dataclasses import dataclass
from datetime import UTC

from assistant.city.roster import House
from assistant.errors import InputError
from assistant.files.dates import parse_time
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.columns import Columns
from assistant.importers.notes import Notes
from assistant.importers.points import Point, find_points
from assistant.importers.stations.sites import name_oddities, sound_points
from assistant.spelling import name_key

MAX_ROWS = 20_000

_STATION = "station stn sta house firehouse firestation caserne hall firehall wache estacion parque"
_NUMBER = "id number num no nr nbr code numero"
STATION_IDS = " ".join(
    f"{noun}{word} {word}{noun}" for noun in _STATION.split() for word in _NUMBER.split()
)
STATION_NAMES = " ".join(f"{noun}name nom{noun}" for noun in _STATION.split())
_NAMES = (
    STATION_NAMES,
    "name",
    "facilityname",
    "commonname",
    "nom nombre",
    _STATION,
    "label title",
)
_PLAIN_IDS = ("number num no nr numero", "code", "id", "facilityid")
STREET = re.compile(
    r"\d+ \S+ \S|[nsew]\.? \d|.*\d\w* (st|street|ave?|avenue|rd|road)\.?$", re.IGNORECASE
)
_ADDRESSES = ("address", "fulladdress", "streetaddress", "facilityaddress", "adresse", "rue street")
DISTRICTS = ("district", "borough", "boro", "arrondissement", "battalion", "division", "bezirk")
_ENDS = ("datefin enddate dateclosed closeddate closuredate closed", "status statut", "active")
_SHUT = re.compile(
    r"closed|inactive|decommis|demolish|retired|former|proposed|planned|future|ferme"
)
_STATION_NUMBER = re.compile(r"(?<![\d.-])\b[a-z]{0,3}0*(\d{1,5})\b")


@dataclass
class Station:
    house: House
    number: str
    """As its companies would carry it; empty if it has none."""
    rows: list[Row]
    """Several, in a list with a row for each piece of apparatus."""


def read_stations(columns: Columns, notes: Notes) -> list[Station]:
    rows = _open_rows(columns, notes)
    if not (coordinates := find_points(columns)):
        raise columns.missing("lat", "lon")
    if coordinates.reversed:
        notes.warn(f"{coordinates.cell} has its two numbers swapped; read the other way", rows[0])
    points = sound_points(rows, coordinates, notes)
    ids = columns.find("id", STATION_IDS) or columns.find("id", _STATION, fits=_is_code)
    names = columns.find("name", *_NAMES, fits=_has_letters) or columns.find("name", *_ADDRESSES)
    if not ids and not _names_are_numbered(points, names):
        ids = columns.find("id", *_PLAIN_IDS, fits=_is_code)
    stations = _stations(points, ids, names, columns.find("district", *DISTRICTS))
    name_oddities([(station.house, station.rows[0]) for station in stations], notes)
    return stations


def number_in(text: str) -> str:
    """`Fire Station #07 - Division 3` gives `7`."""
    number = _STATION_NUMBER.search(fold(text))
    return number[1] if number else ""


def _is_code(cell: str) -> bool:
    return len(cell) <= 12 and " " not in cell


def _has_letters(cell: str) -> bool:
    return any(letter.isalpha() for letter in cell)


def _open_rows(columns: Columns, notes: Notes) -> list[Row]:
    column, rows = columns.find("closed", *_ENDS), list[Row]()
    for row in columns.table:
        if len(rows) == MAX_ROWS:
            raise row.error(f"more than {MAX_ROWS:,} rows; is this a list of stations?")
        if column and _is_closed(column_key(column), fold(row.text(column))):
            notes.warn(f"{column} is '{row.text(column)[:40]}', so this house is left out", row)
        else:
            rows.append(row)
    if not rows:
        raise columns.table.error("there is no open station under the header")
    return rows


def _is_closed(column: str, cell: str) -> bool:
    if cell in ("yes", "y", "true", "no", "n", "false"):
        return (cell[0] in "yt") == ("closed" in column)
    try:
        return parse_time(cell, UTC, order="dmy").timestamp() < time.time()
    except InputError:
        return bool(_SHUT.search(cell))


def _names_are_numbered(points: dict[Row, Point], names: str) -> bool:
    """A number in the name is the one that crews use; a bare `id` may be the database's."""
    numbers = [_own_number(name) for name in {row.text(names) for row in points}]
    distinct = len(set(numbers) - {""})
    return distinct > 0.7 * len(numbers)


def _own_number(name: str) -> str:
    return "" if STREET.match(name[:100]) else number_in(name)


def _stations(points: dict[Row, Point], ids: str, names: str, districts: str) -> list[Station]:
    stations: dict[str, Station] = {}
    made_up = _made_up_ids(points, ids, names)
    for row, point in points.items():
        name, house = row.text(names), row.text(ids) or made_up[row.text(names), point]
        number = number_in(house) if row.text(ids) else _own_number(name)
        fresh = Station(House(house, *point, name, row.text(districts)), number, [])
        station = stations.setdefault(name_key(house), fresh)
        if abs(complex(station.house.lat, station.house.lon) - complex(*point)) > 0.001:
            cause = f"house '{house}' is somewhere else on line {station.rows[0].line}"
            raise row.error(f"{cause}; mend one, or name another column with --column id=NAME")
        station.rows.append(row)
    return list(stations.values())


def _made_up_ids(points: dict[Row, Point], ids: str, names: str) -> dict[tuple[str, Point], str]:
    """H and the number in the name, where it has one to itself; otherwise H and a spare number."""
    sites = dict.fromkeys((row.text(names), at) for row, at in points.items() if not row.text(ids))
    taken = Counter(f"H{_own_number(name)}" for name, _ in sites)
    taken.update(name_key(row.text(ids)) for row in points)
    spare = (f"H{n}" for n in range(1, 3 * MAX_ROWS) if f"H{n}" not in taken)
    wanted = {site: f"H{_own_number(site[0])}" for site in sites}
    return {site: h if h != "H" and taken[h] == 1 else next(spare) for site, h in wanted.items()}
