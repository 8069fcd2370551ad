"""The columns of a station list that name or count its units."""

import re
from collections.abc import Mapping

from assistant.city.callsigns import APPARATUS, singular
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.apparatus import MOST_IN_A_HOUSE, VARIANTS, Unit, unit_called, units_in
from assistant.importers.columns import Columns
from assistant.importers.logs.cells import plain_id
from assistant.importers.stations.wording import NUMBER, STATION_WORD, STREET, is_place_column

_LIST_HEADER = re.compile(
    r"\w*(compan|apparat|units?|appliance|vehic|equip|resources|fahrzeug)\w*|fleet"
)
_OWN_HEADER = re.compile(
    rf"(?:(?:{NUMBER}|total|has)(?:of)?)?([a-z]+?)(?:company|companies|co)?(?:id|count|{NUMBER})?\d?"
)
_COUNT_HEADER = re.compile(r"count$|^rigs?|apparat|appliance|vehic|units$")
_NOT_UNITS = {"battalion", "batt", "bat", "bn", "division", "div", "en", "res", "ems", "als", "bls"}
_REMARK_HEADER = re.compile(r"desc|note|comment|remark")
_HISTORY = re.compile(
    r"\b(history|former\w*|previous\w*|was|were|until|organi[sz]ed|replaced|built|since)\b"
)
_COUNTS = {
    **dict.fromkeys(("no", "n", "false", *BLANKS), 0),
    **dict.fromkeys(("yes", "y", "true", "x"), 1),
    **{str(number): number for number in range(MOST_IN_A_HOUSE + 1)},
}


