"""A department's list of stations, as houses with ids."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from assistant.city.roster import House
from assistant.files.tables import Row, column_key
from assistant.importers.apparatus import Unit
from assistant.importers.choices import Choices
from assistant.importers.columns import Columns
from assistant.importers.notes import Notes, some
from assistant.importers.points import Point, find_points
from assistant.importers.stations.house_ids import (
    Station,
    number_the_rest,
    tell_apart,
    without_temporary,
)
from assistant.importers.stations.leaving_out import Screening, Verdict
from assistant.importers.stations.numbering import Evidence, Numbering, code_in, is_numbered
from assistant.importers.stations.sites import name_oddities, next_door, sound_points
from assistant.importers.stations.unit_columns import UnitColumns
from assistant.importers.stations.wording import (
    STATION,
    STREET,
    is_place_column,
    number_in,
    said_number,
)
from assistant.spelling import counted, name_key

MAX_ROWS = 20_000
DISTRICTS = ("district", "borough", "boro", "arrondissement", "battalion", "division", "bezirk")

_NAME = "name|nom|nombre|nome|naam|namn|navn|nazwa|nazev|nimi|adi|bezeichnung"
_NAME_HEADERS = (
    rf"(fire)?({STATION})({_NAME}|na|nam)|({_NAME})(de)?({STATION})",
    rf"{_NAME}",
    rf"(facility|fac|common|site|building|bldg|place|full)({_NAME}|n|na|nam)",
    rf"(fire)?({STATION}|statio?)s?|label|title|facility",
)
_NOT_A_NAME = re.compile(
    r"street|road|linear|^str?name|city|county|muni|ward|user|edit|chief|capt|contact|note|comment"
)
_ANY_NAME_HEADER = re.compile(rf"(?!.*({_NOT_A_NAME.pattern}))\w*({_NAME})\w*")
_WORDS = re.compile(r"(?i)(?!.*\b(st|street|rd|road|ave?|avenue|dr|rue)\b)([^\W\d_]|[ '’.-]){5,40}")
_ADDRESS_HEADER = re.compile(r"\w*(addr|adres|direcc)\w*|rue|street|location")
_OWNER_HEADER = re.compile(r"(fire)?(department|dept|agency|operator)(name)?")
_SAME_SITE_DEGREES = 0.002


def read_stations(
    columns: Columns, choices: Choices, notes: Notes, with_units: bool, former: Sequence[House]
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
    verdicts = _verdicts(columns, names, units, choices, notes)
    points = sound_points([row for row in rows if not verdicts[row].reason], coordinates, notes)
    unplaced = [row for row in rows if not (verdicts[row].reason or row in points)]
    numbering = Evidence(columns, names, points, units).numbering()
    districts = columns.find("district", *DISTRICTS)
    if unit_columns and (unread := unit_columns.unread()):
        notes.say(f"Columns not read for units: {some(unread, 20)}. See --column.")
    full_names = _full_names(columns, names, list(points))
    stations = [
        Station(
            House(wanted, *points[site[0]], full_names[site[0]], site[0].text(districts)),
            number_in(wanted) if code_in(site[0], numbering.ids) else wanted[1:],
            site,
            [(unit, row) for row in site for unit in units[row]],
            numbering.doubted,
        )
        for wanted, site in _sites(points, numbering, full_names)
    ]
    stations = without_temporary(stations, choices, notes)
    if others := len(rows) - len(unplaced) - sum(len(station.rows) for station in stations):
        notes.say(
            f"Left out {counted(others, 'row')} as no working station; --keep NAME keeps one."
        )
    tell_apart(stations, numbering, notes)
    number_the_rest(stations, numbering, former, notes)
    for station in stations:
        for row in station.rows[1:] if not station.units else ():
            notes.warn(f"house {station.house.id} is listed again; it is taken once", row)
    _mark_guesses(stations, verdicts, unplaced, names, notes)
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
    named = [name for name in worded if _ANY_NAME_HEADER.fullmatch(column_key(name))]
    ranked += [name for name in named if name in varied and not is_place_column(name)]
    ranked += [name for name in varied if _holds_names(columns, name)]
    ranked += [name for name in varied if _ADDRESS_HEADER.fullmatch(column_key(name))]
    ranked += [name for name in varied if columns.holds(name, lambda c: STREET.match(c[:100]))]
    ranked += titled + [n for n in named if 3 * len(set(columns.cells(n))) > len(columns.cells(n))]
    filled = [n for n in ranked if 2 * len(columns.cells(n)) > len(columns.table.sample)]
    return columns.choose("name", (filled or ranked)[:1])


def _full_names(columns: Columns, names: str, rows: list[Row]) -> dict[Row, str]:
    """Where departments share a list, `Main Station` takes its department's name before it."""
    owners = [n for n in columns.unique if n != names and _OWNER_HEADER.fullmatch(column_key(n))]
    owner = next((name for name in owners if columns.holds(name, _has_letters)), "")
    pairs = {row: (row.text(owner), row.text(names)) for row in rows}
    shared = Counter(name for _, name in set(pairs.values()))
    return {row: " ".join(p).strip() if shared[p[1]] > 1 else p[1] for row, p in pairs.items()}


