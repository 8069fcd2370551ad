"""The journal on disk: every event in the order it took effect, shared by a host's consoles."""

import hashlib
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from pydantic import ValidationError

from assistant.board.events import EVENT, Event
from assistant.city.model import City
from assistant.desk.database import checkpoint, faults, locked, open_to_read, open_to_write
from assistant.desk.event_lines import event_line
from assistant.desk.memory import MemoryJournal
from assistant.errors import JournalError
from assistant.files.home import data_folder

_PAGE = 1000


def default_journal(city: City) -> Path:
    """One file for each city id. The hash keeps apart ids that a file system would not."""
    name = re.sub(r"[^a-z0-9]+", "-", city.id.lower()).strip("-")[:40]
    mark = hashlib.sha256(city.id.encode()).hexdigest()[:6]
    return data_folder() / "journals" / f"{name or 'city'}-{mark}.db"


class Journal:
    """For one thread at a time. With no city, it is any city's journal and can only be read."""

    def __init__(self, path: Path | str, city: City | None, read_only: bool = False) -> None:
        self.path, self._file = Path(path), Path(path).resolve()
        self._read_only = read_only or city is None
        if read_only or city is None:
            self._database = open_to_read(self.path, city)
        else:
            self._database = open_to_write(self.path, city)
        self._inode = self._file.stat().st_ino

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    def files(self) -> list[Path]:
        return [Path(f"{self._file}{suffix}") for suffix in ("", "-wal", "-shm")]

    def events(self, since: float | None = None, until: float | None = None) -> Iterator[Event]:
        """Those that have taken effect, in journal order; both ends are included."""
        start, first = -math.inf, 1
        if since is not None:
            query = "SELECT min(position) FROM events INDEXED BY events_by_time WHERE at >= ?"
            start, first = since, self._value(query, since)
        end = math.inf if until is None else until
        if first is not None:
            yield from (e for e in self.after(first - 1) if start <= e.at.timestamp() <= end)

    def after(self, position: int) -> Iterator[Event]:
        """A page at a time, because an open cursor would keep the WAL from being checkpointed."""
        query = "SELECT position, event FROM events WHERE position > ? ORDER BY position LIMIT ?"
        while rows := self._rows(query, position, _PAGE):
            for number, line in rows:
                position += 1
                if number != position:
                    raise self._damaged(f"event {position} is missing")
                yield self._event(line, number)
            if len(rows) < _PAGE:
                return

    def end(self) -> int:
        """The position of the last event. They are counted from 1."""
        return self._value("SELECT max(position) FROM events") or 0

    def entry(self, name: str) -> list[Event]:
        return self._events("events WHERE entry = ? ORDER BY position", name)

    def held(self) -> list[Event]:
        """Events whose time has not come, soonest first."""
        return self._events("held ORDER BY at, position")

    def next_due(self) -> float:
        soonest = self._value("SELECT min(at) FROM held")
        return math.inf if soonest is None else float(soonest)

    def knows(self, event_id: str) -> bool:
        query = "SELECT 1 FROM events WHERE id = ? UNION ALL SELECT 1 FROM held WHERE id = ?"
        return bool(self._rows(query, event_id, event_id))

    def bookmark(self, name: str) -> str | None:
        value: str | None = self._value("SELECT value FROM bookmarks WHERE name = ?", name)
        return value

    def in_memory(self) -> MemoryJournal:
        """A journal to go on in, without this one's past."""
        return MemoryJournal(held=self.held())

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Holds the write lock for the methods below. All is on disk at the end, or nothing is."""
        if cause := self._unwritable():
            raise JournalError(f"The journal {self.path} cannot be written: {cause}.")
        with faults(self.path, "written"), locked(self._database):
            yield
        checkpoint(self._database, self._file)

    def append(self, events: Iterable[Event]) -> None:
        self._insert("events", events)

    def hold(self, event: Event) -> None:
        self._insert("held", [event])

    def release(self, until: float, entry: str | None = None) -> None:
        """Move the held events that are due, and those of `entry`, to the journal's end."""
        which, columns = "FROM held WHERE at <= ? OR entry = ?", "at, id, entry, event"
        for statement in (
            f"INSERT INTO events ({columns}) SELECT {columns} {which} ORDER BY at, position",
            f"DELETE {which}",
        ):
            self._database.execute(statement, (until, entry))

    def set_bookmark(self, name: str, value: str) -> None:
        self._database.execute("INSERT OR REPLACE INTO bookmarks VALUES (?, ?)", (name, value))

    def _unwritable(self) -> str | None:
        """SQLite would go on committing to a deleted file, and every entry would be lost."""
        with suppress(OSError):
            if self._file.stat().st_ino == self._inode:
                return "it is read-only" if self._read_only else None
        return "it has been moved, replaced or deleted"

    def _insert(self, table: str, events: Iterable[Event]) -> None:
        self._database.conn.executemany(
            f"INSERT INTO {table} (at, id, entry, event) VALUES (?, ?, ?, ?)",
            ((event.at.timestamp(), event.id, event.entry, event_line(event)) for event in events),
        )

    def _rows(self, query: str, *values: object) -> list[Any]:
        with faults(self.path, "read"):
            return self._database.execute(query, values).fetchall()

    def _value(self, query: str, *values: object) -> Any:
        return next((row[0] for row in self._rows(query, *values)), None)

    def _events(self, source: str, *values: object) -> list[Event]:
        rows = self._rows(f"SELECT event, position FROM {source}", *values)
        return [self._event(line, position) for line, position in rows]

    def _event(self, line: str, position: int) -> Event:
        try:
            return EVENT.validate_json(line)
        except ValidationError:
            raise self._damaged(f"event {position} is damaged, or from a newer moveup") from None

    def _damaged(self, cause: str) -> JournalError:
        return JournalError(f"The journal {self.path} cannot be read: {cause}.")
