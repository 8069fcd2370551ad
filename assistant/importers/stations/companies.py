"""Which companies there are, and where each lives."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from itertools import chain, count, islice

from assistant.city.roster import STANDARD_KINDS, Company
from assistant.errors import AmbiguityError
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.apparatus import (
    BARE,
    COMPANY_KINDS,
    INVENTED_TAG,
    NOT_IN_SERVICE,
    Unit,
    typed_units,
)
from assistant.importers.columns import Columns
from assistant.importers.notes import Notes, some
from assistant.importers.stations.house_ids import Station
from assistant.importers.stations.numbering import STATION_HEADER, code_in
from assistant.importers.stations.station_list import MAX_ROWS
from assistant.importers.stations.wording import number_in, said_number
from assistant.spelling import counted, did_you_mean, name_key

_UNIT_IDS = " ".join(
    noun + word for noun in ("company", "unit", "apparatus") for word in ("", "id", "number", "no")
)
_UNIT_TYPES = "kind unittype apparatustype companytype vehicletype"
_MOST_NAMED = 300


class Roster:
    def __init__(self, stations: list[Station], meanings: Mapping[str, str]) -> None:
        self.stations, self.meanings = stations, meanings
        self.left_out: list[str] = []
        self._companies: dict[str, tuple[Company, int]] = {}
        self._by_key: dict[str, set[str]] = defaultdict(set)
        for station in stations:
            self._by_key[name_key(station.house.name)].add(station.house.id)
            if not station.invented:
                self._by_key[f"#{station.number}"].add(station.house.id)
        self._by_key |= {name_key(s.house.id): {s.house.id} for s in stations}

    @property
    def companies(self) -> list[Company]:
        return [company for company, _ in self._companies.values()]

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._companies

    def house(self, written: str) -> str | None:
        """By its id, its name or its number."""
        said = said_number(written)
        found = self._only(name_key(written)) if written else None
        return found or self.numbered(said[1] if said else number_in(written))

    def numbered(self, number: str) -> str | None:
        """The house that really has this number."""
        return self._only(f"#{number}") if number else None

    def _only(self, key: str) -> str | None:
        found = self._by_key.get(key, ())
        return min(found) if len(found) == 1 else None

    def takes(self, unit: Unit) -> bool:
        """Whether a unit becomes a company."""
        return bool(unit.kinds) and (unit.kinds[0] in COMPANY_KINDS or unit.word in self.meanings)

    def add(self, company: Company, row: Row) -> None:
        """L029 and L29 are one company, which cannot have two houses."""
        first, line = self._companies.setdefault(name_key(company.id), (company, row.line))
        if first.house != company.house:
            cause = (
                f"{company.id} is at house {company.house} here, and {first.house} on line {line}"
            )
            raise row.error(
                f"{cause}; mend one, or name another column with --column apparatus=NAME"
            )

    def add_unnamed(self, station: Station, unit: Unit) -> None:
        """Named for its house: E7, then E7B."""
        stem = unit.by_kind().letters + (station.number or station.house.id)
        endings = chain(["", *"BCDEFGH"], (f"-{n}" for n in count(2)))
        name = next(stem + ending for ending in endings if stem + ending not in self)
        tags = [INVENTED_TAG] if station.invented else []
        self.add(company_of(unit, name, station.house.id, *tags), station.rows[0])

    def unstaffed(self) -> list[Station]:
        """The stations with no engine and no ladder."""
        staffed = {company.house for company in self.companies if company.kind in STANDARD_KINDS}
        return [station for station in self.stations if station.house.id not in staffed]

    def say_left_out(self, notes: Notes) -> None:
        if self.left_out:
            names = [
                n if times == 1 else f"{n} ({times})" for n, times in Counter(self.left_out).items()
            ]
            units = counted(len(self.left_out), "unit")
            notes.say(f"Left out {units}: {some(names, _MOST_NAMED)}. See --kind.")


def company_of(unit: Unit, name: str, house: str, *tags: str) -> Company:
    return Company(
        name, unit.kinds[0], house, kinds=unit.kinds, tags=(*filter(None, [unit.tag]), *tags)
    )


def from_station_list(roster: Roster, notes: Notes) -> None:
    _ask_about_letters(roster)
    _ask_about_bare_numbers(roster)
    unnamed = []
    for station in roster.stations:
        words: dict[str, str] = {}
        for unit, row in station.units:
            if not roster.takes(unit) or _is_light_squad(unit, station, roster):
                roster.left_out.append(unit.label)
            elif unit.number and not unit.is_standard and unit.id in roster:
                roster.left_out.append(f"{unit.label} at {station.house.id} (listed twice)")
            elif unit.number:
                roster.add(company_of(unit, _own_id(unit, words), station.house.id), row)
            else:
                unnamed.append((station, unit))
    for station, unit in unnamed:
        roster.add_unnamed(station, unit)
    if unnamed:
        companies = counted(len(unnamed), "company")
        notes.invent(
            "companies", f"The list counts {companies} without names; each has its house's."
        )


def _own_id(unit: Unit, words: dict[str, str]) -> str:
    """Engine 5 and Rescue Engine 5 in one house are two companies. `words` has those so far."""
    if len(words.setdefault(unit.id, unit.word).split()) == len(unit.word.split()):
        return unit.id
    initials = "".join(word[0] for word in unit.word.split()).upper()
    return initials + unit.number if len(initials) > 1 else f"{unit.id}B"


def _is_light_squad(unit: Unit, station: Station, roster: Roster) -> bool:
    """A squad on its own is its house's engine. Beside an engine, it is some other vehicle."""
    if unit.tag != "squad" or unit.word in roster.meanings:
        return False
    return any("engine" in other.kinds and other.tag != "squad" for other, _ in station.units)


