"""Following the file of events that a dispatch system writes."""

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from assistant.board.events import Event
from assistant.board.records import Heartbeat
from assistant.desk.desk import Desk
from assistant.desk.event_lines import Live
from assistant.desk.feed_lines import Bookmark, ReadLines
from assistant.desk.tail import read_on
from assistant.errors import InputError, JournalError
from assistant.spelling import counted

SILENT_MINUTES = 5
AHEAD_MINUTES = 2
"""Events dated further ahead than this mean a wrong clock or time zone, and so a stale board."""
LATE_MINUTES = 5
_LATE_READS = 3
"""One late event is normal. The feed lags when this many reads in a row bring nothing fresher."""
_MOST_PROBLEMS = 20
_STRANGERS = 200


class Health(NamedTuple):
    state: Literal["live", "behind", "lagging", "silent", "failing"]
    words: str


class Feed:
    """`before` is called with each event just before the desk receives it."""

    def __init__(
        self,
        path: Path | str,
        desk: Desk,
        before: Callable[[Event], None] | None = None,
        clock: Callable[[], float] | None = None,
    ) -> None:
        self.path, self.desk = Path(path).absolute(), desk
        self._before, self._clock = before, clock or desk.now
        self._name = f"feed {self.path.parent.resolve() / self.path.name}"
        # Closing any other handle on a SQLite file would drop this process's locks on it.
        self._shunned = [self.path.parent / file.name for file in desk.journal.files()]
        if self.path.resolve() in desk.journal.files() or (
            self.path.exists() and not self.path.is_file()
        ):
            raise InputError("a feed is a plain file of events, one to a line", path)
        self.behind, self.skipped, self._polled = False, 0, False
        self._strangers: deque[tuple[str, str]] = deque(maxlen=_STRANGERS)
        self._delays = deque([0.0] * _LATE_READS, maxlen=_LATE_READS)
        self._bookmark, self._heard = Bookmark(), self._clock()
        self.trouble: str | None = None
        """Why the last poll could not read the file or write the journal."""
        self._problems: deque[str] = deque(maxlen=_MOST_PROBLEMS)
        with suppress(OSError):
            self._heard = min(self._heard, self.path.stat().st_mtime)

    def poll(self, final: bool = False) -> list[Event]:
        """Take what is new, or the first part of it if that leaves the feed `behind`.

        With `final`, nothing more will be written, so half a line counts as a bad one.
        """
        try:
            self.trouble = None
            return self._poll(final)
        except OSError as error:
            self.trouble = f"{self.path.name}: {error.strerror}"
        except JournalError as error:
            self.trouble = str(error)
        finally:
            # A backlog says nothing of when the feed last spoke.
            self._polled |= not self.behind
            if not final:
                self._tell_the_board()
        self.behind = False
        return []

    def health(self) -> Health:
        now, last = self._clock(), self._bookmark.last_event
        if trouble := self.trouble or self._bookmark.fault:
            return Health("failing", f"feed failing: {trouble}")
        if last is not None and (ahead := int(last - now) // 60) >= AHEAD_MINUTES:
            return Health("failing", f"feed failing: its last event is dated {ahead:,} min ahead")
        if self.behind:
            return Health("behind", "feed catching up")
        if (quiet := int(now - self._heard) // 60) >= SILENT_MINUTES:
            return Health("silent", f"feed silent for {quiet:,} min")
        if (late := int(min(self._delays)) // 60) >= LATE_MINUTES:
            return Health("lagging", f"feed lagging: its events come {late:,} min late")
        skipped = f", {counted(self.skipped, 'line')} skipped" if self.skipped else ""
        return Health("live", f"feed live{skipped}")

    def take_problems(self) -> list[str]:
        """The latest lines skipped since the last call, each with its file, line and cause."""
        return [self._problems.popleft() for _ in range(len(self._problems))]

    def _poll(self, final: bool) -> list[Event]:
        saved = self.desk.journal.bookmark(self._name)
        self._reached(Bookmark.unpacked(saved))
        chunk = read_on(self.path, self._bookmark.place, self._shunned)
        live = Live(self._clock(), backlog=final or self.behind or not self._polled)
        reading = ReadLines(chunk, self._bookmark, self.desk.city.timezone, live, final)
        self.behind = chunk.more
        if reading.bookmark == self._bookmark:
            return []
        with self.desk.batch():
            if self.desk.journal.bookmark(self._name) != saved:
                self.behind = True
                return []
            taken = self._hand_over(reading.events)
            self.desk.journal.set_bookmark(self._name, reading.bookmark.packed())
            if reading.unreadable:
                self._tell_the_board(self._in_doubt(reading.unreadable))
        self._reached(reading.bookmark)
        self.skipped += len(reading.skipped)
        self._problems += [f"Skipped {problem}" for problem in reading.skipped]
        if chunk.lost:
            self._problems.append(
                f"{self.path.name} was cut or replaced; it is read from its start"
            )
        self._point_out(taken)
        return taken

    def _tell_the_board(self, skipped: dict[str, tuple[float, str]] | None = None) -> None:
        """So that a console that does not follow this feed still knows when to doubt it."""
        state, words = self.health()
        garbled = self._bookmark.fault and not self.trouble
        stale = state in ("failing", "lagging") and not garbled
        trouble = words.partition(": ")[2] if stale else None
        source = Heartbeat(self._heard, trouble, SILENT_MINUTES, skipped=skipped or {})
        with suppress(JournalError):
            self.desk.ledger.note_source(f"feed {self.path.name}", source)

    def _in_doubt(self, unreadable: list[tuple[str, str]]) -> dict[str, tuple[float, str]]:
        """A skipped line may have taken one of ours out, unless it names another service's unit."""
        resolver, find, skipped = self.desk.resolver(), self.desk.city.find, {}
        for written, cause in unreadable:
            company = resolver.company(written)
            if company or not written or find.companies.resembles(written) is not None:
                skipped[company or ""] = self.desk.now(), cause
        return skipped

    def _point_out(self, events: list[Event]) -> None:
        """Unknown units are normal. An unknown box or house leaves one of ours misplaced."""
        city, resolver = self.desk.city, self.desk.resolver()
        for unknown in filter(None, map(resolver.unknown, events)):
            if unknown[0] != "company" and unknown not in self._strangers:
                self._strangers.append(unknown)
                self._problems.append(
                    "The feed names {} '{}', which {} does not have".format(*unknown, city.name)
                )

    def _reached(self, bookmark: Bookmark) -> None:
        if self._polled and bookmark.place != self._bookmark.place:
            self._heard = self._clock()
            # A blank line on a quiet night brings no event, and so says nothing of delay.
            last = bookmark.last_event
            if last is not None and last != self._bookmark.last_event and not self.behind:
                self._delays.append(self._heard - last)
        self._bookmark = bookmark

    def _hand_over(self, events: list[Event]) -> list[Event]:
        if self._before is None:
            return self.desk.receive(events)
        taken = []
        for event in events:
            self._before(event)
            taken += self.desk.receive([event])
        return taken
