"""The journal's SQLite file: telling whose it is, opening it, and laying it out."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlite_utils import Database

from assistant.city.model import City
from assistant.errors import InputError, JournalError

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"MVUP")
LOCK_SECONDS = 10.0
WAL_BYTES = 4_000_000

_SCHEMA = (
    "CREATE TABLE city (id TEXT NOT NULL)",
    "CREATE TABLE events (position INTEGER PRIMARY KEY, at REAL NOT NULL, id TEXT, entry TEXT,"
    " event TEXT NOT NULL)",
    "CREATE UNIQUE INDEX events_by_id ON events (id) WHERE id IS NOT NULL",
    "CREATE INDEX events_by_entry ON events (entry) WHERE entry IS NOT NULL",
    "CREATE INDEX events_by_time ON events (at)",
    "CREATE TABLE held (position INTEGER PRIMARY KEY, at REAL NOT NULL, id TEXT UNIQUE,"
    " entry TEXT, event TEXT NOT NULL)",
    "CREATE INDEX held_by_time ON held (at)",
    "CREATE TABLE bookmarks (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    f"PRAGMA application_id = {APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
)
_CAUSES = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_READONLY: "it is read-only",
    sqlite3.SQLITE_BUSY: "another program is keeping it locked",
    sqlite3.SQLITE_CORRUPT: "it is damaged",
    sqlite3.SQLITE_IOERR: "the disk is full or failing",
    sqlite3.SQLITE_CANTOPEN: "it or its folder is missing, or permission is denied",
}


def open_to_read(path: Path, city: City | None) -> Database:
    """One unchanging view of the journal. Neither the file nor its folder is altered."""
    if not path.is_file():
        raise InputError("this is a folder" if path.is_dir() else "no such journal", path)
    with faults(path, "read"):
        database = _connect(path, _gentlest_mode(path))
        with _closed_on_failure(database):
            database.execute("PRAGMA query_only = ON")
            database.execute("BEGIN")
            if _is_journal(database, path, city):
                return database
    # A console that was stopped before its first commit leaves an empty file.
    database.close()
    return _laid_out(Database(memory=True, execute_plugins=False), city)


def open_to_write(path: Path, city: City) -> Database:
    if path.exists():
        open_to_read(path, city).close()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make its folder: {error.strerror}", path) from None
    with faults(path, "opened"):
        if path.exists() and not os.access(path, os.W_OK):
            raise JournalError(f"The journal {path} cannot be written: it is read-only.")
        database = _connect(path, "mode=rwc")
        with _closed_on_failure(database):
            _make_durable(database)
            _claim(database, path, city)
    return database


@contextmanager
def locked(database: Database) -> Iterator[None]:
    """A transaction that takes the write lock first; one that read first could not wait for it."""
    database.conn.execute("BEGIN IMMEDIATE")
    try:
        yield
        database.conn.commit()
    except BaseException:
        database.conn.rollback()
        raise


def checkpoint(database: Database, path: Path) -> None:
    """Copy a long WAL into the file, holding the write lock. A failure loses nothing.

    SQLite's own checkpoints run without that lock, and before 3.51.3 one that raced another
    console's commit could corrupt the file.
    """
    with suppress(OSError, sqlite3.Error):
        if Path(f"{path}-wal").stat().st_size > WAL_BYTES:
            with locked(database), closing(_connect(path, "mode=rw")) as second:
                second.execute("PRAGMA checkpoint_fullfsync = ON")
                second.execute("PRAGMA wal_checkpoint(PASSIVE)")


@contextmanager
def faults(path: Path, verb: str) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        if _code(error) == sqlite3.SQLITE_NOTADB:
            raise InputError("this is not a moveup journal", path) from None
        cause = _CAUSES.get(_code(error), str(error))
        raise JournalError(f"The journal {path} cannot be {verb}: {cause}.") from error


def _code(error: sqlite3.Error) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _gentlest_mode(path: Path) -> str:
    """`ro` leaves new -wal and -shm files behind; `rw` would checkpoint a -wal that it found."""
    real = path.resolve()
    if Path(f"{real}-wal").exists():
        return "mode=ro"
    writable = os.access(real, os.W_OK) and os.access(real.parent, os.W_OK)
    return "mode=rw" if writable else "immutable=1"


def _connect(path: Path, mode: str) -> Database:
    if path.resolve().drive.startswith("\\\\"):
        raise InputError("a journal cannot be on a network share; copy it to a local disk", path)
    connection = sqlite3.connect(
        f"{path.resolve().as_uri()}?{mode}",
        uri=True,
        timeout=LOCK_SECONDS,
        isolation_level=None,
        check_same_thread=False,
    )
    return Database(connection, execute_plugins=False)


@contextmanager
def _closed_on_failure(database: Database) -> Iterator[None]:
    try:
        yield
    except BaseException:
        database.close()
        raise


def _is_journal(database: Database, path: Path, city: City | None) -> bool:
    """False for an empty database. Anything but this city's journal is refused."""
    application, version = (
        database.execute(f"PRAGMA {name}").fetchone()[0]
        for name in ("application_id", "user_version")
    )
    if not (application or version or database.table_names()):
        return False
    if application != APPLICATION_ID:
        raise InputError("this is not a moveup journal", path)
    if version > FORMAT:
        raise InputError(f"this journal is of format {version}; it needs a newer moveup", path)
    (owner,) = database.execute("SELECT max(id) FROM city").fetchone()
    if city and owner != city.id:
        cause = f"this journal is for another city, '{owner}', not '{city.id}'"
        raise InputError(f"{cause}; give that city's --city, or another --journal", path)
    return True


def _make_durable(database: Database) -> None:
    # Changing to WAL does not wait for a lock, and two consoles may start together.
    deadline = time.monotonic() + LOCK_SECONDS
    while True:
        try:
            database.enable_wal()
            break
        except sqlite3.OperationalError as error:
            if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
    # Below FULL a power cut can undo a commit; macOS also needs fullfsync to reach the disk.
    database.execute("PRAGMA synchronous = FULL")
    database.execute("PRAGMA fullfsync = ON")
    database.execute("PRAGMA wal_autocheckpoint = 0")
    database.execute(f"PRAGMA journal_size_limit = {WAL_BYTES}")


def _claim(database: Database, path: Path, city: City) -> None:
    with database.atomic():
        if _is_journal(database, path, city):
            return
    with locked(database):
        if not _is_journal(database, path, city):
            _laid_out(database, city)


def _laid_out(database: Database, city: City | None) -> Database:
    for statement in _SCHEMA:
        database.execute(statement)
    database.execute("INSERT INTO city VALUES (?)", [city.id if city else ""])
    return database
