"""Following a link: reading it at intervals, and journalling each read whole or not at all."""

import random
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from time import monotonic
from typing import NamedTuple

from assistant.board import events as ev
from assistant.board.records import NEVER, Fix
from assistant.connect.changes import SnapshotChanges, disputed, doubt_changes
from assistant.connect.link import Link
from assistant.connect.records import Extractor
from assistant.connect.rows import RowBatch, RowReader, UnitRow, some
from assistant.connect.snapshot import Snapshot, updated
from assistant.connect.sources import TIMEOUT_SECONDS, Answer, SourceError
from assistant.desk.desk import Desk
from assistant.desk.feed import SILENT_MINUTES, Health
from assistant.errors import InputError, JournalError
from assistant.spelling import listed

LONGEST_WAIT_SECONDS = 30
LONGEST_READ_SECONDS = 120
"""A read that hangs past every timeout, as on a lost network share, is left behind."""
_ON_THE_ROAD = ("returning", "relocating")


class _Read(NamedTuple):
    saved: str | None
    """The bookmark when the read began."""
    answer: Future[Answer]
    began: float


class Connector:
    """Polled as a `Feed` is. The source is read on a thread, so a dead one holds up no console.

    `before` is called with each event, dated when it was read, just before the desk receives it.
    """

    def __init__(
        self,
        link: Link,
        desk: Desk,
        before: Callable[[ev.Event], None] | None = None,
        clock: Callable[[], float] | None = None,
    ) -> None:
        if link.synthetic and not desk.city.settings.synthetic:
            raise InputError(f"The link {link.name} is synthetic, and {desk.city.name} is real.")
        self.link, self.desk, self.path = link, desk, Path(link.name)
        self._before, self._clock = before, clock or desk.now
        self._name = f"link {link.name}"
        self._reader: tuple[object, RowReader] | None = None
        self._extract = Extractor(link.fields.mapped, link.rows)
        self.behind, self.skipped = False, 0
        self.trouble: str | None = None
        """Why the last read failed, or left the board in doubt."""
        self._read: _Read | None = None
        self.failures = 0
        """Reads that have failed in a row."""
        self._due = 0.0
        self._heard: float | None = None
        self._started, self._changed = self._clock(), NEVER
        self._last_rows: list[list[UnitRow]] = []
        self._fixes: dict[str, Fix] = {}
        self._on_the_road: dict[str, Fix] = {}
        self._problems: deque[str] = deque(maxlen=20)

    def poll(self, final: bool = False) -> list[ev.Event]:
        """Take a finished read, and start one that is due. `final` reads now, and waits."""
        try:
            if self._read is None and (final or monotonic() >= self._due):
                self._read = self._begin()
            if (read := self._read) is None:
                return []
            left = read.began + LONGEST_READ_SECONDS - monotonic()
            done = wait([read.answer], timeout=left if final else 0).done
            if not (done or final) and left > 0:
                return []
            self._read = None
            if not done:
                raise SourceError(f"no answer in {LONGEST_READ_SECONDS} s")
            return self._take(read, final)
        except (SourceError, JournalError) as error:
            self._failed(str(error), final)
            return []

    def health(self) -> Health:
        quiet = self._clock() - (self._heard or self._started)
        if self.trouble:
            return Health("failing", f"link failing: {self.trouble}")
        if quiet >= 60 * self._patience(final=False):
            return Health("silent", f"link silent for {int(quiet // 60):,} min")
        if self.behind or self._heard is None:
            return Health("behind", "link catching up")
        return Health("live", "link live")

    def take_problems(self) -> list[str]:
        return [self._problems.popleft() for _ in range(len(self._problems))]

    def _begin(self) -> _Read:
        saved = self.desk.journal.bookmark(self._name)
        read, cursor = _Read(saved, Future(), monotonic()), Snapshot.unpacked(saved).cursor
        self._due = monotonic() + self.link.every

        def work() -> None:
            try:
                read.answer.set_result(self.link.read(self._extract, cursor))
            except SourceError as error:
                read.answer.set_exception(error)

        threading.Thread(target=work, daemon=True).start()
        return read

    def _take(self, read: _Read, final: bool) -> list[ev.Event]:
        answer, now = read.answer.result(), self._clock()
        batches = self._understood(answer, now)
        with self.desk.batch():
            if self.desk.journal.bookmark(self._name) != read.saved:
                # Another console got there first, perhaps with a later read than this one.
                self.behind, self._due = True, 0.0
                return []
            taken, snapshot = self._record(read.saved, batches, answer, now)
            trouble = self._standing_trouble(snapshot, batches, answer, now)
            self._on_the_road = self._positions(snapshot, batches, now)
            self.desk.heard(self._name, trouble, self._patience(final), self._on_the_road)
        if self._heard is None:
            self._point_out_unlisted(snapshot)
        self.trouble, self.behind, self.failures, self._heard = trouble, answer.more, 0, now
        if answer.more:
            self._due = 0.0
        return taken

    def _understood(self, answer: Answer, now: float) -> list[RowBatch]:
        reader, batches = self._current_reader(), []
        for given in answer.batches:
            if self.link.source.fixed_columns and given.rows:
                _require_columns(self.link, set(given.rows[0]))
            batches.append(batch := reader.read(given, now))
            if batch.written is None and not any(row.company for row in batch.rows):
                raise SourceError(_nothing_of_ours(batch.rows))
        return batches

    def _current_reader(self) -> RowReader:
        """It remembers names, so it is made anew when reserves or the office's names change."""
        names = list(self.desk.board.reserves), self.desk.rules.names
        if self._reader is None or self._reader[0] != names:
            self._reader = names, RowReader(self.link, self.desk.resolver())
        return self._reader[1]

    def _record(
        self, saved: str | None, batches: list[RowBatch], answer: Answer, now: float
    ) -> tuple[list[ev.Event], Snapshot]:
        snapshot = first = Snapshot.unpacked(saved)
        at, taken = self.desk.city.local(now), []
        if self.link.synthetic and saved is None:
            text = f"The link {self.link.name} reads a synthetic source."
            taken += self._hand_over([ev.Note(at=at, text=text, label="synthetic")], now)
        for batch in batches:
            after = updated(snapshot, batch, self.link)
            changes = SnapshotChanges(snapshot, after, self.desk, batch.written or now)
            taken += self._hand_over(changes.events, now)
            if after.units != snapshot.units or after.changed is None:
                after = replace(after, changed=max(batch.written or now, after.changed or 0))
            snapshot = replace(after, dated=changes.dated)
        freed = disputed(snapshot, self.desk)
        snapshot = replace(snapshot, cursor=answer.cursor, unread=answer.unread, disputed=freed)
        taken += self._hand_over(list(doubt_changes(first, snapshot, self.link.name, at)), now)
        if snapshot != first:
            self.desk.journal.set_bookmark(self._name, snapshot.packed())
        return taken, snapshot

    def _hand_over(self, events: list[ev.Event], now: float) -> list[ev.Event]:
        if self._before is None:
            return self.desk.receive(events) if events else []
        taken = []
        for event in events:
            self._before(event.model_copy(update={"at": self.desk.city.local(now)}))
            taken += self.desk.receive([event])
        return taken

    def _standing_trouble(
        self, snapshot: Snapshot, batches: list[RowBatch], answer: Answer, now: float
    ) -> str | None:
        """What makes the board doubtful although the read went well."""
        rows = [batch.rows for batch in batches]
        if rows and rows != self._last_rows:
            # Any unit's change shows life, an ambulance's too. The first read shows none.
            self._changed = (batches[-1].written or now) if self._last_rows else NEVER
            self._last_rows = rows
        if not snapshot.units:
            return "it has listed none of the city's companies so far"
        if answer.more:
            return "it is catching up on a backlog"
        patience = self.link.quiet_minutes
        if patience and now - max(self._changed, snapshot.changed or now) >= 60 * patience:
            return f"nothing in it has changed for over {patience:g} min"
        return None

    def _positions(self, snapshot: Snapshot, batches: list[RowBatch], now: float) -> dict[str, Fix]:
        """The last fix of each company on the road, dated when it was first seen."""
        for batch in batches:
            for row in batch.rows:
                last = self._fixes.get(row.company or "", ())
                if row.company and row.position and row.position != last[:2]:
                    self._fixes[row.company] = Fix(*row.position, batch.written or now)
        moving = {name for name, unit in snapshot.units.items() if unit.status in _ON_THE_ROAD}
        return {company: fix for company, fix in self._fixes.items() if company in moving}

    def _point_out_unlisted(self, snapshot: Snapshot) -> None:
        unlisted = [name for name in self.desk.city.companies if name not in snapshot.units]
        if unlisted and snapshot.units and not snapshot.cursor:
            names = some(unlisted)
            self._problems.append(
                f"The link {self.link.name} does not list {names}, so type their statuses."
            )

    def _failed(self, cause: str, final: bool) -> None:
        self.trouble, self.behind = cause, False
        self.failures += 1
        # Spread out, so that every console does not fall on a server the moment it is back.
        pause = min(self.link.every, 1) * 2 ** min(self.failures - 1, 20)
        self._due = monotonic() + min(pause, LONGEST_WAIT_SECONDS) * random.uniform(0.7, 1)
        with suppress(JournalError):
            self.desk.heard(self._name, cause, self._patience(final), self._on_the_road)

    def _patience(self, final: bool) -> float:
        """The minutes of silence after which every console doubts the link."""
        running = max(1, (3 * self.link.every + TIMEOUT_SECONDS) / 60)
        return max(running, SILENT_MINUTES) if final else running


def _require_columns(link: Link, found: set[str]) -> None:
    named = link.fields.mapped
    if missing := [f"'{column}'" for field, column in named.items() if field not in found]:
        raise SourceError(f"the query gives no column {listed(missing, 'or')}")


def _nothing_of_ours(rows: list[UnitRow]) -> str:
    if any(row.name for row in rows):
        return "none of its units is one of the city's companies"
    return "its answer is empty, or has no unit and status under the link's fields"
