"""Where a station list keeps its stations' numbers, going by what agrees with what.

A column's name is a claim, and the stations' names and companies are witnesses. A row index or a
database's id is never taken for a number that crews would know.
"""

import re
from collections import ChainMap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache

from assistant.errors import AmbiguityError
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.apparatus import COMPANY_KINDS, Unit, units_in
from assistant.importers.columns import Columns
from assistant.importers.logs.cells import plain_id
from assistant.importers.points import Point
from assistant.importers.stations.wording import (
    NUMBER,
    STATION,
    STREET,
    is_place_column,
    number_in,
    said_number,
)

# A shapefile cuts a header to ten letters: FIRE_STATI, STATION_NU.
_STATION = f"(fire|fd|feuer|brand)?({STATION}|stat|stati|statio|stations|wach|brigade)"
_SUFFIX = f"({NUMBER}|n|nu|numb|numbe|code|cd)"
STATION_HEADER = re.compile(rf"{_STATION}({_SUFFIX}|id?)?|({NUMBER}|id|code)(de|of)?{_STATION}")
_PLAIN_HEADER = re.compile(rf"(facility|fac|site)?({NUMBER}|code|id|ref|label|name)")
_HINTING_HEADER = re.compile(rf"({NUMBER}|{STATION})$|^({NUMBER}|{STATION})")
_NEVER = re.compile(
    rf"\w*(object|feature|global|osm|row|record|parcel|gis|cartodb)(id|no|num)\w*|[fog]id\d*|ogcfid"
    rf"|index|unnamed\d*|(addr)?house({NUMBER})|computedregion\w*"
)
_OBJECT_ID = re.compile(r"objectid|fid|cartodb_id", re.IGNORECASE)
_ALIAS_HEADER = re.compile("name|alias|label")
_CODE = re.compile(r"[a-z]{0,4}[-_ #]?\d{1,5}(-\d{1,2}|[a-z])?", re.IGNORECASE)
_ENDS_IN_ADDRESS = re.compile(r"^\D{3,}[-,(@] ?(\d+ [A-Za-z0-9]|\d{4})")
_AGREED = 0.8
_FEWEST_TO_ASK = 5
_FIRST_YEAR = 1800

Numbers = Mapping[Row, str]


@dataclass(frozen=True)
class Numbering:
    ids: str = ""
    """The column whose cells are the houses' ids as they stand, if there is one."""
    named: Numbers = field(default_factory=dict)
    """The number in each row's name, for the rows that have one."""
    doubted: bool = False
    """Nothing shows that the ids are more than a database's own."""


def is_numbered(columns: Columns, names: str) -> Callable[[Row], bool]:
    """A quick test of whether a row gives a station number anywhere."""
    own = [name for name in columns.unique if STATION_HEADER.fullmatch(column_key(name))]

    others = (name for name in columns.unique if not is_place_column(name))
    labels = [names, *(name for name in others if columns.holds(name, said_number))]

    @cache
    def test(row: Row) -> bool:
        numbers = (number_in(row.text(column)) for column in own)
        named = _any_number(row.text(names)) or any(map(said_number, map(row.text, labels)))
        return bool(named) or any(number not in ("", "0") for number in numbers)

    return test


