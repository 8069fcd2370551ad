"""Making what can be made of a feed's lines. Nothing that is written there may stop it."""

import json
import re
from contextlib import suppress
from datetime import tzinfo
from typing import NamedTuple

from assistant.board.events import Event
from assistant.desk.event_lines import Live, UnknownTypeError, parse_event
from assistant.desk.json_objects import MAX_EVENT, is_filler
from assistant.desk.tail import Chunk, FileLine, FilePlace
from assistant.errors import InputError

_OBJECT_START = re.compile(r'(?=\{\s*")')
_COMPANY = re.compile(r'"company"\s*:\s*"([^"]{1,200})"', re.IGNORECASE)
_MOST_PIECES = 20


class Bookmark(NamedTuple):
    """Kept in the journal, so that the consoles on it read each line once between them."""

    place: FilePlace = FilePlace()
    last_event: float | None = None
    fault: str | None = None
    """What was wrong with the last line, until a good one comes."""

    @classmethod
    def unpacked(cls, saved: str | None) -> "Bookmark":
        place, last_event, fault = json.loads(saved) if saved else ((), None, None)
        return cls(FilePlace(*place), last_event, fault)

    def packed(self) -> str:
        return json.dumps(self)


class ReadLines:
    """A chunk's events, its problems, and the bookmark after it."""

    def __init__(
        self, chunk: Chunk, start: Bookmark, zone: tzinfo, live: Live, final: bool
    ) -> None:
        self._file, self._zone, self._live = chunk.file.name, zone, live
        self._last_event, self._fault = start.last_event, start.fault
        self.events: list[Event] = []
        self.skipped: list[str] = []
        self.unreadable: list[tuple[str, str]] = []
        """The company that each garbled line seems to name, if any, and what is wrong with it."""
        done = [line for line in chunk.lines if self._take(line, final and not chunk.more)]
        self.bookmark = Bookmark(chunk.place_after(done), self._last_event, self._fault)

    def _take(self, line: FileLine, final: bool) -> bool:
        """False for a last line that is still being written. A whole object cannot be."""
        if is_filler(line.text):
            return line.whole or final
        try:
            self._event(line.text)
        except InputError as error:
            if not (line.whole or final):
                return False
            self.skipped.append(str(InputError(error.cause, self._file, line.number)))
            if not isinstance(error, UnknownTypeError):
                self._fault = self.skipped[-1]
                named = _COMPANY.search(line.text[:MAX_EVENT])
                self.unreadable.append((named[1] if named else "", self._fault))
                self._salvage(line.text)
        return True

    def _event(self, text: str) -> None:
        event = parse_event(text, self._zone, self._last_event, self._live)
        self.events.append(event)
        self._last_event, self._fault = event.at.timestamp(), None

    def _salvage(self, text: str) -> None:
        """A writer that died in mid-line starts its next event on the same line."""
        pieces = _OBJECT_START.split(text[-MAX_EVENT:])
        for piece in pieces[-_MOST_PIECES:]:
            with suppress(InputError):
                self._event(piece)