def _holds_names(columns: Columns, name: str) -> bool:
    """Under a header that is not understood: words, and other words for each row."""
    cells = columns.cells(name)
    if is_place_column(name) or _NOT_A_NAME.search(column_key(name)):
        return False
    return len(set(cells)) > max(0.9 * len(cells), 4) and columns.holds(name, _WORDS.fullmatch)


def _has_letters(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not (cell.startswith("POINT") or "°" in cell[:5])


def _verdicts(
    columns: Columns, names: str, units: Mapping[Row, list[Unit]], choices: Choices, notes: Notes
) -> dict[Row, Verdict]:
    """Whether each row is a working station. Each of the others is named."""
    given = {name_key(name): Verdict("") for name in choices.keep}
    given |= {name_key(name): Verdict("--leave-out names it") for name in choices.leave_out}
    unused = {name_key(name): name for name in (*choices.keep, *choices.leave_out)}
    lines, verdicts = Counter(row.line for row in units), {}
    for row in units:
        # JSON may have all its rows on one line.
        line = [f"line {row.line}"] if lines[row.line] == 1 else []
        for key in given.keys() & map(name_key, [row.text(names), *line]):
            unused.pop(key, None)
            verdicts[row] = given[key]
    staffed = {row for row in units if any(unit.is_standard for unit in units[row])}
    screening = Screening(columns, names, is_numbered(columns, names))
    verdicts |= screening.verdicts([row for row in units if row not in verdicts], staffed)
    for row in units:
        if reason := verdicts[row].reason:
            notes.warn(f"'{_called(row, names)[:60]}' is left out: {reason}", row)
    kept = [row for row, verdict in verdicts.items() if not verdict.reason]
    for name in unused.values():
        notes.warn(f"no row is named '{name}', to keep or to leave out")
    if not kept:
        advice = "--column closed= ignores a status, and --keep NAME keeps a row"
        raise columns.table.error(f"there is no open station under the header; {advice}")
    return verdicts


def _called(row: Row, names: str) -> str:
    return row.text(names) or f"line {row.line}"


def _mark_guesses(
    stations: list[Station],
    verdicts: Mapping[Row, Verdict],
    unplaced: list[Row],
    names: str,
    notes: Notes,
) -> None:
    """A warning scrolls away, so a guess at which rows are stations stays with the city."""
    unnumbered = [station for station in stations if station.invented]
    close = {stations[place] for place in next_door([station.house for station in stations])}
    kept = {
        "perhaps no station": [s for s in stations if not verdicts[s.rows[0]].sure],
        "next door to another": [s for s in unnumbered if s in close],
    }
    for guess, those in kept.items():
        if called := [station.house.name[:60] or station.house.id for station in those]:
            notes.invent("selection", f"Kept, but {guess}: {some(called)}.")
    left_out = {
        ", but perhaps a station": [r for r, v in verdicts.items() if v.reason and not v.sure],
        " for want of a place": unplaced,
    }
    for guess, rows in left_out.items():
        if called := [_called(row, names)[:60] for row in rows]:
            notes.invent("selection", f"Left out{guess}: {some(called)}.")


def _sites(
    points: Mapping[Row, Point], numbering: Numbering, names: Mapping[Row, str]
) -> list[tuple[str, list[Row]]]:
    """The rows of each station, with the id that they ask for, if any."""
    sites: dict[object, list[list[Row]]] = defaultdict(list)
    found = []
    for row, point in points.items():
        number = numbering.named.get(row, "")
        wanted = code_in(row, numbering.ids) or (number and f"H{number}")
        rivals = sites[name_key(wanted) or (names[row], point)]
        for site in rivals:
            if abs(complex(*points[site[0]]) - complex(*point)) < _SAME_SITE_DEGREES:
                site.append(row)
                break
        else:
            rivals.append(site := [row])
            found.append((wanted, site))
    return found
