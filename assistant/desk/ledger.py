"""A journal and the board folded from it, kept in step."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from assistant.board.events import Event
from assistant.board.records import Heartbeat
from assistant.board.state import Board
from assistant.desk.memory import MemoryJournal
from assistant.desk.snapshots import SNAPSHOT, SOURCES, pack, pack_sources, unpack, unpack_sources
from assistant.errors import JournalError

if TYPE_CHECKING:
    from assistant.desk.journal import Journal

SNAPSHOT_EVERY = 500
MOST_NEWS = 1000
ROUNDING = 0.001
"""Seconds. A moment written to the microsecond may come out just after the clock that gave it."""


class Ledger:
    """The board changes only by reading back what the journal holds."""

    def __init__(
        self,
        journal: "Journal | MemoryJournal",
        clock: Callable[[], float],
        board: Board | None = None,
    ) -> None:
        """A `board` stands for everything that the journal has so far."""
        self.journal, self.clock = journal, clock
        self._news: deque[Event] = deque(maxlen=MOST_NEWS)
        self._own: set[int] = set()
        self._locked = self._astray = False
        self._sources: str | None = None
        if board is None:
            self._open()
        else:
            self.board, self.position = board, journal.end()
            self._snapshot_at = self.position

    def catch_up(self) -> None:
        """Fold what other consoles have written, and the held events whose time has come."""
        self._read_on()
        self._read_sources()
        if self.journal.next_due() <= self.clock() + ROUNDING:
            with self.writing():
                pass

    @contextmanager
    def writing(self) -> Iterator[None]:
        """The board is up to date inside the block, and has the block's events after it.

        Blocks within a block share its lock and its commit.
        """
        with nullcontext() if self._locked else self._transaction():
            self._read_on()
            if self.journal.next_due() <= (now := self.clock() + ROUNDING):
                self.journal.release(now)
                self._read_on()
            yield
        self._read_on()
        if not self._locked and self.position >= self._snapshot_at + SNAPSHOT_EVERY:
            self._save_snapshot()

    def take(self, events: Iterable[Event]) -> list[Event]:
        """`record` in a block of its own, unless there is no lock to take and nothing is due."""
        alone = self._locked or isinstance(self.journal, MemoryJournal)
        if alone and self.journal.next_due() > self.clock() + 1:
            taken = self.record(events)
            self._read_on()
            return taken
        with self.writing():
            return self.record(events)

    def record(self, events: Iterable[Event], own: bool = False) -> list[Event]:
        """Inside `writing`: journal all but the repeats, holding any dated in the future."""
        now, taken = self.clock() + ROUNDING, []
        for event in events:
            if event.id is not None and self.journal.knows(event.id):
                continue
            taken.append(event)
            if event.at.timestamp() > now:
                self.journal.hold(event)
                continue
            self.journal.append((event,))
            if own:
                self._own.add(self.journal.end())
        return taken

    def note_source(self, name: str, source: Heartbeat) -> None:
        """Sources are bookmarks, not events, so that a quiet year adds nothing to the journal."""
        if _with_source(self.board.sources, name, source) == self.board.sources:
            return
        with self.writing():
            self._read_sources()
            sources = _with_source(self.board.sources, name, source)
            self.journal.set_bookmark(SOURCES, pack_sources(sources))
        self._read_sources()

    def take_news(self) -> list[Event]:
        """What has been folded since the last call, less this desk's own."""
        news = list(self._news)
        self._news.clear()
        return news

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        committed = None
        try:
            with self.journal.writing():
                self._read_on()
                self._locked, committed = True, self.position
                yield
        except BaseException:
            self._own.clear()
            if committed is not None and self.position > committed:
                self._forget_since(committed)
            raise
        finally:
            self._locked = False

    def _forget_since(self, committed: int) -> None:
        """The board has folded events that were then rolled back, so it is made again."""
        if isinstance(self.journal, MemoryJournal):
            return
        for _ in range(min(self.position - committed, len(self._news))):
            self._news.pop()
        self._astray = True
        with suppress(JournalError):
            self._open()

    def _open(self) -> None:
        position, board = unpack(self.journal.bookmark(SNAPSHOT), self.journal.end())
        self._snapshot_at = position
        for event in self.journal.after(position):
            board.apply(event)
            position += 1
        self.board, self.position, self._astray = board, position, False
        self._sources = None
        self._read_sources()

    def _read_sources(self) -> None:
        if (packed := self.journal.bookmark(SOURCES)) not in (None, self._sources):
            self._sources, self.board.sources = packed, unpack_sources(packed)

    def _read_on(self) -> None:
        if self._astray:
            self._open()
        for event in self.journal.after(self.position):
            self.board.apply(event)
            self.position += 1
            if self.position in self._own:
                self._own.remove(self.position)
            else:
                self._news.append(event)

    def _save_snapshot(self) -> None:
        self._snapshot_at = self.position
        if isinstance(self.journal, MemoryJournal):
            return
        packed = pack(self.board, self.position)
        # The entry is already on disk, and a missed snapshot costs only time.
        with suppress(JournalError), self.journal.writing():
            self.journal.set_bookmark(SNAPSHOT, packed)


def _with_source(
    sources: dict[str, Heartbeat], name: str, source: Heartbeat
) -> dict[str, Heartbeat]:
    """A source in trouble has not been heard from, and under a second is not worth a write."""
    if (last := sources.get(name)) is None:
        return sources | {name: source}
    heard = last.heard if source.trouble or source.heard < last.heard + 1 else source.heard
    return sources | {name: replace(source, heard=heard, skipped=last.skipped | source.skipped)}
