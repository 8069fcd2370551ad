"""Which companies there are, and where each lives."""

import re
from collections import defaultdict
from collections.abc import Iterator

from assistant.city.roster import Company, Kind
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row, column_key
from assistant.importers.apparatus import companies_in, kind_in
from assistant.importers.columns import Columns
from assistant.importers.notes import Notes, some
from assistant.importers.stations.station_list import (
    MAX_ROWS,
    STATION_IDS,
    STATION_NAMES,
    STREET,
    Station,
    number_in,
)
from assistant.spelling import counted, did_you_mean, name_key

_LISTS = "companies company apparatus units unit appliances vehicles equipment resources"
_OWN_COLUMNS: dict[Kind, str] = {"engine": "engine pumper pump", "ladder": "ladder truck aerial"}
_UNIT_IDS = " ".join(
    noun + word for noun in ("company", "unit", "apparatus") for word in ("", "id", "number", "no")
)
_UNIT_TYPES = "kind unittype apparatustype companytype vehicletype"
_POSTAL = re.compile("addr|adresse|street|zip|post|location")
_MOST_IN_A_HOUSE = 6


class Roster:
    def __init__(self, stations: list[Station]) -> None:
        self.stations = stations
        self._companies: dict[str, tuple[Company, int]] = {}
        self._by_key: dict[str, set[str]] = defaultdict(set)
        for station in stations:
            for key in (name_key(station.house.name), f"#{station.number}"):
                self._by_key[key].add(station.house.id)
        self._by_key |= {name_key(s.house.id): {s.house.id} for s in stations}

    @property
    def companies(self) -> list[Company]:
        return [company for company, _ in self._companies.values()]

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._companies

    def house(self, written: str) -> str | None:
        """By its id, its name or its number."""
        keys = filter(None, (name_key(written), (number := number_in(written)) and f"#{number}"))
        return next((min(found) for k in keys if len(found := self._by_key.get(k, ())) == 1), None)

    def add(self, company: Company, row: Row) -> None:
        """L029 and L29 are one company, which cannot have two houses."""
        first, line = self._companies.setdefault(name_key(company.id), (company, row.line))
        if first.house != company.house:
            cause = (
                f"{company.id} is at house {company.house} here, and {first.house} on line {line}"
            )
            raise row.error(cause)

    def add_unnamed(self, station: Station, kind: Kind) -> None:
        """Named for its house: E7, then E7B."""
        stem = kind[0].upper() + (station.number or station.house.id.removeprefix("H"))
        endings = ("", *"BCDEFGH", *(f"-{n}" for n in range(2, 2 + len(self._companies))))
        name = next(stem + ending for ending in endings if stem + ending not in self)
        self.add(Company(name, kind, station.house.id), station.rows[0])

    def stations_without(self, *kinds: Kind) -> list[Station]:
        staffed = {company.house for company in self.companies if company.kind in kinds}
        return [station for station in self.stations if station.house.id not in staffed]


def from_station_list(roster: Roster, columns: Columns) -> None:
    """A list of apparatus in one cell, a column for each kind, or a name like `Engine 4`."""
    own = {kind: _own_column(columns, kind) for kind in _OWN_COLUMNS}
    lists = columns.find("apparatus", _LISTS, fits=companies_in)
    if not lists and not any(own.values()) and not columns.overridden("apparatus"):
        lists = columns.choose("apparatus", _naming_companies(columns))
    for station in roster.stations:
        for row in station.rows:
            for name, kind in companies_in(row.text(lists)):
                roster.add(Company(name, kind, station.house.id), row)
    for kind, column in own.items():
        if column and not (lists and _are_counts(columns, column)):
            _from_own_column(roster, kind, column, _are_counts(columns, column))


def _own_column(columns: Columns, kind: Kind) -> str:
    forms = ("{}", "{}s", "{}company", "{}companies", "{}id", "{}count", "num{}s", "numberof{}s")
    names = (form.format(word) for word in _OWN_COLUMNS[kind].split() for form in forms)
    return columns.find(f"{kind}s", " ".join(names))


