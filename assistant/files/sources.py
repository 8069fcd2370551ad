"""Where a table's bytes are: in a file, or inside a zip or gzip of one."""

import gzip
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO

from assistant.errors import InputError
from assistant.files.text import opened
from assistant.spelling import listed

MAX_BYTES = 8_000_000_000
MAX_SQUEEZE = 300
"""Real exports shrink about tenfold when zipped; far more than that is not a table."""
_SMALL_BYTES = 20_000_000
_TABLE_SUFFIXES = (".csv", ".tsv", ".json", ".geojson", ".jsonl", ".xlsx", ".xls", ".ods")
_MAP_SUFFIXES = (".shp", ".gpkg", ".kml")
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, NotImplementedError)

Record = tuple[int, list[str]]
"""The line that a row starts on, and its cells."""


@dataclass(frozen=True)
class Source:
    path: Path
    size: int
    """Once unpacked."""
    member: str | None = None
    gzipped: bool = False

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        with opened(self.path) as file, damage_reported(self.path):
            if self.member:
                with zipfile.ZipFile(file) as archive, archive.open(self.member) as inner:
                    yield inner
            elif self.gzipped:
                with gzip.open(file) as unpacked:
                    yield unpacked  # type: ignore[misc]
            else:
                yield file

    def start(self) -> bytes:
        with self.open() as stream:
            return stream.read(2000)

    def limit(self, most: int, advice: str = "split it") -> None:
        if self.size > most:
            cause = f"{self.size:,} bytes unpacked is past the limit of {most:,}; {advice}"
            raise InputError(cause, self.path)


def find_source(path: Path) -> Source:
    if path.exists() and not path.is_file():
        raise InputError("expected a file, not a folder or a pipe", path)
    with opened(path) as file, damage_reported(path):
        magic, packed = file.read(4), path.stat().st_size
        source = Source(path, packed)
        if magic == b"PK\x03\x04":
            source = _in_zip(source, zipfile.ZipFile(file).infolist())
        elif magic.startswith(b"\x1f\x8b"):
            source = Source(path, _gunzipped_size(path, _most(packed)), gzipped=True)
    source.limit(_most(packed))
    return source


@contextmanager
def damage_reported(path: Path) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, OSError, UnicodeError) as error:
        raise InputError(f"damaged or cut short ({error})", path) from None


def _most(packed: int) -> int:
    return min(MAX_BYTES, max(_SMALL_BYTES, packed * MAX_SQUEEZE))


def _gunzipped_size(path: Path, most: int) -> int:
    """Counted, because the size that a gzip file states wraps round at 4 GB."""
    with gzip.open(path) as stream:
        return stream.seek(most + 1)


def _in_zip(whole: Source, entries: list[zipfile.ZipInfo]) -> Source:
    if any(entry.flag_bits & 1 for entry in entries):
        raise InputError("the zip has a password; unpack it first", whole.path)
    if any(entry.filename in ("[Content_Types].xml", "content.xml") for entry in entries):
        return whole
    files = [
        entry
        for entry in entries
        if not entry.is_dir() and not PurePosixPath(entry.filename).name.startswith(".")
    ]
    tables = _named(files, _TABLE_SUFFIXES) or _named(files, _MAP_SUFFIXES) or files
    if len(tables) != 1:
        held = listed(entry.filename for entry in tables[:6]) or "nothing"
        raise InputError(f"expected one table in the zip, but it holds {held}", whole.path)
    return Source(whole.path, tables[0].file_size, tables[0].filename)


def _named(entries: list[zipfile.ZipInfo], suffixes: tuple[str, ...]) -> list[zipfile.ZipInfo]:
    return [entry for entry in entries if entry.filename.lower().endswith(suffixes)]
