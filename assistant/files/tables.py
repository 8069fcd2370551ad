"""The one reader for every table that people save: CSV, workbooks, JSON, maps, zipped or not."""

import logging
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from pathlib import Path

from assistant.errors import InputError
from assistant.files.delimited import Delimited
from assistant.files.geometry import GEOPACKAGE_START, SHAPEFILE_START, Layer
from assistant.files.json_rows import JsonRows, read_json
from assistant.files.numbers import BLANKS, EITHER_WAY, decimal_marks, parse_number
from assistant.files.sources import Record, Source, find_source
from assistant.files.text import clean, decoded, encoding_of, fold
from assistant.files.workbooks import read_sheets
from assistant.files.writing import FORMULA_STARTS
from assistant.spelling import listed

MAX_COLUMNS = 2000
SAMPLE_ROWS = 1000
_HEADER_WITHIN = 30
_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "t", "1", "1.0", "x", "oui", "vrai", "ja", "si"), True),
    **dict.fromkeys(("no", "n", "false", "f", "0", "0.0", "non", "faux", "nein", *BLANKS), False),
}


@lru_cache(maxsize=4096)
def column_key(name: str) -> str:
    """`Unit ID`, `unit_id` and ` UnitId ` are one column."""
    return re.sub(r"[\W_]", "", fold(name)) or name


class Row:
    __slots__ = ("cells", "line", "table")

    def __init__(self, table: "Table", line: int, cells: list[str]) -> None:
        self.table, self.line, self.cells = table, line, cells

    def text(self, column: str) -> str:
        """The cell, cleaned; empty if the table has no such column."""
        place = self.table.places[column]
        if place is None:
            return ""
        text = clean(self.cells[place])
        return text[1:] if text[:1] == "'" and text[1:2] in FORMULA_STARTS else text

    def number(self, column: str) -> float | None:
        """None where the cell is empty or says so (`n/a`, `NULL`)."""
        text = self.text(column)
        if text[-4:-3] in ".," and EITHER_WAY.fullmatch(text):
            if not (mark := self.table.decimal_mark(column, text[-4])):
                raise self.error(f"{column} '{text}' could be thousands or a decimal; retype it")
            return float(text.replace(",", ".") if mark in text else text[:-4] + text[-3:])
        try:
            if math.isfinite(plain := float(text)) and "_" not in text:
                return plain
        except ValueError:
            pass
        if text.lower() in BLANKS:
            return None
        if (value := parse_number(text)) is None:
            raise self.error(f"{column} should be a number, not '{text[:60]}'")
        return value

    def flag(self, column: str) -> bool:
        value = _FLAGS.get(fold(self.text(column)).rstrip("."))
        if value is None:
            raise self.error(f"{column} should be yes or no, not '{self.text(column)[:60]}'")
        return value

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.table.path, self.line)


class _Places(dict[str, int | None]):
    """Each column's position, under whatever spelling it is asked for."""

    def __init__(self, table: "Table") -> None:
        self.columns, self.where = table.columns, (table.path, table.header_line)

    def __missing__(self, column: str) -> int | None:
        alike = [i for i, name in enumerate(self.columns) if column_key(name) == column_key(column)]
        exact = [i for i in alike if self.columns[i] == column] or alike
        if len(exact) > 1 and column:
            raise InputError(f"two columns are named '{column}'", *self.where)
        self[column] = exact[0] if exact and column else None
        return self[column]


