"""Dates and times in their usual spellings."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from typing import Literal

from assistant.errors import AmbiguityError, InputError
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row, Table
from assistant.files.text import clean, fold

DateOrder = Literal["dmy", "mdy"]
YEARS = range(1900, 2200)

_MONTHS = {
    name: number
    for number, names in enumerate(
        [
            "jan ene",
            "feb fev",
            "mar",
            "apr avr abr",
            "may mai",
            "jun juin",
            "jul juil",
            "aug aou ago",
            "sep",
            "oct okt",
            "nov",
            "dec dez dic",
        ],
        1,
    )
    for name in names.split()
}
_CLOCK = re.compile(
    r"(?:^|[ t,_:@]+)(?:at )?(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,:](\d{1,9}))?)?|(?= ?[ap]\.?m))"
    r" ?(?:([ap])\.?m\.?)? ?(?:(z|utc|gmt)?(?:([-+])(\d\d):?(\d\d)?)?)$"
)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_NUMERIC_DAY = re.compile(r"(\d\d?)[-/. ](\d\d?)[-/. ](\d{4}|\d\d)(?!\d)")
_COMPACT = re.compile(r"((?:19|20)\d{6})[t ]?(\d\d)(\d\d)(\d\d)?(z?)")
_NFIRS = re.compile(r"(0?[1-9]|1[0-2])([0-3]\d)((?:19|20)\d\d)([0-2]\d)([0-5]\d)")
_WITH_OFFSET = re.compile(r"(19|2[01])\d\d-\d\d-\d\d[T ][\d:.]{5,18}(Z|[-+]\d\d:\d\d)")
_MILITARY = re.compile(r"(?:([01]?\d|2[0-4])(?=\d\d))?([0-5]?\d)")
_EXCEL_EPOCH = datetime(1899, 12, 30)


class _OrderUnknownError(ValueError):
    pass


def parse_time(
    text: str,
    zone: tzinfo,
    near: datetime | float | None = None,
    order: DateOrder | None = None,
) -> datetime:
    """An aware time; one with no offset of its own is local to `zone`.

    `near` settles the hour that a clock change repeats, and gives a bare `19:30` its day.
    """
    around = near.timestamp() if isinstance(near, datetime) else near
    try:
        written = _written(text, order, around, zone)
    except _OrderUnknownError:
        cause = f"cannot tell the day from the month in '{clean(text)}'; write it as YYYY-MM-DD"
        raise InputError(cause) from None
    except (ValueError, OverflowError):
        cause = f"'{clean(text)[:60]}' is not a date and time such as 2023-09-16 19:02"
        raise InputError(cause) from None
    return _in_zone(written, zone, around)


def with_colon(text: str) -> str:
    """`905` as `9:05`, and `2` as `0:02`, since a spreadsheet drops the noughts."""
    clock = _MILITARY.fullmatch(text)
    return f"{clock[1] or 0}:{clock[2]:0>2}" if clock else text


class Times:
    """The time columns of one table, as POSIX seconds. Quick enough for millions of cells."""

    def __init__(
        self, table: Table, columns: Iterable[str], zone: tzinfo, order: DateOrder | None = None
    ) -> None:
        self.zone, self.order = zone, order or _date_order(table, list(columns))
        self._midnights: dict[str, float | None] = {}

    def at(self, row: Row, column: str, near: float | None = None) -> float | None:
        """None for an empty cell. `near` is as for `parse_time`."""
        try:
            return self.parse(with_colon(row.text(column)), near)
        except InputError as error:
            raise row.error(f"{column}: {error.cause}") from None

    def parse(self, text: str, near: float | None = None) -> float | None:
        if _WITH_OFFSET.fullmatch(text):
            with suppress(ValueError):
                return datetime.fromisoformat(text).timestamp()
        day, _, clock = text.partition("T" if text[10:11] == "T" else " ")
        if day not in self._midnights and clock:
            self._midnights[day] = self._midnight(day)
        midnight = self._midnights.get(day)
        if midnight is not None and (seconds := _local_seconds(clock)) is not None:
            return midnight + seconds
        if text.lower() in BLANKS:
            return None
        return parse_time(text, self.zone, near, self.order).timestamp()

    def day(self, text: str) -> float | None:
        """The local midnight of a date. Portals write a bare date as midnight in UTC."""
        if (moment := self.parse(text)) is None:
            return None
        day = datetime.fromtimestamp(moment, self.zone if moment % 86400 else UTC).date()
        return datetime.combine(day, datetime.min.time(), self.zone).timestamp()

    def _midnight(self, text: str) -> float | None:
        """None unless the text is a day on which the clocks do not change."""
        try:
            start = datetime.combine(_day(fold(text), self.order), datetime.min.time(), self.zone)
        except (ValueError, OverflowError):
            return None
        steady = start.utcoffset() == (start + timedelta(days=1, hours=1)).utcoffset()
        return start.timestamp() if steady else None


def _date_order(table: Table, columns: list[str]) -> DateOrder | None:
    """Settled by the first day past the 12th; None if the table does not need one."""
    doubt: tuple[Row, str] | None = None
    for count, row in enumerate(table):
        for text in map(row.text, columns):
            if parts := _NUMERIC_DAY.match(_WEEKDAY.sub("", text.lower())):
                first, second = int(parts[1]), int(parts[2])
                if min(first, second) <= 12 < max(first, second) <= 31:
                    return "dmy" if first > 12 else "mdy"
                if first != second and "." not in parts[0]:
                    doubt = doubt or (row, text)
            elif text[:4].isdecimal() and count > 1000 and not doubt:
                return None
    if doubt:
        cause = f"cannot tell the day from the month in '{doubt[1][:60]}'"
        cause += "; add --date-order dmy or --date-order mdy"
        raise AmbiguityError(cause, table.path, doubt[0].line, "--date-order", ("dmy", "mdy"))
    return None


def _written(text: str, order: DateOrder | None, near: float | None, zone: tzinfo) -> datetime:
    if len(text) > 100:
        raise ValueError(text)
    text = " ".join(fold(clean(text)).replace("–", "-").split())
    if compact := _COMPACT.fullmatch(text):
        text = "{} {}:{}:{}{}".format(*compact.groups("00"))
    elif nfirs := _NFIRS.fullmatch(text):
        text = "{2}-{0}-{1} {3}:{4}".format(*nfirs.groups())
    elif re.fullmatch(r"\d{5}([.,]\d+)?", text):
        days = float(text.replace(",", "."))
        return _EXCEL_EPOCH + timedelta(seconds=round(days * 86400))
    elif re.fullmatch(r"\d{9,10}(\.\d+)?|\d{12,13}", text):
        return datetime.fromtimestamp(float(text) / (1000 if float(text) > 1e11 else 1), UTC)
    clock = _CLOCK.search(text)
    if clock is None:
        return datetime.combine(_day(text, order), datetime.min.time())
    since_midnight = timedelta(seconds=_seconds(clock))
    if clock.start() or near is None:
        day = _day(text[: clock.start()], order)
    else:
        day = (datetime.fromtimestamp(near + 43200, zone) - since_midnight).date()
    return datetime.combine(day, datetime.min.time(), _offset(clock)) + since_midnight


def _in_zone(written: datetime, zone: tzinfo, near: float | None) -> datetime:
    if written.tzinfo:
        return written.astimezone(zone)
    first, second = written.replace(tzinfo=zone), written.replace(tzinfo=zone, fold=1)
    if near is None or second.timestamp() <= first.timestamp():
        return first
    # Logs run forwards: a time well before the last one seen belongs to the repeat.
    return second if first.timestamp() < near - 600 else first


@lru_cache(maxsize=4096)
def _day(text: str, order: DateOrder | None) -> date:
    text = _WEEKDAY.sub("", text)
    if re.fullmatch(r"\d{8}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = re.findall(r"\d+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th|er)\b", "", text))
    if len(parts) != 3 or re.search(r"[^-/., a-z0-9]", text):
        raise ValueError(text)
    if len(parts[0]) == 4 and parts[0].isdecimal():
        year, month, day = parts
    elif parts[0].isalpha() or (parts[1].isdecimal() and _month_first(text, parts, order)):
        month, day, year = parts
    else:
        day, month, year = parts
    number = int(month) if month.isdecimal() else _MONTHS.get(month[:4], _MONTHS.get(month[:3], 0))
    full_year = int(year) + (0 if len(year) != 2 else 2000 if int(year) < 69 else 1900)
    if full_year not in YEARS:
        raise ValueError(text)
    return date(full_year, number, int(day))


def _month_first(text: str, parts: list[str], order: DateOrder | None) -> bool:
    first, second = int(parts[0]), int(parts[1])
    if order:
        return order == "mdy"
    # Only countries that put the day first write dates with points.
    if first > 12 or second > 12 or first == second or "." in text:
        return second > 12
    raise _OrderUnknownError(text)


@lru_cache(maxsize=200_000)
def _local_seconds(text: str) -> float | None:
    clock = _CLOCK.match(text.lower())
    try:
        return _seconds(clock) if clock and not _offset(clock) else None
    except ValueError:
        return None


def _seconds(clock: re.Match[str]) -> float:
    hour, minute, second = (int(part or 0) for part in clock.group(1, 2, 3))
    if clock[5]:
        if hour > 12 and clock[5] == "a":
            raise ValueError(clock[0])
        hour = hour % 12 + 12 * (clock[5] == "p") if hour < 24 else 99
    seconds = hour * 3600 + minute * 60 + second + float(f"0.{clock[4] or 0}")
    if minute > 59 or second > 60 or seconds > 86400:
        raise ValueError(clock[0])
    return seconds


def _offset(clock: re.Match[str]) -> tzinfo | None:
    if not clock[7]:
        return UTC if clock[6] else None
    ahead = timedelta(hours=int(clock[8]), minutes=int(clock[9] or 0))
    return timezone(ahead if clock[7] == "+" else -ahead)