def _naming_companies(columns: Columns) -> list[str]:
    """The columns where most cells name an engine, and are not a postcode or a street."""

    def names_an_engine(cell: str) -> bool:
        engines = [name for name, kind in companies_in(cell) if kind == "engine"]
        return any(name[-1].isdecimal() for name in engines) and not STREET.match(cell[:100])

    names = [name for name in columns.table.columns if not _POSTAL.search(column_key(name))]
    fitting = [n for n in names if n and names.count(n) == 1 and columns.holds(n, names_an_engine)]
    return [name for name in fitting if name not in columns.chosen.values()] or fitting[:1]


def _are_counts(columns: Columns, column: str) -> bool:
    """`1, 1, 2` and `yes` say how many; `4, 15, 22` say which."""
    counts = [_count(cell) for cell in columns.cells(column)]
    if None in counts:
        return False
    plural = re.search(r"s$|count$", column.lower()) is not None
    ticks = any(not cell.isdecimal() for cell in columns.cells(column))
    return plural or ticks or 0 in counts or len(set(counts)) < len(counts)


def _count(cell: str) -> int | None:
    words = dict.fromkeys(("no", "n", "false", *BLANKS), 0)
    words |= dict.fromkeys(("yes", "y", "true", "x"), 1)
    return (words | {str(n): n for n in range(_MOST_IN_A_HOUSE + 1)}).get(cell.lower())


def _from_own_column(roster: Roster, kind: Kind, column: str, counts: bool) -> None:
    for station in roster.stations:
        for row in station.rows:
            cell = row.text(column)
            for _ in range((_count(cell) or 0) if counts else 0):
                roster.add_unnamed(station, kind)
            named = [] if counts else companies_in(cell) or companies_in(f"{kind} {cell}")
            for name, _kind in named:
                if name[1:] != "0":
                    roster.add(Company(name, kind, station.house.id), row)
            if not counts and not named and _count(cell) != 0:
                raise row.error(f"{column} should name or count companies, not '{cell[:60]}'")


def from_company_list(roster: Roster, columns: Columns, notes: Notes) -> None:
    names = columns.need("id", _UNIT_IDS, "callsign radioname", "name unitname companyname", "id")
    kinds = columns.find("kind", _UNIT_TYPES, "type")
    homes = columns.need(
        "house",
        "house",
        STATION_IDS,
        "station stn firehouse caserne",
        STATION_NAMES,
        "home quarters",
    )
    mutual_aid, others = columns.find("mutual_aid", "mutualaid"), []
    for count, row in enumerate(columns.table):
        if count == MAX_ROWS:
            raise row.error(f"more than {MAX_ROWS:,} rows; is this a list of companies?")
        named = list(units_in(row.text(names), row.text(kinds)))
        others += [] if named else [row.text(names) or f"line {row.line}"]
        for name, kind in named:
            if house := roster.house(row.text(homes)):
                roster.add(Company(name, kind, house, row.flag(mutual_aid)), row)
            else:
                notes.warn(_homeless(name, row.text(homes), roster), row)
    if not any(not company.mutual_aid for company in roster.companies):
        raise columns.table.error(
            "no row is an engine or a ladder with a house in the station list"
        )
    if others:
        notes.say(
            f"Left out {counted(len(others), 'unit')}, not engines or ladders: {some(others)}."
        )


def units_in(name: str, unit_type: str) -> Iterator[tuple[str, Kind]]:
    """The type decides where there is one; a call sign that is not `E4` or the like is kept."""
    named = companies_in(name)
    if unit_type.lower() in BLANKS:
        yield from named
    elif name and (kind := kind_in(unit_type)):
        named = named or (companies_in(f"{kind} {name}") if name.isdecimal() else [])
        yield from ((short, kind) for short, _ in named or [(name, kind)])


def _homeless(company: str, written: str, roster: Roster) -> str:
    hint = did_you_mean(written, (station.house.id for station in roster.stations))
    return f"{company} has no house ('{written}' is not in the station list) and is left out.{hint}"
