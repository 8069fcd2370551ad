"""The lines of a written log with their moments, as Notepad or a spreadsheet saves them."""

import csv
import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, date, timedelta, tzinfo
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from assistant.errors import InputError
from assistant.files.dates import DateOrder, parse_time
from assistant.files.sources import find_source
from assistant.files.text import clean, text_lines
from assistant.files.workbooks import read_sheets
from assistant.spelling import listed

MOST_LINES = 500_000
_TITLE_LINES = 10
"""The first date or time must come within this many lines that are not blank or comments."""
_SLIP_HOURS = 3
"""A time that goes back by less than this is more likely out of order than the next day's."""
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_FILLER = " ,;|\t\"'\x1a\0"
_HALF_DAY = r"(?: ?[ap]\.?m\b\.?)?"
_DAY = r"(?P<day>[^:]{0,40}?\d\d[^:\w]*?T?)?[\s\",;|\[]*"
_WITH_COLON = re.compile(
    rf"{_DAY}(?<!\d)(?P<clock>\d\d?:\d\d(?::\d\d(?:\.\d+)?)?{_HALF_DAY}(?:Z|[-+]\d\d:\d\d)?)(?![\d:])",
    re.IGNORECASE,
)
_WITHOUT_COLON = re.compile(
    rf"\"?(?P<hour>\d\d|\d(?=[.h]))[.h]?(?P<minute>\d\d)(?P<half>{_HALF_DAY})(?=[\s\",;|]|$)",
    re.IGNORECASE,
)
_DAY_FIRST = re.compile(r'(\d{1,4}[-/.]\w{1,9}[-/.]\d{1,4})(?: 0?0:00(?::00)?)?[\s",;|]+')
_NUMERIC_DAY = re.compile(r"(?<![\d/.-])(\d\d?)[-/](\d\d?)[-/](?:\d{4}|\d\d)(?!\d)")
_COLUMN_NAMES = (
    ("date", "day"),
    ("time", "when", "at"),
    ("line", "entry", "text", "event", "what", "message"),
)
_MORE_OF_THE_LINE = ("company", "companies", "unit", "units")
_HEADER = re.compile(r"(date|day|time|when)\b[^\d]*", re.IGNORECASE)


class TimedLine(NamedTuple):
    number: int
    at: float
    text: str


class _Row(NamedTuple):
    """A line in its three parts, any of which may be empty."""

    number: int
    day: str
    clock: str
    text: str


def is_written(path: Path) -> bool:
    """Whether a file is timed chat lines rather than JSON."""
    if not path.is_file():
        return False
    rows = list(islice(_rows(path), _TITLE_LINES))
    timed = any(row.day or row.clock for row in rows)
    return timed and not any(row.text.startswith("{") and not row.clock for row in rows)


def timed_lines(path: Path, zone: tzinfo) -> Iterator[TimedLine]:
    """A date sets the day, and a time earlier than the one above it is the next day's."""
    rows = list(islice(_rows(path, warns=True), MOST_LINES + 1))
    if len(rows) > MOST_LINES:
        raise InputError(f"a written log has at most {MOST_LINES:,} lines", path)
    calendar = _Calendar(path, zone, _date_order(rows))
    for row in _without_titles(rows, path):
        try:
            if (at := calendar.moment(row)) is not None:
                yield TimedLine(row.number, at, row.text)
        except InputError as error:
            raise InputError(error.cause, path, row.number) from None


class _Calendar:
    """Keeps the day and the last moment as a log is read down."""

    def __init__(self, path: Path, zone: tzinfo, order: DateOrder | None) -> None:
        self._path, self._zone, self._order = path, zone, order
        self._day: date | None = None
        self._last: float | None = None
        self._just_dated = False

    def moment(self, row: _Row) -> float | None:
        """None for a line that only gives the date or the time."""
        if row.day:
            self._day = parse_time(row.day, self._zone, order=self._order).date()
            self._just_dated = True
        if not row.text:
            return None
        if not row.clock:
            raise InputError(f"'{row.text[:60]}' has no time. Begin it with one, as in 19:06")
        if self._day is None:
            raise InputError("no day has been given. Put a line such as 2025-06-02 above this one")
        at = self._on(self._day, row.clock)
        if self._last is not None and at < self._last:
            if self._just_dated:
                raise InputError(f"{self._day} {row.clock} is earlier than the line above it")
            self._day += timedelta(days=1)
            if self._last - at < 3600 * _SLIP_HOURS:
                doubt = (
                    f"{row.clock} is a little earlier than the line above, so it and all that "
                    f"follows are put on the next day, {self._day}. If it is out of order, move it"
                )
                warn(self._path, row.number, doubt)
            at = self._on(self._day, row.clock)
        self._last, self._just_dated = at, False
        return at

    def _on(self, day: date, clock: str) -> float:
        try:
            local = parse_time(f"{day} {clock}", self._zone)
        except InputError:
            raise InputError(f"'{clock}' is not a time of day such as 19:06") from None
        # When the clocks go back, a time that has been seen already is the hour's second pass.
        if self._last is not None and local.timestamp() < self._last:
            local = local.replace(fold=1)
        return local.timestamp()


