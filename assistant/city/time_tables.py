"""Reading `box_times.csv` and `house_times.csv`.

A large city's table has millions of rows, so its parsed form is kept in the user's cache folder
under a digest of the file and the ids. The cache can be deleted at any time.
"""

import hashlib
import re
from array import array
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from assistant.city.travel import TimeTable
from assistant.errors import InputError
from assistant.files.home import cache_folder
from assistant.files.progress import progress
from assistant.files.sources import find_source
from assistant.files.tables import Row, read_table
from assistant.files.text import opened
from assistant.spelling import Names, did_you_mean

MAX_ROWS, MAX_BYTES = 20_000_000, 600_000_000
MAX_MINUTES = 10_000
_WORTH_CACHING_BYTES = 200_000
_CACHED_TABLES = 12
_PLAIN_LINES = re.compile(rb'(?:[^,"\n]++,[^,"\n]++,[0-9]{1,4}+(?:\.[0-9]++)?+\r?\n)*+')

Column = tuple[str, list[str]]
"""A column's name, and the ids that it may hold in index order."""
_Rows = tuple[Sequence[int], Sequence[int], Sequence[float], Sequence[int]]
"""The origins, ends, minutes and line numbers."""


def read_times(path: Path, origins: Column, ends: Column) -> TimeTable:
    if not path.exists():
        return TimeTable()
    find_source(path).limit(MAX_BYTES, "keep only the closest houses to each box")
    if path.stat().st_size < _WORTH_CACHING_BYTES:
        return _parse(path, origins, ends)
    cached = _cache_file(path, origins, ends)
    with suppress(OSError, ValueError, KeyError, EOFError, BadZipFile), np.load(cached) as saved:
        return TimeTable(saved["keys"], saved["minutes"])
    with progress(f"Reading {path.name}"):
        table = _parse(path, origins, ends)
    _save(table, cached)
    return table


def remember_times(path: Path, origins: Column, ends: Column, table: TimeTable) -> None:
    """For whoever has just written `table` to `path`, so that the first load need not parse it."""
    if path.stat().st_size >= _WORTH_CACHING_BYTES:
        _save(table, _cache_file(path, origins, ends))


def _cache_file(path: Path, origins: Column, ends: Column) -> Path:
    with opened(path) as file:
        digest = hashlib.sha256(repr((origins, ends)).encode())
        while chunk := file.read(1 << 20):
            digest.update(chunk)
    return cache_folder() / f"times-{digest.hexdigest()[:24]}.npz"


def _save(table: TimeTable, cached: Path) -> None:
    with suppress(OSError):
        cached.parent.mkdir(parents=True, exist_ok=True)
        older = sorted(cached.parent.glob("times-*.npz"), key=lambda file: -file.stat().st_mtime)
        for stale in older[_CACHED_TABLES:]:
            stale.unlink()
        np.savez(cached, keys=table.keys, minutes=table.minutes)


def _plain_rows(path: Path, origins: Column, ends: Column) -> _Rows | None:
    """A quick reading of a table just as `moveup import roads` writes it; None for any other."""
    places = [{name.encode(): n for n, name in enumerate(ids)} for _, ids in (origins, ends)]
    starts, stops, minutes = array("i"), array("i"), array("d")
    with opened(path) as file, suppress(KeyError):
        if file.readline(100).rstrip() != f"{origins[0]},{ends[0]},minutes".encode():
            return None
        while chunk := file.read(1 << 20) + file.readline(1000):
            if not _PLAIN_LINES.fullmatch(chunk):
                return None
            cells = chunk.replace(b"\n", b",").split(b",")[:-1]
            starts.extend(map(places[0].__getitem__, cells[0::3]))
            stops.extend(map(places[1].__getitem__, cells[1::3]))
            minutes.extend(map(float, cells[2::3]))
        return starts, stops, minutes, range(2, len(starts) + 2)
    return None


def _any_rows(path: Path, origins: Column, ends: Column) -> _Rows:
    origin, end = _Lookup(origins), _Lookup(ends)
    starts, stops, minutes, lines = array("i"), array("i"), array("d"), array("i")
    for row in read_table(path, require=(origin.column, end.column, "minutes")):
        time = row.number("minutes")
        if time is None or not 0 <= time <= MAX_MINUTES:
            raise row.error(f"minutes must be a number from 0 to {MAX_MINUTES:,}")
        starts.append(origin(row))
        stops.append(end(row))
        minutes.append(time)
        lines.append(row.line)
    return starts, stops, minutes, lines


class _Lookup:
    def __init__(self, column: Column) -> None:
        self.column, ids = column
        self.names, self.index = Names(ids), {name: place for place, name in enumerate(ids)}

    def __call__(self, row: Row) -> int:
        written = row.text(self.column)
        if (name := self.names.get(written)) is None:
            hint = did_you_mean(written, self.index)
            cause = f"'{written[:60]}' in column {self.column} is not in the city.{hint}"
            raise row.error(f"{cause} Mend the row, or make the table again")
        return self.index[name]


def _parse(path: Path, origins: Column, ends: Column) -> TimeTable:
    starts, stops, minutes, lines = _plain_rows(path, origins, ends) or _any_rows(
        path, origins, ends
    )
    if len(lines) > MAX_ROWS:
        raise InputError(f"more than {MAX_ROWS:,} rows", path, lines[MAX_ROWS])
    table = TimeTable.of(starts, stops, minutes)
    clash = np.flatnonzero((np.diff(table.keys) == 0) & (np.diff(table.minutes) != 0))
    if len(clash):
        first, second = TimeTable.of(starts, stops, lines).minutes[clash[0] : clash[0] + 2]
        raise InputError(f"line {first:.0f} gives this pair another time", path, int(second))
    return table