def _ask_about_letters(roster: Roster) -> None:
    """T and TK stand for a truck in some departments, and for a tanker in others."""
    words = {unit.word: row for station in roster.stations for unit, row in station.units}
    ladders = [{u.word for u, _ in s.units if u.letters in ("L", "T")} for s in roster.stations]
    doubtful = {
        "t": any("t" in house and len(house) > 1 for house in ladders),
        "tk": "tk" in words and not any(ladders),
    }
    for word, in_doubt in doubtful.items():
        if in_doubt and word not in roster.meanings:
            row, answers = words[word], [f"{word}=ladder", f"{word}=tanker"]
            advice = f"add --kind {answers[0]} or --kind {answers[1]}"
            cause = f"{word.upper()} could be a truck or a tanker; {advice}"
            raise AmbiguityError(cause, row.table.path, row.line, "--kind", answers)


def _ask_about_bare_numbers(roster: Roster) -> None:
    """`E70/59` is two engines. In many houses of a list with no ladders, the second may be one."""
    units = [(u, row) for station in roster.stations for u, row in station.units if u.is_standard]
    bare = [(unit, row) for unit, row in units if unit.bare]
    no_ladders = not any("ladder" in unit.kinds for unit, _ in units)
    if no_ladders and len(bare) > max(2, len(roster.stations) / 4) and BARE not in roster.meanings:
        (unit, row), answers = bare[0], [f"{BARE}=ladder", f"{BARE}=engine"]
        advice = f"add --kind {answers[0]} or --kind {answers[1]}"
        cause = f"the {unit.number} after an engine could be a ladder or another engine; {advice}"
        raise AmbiguityError(cause, row.table.path, row.line, "--kind", answers)


def from_company_list(roster: Roster, columns: Columns, notes: Notes) -> None:
    if not columns.table.sample:
        raise columns.table.error("there are no rows under the header")
    names = columns.need("id", _UNIT_IDS, "callsign radioname", "name unitname companyname", "id")
    kinds, status = (
        columns.find("kind", _UNIT_TYPES, "type"),
        columns.find("status", "status unitstatus"),
    )
    homes, house_of = _homes(roster, columns)
    mutual_aid = columns.find("mutual_aid", "mutualaid")
    rows = list(islice(columns.table, MAX_ROWS + 1))
    if len(rows) > MAX_ROWS:
        raise rows[-1].error(f"more than {MAX_ROWS:,} rows; is this a list of companies?")
    for row in rows:
        units = typed_units(row.text(names), row.text(kinds), roster.meanings)
        taken = (
            [] if NOT_IN_SERVICE.search(fold(row.text(status))) else [*filter(roster.takes, units)]
        )
        if len(taken) < max(len(units), 1):
            others = [u.label for u in units if u not in taken] if taken else [row.text(names)]
            roster.left_out += [name or f"line {row.line}" for name in others]
        for unit in taken:
            if house := house_of(row):
                roster.add(_listed_company(unit, house, row, mutual_aid), row)
            else:
                notes.warn(_homeless(unit.id, row.text(homes), roster), row)
    if not any(not c.mutual_aid and c.kind in STANDARD_KINDS for c in roster.companies):
        raise columns.table.error(
            "no row is an engine or a ladder with a house in the station list"
        )


def _listed_company(unit: Unit, house: str, row: Row, mutual_aid: str) -> Company:
    tags = dict.fromkeys(filter(None, [unit.tag, *re.split(r" *[;,] *", row.text("tags").lower())]))
    return Company(
        unit.id,
        unit.kinds[0],
        house,
        row.flag(mutual_aid),
        unit.kinds,
        row.text("crew"),
        tuple(tags),
    )


def _homes(roster: Roster, columns: Columns) -> tuple[str, Callable[[Row], str | None]]:
    """The column of houses, and a row's house. Two tables of one database join on their key."""
    own = " ".join(key for key in map(column_key, columns.unique) if STATION_HEADER.fullmatch(key))
    coded = " ".join(key for key in own.split() if re.search("id|n[our]|code", key))
    homes = columns.need("house", "house", coded, own, "stationname housename", "home quarters")
    stations = roster.stations[0].rows[0].table
    shared = next((n for n in (homes, "id") if n in stations and "id" in column_key(homes)), "")
    keys = {name_key(row.text(shared)): s.house.id for s in roster.stations for row in s.rows}
    known = shared == homes or all(name_key(cell) in keys for cell in columns.cells(homes))
    if shared and known and len(set(keys.values())) == len(roster.stations):
        return homes, lambda row: keys.get(name_key(row.text(homes)))
    return homes, lambda row: roster.house(code_in(row, homes))


def _homeless(company: str, written: str, roster: Roster) -> str:
    hint = did_you_mean(written, (station.house.id for station in roster.stations))
    return f"{company} has no house ('{written}' is not in the station list) and is left out.{hint}"