class Table:
    """Rows under a header. Each pass reads the file again, so no size of file fills memory."""

    def __init__(self, path: Path, records: Iterable[Record], require: Sequence[str] = ()) -> None:
        self.path, self._records = path, records
        self.crs = records.crs if isinstance(records, JsonRows | Layer) else ""
        """The coordinate system that the file says it is in, if it says."""
        self._marks: dict[str, set[str]] = {}
        filled = (record for record in enumerate(records) if "".join(record[1][1]).strip())
        head = list(islice(filled, _HEADER_WITHIN))
        if not head:
            raise InputError("the file is empty", path, 1)
        names = [[clean(cell) for cell in cells[: MAX_COLUMNS + 1]] for _, (_, cells) in head]
        chosen = 0 if isinstance(records, JsonRows | Layer) else _header(names, require)
        self._above, (self.header_line, self._header) = head[chosen]
        self.columns = names[chosen]
        while self.columns and not self.columns[-1]:
            self.columns.pop()
        if len(self.columns) > MAX_COLUMNS:
            raise self.error(f"more than {MAX_COLUMNS:,} columns")
        self.places = _Places(self)

    def __iter__(self) -> Iterator[Row]:
        width, header = len(self._header), self._header
        for line, cells in islice(self._records, self._above + 1, None):
            if not (cells and cells[0].strip()) and not "".join(cells).strip():
                continue
            if len(cells) < width:
                if cells[0].strip() in ("```", "\x1a"):
                    continue
                cells = cells + [""] * (width - len(cells))
            elif len(cells) > width and "".join(cells[width:]).strip():
                cause = f"{len(cells)} cells under {width} columns; is a separator unquoted?"
                raise InputError(cause, self.path, line)
            # Exports joined end to end repeat their header.
            if cells != header:
                yield Row(self, line, cells)

    def __contains__(self, column: str) -> bool:
        return self.places[column] is not None

    @cached_property
    def sample(self) -> list[Row]:
        """The first rows, for telling what a column holds."""
        return list(islice(self, SAMPLE_ROWS))

    def require(self, columns: Iterable[str]) -> None:
        if missing := [f"'{column}'" for column in columns if column not in self]:
            found = listed([name[:40] for name in self.columns if name][:40])
            raise self.error(f"no column {listed(missing, 'or')}; the header has {found}")

    def decimal_mark(self, column: str, written: str) -> str:
        """What the column's other numbers use, or else the table's; empty if nothing tells."""
        if column not in self._marks:
            own = decimal_marks(row.text(column) for row in self.sample)
            others = (clean(cell) for row in self.sample[:100] for cell in row.cells)
            self._marks[column] = own or decimal_marks(others)
        if len(marks := self._marks[column]) == 1:
            return min(marks)
        delimiter = self._records.delimiter if isinstance(self._records, Delimited) else ","
        if delimiter == ";":
            return "," if written == "," and not marks else ""
        return "." if written == "." or (delimiter == "," and not marks) else ""

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.path, self.header_line)


def read_table(
    path: Path,
    require: Sequence[str] = (),
    encoding: str = "",
    nested: str = "",
    most_rows: int = 0,
) -> Table:
    """The kind of file is told by its content, whatever it is called.

    `encoding` is as for `encoding_of`, and `nested` as for `JsonRows`. JSON is read to its end
    before its columns are known, so `most_rows` refuses a longer one early.
    """
    source = find_source(path)
    start = source.start()
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        table = _best_sheet(source, require)
    elif start.startswith((SHAPEFILE_START, GEOPACKAGE_START)):
        from assistant.files.map_layers import read_gis_file

        table = Table(path, read_gis_file(source, encoding), require)
    else:
        table = Table(path, _text_records(source, encoding, nested, most_rows), require)
    table.require(require)
    return table


def _text_records(source: Source, code_page: str, nested: str, most_rows: int) -> Iterable[Record]:
    with source.open() as stream:
        encoding = encoding_of(stream, source.path, code_page)
        opening = decoded(stream, encoding).read(2000).lstrip()
    if re.match(r'\{|\[\s*[\[{\]"]', opening):
        return read_json(source, encoding, nested, most_rows)
    if re.match(r"<[?!a-zA-Z]", opening) and re.search(r"<(\w+:)?kml\b", opening):
        from assistant.files.map_layers import read_kml

        return read_kml(source, encoding)
    if re.match(r"<\?xml|<!doctype|<html", opening, re.IGNORECASE):
        raise InputError(
            "this is XML or a web page, not a table; of XML, only KML is read", source.path
        )
    return Delimited(source, encoding)


def _best_sheet(source: Source, require: Sequence[str]) -> Table:
    sheets = {
        name: (Table(source.path, records, require), sum(len(cells) for _, cells in records))
        for name, records in read_sheets(source).items()
        if any("".join(cells).strip() for _, cells in records)
    }
    if not sheets:
        raise InputError("the workbook is empty", source.path, 1)
    fitting = [name for name in sheets if all(column in sheets[name][0] for column in require)]
    best = max(fitting or sheets, key=lambda name: sheets[name][1])
    if len(fitting) > 1:
        logging.getLogger(__name__).warning(
            "%s: read only the largest sheet, '%s'", source.path, clean(best)
        )
    return sheets[best][0]


def _header(rows: list[list[str]], require: Sequence[str]) -> int:
    """The row with the required names; failing that, the first that is not just a title."""
    wanted = {column_key(column) for column in require}
    found = [len(wanted & {column_key(cell) for cell in row}) for row in rows]
    if max(found) > len(wanted) / 2:
        return found.index(max(found))
    widths = [len(set(row) - {""}) for row in rows]
    return next(place for place, width in enumerate(widths) if width >= 0.7 * max(widths))
