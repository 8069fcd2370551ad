"""A source's row put in the city's terms: its company, house, status, time and alarm level."""

import re
from collections.abc import Mapping
from datetime import datetime
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple, TypeVar, get_args

from assistant.board.records import AT_A_JOB, Place
from assistant.city.levels import HIGHEST, Level, rank
from assistant.connect.link import Link, Meaning
from assistant.connect.records import NAMED
from assistant.connect.sources import Batch, Cells, Extent
from assistant.desk.names import NameResolver
from assistant.errors import InputError
from assistant.files.dates import parse_time
from assistant.files.numbers import BLANKS, parse_number
from assistant.files.text import clean, fold
from assistant.spelling import listed

Value = TypeVar("Value")

MAX_CELL = 80
AHEAD_SECONDS = 120
"""A time further ahead than this comes from a wrong clock or zone, and is not used."""
_EARLIEST = datetime.fromisoformat("1990-01-01T00:00Z").timestamp()
"""Tables write 0, 1900 or 1970 where they have no time."""
_BEAR_ON_COVER = ("incident", "level", "call_type", "house", "twin")
_WORKING_FIRE: dict[str, Level] = {"working": "working", "working fire": "working"}
_WHOLE_NUMBER = re.compile(r"(-?\d+)\.0+")
_NUMBERED_LEVEL = re.compile(r"(?:alarm |level )?0*(\d\d?)(?:st|nd|rd|th)?(?:[ -]alarm)?")


class UnitRow(NamedTuple):
    name: str
    """As the source wrote it. Empty for a call that has no unit."""
    company: str | None
    """None for an ambulance, a chief or any other unit that the city does not have."""
    like_ours: bool
    """It is on a call and is named like a company, but the roster lacks it."""
    status: Meaning | None
    """None if the link does not know the word."""
    changed: float | None
    house: str | None
    incident: str | None
    level: Level | None
    place: Place | None
    position: tuple[float, float] | None
    key: str
    """What its twin would call it."""
    twin: str | None
    unmatched: dict[str, str]
    """The fields that could not be understood, with what they held."""


class RowBatch(NamedTuple):
    rows: list[UnitRow]
    extent: Extent
    written: float | None
    absent: tuple[str, ...]
    """Columns that the link names and that a table has lost."""