class Evidence:
    def __init__(
        self,
        columns: Columns,
        names: str,
        points: Mapping[Row, Point],
        units: Mapping[Row, list[Unit]],
    ) -> None:
        self._columns, self._names, self._rows = columns, names, list(points)
        self._sites = len(set(points.values()))
        self._first_company = {row: unit for row in points if (unit := _lead(units[row]))}
        self._companies = {row: unit.number for row, unit in self._first_company.items()}

    def numbering(self) -> Numbering:
        columns = self._columns
        if columns.overridden("number"):
            return Numbering(named=self._numbers_in(columns.find("number"), any_number=True))
        label, said = self._labels()
        if self._covers(said) and label == self._names:
            # Where most names say `Station 7`, `Umatilla FD 17` gives a number too.
            said = {**self._numbers_in(label, any_number=True), **said}
        if columns.overridden("id"):
            return Numbering(columns.find("id"), said or self._loose_numbers())
        codes = self._code_columns()
        if self._covers(said):
            return self._by_labels(label, said, codes)
        claimed = [name for name in codes if STATION_HEADER.fullmatch(column_key(name))]
        return self._by_column(claimed, said) or self._by_hints(codes, said)

    def _by_labels(self, label: str, said: Numbers, codes: list[str]) -> Numbering:
        """The names give numbers, so a column counts only if it gives the same."""
        agreeing = [name for name in codes if self._agree(self._numbers(name), said)]
        claimed = [name for name in codes if STATION_HEADER.fullmatch(column_key(name))]
        if own := [name for name in agreeing if name in claimed or label != self._names]:
            return self._chosen(min(own, key=lambda name: name not in claimed), said)
        for rival in claimed:
            numbers = self._numbers(rival)
            if _is_an_id(rival) or self._counts_rows(rival) or not numbers:
                continue
            for_names, for_rival = (self._agree(n, self._companies) for n in (said, numbers))
            if for_rival and not for_names:
                return self._chosen(rival, {})
            if not for_names:
                raise self._doubt(
                    f"'{rival}' or the one in '{label}'", f"id={rival}", f"number={label}"
                )
        self._columns.chosen["number"] = label
        return Numbering(named=said)

    def _by_column(self, claimed: list[str], said: Numbers) -> Numbering | None:
        """From the columns that say they hold it."""
        witness = said or self._loose_numbers()
        backed = [
            name
            for name in claimed
            if any(self._agree(self._numbers(name), w) for w in (self._companies, witness))
        ]
        if backed:
            return self._chosen(backed[0], said)
        plausible = [name for name in claimed if not (_is_an_id(name) and self._counts_rows(name))]
        if not plausible and self._covers(witness):
            return None
        # `ORC7` and `7` say the same, and the first tells more stations apart.
        fullest = sorted(plausible, key=lambda name: -len(set(self._columns.cells(name))))[:1]
        if all(self._agree(self._numbers(n), self._numbers(fullest[0])) for n in plausible):
            plausible = fullest
        if name := self._columns.choose("id", plausible or claimed[:1]):
            return Numbering(name, said, doubted=not plausible)
        return None

    def _by_hints(self, codes: list[str], said: Numbers) -> Numbering:
        """From other numbers in the names, or a column that says only `id` or `no`."""
        if self._covers(loose := self._loose_numbers()):
            self._columns.chosen["number"] = self._names
            return Numbering(named=loose)
        plain = [name for name in codes if _PLAIN_HEADER.fullmatch(column_key(name))]
        for name in plain:
            if self._agree(self._numbers(name), self._companies) or self._speaks_for_itself(name):
                return self._chosen(name, said)
        unexplained = [name for name in codes if name not in plain and self._could_number(name)]
        if unexplained and not self._companies:
            either = " or ".join(f"'{name}'" for name in unexplained)
            raise self._doubt(f"{either}, or missing", *(f"id={n}" for n in unexplained), "id=")
        if plain and not said:
            return self._chosen(plain[0], said, doubted=True)
        if not said and self._covers(self._companies):
            return Numbering(named={row: _house_stem(u) for row, u in self._first_company.items()})
        return Numbering(named=said)

    def _labels(self) -> tuple[str, Numbers]:
        """The column that most often says `Station 7` or the like, and those numbers."""
        others = [name for name in self._columns.unique if not is_place_column(name)]
        found = {name: self._numbers_in(name) for name in filter(None, [self._names, *others])}
        best = max(found, key=lambda name: len(set(found[name].values())), default="")
        if best == self._names or self._covers(found.get(best, {})):
            said = found.get(best, {})
        else:
            best, said = self._names, found.get(self._names, {})
        # A row's other names may give the number that this one lacks.
        aliases = [found[name] for name in found if _ALIAS_HEADER.search(column_key(name))]
        return best, dict(ChainMap(dict(said), *map(dict, aliases)))

    def _numbers_in(self, column: str, any_number: bool = False) -> Numbers:
        numbers = {}
        for row in self._rows:
            cell = row.text(column)
            if said := said_number(cell):
                numbers[row] = said[1]
            elif any_number and (number := _any_number(cell)):
                numbers[row] = number
        return numbers

    def _loose_numbers(self) -> Numbers:
        """From names such as `Alder 7` or `Battalion 4/Engine 15`, if nearly all differ."""
        numbers = dict(self._numbers_in(self._names, any_number=True))
        units = {row: units_in(row.text(self._names)) for row in numbers}
        stems = {row: _house_stem(lead) for row in numbers if (lead := _lead(units[row]))}
        if self._covers(stems):
            # Among names that are companies', another number is a boat's or a medic's.
            kinds = {row: {kind for unit in units[row] for kind in unit.kinds} for row in numbers}
            numbers = {row: n for row, n in numbers.items() if kinds[row] & COMPANY_KINDS}
        numbers |= stems
        return numbers if len(set(numbers.values())) > 0.7 * self._sites else {}

    def _code_columns(self) -> list[str]:
        """Those whose cells are short, and differ from one station to the next."""
        codes = []
        object_ids = [self._numbers(n) for n in self._columns.unique if _OBJECT_ID.match(n)]
        for name in self._columns.unique:
            key, cells = column_key(name), [code_in(row, name) for row in self._rows]
            if is_place_column(name) or _NEVER.fullmatch(key) or self._counts_rows(name, first=0):
                continue
            own = STATION_HEADER.fullmatch(key)
            copied = _is_an_id(name) and not own and self._numbers(name) in object_ids
            if copied or (key == "name" and name == self._names):
                continue
            # Words such as `EPG` are codes only under a header that says so.
            worded = (own or _PLAIN_HEADER.fullmatch(key)) and name != self._names
            fitting = {c for c in cells if _CODE.fullmatch(c) or (worded and _is_word(c))}
            # Two departments in one list may use every number twice.
            if len(fitting) > (0.45 if own else 0.6) * self._sites:
                codes.append(name)
        return codes

    def _numbers(self, column: str) -> Numbers:
        return {row: number for row in self._rows if (number := number_in(code_in(row, column)))}

    def _covers(self, numbers: Numbers) -> bool:
        return (
            2 * len(numbers) >= len(self._rows) and len(set(numbers.values())) > 0.3 * self._sites
        )

    def _agree(self, one: Numbers, other: Numbers) -> bool:
        both = [number_in(one[row]) == number_in(other[row]) for row in one if row in other]
        return 3 * len(both) >= len(self._rows) and sum(both) >= _AGREED * len(both)

    def _counts_rows(self, column: str, first: int = 1) -> bool:
        cells = [plain_id(row.text(column)) for row in self._columns.table.sample]
        return len(cells) > 1 and cells == [str(first + place) for place in range(len(cells))]

    def _speaks_for_itself(self, column: str) -> bool:
        """Codes with letters were made by people, and a `number` is one unless it counts rows."""
        if not any(code_in(row, column).isdecimal() for row in self._rows):
            return True
        return not (_is_an_id(column) or self._counts_rows(column))

    def _could_number(self, column: str) -> bool:
        """Stations' numbers all differ, and either leave few gaps or have a header that hints."""
        numbers = [int(number) for number in set(self._numbers(column).values())]
        if len(numbers) < max(_FEWEST_TO_ASK, 0.9 * self._sites) or self._counts_rows(column):
            return False
        if _HINTING_HEADER.search(column_key(column)):
            return True
        return max(numbers) - min(numbers) < 3 * len(numbers) and max(numbers) < _FIRST_YEAR

    def _chosen(self, column: str, said: Numbers, doubted: bool = False) -> Numbering:
        self._columns.chosen["id"] = column
        return Numbering(column, said, doubted)

    def _doubt(self, either: str, *answers: str) -> AmbiguityError:
        flags = " or ".join(f"--column '{answer}'" for answer in answers)
        return self._columns.doubt(f"a station's number could be {either}; add {flags}", answers)


def code_in(row: Row, column: str) -> str:
    """The cell as an id. A nought stands for none."""
    cell = plain_id(row.text(column))
    return "" if fold(cell) in ("0", "-1", "n/a", "na", "null", "none", "nan", "-") else cell


def _any_number(name: str) -> str:
    """Not the number of an address, whether that is the whole name or ends it."""
    if STREET.match(name[:100]) or _ENDS_IN_ADDRESS.search(name[:200]):
        return ""
    return number_in(name).lstrip("0")


def _is_word(cell: str) -> bool:
    return 0 < len(cell) <= 12 and " " not in cell and any(map(str.isalpha, cell))


def _is_an_id(column: str) -> bool:
    return "id" in (column_key(column)[:2], column_key(column)[-2:])


def _lead(units: list[Unit]) -> Unit | None:
    """The company that a house is known by: its engine, if it has one."""
    numbered = [unit for unit in units if unit.number and unit.is_standard]
    return min(numbered, key=lambda unit: unit.letters not in ("E", "P"), default=None)


def _house_stem(unit: Unit) -> str:
    return unit.number if unit.letters in ("E", "P") else unit.id
