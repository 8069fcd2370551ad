"""A folder of XML, JSON or CSV files, one for each update. No file is moved or deleted."""

import hashlib
import json
import os
import time
from pathlib import Path
from stat import S_ISREG
from typing import NamedTuple

from assistant.connect.records import parse_json, parse_xml
from assistant.connect.sources import (
    MAX_BYTES,
    MAX_ROWS,
    Answer,
    Batch,
    Cells,
    Extent,
    Extract,
    Source,
    SourceError,
    beside,
)
from assistant.errors import InputError
from assistant.files.documents import Document
from assistant.files.tables import read_table
from assistant.files.text import clean, read_text

MAX_FILES = 50_000
FILES_AT_ONCE = 500
MOST_UNREAD = 10
"""Unreadable files named at once. As each is mended or removed, the next is named."""
SETTLE_SECONDS = 1.0
"""A file that has been left alone this long is no longer being written."""
SUFFIXES = (".xml", ".json", ".jsonl", ".geojson", ".csv", ".tsv", ".txt")


class _File(NamedTuple):
    written: float
    name: str
    size: int

    @property
    def mark(self) -> str:
        """It changes when the file is written again."""
        return hashlib.blake2b(repr(self).encode(), digest_size=6).hexdigest()


class FolderSource(Source):
    folder: str
    """Its files are read oldest first, and again whenever they change."""
    each_file: Extent = "update"
    """`table` if a file lists every unit; `incident` if it lists every unit on its call."""
    pattern: str | None = None
    """The files to read, such as `units_*.xml`. Default: XML, JSON, CSV, TSV and text files."""

    _path: Path

    def prepare(self, link_file: Document) -> None:
        self._path = beside(link_file.path.parent, self.folder)

    def read(self, extract: Extract, cursor: str) -> Answer:
        marks, begun = json.loads(cursor or "[[], {}]")
        files, taken = self._listing(), set(marks)
        if not (files or cursor) and (other := next(self._path.glob("[!.]*.*"), None)):
            raise SourceError(f"no file is read; give a `pattern` such as *{clean(other.suffix)}")
        # A file that was finished late keeps its place in line, behind no newer news.
        new = sorted((begun.get(f.name, f.written), f) for f in files if f.mark not in taken)
        answer, waiting = Answer([]), {}
        for written, file in new:
            if len(answer.batches) == FILES_AT_ONCE:
                answer.more = True
                break
            try:
                answer.batches.append(Batch(self._rows(file, extract), self.each_file, written))
                taken.add(file.mark)
            except SourceError as error:
                waiting[file.name] = min(written, time.time())
                if len(answer.unread) < MOST_UNREAD and self._settled(file):
                    answer.unread[clean(file.name)[:100]] = str(error)
        answer.cursor = json.dumps([sorted(taken & {file.mark for file in files}), waiting])
        return answer

    def _listing(self) -> list[_File]:
        files = []
        try:
            with os.scandir(self._path) as entries:
                for entry in entries:
                    if self._wanted(entry.name) and (file := _described(Path(entry))):
                        files.append(file)
                    if len(files) > MAX_FILES:
                        raise SourceError(f"more than {MAX_FILES:,} files; clear out the old ones")
        except OSError as error:
            raise SourceError(f"the folder {self.folder}: {error.strerror}") from None
        return files

    def _wanted(self, name: str) -> bool:
        if self.pattern:
            return Path(name.lower()).match(self.pattern.lower())
        return name.lower().endswith(SUFFIXES) and not name.startswith((".", "~"))

    def _rows(self, file: _File, extract: Extract) -> list[Cells]:
        path = self._path / file.name
        try:
            text = read_text(path, MAX_BYTES)
            start = text.lstrip()[:1]
            if start in ("<", "{", "["):
                document = parse_xml(text) if start == "<" else parse_json(text)
            else:
                document = self._table(file, text)
        except InputError as error:
            raise SourceError(str(InputError(error.cause, line=error.line))) from None
        rows = extract(document)
        if not any(row.get("unit", True) or self.each_file == "incident" for row in rows):
            raise SourceError("it lists no unit under the link's fields")
        return rows

    def _table(self, file: _File, text: str) -> list[dict[str, str]]:
        """A CSV file cut short still parses, and `L12` cut short is another company."""
        table = read_table(self._path / file.name)
        if not text.endswith("\n"):
            separators = max(map(text.rpartition("\n")[2].count, ",;\t|"))
            if separators < len(table.columns) - 1 or not self._settled(file):
                raise SourceError("its last line is unfinished")
        if text.count("\n") > MAX_ROWS:
            raise SourceError(f"it has more than {MAX_ROWS:,} rows")
        return [dict(zip(table.columns, row.cells, strict=False)) for row in table]

    def _settled(self, file: _File) -> bool:
        """Wait out a file that was written just now, and see whether it goes on growing."""
        age = time.time() - file.written
        if abs(age) < SETTLE_SECONDS:
            time.sleep(SETTLE_SECONDS - max(age, 0))
        return _described(self._path / file.name) == file


def _described(path: Path) -> _File | None:
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return _File(status.st_mtime, path.name, status.st_size) if S_ISREG(status.st_mode) else None
