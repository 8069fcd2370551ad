"""A department's list of stations, as houses with ids."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count

from assistant.city.roster import House
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.apparatus import Unit
from assistant.importers.choices import Choices
from assistant.importers.columns import Columns
from assistant.importers.notes import Notes, some
from assistant.importers.points import Point, find_points
from assistant.importers.stations.leaving_out import Screening
from assistant.importers.stations.numbering import Evidence, Numbering, code_in, is_numbered
from assistant.importers.stations.sites import name_oddities, sound_points
from assistant.importers.stations.unit_columns import UnitColumns
from assistant.importers.stations.wording import STATION, STREET, number_in, said_number
from assistant.spelling import counted, name_key

MAX_ROWS = 20_000
DISTRICTS = ("district", "borough", "boro", "arrondissement", "battalion", "division", "bezirk")

_NAME = "name|nom|nombre|nome|naam|namn|navn|nazwa|nazev|nimi|adi|bezeichnung"
_NAME_HEADERS = (
    rf"(fire)?({STATION})({_NAME}|na|nam)|({_NAME})(de)?({STATION})",
    rf"{_NAME}",
    rf"(facility|fac|common|site|building|bldg|place|full)({_NAME}|n|na|nam)",
    rf"(fire)?({STATION})s?|label|title|facility",
    rf"(?!.*(street|city|county|muni|user|edit|chief|contact|road|stre?name))\w*({_NAME})\w*",
)
_ADDRESS_HEADER = re.compile(r"\w*(addr|adres|direcc)\w*|rue|street|location")
_TEMPORARY = re.compile(r"\b(temp|temporary|temporaire|interim)\b")
_SAME_SITE_DEGREES = 0.002


@dataclass
class Station:
    house: House
    number: str
    """As its companies would carry it; empty if it has none."""
    rows: list[Row]
    """Several, in a list with a row for each piece of apparatus."""
    units: list[tuple[Unit, Row]]
    invented: bool = False
    """The number is the import's own, or a database's."""


def read_stations(
    columns: Columns, choices: Choices, notes: Notes, with_units: bool
) -> list[Station]:
    rows = _all_rows(columns)
    if not (coordinates := find_points(columns)):
        cause = columns.missing("lat", "lon").cause
        raise columns.table.error(f"{cause}. An address alone does not place a station")
    if coordinates.reversed:
        notes.warn(f"{coordinates.cell} has its two numbers swapped; read the other way", rows[0])
    if coordinates.projection:
        notes.say(f"Coordinates: converted from {coordinates.projection.name}.")
    names, units = _name_column(columns), {row: list[Unit]() for row in rows}
    if unit_columns := UnitColumns(columns, choices.kind) if with_units else None:
        units = {row: unit_columns.units(row) for row in rows}
    points = sound_points(_working(columns, names, units, choices, notes), coordinates, notes)
    numbering = Evidence(columns, names, points, units).numbering()
    districts = columns.find("district", *DISTRICTS)
    if unit_columns and (unread := unit_columns.unread()):
        notes.say(f"Columns not read for units: {some(unread, 20)}.")
    stations = [
        Station(
            House(wanted, *points[site[0]], site[0].text(names), site[0].text(districts)),
            number_in(wanted) if code_in(site[0], numbering.ids) else wanted[1:],
            site,
            [(unit, row) for row in site for unit in units[row]],
            numbering.doubted,
        )
        for wanted, site in _sites(points, numbering, names)
    ]
    stations = _without_temporary(stations, choices, notes)
    _tell_apart(stations, numbering, notes)
    _number_the_rest(stations, numbering, notes)
    for station in stations:
        for row in station.rows[1:] if not station.units else ():
            notes.warn(f"house {station.house.id} is listed again; it is taken once", row)
    name_oddities([(station.house, station.rows[0]) for station in stations], notes)
    return stations


def _all_rows(columns: Columns) -> list[Row]:
    rows = list[Row]()
    for row in columns.table:
        if len(rows) == MAX_ROWS:
            raise row.error(f"more than {MAX_ROWS:,} rows; is this a list of stations?")
        rows.append(row)
    if not rows:
        raise columns.table.error("there is no open station under the header: it has no rows")
    return rows


def _name_column(columns: Columns) -> str:
    """The first that is called a name and tells stations apart; failing that, the address."""
    if columns.overridden("name"):
        return columns.find("name")
    worded = [name for name in columns.unique if columns.holds(name, _has_letters)]
    varied = [n for n in worded if 2 * len(set(columns.cells(n))) > len(columns.cells(n))]
    titled = [n for words in _NAME_HEADERS for n in worded if re.fullmatch(words, column_key(n))]
    ranked = [name for name in titled if name in varied]
    ranked += [name for name in varied if columns.holds(name, said_number)]
    ranked += [name for name in varied if _ADDRESS_HEADER.fullmatch(column_key(name))]
    ranked += [name for name in varied if columns.holds(name, lambda c: STREET.match(c[:100]))]
    ranked += titled
    filled = [n for n in ranked if 2 * len(columns.cells(n)) > len(columns.table.sample)]
    return columns.choose("name", (filled or ranked)[:1])


def _has_letters(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not cell.startswith("POINT")


def _working(
    columns: Columns, names: str, units: Mapping[Row, list[Unit]], choices: Choices, notes: Notes
) -> list[Row]:
    """The rows that are working stations. Each of the others is named."""
    screening, kept = Screening(columns, names, is_numbered(columns, names)), []
    verdicts = {name_key(n): "" for n in choices.keep}
    verdicts |= {name_key(n): "--leave-out names it" for n in choices.leave_out}
    unused = {name_key(name): name for name in (*choices.keep, *choices.leave_out)}
    for row, its_units in units.items():
        name = row.text(names) or f"line {row.line}"
        given = next((k for k in map(name_key, (name, f"line {row.line}")) if k in verdicts), "")
        unused.pop(given, None)
        staffed = any(unit.is_standard for unit in its_units)
        if reason := verdicts[given] if given else screening.why_not(row, staffed):
            notes.warn(f"'{name[:60]}' is left out: {reason}", row)
        else:
            kept.append(row)
    for name in unused.values():
        notes.warn(f"no row is named '{name}', to keep or to leave out")
    if not kept:
        advice = "--column closed= ignores a status, and --keep NAME keeps a row"
        raise columns.table.error(f"there is no open station under the header; {advice}")
    if len(kept) < len(units):
        others = counted(len(units) - len(kept), "row")
        notes.say(f"Left out {others} as no working station; --keep NAME keeps one.")
    return kept


def _sites(
    points: Mapping[Row, Point], numbering: Numbering, names: str
) -> list[tuple[str, list[Row]]]:
    """The rows of each station, with the id that they ask for, if any."""
    sites: dict[object, list[list[Row]]] = defaultdict(list)
    found = []
    for row, point in points.items():
        number = numbering.named.get(row, "")
        wanted = code_in(row, numbering.ids) or (number and f"H{number}")
        rivals = sites[name_key(wanted) or (row.text(names), point)]
        for site in rivals:
            if abs(complex(*points[site[0]]) - complex(*point)) < _SAME_SITE_DEGREES:
                site.append(row)
                break
        else:
            rivals.append(site := [row])
            found.append((wanted, site))
    return found


def _without_temporary(stations: list[Station], choices: Choices, notes: Notes) -> list[Station]:
    """A station listed with its temporary quarters too has one set of companies, not two."""
    ids, kept = Counter((each.house.id, _department(each)) for each in stations), []
    for station in stations:
        house, row = station.house, station.rows[0]
        temporary = _TEMPORARY.search(fold(" ".join(row.cells))) and house.name not in choices.keep
        if temporary and house.id and ids[key := (house.id, _department(station))] > 1:
            ids[key] -= 1
            notes.warn(
                f"'{house.name[:60]}' is left out: it is a temporary site of {house.id}", row
            )
        else:
            kept.append(station)
    return kept


def _tell_apart(stations: list[Station], numbering: Numbering, notes: Notes) -> None:
    """Where departments share a list, the largest keeps its numbers and the others get a letter."""
    sharing = defaultdict(list)
    for station in stations:
        sharing[name_key(station.house.id)].append(station)
    sizes, taken, renamed = Counter(map(_department, stations)), set(sharing), []
    for key, rivals in sharing.items():
        if not key or len(rivals) == 1:
            continue
        _refuse_one_id_twice(rivals, numbering)
        ranks = [(sizes[_department(each)], -len(each.house.name)) for each in rivals]
        for station, rank in zip(rivals, ranks, strict=True):
            if rank < max(ranks) or ranks.count(rank) > 1:
                words = re.findall(r"[a-z]", fold(station.house.name))
                stem = f"{next(iter(words), 'x').upper()}{station.number}"
                stems = (stem if n == 1 else f"{stem}-{n}" for n in count(1))
                _invent(station, stems, taken)
                renamed.append(f"{station.house.id} ({station.house.name[:40]})")
    if renamed:
        notes.invent("numbers", f"Stations that share a number became {some(renamed, 4)}.")


def _department(station: Station) -> str:
    said = said_number(station.house.name)
    return said[0] if said else ""


def _refuse_one_id_twice(rivals: list[Station], numbering: Numbering) -> None:
    """Under two names it is two departments' number; under one, a fault in the list."""
    first, *_, last = rivals
    if code_in(last.rows[0], numbering.ids) and len({each.house.name for each in rivals}) == 1:
        cause = f"house '{last.house.id}' is somewhere else on line {first.rows[0].line}"
        raise last.rows[0].error(f"{cause}; mend one, or name another column with --column id=NAME")


def _number_the_rest(stations: list[Station], numbering: Numbering, notes: Notes) -> None:
    """Beside real numbers a made-up one has an X, so that nobody takes it for the next of them."""
    bare = [station for station in stations if not station.house.id]
    mark = "" if len(bare) == len(stations) else "X"
    stems, taken = (f"{mark}{n}" for n in count(1)), {name_key(s.house.id) for s in stations}
    for station in bare:
        _invent(station, stems, taken)
    if bare:
        ids = " to ".join(dict.fromkeys((bare[0].house.id, bare[-1].house.id)))
        notes.invent(
            "numbers", f"The list has no number for {counted(len(bare), 'station')}: {ids}."
        )
    if numbering.doubted:
        notes.invent("numbers", f"The ids in '{numbering.ids}' may only count the rows.")


def _invent(station: Station, stems: Iterator[str], taken: set[str]) -> None:
    station.number = next(stem for stem in stems if name_key(f"H{stem}") not in taken)
    station.house, station.invented = replace(station.house, id=f"H{station.number}"), True
    taken.add(name_key(station.house.id))
