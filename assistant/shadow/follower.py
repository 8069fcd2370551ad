"""A desk that follows what the dispatchers do and only advises, on the clock of their events."""

import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Self

from assistant.board import events as ev
from assistant.board.records import NEVER
from assistant.city.model import City
from assistant.connect import follow_link
from assistant.desk.desk import Desk, Review
from assistant.desk.feed import Feed
from assistant.desk.journal import Journal, default_journal
from assistant.errors import InputError
from assistant.policy.rules import Rules
from assistant.replay.review_schedule import ReviewSchedule
from assistant.spelling import listed

if TYPE_CHECKING:
    from assistant.connect.connector import Connector

RECORDING_HOURS = 6
"""A feed whose last event is older than this is a recording: its clock waits for the next one."""
LATE_MINUTES = 5
FIRST_ALARMS = 20
"""A feed is another city's if this many alarms have come, and none at one of our boxes."""
_MARK = "shadow"
"""The bookmark that tells a shadow run's journal, typed entries and all, from a live desk's."""


def shadow_journal(city: City) -> Path:
    live = default_journal(city)
    return live.with_stem(f"{live.stem}-shadow")


class Shadow:
    """Follows a `feed`, a `link`, or with neither, what an observer enters at its desk.

    A backlog is advised on moment by moment, so a restart leaves no hole in the record.
    """

    def __init__(
        self,
        city: City,
        rules: Rules,
        feed: Path | None,
        journal: Journal | None,
        wall: Callable[[], float] = time.time,
        link: str | None = None,
        operator: str | None = None,
    ) -> None:
        self._wall, self._now = wall, NEVER
        self.desk = Desk(city, rules, journal, self._clock, operator, shadow=bool(feed or link))
        self.desk.blind = True
        if journal:
            _claim(journal, self.desk)
        self.feed: Feed | Connector | None = None
        if link:
            self.feed = follow_link(link, self.desk, before=self._before, clock=wall)
        elif feed:
            self.feed = Feed(feed, self.desk, before=self._before, clock=wall)
        self._may_be_recording = feed is not None
        self._now = self._last_event = self.desk.board.latest
        self._schedule = ReviewSchedule(rules)
        self._reviews: list[Review] = []
        self._strange_boxes: list[str] | None = [] if feed and self._now == NEVER else None
        self.late = 0
        """Events that came well after later ones, and so were advised on late."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.desk.journal.close()

    def poll(self, final: bool = False) -> None:
        """Take what is new. With `final` the feed is finished, and the clock stops at its end."""
        now = self._now
        if self.feed and not self.feed.poll(final):
            self._now = now
        old = self._wall() - self._last_event >= 3600 * RECORDING_HOURS
        if not (final or (old and self._may_be_recording) or (self.feed and self.feed.behind)):
            self._run_clock(self._wall())

    def take(self, events: Iterable[ev.Event]) -> None:
        """A finished log, whole or not at all."""
        with self.desk.batch():
            for event in events:
                self._before(event)
                self.desk.receive([event])

    def review(self) -> Review:
        """The present situation, with all that was advised and heard since the last call."""
        reviews, self._reviews = [*self._reviews, self._reviewed()], []
        return reviews[-1]._replace(
            offered=[advice for review in reviews for advice in review.offered],
            withdrawn=[each for review in reviews for each in review.withdrawn],
            news=[event for review in reviews for event in review.news],
        )

    def check_city(self, alarms: int = 1) -> None:
        if self.feed and self._strange_boxes and len(self._strange_boxes) >= alarms:
            boxes = listed(self._strange_boxes[:3], "or")
            cause = (
                f"this feed seems to be another city's: {self.desk.city.name} has no box {boxes}"
            )
            raise InputError(f"{cause}. Name its city with --city", self.feed.path)

    def _clock(self) -> float:
        return self._wall() if self._now == NEVER else self._now

    def _before(self, event: ev.Event) -> None:
        if event.id is not None and self.desk.journal.knows(event.id):
            return
        if isinstance(event, ev.Alarm) and event.box and self._strange_boxes is not None:
            self._note_box(event.box)
        at = min(event.at.timestamp(), self._wall())
        self.late += at < self._last_event - 60 * LATE_MINUTES
        self._run_clock(at)
        self._last_event = max(self._last_event, at)
        if isinstance(event, ev.Move | ev.Cancel):
            self._keep(self._reviewed())
        self._schedule.hear(event, self._now)

    def _note_box(self, box: str) -> None:
        find = self.desk.city.find
        if find.boxes.get(box) or find.numbered(box):
            self._strange_boxes = None
        else:
            self._strange_boxes = [*(self._strange_boxes or ())[:FIRST_ALARMS], box]
            self.check_city(FIRST_ALARMS)

    def _run_clock(self, until: float) -> None:
        """Events of one moment are all in before the desk is asked about it."""
        if self._now == NEVER:
            self._now = until
        while (due := max(self._schedule.due, self._now)) < until:
            self._now = due
            self._keep(self._reviewed())
        self._now = max(self._now, until)

    def _reviewed(self) -> Review:
        review = self.desk.review()
        self._schedule.reviewed(review.situation)
        return review

    def _keep(self, review: Review) -> None:
        if review.offered or review.withdrawn or review.news:
            self._reviews.append(review)


def _claim(journal: Journal, desk: Desk) -> None:
    marked = journal.bookmark(_MARK) is not None
    is_default = journal.path.resolve() == default_journal(desk.city).resolve()
    if is_default or (desk.board.entries and not marked):
        cause = "this is a live desk's journal; give the shadow run one of its own"
        raise InputError(cause, journal.path)
    if not marked:
        with journal.writing():
            journal.set_bookmark(_MARK, "1")