class _Columns(NamedTuple):
    """Where a header row says that the date, the time and the line are."""

    delimiter: str
    places: list[int]
    width: int
    unread: list[str]

    @classmethod
    def named_by(cls, line: str) -> "_Columns | None":
        delimiter = max(",;|\t", key=line.count)
        names = [clean(cell).strip('"').lower() for cell in line.split(delimiter)]
        found = [[names.index(n) for n in group if n in names][:1] for group in _COLUMN_NAMES]
        places = [*chain(*found), *(n for n, name in enumerate(names) if name in _MORE_OF_THE_LINE)]
        unread = [name for n, name in enumerate(names) if name and n not in places]
        return cls(delimiter, places, len(names), unread) if all(found[1:]) else None

    def in_order(self, line: str) -> str:
        """A row without its other columns. One that does not fit the header is left whole."""
        with suppress(csv.Error):
            cells = next(csv.reader([line], delimiter=self.delimiter, skipinitialspace=True))
            if len(cells) == self.width:
                return "\t".join(cells[place] for place in self.places)
        return line


def _rows(path: Path, warns: bool = False) -> Iterator[_Row]:
    columns = None
    for number, line in _lines(path):
        content = clean(line).strip(_FILLER)
        if not content or content.lower().startswith(("#", "//", "sep=")):
            continue
        if header := _Columns.named_by(line):
            columns = header
            if warns and header.unread:
                names = listed(f"'{name[:30]}'" for name in header.unread[:6])
                warn(path, number, f"what is under {names} is not read")
        else:
            cells = (columns.in_order(line) if columns else line).strip().split("\t")
            if (row := _Row(number, *_parts("\t".join(map(clean, cells)))))[1:] != ("", "", ""):
                yield row


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    if path.suffix.lower() not in _WORKBOOKS:
        return text_lines(path)
    sheet = next(iter(read_sheets(find_source(path)).values()), [])
    return ((number, "\t".join(cells)) for number, cells in sheet)


def _parts(line: str) -> tuple[str, str, str]:
    if line.lstrip("[ ").startswith("{"):
        return "", "", line.lstrip("[ ")
    if one_cell := re.fullmatch(r'"((?:[^"]|"")*)"[,;|\s]*', line):
        line = one_cell[1].replace('""', '"')
    bare = line.strip(_FILLER)
    if ":" not in bare and _is_day(bare):
        return bare, "", ""
    if found := _WITH_COLON.match(line):
        # A spreadsheet may give a date column a time of midnight.
        day = (found["day"] or "").strip(_FILLER).removesuffix("T")
        rest = line[found.end() :]
        if not day or _is_day(day):
            later = _WITH_COLON.match(rest) if day and re.match("0?0:00", found["clock"]) else None
            if later and not later["day"]:
                return day, later["clock"], _text(rest[later.end() :])
            return day, found["clock"], _text(rest)
    dated = _DAY_FIRST.match(line := line.lstrip(_FILLER))
    day, line = (dated[1], line[dated.end() :]) if dated else ("", line)
    if found := _WITHOUT_COLON.match(line):
        return day, "{}:{}{}".format(*found.groups()), _text(line[found.end() :])
    return "", "", bare


def _text(rest: str) -> str:
    """What follows the time: the rest of the line, or the cells to its right."""
    rest = re.sub(r'^["\]]? *(?:[-–] +)?', "", rest)
    if rest[:1] in tuple(",;|\t") and not rest[1:].lstrip().startswith("{"):
        with suppress(csv.Error):
            cells = next(csv.reader([rest], delimiter=rest[0], skipinitialspace=True))
            return (" " if rest[0] in "|\t" else f"{rest[0]} ").join(filter(None, cells)).strip()
    return rest.strip(" ,;|\t")


def _is_day(text: str) -> bool:
    """True of an impossible date too, so that it is refused rather than taken for a title."""
    with suppress(InputError):
        return bool(parse_time(text, UTC, order="dmy"))
    return bool(re.fullmatch(r"([a-z]+,? )?\d{1,4}[-/.]\d\d?[-/.]\d{1,4}", text, re.IGNORECASE))


def _date_order(rows: list[_Row]) -> DateOrder | None:
    """One day past the 12th settles the order for the whole file."""
    for found in filter(None, (_NUMERIC_DAY.search(row.day) for row in rows)):
        if max(first := int(found[1]), int(found[2])) > 12:
            return "dmy" if first > 12 else "mdy"
    return None


def _without_titles(rows: list[_Row], path: Path) -> Iterator[_Row]:
    begun = False
    for row in rows:
        if row.day or row.clock:
            begun = True
        elif _HEADER.fullmatch(row.text):
            continue
        elif not begun:
            warn(path, row.number, "it has no time, and is taken for a title")
            continue
        yield row


def warn(path: Path, line: int, doubt: str) -> None:
    logging.getLogger(__name__).warning("%s, line %d: %s", path, line, doubt)