class UnitColumns:
    """Lists in a cell, names such as `Engine 4`, and a column for each sort of unit."""

    def __init__(self, columns: Columns, meanings: Mapping[str, str]) -> None:
        self._columns, self._meanings = columns, meanings
        self._own = self._own_columns()
        # With a column of their own beside the engines', squads are some other vehicle.
        squads = (word for word in self._own.values() if unit_called(word).tag == "squad")
        self._meanings = dict.fromkeys(squads, "") | dict(meanings)
        self._counting = self._counting_columns()
        self._lists = self._list_columns()
        if self._lists:
            columns.chosen["apparatus"] = " + ".join(self._lists)

    def units(self, row: Row) -> list[Unit]:
        cells = [self._listed(row, column) for column in self._lists]
        cells += [
            self._numbered(row, c, w) for c, w in self._own.items() if c not in self._counting
        ]
        units: list[Unit] = []
        for cell in cells:
            # Two columns may name one company in different words.
            known = {(unit.kinds, unit.number) for unit in units if unit.number and unit.kinds}
            units += [unit for unit in cell if (unit.kinds, unit.number) not in known]
        for column in self._counting:
            sort = unit_called(self._own[column], "", self._meanings)
            named = sum(unit.kinds == sort.kinds for unit in units if unit.number and sort.kinds)
            if (count := _count(row.text(column))) is None:
                raise row.error(f"{column} should count companies, not '{row.text(column)[:60]}'")
            units += [sort] * (count - named)
        return units

    def unread(self) -> list[str]:
        """Columns that may give units. Beside a column for each sort, any other may be one too."""
        columns = self._columns
        read = {*self._own, *self._lists, *columns.chosen.values()}
        others = [name for name in columns.unique if name not in read and not is_place_column(name)]
        if len(self._own) > 1:
            return [name for name in others if not column_key(name).endswith("id")]
        counts = [name for name in others if _COUNT_HEADER.search(column_key(name))]
        counts = [name for name in counts if columns.holds(name, lambda c: _count(c) is not None)]
        return counts + [n for n in others if not self._lists and columns.holds(n, self._names)]

    def _listed(self, row: Row, column: str) -> list[Unit]:
        """Outside a column made for them, a unit has a number, and a known word or one word."""
        units = units_in(row.text(column), self._meanings)
        if self._columns.overridden("apparatus") or _LIST_HEADER.fullmatch(column_key(column)):
            return [unit for unit in units if unit.word]
        return [
            unit
            for unit in units
            if unit.number
            and (
                APPARATUS.keys() & unit.word.split()
                or (unit.word.isalpha() and not STATION_WORD.search(unit.word))
            )
        ]

    def _numbered(self, row: Row, column: str, word: str) -> list[Unit]:
        cell, sort = plain_id(row.text(column)), unit_called(word, "", self._meanings)
        if _count(cell) == 0:
            return []
        units = units_in(cell, self._meanings)
        if cell.lstrip("#")[:1].isdecimal():
            units = [unit.by_kind() for unit in units_in(f"{word} {cell}", self._meanings)]
        if sort.is_standard and not any(unit.number for unit in units):
            raise row.error(f"{column} should name or count companies, not '{cell[:60]}'")
        # The column's name settles what `T7` or `P7` is.
        return [
            sort._replace(letters=unit.word.upper(), number=unit.number)
            if len(unit.word) < 3 and not set(sort.kinds) & set(unit.kinds)
            else unit
            for unit in units
            if unit.number != "0"
        ]

    def _own_columns(self) -> dict[str, str]:
        """Each with the word for its units. Beside no engines, `Tower` or `Rescue` is not one."""
        columns, own = self._columns, {}
        for name in columns.unique:
            parts = _OWN_HEADER.fullmatch(column_key(name))
            word = singular(parts[1]) if parts else ""
            known = len(word) > 1 and word in {*APPARATUS, *VARIANTS} - _NOT_UNITS
            if (known or word in self._meanings) and columns.holds(name, _counts_or_names):
                own[name] = word
        if not any(unit_called(word).kinds == ("engine",) for word in own.values()):
            own = {
                name: word for name, word in own.items() if word in ("ladder", "truck", "aerial")
            }
        for kind in ("engine", "ladder"):
            of_kind = [
                n
                for n, word in own.items()
                if unit_called(word).kinds == (kind,) and word != "squad"
            ]
            if columns.overridden(f"{kind}s"):
                own = {name: word for name, word in own.items() if name not in of_kind}
                own |= {given: kind} if (given := columns.find(f"{kind}s")) else {}
            elif of_kind:
                columns.chosen[f"{kind}s"] = " + ".join(of_kind)
        return own

    def _counting_columns(self) -> list[str]:
        """`1, 1, 2` and `yes` say how many; `4, 15, 22` say which. A list does one or the other."""
        verdicts = {name: self._are_counts(name) for name in self._own}
        usual = next((verdict for verdict in verdicts.values() if verdict is not None), True)
        return [
            name for name, verdict in verdicts.items() if (usual if verdict is None else verdict)
        ]

    def _are_counts(self, column: str) -> bool | None:
        """None if the column alone does not tell."""
        cells = [plain_id(cell) for cell in self._columns.cells(column)]
        if any(_count(cell) is None for cell in cells):
            return False
        some = [cell for cell in cells if _count(cell)]
        if len(set(some)) < len(some) or not all(map(str.isdecimal, some)):
            return True
        if re.search(r"s$|count$", column.lower()):
            return len(some) < 4
        return False if len(some) > 2 else None

    def _list_columns(self) -> list[str]:
        columns = self._columns
        if columns.overridden("apparatus"):
            return list(filter(None, [columns.find("apparatus")]))
        names = [n for n in columns.unique if n not in self._own and not self._is_history(n)]
        titled = [n for n in names if _LIST_HEADER.fullmatch(column_key(n))]
        if titled := [n for n in titled if columns.holds(n, lambda c: self._names(c, False))]:
            return titled
        if any(column not in self._counting for column in self._own):
            return [name for name in names if self._has_special_units(name)]
        names = [n for n in names if not is_place_column(n) and columns.holds(n, self._names)]
        return [name for name in names if not _REMARK_HEADER.search(column_key(name))] or names

    def _names(self, cell: str, plainly: bool = True) -> bool:
        """`plainly` asks for a numbered engine or ladder, in what is not a street or a postcode."""
        units = units_in(cell, self._meanings)
        if not plainly:
            return any(unit.kinds for unit in units)
        named = any(unit.is_standard and unit.number.isdecimal() for unit in units)
        return named and not STREET.match(cell[:100])

    def _has_special_units(self, column: str) -> bool:
        """`Rescue 2` among boats and foam units, in a column that most stations leave empty."""
        cells = self._columns.cells(column)
        if is_place_column(column) or 2 * len(cells) > len(self._columns.table.sample):
            return False
        units = (unit for cell in cells for unit in units_in(cell, self._meanings))
        named = (unit for unit in units if unit.number and unit.word in APPARATUS and unit.kinds)
        remarks = _REMARK_HEADER.search(column_key(column))
        return not remarks and any(len(unit.word) > 3 and not unit.is_standard for unit in named)

    def _is_history(self, column: str) -> bool:
        telling = self._columns.holds(column, lambda cell: _HISTORY.search(fold(cell)))
        return telling or _HISTORY.search(fold(column).replace("_", " ")) is not None


def _count(cell: str) -> int | None:
    return _COUNTS.get(plain_id(cell).lower())


def _counts_or_names(cell: str) -> bool:
    return _count(cell) is not None or any(map(str.isdecimal, cell[:20]))
