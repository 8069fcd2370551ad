"""A desk that follows a feed and only advises, on the feed's own clock."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Self

from assistant.board import events as ev
from assistant.board.records import NEVER
from assistant.board.state import Board
from assistant.city.model import City
from assistant.desk.desk import Desk, Review
from assistant.desk.feed import Feed
from assistant.desk.journal import Journal, default_journal
from assistant.errors import InputError
from assistant.policy.rules import Rules
from assistant.spelling import listed

RECORDING_HOURS = 6
"""A feed whose last event is older than this is a recording: its clock waits for the next one."""
LATE_MINUTES = 5
FIRST_ALARMS = 20
"""A feed is another city's if this many alarms have come, and none at one of our boxes."""
_LONG_SILENCE = 6 * 3600


def shadow_journal(city: City) -> Path:
    live = default_journal(city)
    return live.with_stem(f"{live.stem}-shadow")


class Shadow:
    """A backlog is advised on moment by moment, so a restart leaves no hole in the record."""

    def __init__(
        self,
        city: City,
        rules: Rules,
        feed: Path,
        journal: Journal | None,
        wall: Callable[[], float] = time.time,
    ) -> None:
        self._wall, self._now = wall, NEVER
        self.desk = Desk(city, rules, journal, self._clock, shadow=True)
        if journal and (self.desk.board.entries or _is_live(journal.path, city)):
            cause = "this is a live desk's journal; give the shadow run one of its own"
            raise InputError(cause, journal.path)
        self.feed = Feed(feed, self.desk, before=self._before, clock=wall)
        self._now = self._last_event = self.desk.board.latest
        self._reviews: list[Review] = []
        self._strange_boxes: list[str] | None = [] if self._now == NEVER else None
        self._news = True
        self.late = 0
        """Events that came well after later ones, and so were advised on late."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.desk.journal.close()

    def poll(self, final: bool = False) -> None:
        """Take what is new. With `final` the feed is finished, and the clock stops at its end."""
        now = self._now
        if not self.feed.poll(final):
            self._now = now
        live = self._wall() - self._last_event < 3600 * RECORDING_HOURS
        if live and not final and not self.feed.behind:
            self._run_clock(self._wall())

    def review(self) -> Review:
        """The present situation, with all that was advised and heard since the last call."""
        reviews, self._reviews = [*self._reviews, self.desk.review()], []
        return reviews[-1]._replace(
            offered=[advice for review in reviews for advice in review.offered],
            withdrawn=[each for review in reviews for each in review.withdrawn],
            news=[event for review in reviews for event in review.news],
        )

    def check_city(self, alarms: int = 1) -> None:
        if self._strange_boxes and len(self._strange_boxes) >= alarms:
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
        if isinstance(event, ev.Move):
            self._look()
        self._news |= not _is_routine(event, self.desk.board)

    def _note_box(self, box: str) -> None:
        find = self.desk.city.find
        if find.boxes.get(box) or find.numbered(box):
            self._strange_boxes = None
        else:
            self._strange_boxes = [*(self._strange_boxes or ())[:FIRST_ALARMS], box]
            self.check_city(FIRST_ALARMS)

    def _run_clock(self, until: float) -> None:
        """The desk is asked after any news but a routine run's, and on every whole minute."""
        if self._now == NEVER:
            self._now = until
        while self._now < until:
            if self._news or self._now % 60 == 0:
                self._look()
            self._now = min(self._next_look(), until)

    def _next_look(self) -> float:
        board, silence = self.desk.board, self._now - self._last_event
        if not board.possibly_away and not board.advice:
            return self._wall()
        # A feed may fall silent for months with a company still out.
        return 60 * ((self._now + silence / 10 * (silence > _LONG_SILENCE)) // 60 + 1)

    def _look(self) -> None:
        review, self._news = self.desk.review(), False
        if review.offered or review.withdrawn or review.news:
            self._reviews.append(review)


def _is_routine(event: ev.Event, board: Board) -> bool:
    """An alarm or a short run, which leaves cover as it was and takes no advised company."""
    if isinstance(event, ev.StatusChange):
        report = board.report(event.company)
        timed = event.minutes is not None or report.minutes is not None
        advised = any(advice.company == event.company for advice in board.advice.values())
        if timed or advised or "out_of_service" in (event.status, report.status):
            return False
        names = {event.incident, report.incident}
    elif isinstance(event, ev.Alarm | ev.Close):
        names = {event.incident}
    else:
        return False
    incidents = filter(None, (board.incidents.get(name or "") for name in names))
    return all(each.level in (None, 1) and each.minutes is None for each in incidents)


def _is_live(path: Path, city: City) -> bool:
    return path.resolve() == default_journal(city).resolve()
