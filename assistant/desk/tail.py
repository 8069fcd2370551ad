"""Reading on in a growing file, through rotation, without ever keeping it open.

Windows cannot rename a file that is open, so a place is known by the bytes before it, not by a
handle. That also finds the place again after a restart, in whichever file now holds it.
"""

import hashlib
import io
import os
import re
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple

from assistant.files.text import decoded

CHUNK = 1 << 18
"""Bytes read at once. More than the longest event, in any encoding."""
_MARK_BYTES = 1024
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


class FilePlace(NamedTuple):
    offset: int = 0
    line: int = 1
    mark: str = ""
    """A hash of the file's start and of the bytes before `offset`."""
    inode: int | None = None
    """All there is to know a file by before any of it is read."""


class FileLine(NamedTuple):
    number: int
    text: str
    size: int
    whole: bool
    """False while its writer may still be adding to it."""


class Chunk(NamedTuple):
    file: Path
    start: FilePlace
    lines: list[FileLine]
    head: bytes
    content: bytes
    """From a little before `start`."""
    more: bool
    inode: int
    lost: bool = False
    """The place that was asked for is in no file, so this starts afresh."""

    def place_after(self, lines: list[FileLine]) -> FilePlace:
        if not lines:
            return self.start
        size = sum(line.size for line in lines)
        offset, end = self.start.offset + size, min(self.start.offset, _MARK_BYTES) + size
        mark = _mark(self.head[:offset], self.content[:end][-_MARK_BYTES:])
        return FilePlace(offset, lines[-1].number + lines[-1].text.endswith("\n"), mark, self.inode)


def read_on(path: Path, place: FilePlace, shunned: Collection[Path] = ()) -> Chunk:
    """The lines after `place`: in `path`, or first in the files that it was rotated to."""
    with suppress(FileNotFoundError):
        if chunk := _chunk(path, place):
            return chunk
    siblings = _siblings(path, place, shunned)
    # A stale backup holds the place too, but has less after it.
    for file in sorted(siblings, key=lambda file: -siblings[file].st_size):
        with suppress(OSError):
            if chunk := _chunk(file, place):
                return _rotated(chunk, _successor(file, siblings) or path)
    afresh = _from_start(path)
    # An empty file may be about to be written again with all that it had.
    waiting = place.offset and not afresh.lines
    return afresh._replace(start=place) if waiting else afresh._replace(lost=place.offset > 0)


def _rotated(chunk: Chunk, following: Path) -> Chunk:
    """A writer goes on in the renamed file until it opens the new one."""
    if not (following.exists() and following.stat().st_size):
        return chunk
    if not chunk.lines:
        return _from_start(following)._replace(more=True)
    last = chunk.lines[-1]
    lines = [*chunk.lines[:-1], last._replace(whole=last.whole or not chunk.more)]
    return chunk._replace(lines=lines, more=True)


def _siblings(
    path: Path, place: FilePlace, shunned: Collection[Path]
) -> dict[Path, os.stat_result]:
    if place.inode is None:
        return {}
    found = {}
    for file in path.parent.iterdir():
        with suppress(OSError):
            if file != path and file not in shunned and file.is_file():
                found[file] = file.stat()
    return {
        file: status
        for file, status in found.items()
        if status.st_ino == place.inode or path.stem in file.name or file.suffix == path.suffix
    }


def _successor(file: Path, siblings: dict[Path, os.stat_result]) -> Path | None:
    """The next of several rotations: named the same but for its digits, and written later."""
    shape, written = re.sub(r"\d+", "0", file.name), siblings[file].st_mtime_ns
    later = [
        (status.st_mtime_ns, other)
        for other, status in siblings.items()
        if re.sub(r"\d+", "0", other.name) == shape
        and status.st_mtime_ns > written
        and status.st_size
    ]
    return min(later)[1] if later else None


def _from_start(file: Path) -> Chunk:
    with file.open("rb") as stream:
        return _read(file, stream, FilePlace(inode=os.fstat(stream.fileno()).st_ino))


def _chunk(file: Path, place: FilePlace) -> Chunk | None:
    """None unless this is the file that the place is in."""
    with file.open("rb") as stream:
        chunk = _read(file, stream, place)
    if not place.offset:
        return chunk if chunk.inode == place.inode else None
    mark = _mark(chunk.head[: place.offset], chunk.content[: min(place.offset, _MARK_BYTES)])
    return chunk if mark == place.mark else None


def _read(file: Path, stream: IO[bytes], place: FilePlace) -> Chunk:
    head, before = stream.read(_MARK_BYTES), min(place.offset, _MARK_BYTES)
    stream.seek(place.offset - before)
    content = stream.read(before + CHUNK)
    more = len(content) == before + CHUNK
    lines = _lines(content[before:], _encoding(head), place.line)
    if more and len(lines) == 1:
        lines = [lines[0]._replace(whole=True)]
    return Chunk(file, place, lines, head, content, more, os.fstat(stream.fileno()).st_ino)


def _lines(content: bytes, encoding: str, number: int) -> list[FileLine]:
    # These error handlers give back the same bytes, so that sizes are exact whatever was written.
    errors = "surrogateescape" if encoding == "utf-8" else "surrogatepass"
    even = content if encoding == "utf-8" else content[: len(content) // 2 * 2]
    lines = []
    for text in _LINE.findall(even.decode(encoding, errors)):
        raw = text.encode(encoding, errors)
        if encoding == "utf-8" and not text.isascii():
            text = decoded(io.BytesIO(raw), encoding).read()
        lines.append(FileLine(number, text, len(raw), text.endswith(("\n", "\r"))))
        number += text.endswith("\n")
    return lines


def _encoding(head: bytes) -> str:
    """Windows PowerShell's `>>` writes UTF-16."""
    if re.match(rb"\xff\xfe.\0|\{\0.\0", head, re.DOTALL):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"\xfe\xff\0|\0\{\0", head) else "utf-8"


def _mark(head: bytes, tail: bytes) -> str:
    return hashlib.sha256(head + tail).hexdigest()[:16]
