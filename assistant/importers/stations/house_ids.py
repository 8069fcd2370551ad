"""One id for each station, where a list gives some none, or gives several the same."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from assistant.city.roster import House
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.apparatus import Unit
from assistant.importers.choices import Choices
from assistant.importers.notes import Notes, some
from assistant.importers.stations.numbering import STATION_HEADER, Numbering, code_in
from assistant.importers.stations.wording import STREET, said_number
from assistant.spelling import counted, name_key, natural

_TEMPORARY = re.compile(r"\b(temp|temporary|temporaire|interim|annex|relocation)\b")


@dataclass(eq=False)
class Station:
    house: House
    number: str
    """As its companies would carry it; empty if it has none."""
    rows: list[Row]
    """Several, in a list with a row for each piece of apparatus."""
    units: list[tuple[Unit, Row]]
    invented: bool = False
    """The number is the import's own, or a database's."""


def without_temporary(stations: list[Station], choices: Choices, notes: Notes) -> list[Station]:
    """A station listed with its temporary quarters too has one set of companies, not two."""
    ids, kept = Counter((each.house.id, _department(each)) for each in stations), []
    for station in stations:
        house, row = station.house, station.rows[0]
        temporary = house.name not in choices.keep and _TEMPORARY.search(fold(" ".join(row.cells)))
        if temporary and house.id and ids[key := (house.id, _department(station))] > 1:
            ids[key] -= 1
            notes.warn(f"'{house.name[:60]}' is left out: it is a second site of {house.id}", row)
        else:
            kept.append(station)
    return kept


def tell_apart(stations: list[Station], numbering: Numbering, notes: Notes) -> None:
    """Where departments share a list, the largest keeps its numbers and the others get a letter."""
    sharing = defaultdict(list)
    for station in stations:
        sharing[name_key(station.house.id)].append(station)
    shared = [rivals for key, rivals in sharing.items() if key and len(rivals) > 1]
    agency = _agency_column(stations, shared)
    departments = {
        each: fold(each.rows[0].text(agency)) or _department(each) or fold(each.house.name)
        for each in stations
    }
    sizes, taken, renamed = Counter(departments.values()), set(sharing), []
    smaller = [department for department, _ in sizes.most_common()[1:]]
    for rivals in shared:
        if not agency:
            _refuse_one_id_twice(rivals, numbering)
        ranks = [(_has_own_engine(s), sizes[departments[s]], -len(s.house.name)) for s in rivals]
        for station, rank in zip(rivals, ranks, strict=True):
            if rank < max(ranks) or ranks.count(rank) > 1:
                stem = _letters(departments[station], smaller if agency else ()) + station.number
                stems = (stem if n == 1 else f"{stem}-{n}" for n in count(1))
                _invent(station, stems, taken)
                renamed.append(f"{station.house.id} ({station.house.name[:40]})")
    if renamed:
        notes.invent("numbers", f"Stations that share a number became {some(renamed, 4)}.")
    _keep_prefixes(stations)


def _letters(department: str, others: Iterable[str]) -> str:
    """Its initial, or three letters where another of the smaller departments has the same."""
    letters = re.sub("[^a-z]", "", department) or "x"
    shared = any(other != department and other[:1] == letters[0] for other in others)
    return letters[: 3 if shared else 1].upper()


def _keep_prefixes(stations: list[Station]) -> None:
    """With ids such as RF1 and CF1, only the largest department's engine is plain E1."""
    coded = {s: s.house.id.rstrip("0123456789") for s in stations if s.number and not s.invented}
    if len({station.number for station in coded}) < len(coded):
        largest = Counter(coded.values()).most_common(1)[0][0]
        for station, prefix in coded.items():
            if prefix != largest:
                station.number = station.house.id


def _has_own_engine(station: Station) -> bool:
    return any(unit.id == f"E{station.number}" for unit, _ in station.units)


def _agency_column(stations: list[Station], shared: list[list[Station]]) -> str:
    """A column of a few words, such as CITY and COUNTY, that parts most stations sharing an id."""
    table = stations[0].rows[0].table
    for column in table.columns if len(shared) > 1 else ():
        if table.columns.count(column) > 1:
            continue
        cells = {each: each.rows[0].text(column) for each in stations}
        parted = sum(len({cells[each] for each in rivals}) == len(rivals) for rivals in shared)
        few = 2 * len(set(cells.values())) <= len(stations)
        if few and parted >= 0.9 * len(shared) and all(c[:1].isalpha() for c in cells.values()):
            return column
    return ""


def _department(station: Station) -> str:
    said = said_number(station.house.name)
    return said[0] if said else ""


def _refuse_one_id_twice(rivals: list[Station], numbering: Numbering) -> None:
    """Under two names it is two departments' number; under one, a fault in the list."""
    first, *_, last = rivals
    if code_in(last.rows[0], numbering.ids) and len({each.house.name for each in rivals}) == 1:
        cause = f"house '{last.house.id}' is somewhere else on line {first.rows[0].line}"
        raise last.rows[0].error(f"{cause}; mend one, or name another column with --column id=NAME")


def number_the_rest(
    stations: list[Station], numbering: Numbering, former: Sequence[House], notes: Notes
) -> None:
    """Beside real numbers a made-up one has an X, so that nobody takes it for the next of them.

    A station keeps the id that it had among the `former` houses, whatever the order of the rows.
    """
    bare = [station for station in stations if not station.house.id]
    # A name, or a column of numbers that repeat, may hold one that was not understood.
    own = [n for n in stations[0].rows[0].table.columns if STATION_HEADER.fullmatch(column_key(n))]
    names = (name[:100] for s in bare for name in (s.house.name, *map(s.rows[0].text, own[:1])))
    in_names = any(re.search(r"\d", name) and not STREET.match(name) for name in names)
    mark = "X" if in_names or len(bare) < len(stations) else ""
    stems, taken = (f"{mark}{n}" for n in count(1)), {name_key(s.house.id) for s in stations}
    before = {_spot(house): house.id for house in former if house.id.startswith("H")}
    for station in bare:
        known = before.get(_spot(station.house))
        if known and name_key(known) not in taken:
            _invent(station, iter([known[1:]]), taken)
    for station in bare:
        if not station.house.id:
            _invent(station, stems, taken)
    if bare:
        ids = some(sorted((station.house.id for station in bare), key=natural), 4)
        notes.invent("numbers", f"No number was found for {counted(len(bare), 'station')}: {ids}.")
    if numbering.doubted:
        notes.invent("numbers", f"The ids in '{numbering.ids}' may only count the rows.")


def _spot(house: House) -> str:
    """To the places that houses.csv keeps."""
    return f"{house.lat:.6f} {house.lon:.6f}"


def _invent(station: Station, stems: Iterator[str], taken: set[str]) -> None:
    station.number = next(stem for stem in stems if name_key(f"H{stem}") not in taken)
    station.house, station.invented = replace(station.house, id=f"H{station.number}"), True
    taken.add(name_key(station.house.id))