class RowReader:
    def __init__(self, link: Link, names: NameResolver) -> None:
        self._link, self._city = link, names.city
        self._zone = link.timezone or self._city.timezone
        own_words = {meaning: meaning for meaning in get_args(Meaning) if meaning != "ignore"}
        self._statuses: dict[str, Meaning] = _by_word(own_words | link.statuses)
        self._units, self._houses = _by_word(link.units), _by_word(link.houses)
        self._levels = _WORKING_FIRE | _by_word(link.levels)
        self._call_types = _by_word(link.call_types)
        self._find_company = lru_cache(maxsize=50_000)(names.company)
        self._find_house = lru_cache(maxsize=5000)(names.house)

    def read(self, batch: Batch, now: float) -> RowBatch:
        rows, extent, written = batch
        if extent == "incident":
            rows = [self._with_its_company(cells) for cells in rows]
        units = self._rows(rows, now)
        absent = self._absent(rows, units) if extent == "table" else ()
        # A file dated ahead would make every later one look like old news.
        return RowBatch(units, extent, written and min(written, now), absent)

    def _with_its_company(self, cells: Cells) -> Cells:
        return (
            cells | {"unit": name} if self.company(name := cell_text(cells.get(NAMED))) else cells
        )

    def _absent(self, rows: list[Cells], units: list[UnitRow]) -> tuple[str, ...]:
        """Some sources leave out what is empty, and none has a call to tell of while all are in."""
        writes_blanks = any(value in (None, "") for cells in rows for value in cells.values())
        if not (writes_blanks and any(unit.company and unit.status in AT_A_JOB for unit in units)):
            return ()
        lost = (set(_BEAR_ON_COVER) & self._link.fields.mapped.keys()).difference(*rows)
        return tuple(sorted(self._link.fields.mapped[field] for field in lost))

    def _rows(self, rows: list[Cells], now: float) -> list[UnitRow]:
        """A bare station number may be an internal id: it is believed if most are units' own."""
        units = [self._unit(cells, now) for cells in rows]
        numbered = {
            place: (unit.house == self._home(unit.company), number)
            for place, (unit, cells) in enumerate(zip(units, rows, strict=True))
            if unit.company and self._is_bare(number := cell_text(cells.get("house")))
        }
        if 2 * sum(own for own, _ in numbered.values()) <= len(numbered):
            for place, (own, number) in numbered.items():
                if (unit := units[place]).house and not own:
                    unmatched = unit.unmatched | {"house": number}
                    units[place] = unit._replace(house=None, unmatched=unmatched)
        return units

    def _unit(self, cells: Cells, now: float) -> UnitRow:
        text = {field: cell_text(value) for field, value in cells.items()}
        said = {field: value for field, value in text.items() if value.lower() not in BLANKS}
        name, company = text["unit"], self.company(text["unit"])
        status = self._statuses.get(word(text["status"]))
        changed = self._moment(said.get("changed"), now)
        house = self._house(said["house"]) if company and "house" in said else None
        level = self._level(said["level"]) if "level" in said else None
        found: dict[str, object] = {"changed": changed, "level": level}
        if status != "off_duty" and _reference(said.get("house")):
            found["house"] = house
        unmatched = {} if status else {"status": text["status"]}
        unmatched |= {f: said[f] for f, value in found.items() if value is None and f in said}
        point, box = _point(said, "incident_lat", "incident_lon"), said.get("box")
        return UnitRow(
            name=name,
            company=company,
            like_ours=not company and status in AT_A_JOB and self.looks_like_ours(name),
            status=status,
            changed=changed,
            house=house,
            incident=_reference(said.get("incident")),
            level=highest(level, self._level_of_type(said.get("call_type", ""))),
            place=Place(box, *point or ()) if box or point else None,
            position=_point(said, "lat", "lon"),
            key=self._key(said.get("id") or name),
            twin=self._key(twin) if (twin := _reference(said.get("twin"))) else None,
            unmatched=unmatched,
        )

    def company(self, name: str) -> str | None:
        meant = self._units.get(word(name), name)
        return self._find_company(meant) if meant and meant != "ignore" else None

    def looks_like_ours(self, name: str) -> bool:
        meant = self._units.get(word(name), name)
        if not meant or meant == "ignore":
            return False
        return meant != name or self._city.find.companies.resembles(name) is not None

    def _house(self, name: str) -> str | None:
        return self._find_house(self._houses.get(word(name), name))

    def _is_bare(self, station: str) -> bool:
        named = station in self._houses or station in self._city.houses
        return station.isdecimal() and not named

    def _home(self, company: str) -> str | None:
        return own.house if (own := self._city.companies.get(company)) else None

    def _key(self, name: str) -> str:
        return name if self._link.fields.id else self.company(name) or word(name)

    def _moment(self, text: str | None, now: float) -> float | None:
        if text is None:
            return None
        try:
            if re.fullmatch(r"\d{13}", epoch := text.removeprefix("/Date(").removesuffix(")/")):
                moment = int(epoch) / 1000
            else:
                moment = parse_time(text, self._zone, now, self._link.date_order).timestamp()
        except InputError:
            return None
        return moment if _EARLIEST < moment <= now + AHEAD_SECONDS else None

    def _level(self, text: str) -> Level | None:
        if known := self._levels.get(word(text)):
            return known
        numbered = _NUMBERED_LEVEL.fullmatch(word(text))
        return max(int(numbered[1]), 1) if numbered and int(numbered[1]) <= HIGHEST else None

    def _level_of_type(self, text: str) -> Level | None:
        types = self._call_types.items() if text else ()
        return next((level for pattern, level in types if fnmatchcase(word(text), pattern)), None)


def cell_text(value: object) -> str:
    """`41`, `41.0` and `" 41 "` are one value, whichever a driver hands over."""
    if isinstance(value, bytes):
        value = value.decode("utf-8", "replace")
    text = "" if value is None else clean(str(value)[:1000])[:MAX_CELL]
    return whole[1] if (whole := _WHOLE_NUMBER.fullmatch(text)) else text


@lru_cache(maxsize=50_000)
def word(text: str) -> str:
    return " ".join(fold(text).replace("_", " ").split())


def highest(*levels: Level | None) -> Level | None:
    return max(filter(None, levels), key=rank, default=None)


def some(names: list[str], most: int = 10) -> str:
    """The first few names, and a count of the rest."""
    return listed([*names[:most], f"{len(names) - most:,} more"] if len(names) > most else names)


def _by_word(table: Mapping[str, Value]) -> dict[str, Value]:
    return {word(written): meaning for written, meaning in table.items()}


def _reference(text: str | None) -> str | None:
    """Tables that allow no nulls point at 0 or -1."""
    return None if text in ("0", "-1") else text


def _point(said: Mapping[str, str], lat_field: str, lon_field: str) -> tuple[float, float] | None:
    """None for 0, 0, which is what a receiver with no fix reports."""
    if lat_field not in said or lon_field not in said:
        return None
    lat, lon = parse_number(said[lat_field]), parse_number(said[lon_field])
    if lat is None or lon is None or abs(lat) > 90 or abs(lon) > 180 or lat == lon == 0:
        return None
    return lat, lon
