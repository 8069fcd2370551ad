"""Following one company's history: what it said, what it was told, and so where it is.

A report says what the company is doing, and an order says which house it should answer from.
An order never changes what was reported. Where the two cannot both hold, there is a doubt.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from assistant.board import events as ev
from assistant.board.absences import Absence
from assistant.board.doubts import Doubt
from assistant.board.incidents import SOON_MINUTES
from assistant.board.journeys import UNKNOWN, Drive, Journeys, Position, Stop, incident_box
from assistant.board.news import History, News
from assistant.board.records import AT_A_JOB, BUSY, Estimate, Fix, Incident, Stamp, Status
from assistant.city.levels import Level
from assistant.city.roster import Company

if TYPE_CHECKING:
    from assistant.board.company_state import TimedState

_TOO_SOON = 0.25
"""A company cannot have arrived in this share of its drive."""
_THE_END: Stamp = (math.inf, 0)


@dataclass
class Memory:
    """What was last worked out with one set of figures. Few companies change between readings."""

    journeys: Journeys | None = None
    readings: dict[str, "TimedState"] = field(default_factory=dict)


@dataclass(frozen=True)
class Timing:
    """The rules' figures that the board is read with, in minutes."""

    threshold: Callable[[Company], float]
    usual: Callable[[Level], float]
    due_back: float
    overdue: float
    refusal: float = 480
    memory: Memory = field(default_factory=Memory, compare=False, repr=False)


class Order(NamedTuple):
    house: str
    at: float | None = None
    """None for a company that has never been moved."""
    typed: bool = False
    turns_back: bool = False
    advised_for: ev.Purpose | None = None
    replaced: "Order | None" = None


class Whereabouts:
    """One company after the last of its news. The clock is for the reader to apply."""

    def __init__(
        self,
        company: Company,
        history: History,
        named: Callable[[str], Incident | None],
        journeys: Journeys,
        timing: Timing,
        fix: Fix | None = None,
    ) -> None:
        self.company, self.history, self.fix = company, history, fix
        self._named, self.journeys, self._timing = named, journeys, timing
        self._threshold = 60 * timing.threshold(company)
        self.near = min(60 * timing.due_back, self._threshold / 2)
        """A company this many seconds from being back is nearly due."""
        self.incidents: dict[str, Incident | None] = {}
        """Those that it was followed through; it must be followed again if one changes."""
        self._start()
        for news in history:
            self._hear(news, news.at_incident)
        self._follow_the_fire(_THE_END)
        self._follow_the_fix()
        del self._named

    def _start(self) -> None:
        self.status: Status = "quarters"
        self.since: float | None = None
        self.job: Incident | None = None
        self.job_stop = UNKNOWN
        self.absence: Absence | None = None
        self.journey: Drive | None = None
        self.order = Order(self.company.house)
        self.on_the_way = False
        """It has not reached the house that it was ordered to, as of its last news."""
        self.unconfirmed = False
        """Nor has it reported from that house."""
        self.held_up = False
        """It was ordered there while it could not go, so it counts nowhere."""
        self.doubt: Doubt | None = None
        self.missed: Order | None = None
        """The order that its doubt is about, if that was not carried out."""
        self._job_name: str | None = None
        self._outlooks = 0
        self._released: tuple[Status, float | None, Drive | None] | None = None
        self._doubt_outlasts_reports = False

    @property
    def house(self) -> str:
        return self.order.house

    def holds_for(
        self,
        company: Company,
        history: History,
        fix: Fix | None,
        named: Callable[[str], Incident | None],
    ) -> bool:
        """Whether following these would give the same again."""
        if history is not self.history or fix != self.fix:
            return False
        for name, known in self.incidents.items():
            if named(name) is not known:
                return False
        return company is self.company or company == self.company

    def minutes_to(self, house: str, at: float) -> float:
        return self.journeys.minutes(self._position(at), self._stop(house))

    def _hear(self, news: News, job: str | None) -> None:
        event = news.event
        self._follow_the_fire(news.stamp)
        if self.status not in BUSY and self.journey and news.at >= self.journey.arrives:
            self.on_the_way = False
        if event.type == "status":
            self._report(news, event, job)
        elif event.type == "move":
            self._move(news, event)
        elif event.type == "cancel":
            self._cancel(news)
        elif event.type == "reserve":
            self._start()
        elif self._job_name and not job:
            released = self.status, self.since, self.journey
            self._come_free()
            self._go_back(news.at, None)
            self._released = released
        elif job and self._released:
            (self.status, self.since, self.journey), self._released = self._released, None
            self._join(job, news.stamp)

    # Reports

    def _report(self, news: News, event: ev.StatusChange, job: str | None) -> None:
        at, was = news.at, self.status
        if event.status in BUSY:
            self._go_away(news, event, job)
        else:
            self._come_free()
            if event.status == "returning":
                self._go_back(at, event.minutes)
            else:
                self._arrive(news)
        if self.status != was or self.since is None:
            self.since = at
        self._released = None

    def _go_away(self, news: News, event: ev.StatusChange, job: str | None) -> None:
        at, status = news.at, event.status
        if self.absence is None or not self._is_still_away(at, event):
            self.absence = Absence(at, self._threshold)
        goes_on = self.status == status or (self.status in AT_A_JOB and status in AT_A_JOB)
        same_job = goes_on and (self.job is None or self._incident(job) is self.job)
        # Out of service with no time is indefinite, whatever was hoped for before.
        if event.minutes is not None or not same_job or status == "out_of_service":
            own = None if event.minutes is None else Estimate.given(event.minutes, at)
            self.absence.own = own
        if not same_job or job != self._job_name:
            self._join(job, news.stamp)
        if not same_job:
            self.since = None
        if status != "responding":
            self.journey = None
        elif self.since is None or self.status != "responding":
            self.journey = self._response(at)
        self.status = status
        self.absence.weigh(responding=status == "responding")
        if self.on_the_way and status == "out_of_service":
            self._fail_to_go(news)
        self.unconfirmed &= self.on_the_way

    def _is_still_away(self, at: float, event: ev.StatusChange) -> bool:
        """Whether a company that is busy again has had no time at its house in between."""
        if self.status != "returning" or not (self.journey and self.absence):
            return self.status in BUSY
        if self.journey.arrives < self.absence.long_from:
            return False
        # At work again, on no new call, just after it was let go: it never left.
        never_left = (event.status, event.incident, event.minutes) == ("working", None, None)
        soon = at - self.journey.left <= 60 * SOON_MINUTES
        return (never_left and soon) or self.journey.arrives - at > self.near

    def _join(self, name: str | None, stamp: Stamp) -> None:
        assert self.absence is not None
        self._job_name, self.job = name, self._incident(name)
        self.job_stop = Stop(box=incident_box(self.journeys.city, self.job))
        known = [each for each in (self.job.outlooks if self.job else ()) if each.stamp <= stamp]
        self._outlooks = len(known)
        self.absence.by_job = known[-1].expected(self._timing.usual) if known else None
        way_back = 60 * self.journeys.between(self.job_stop, self._stop(self.house))
        self.absence.way_back = max(way_back - self.near, 0) if self.job_stop != UNKNOWN else 0

    def _follow_the_fire(self, until: Stamp) -> None:
        """Take in the size-ups that came while the company was at its incident."""
        if self.job and self.absence:
            for outlook in self.job.outlooks[self._outlooks :]:
                if outlook.stamp > until:
                    break
                self._outlooks += 1
                self.absence.revise(outlook.expected(self._timing.usual))

    def _response(self, at: float) -> Drive:
        house = self._stop(self.house)
        city, turnout = self.journeys.city, 0.0
        if self.job_stop != UNKNOWN:
            # Volunteers who are standing by elsewhere are already with their rig.
            at_home = self.house == self.company.house
            turnout = (
                city.turnout(self.company, at) if at_home else city.travel.line.turnout_minutes
            )
        minutes = turnout + self.journeys.between(house, self.job_stop)
        return Drive(((1.0, house),), self.job_stop, at, at + 60 * minutes)

    def _come_free(self) -> None:
        self._job_name = self.job = None
        self.held_up = False
        if not self._doubt_outlasts_reports:
            self.doubt = None

    def _go_back(self, at: float, minutes: float | None) -> None:
        house, journey = self._stop(self.house), self.journey
        returning = self.status == "returning" and journey and at < journey.arrives
        if returning and minutes is None and not self._released:
            return
        if self.status in BUSY or self._released:
            # A close only says that the company may go; its own word says when it did.
            responding = self.status == "responding" and self.job_stop != UNKNOWN
            start = self._position(at) if responding else ((1.0, self.job_stop),)
        elif journey and at < journey.arrives:
            start = journey.position(at)
        else:
            start, self.absence = ((1.0, UNKNOWN),), None
        self.absence = self.absence or Absence(at, self._threshold)
        drive = self.journeys.minutes(start, house) if minutes is None else minutes
        self.absence.own = None if minutes is None else Estimate.given(minutes, at)
        self.journey = Drive(start, house, at, at + 60 * drive)
        self.status, self.since = "returning", self.since if returning else at

    def _arrive(self, news: News) -> None:
        journey, sent = self.journey, self.since or 0
        if self.status == "relocating" and journey and not news.event.entry:
            drive, driven = journey.arrives - sent, news.at - sent
            # A dispatch system may record a move only once it is made, and the arrival with it.
            soon = driven < _TOO_SOON * drive if self.order.typed else 0 < driven < 30
            if drive > 120 and soon:
                self._question(
                    news,
                    f"reported in quarters {driven:.0f} s after it was sent to {self.house}, "
                    f"{drive / 60:.0f} min away. Is it there, or has it not left?",
                )
        self.status, self.absence, self.journey = "quarters", None, None
        self.on_the_way = self.unconfirmed = False

    # Orders

    def _move(self, news: News, event: ev.Move) -> None:
        house = event.house
        if self.journeys.stop(house) is None:
            city = self.journeys.city.name
            self._question(news, f"was moved to '{house[:60]}', which {city} does not have.")
            self._doubt_outlasts_reports = True
            self.order = Order(self.company.house, self.order.at)
            return
        self.doubt, self._doubt_outlasts_reports = None, False
        # The feed often repeats a move that was just accepted at the console.
        if house != self.house:
            before = self.order._replace(replaced=None)
            self._send(
                news.at, Order(house, news.at, bool(event.entry), False, event.advised_for, before)
            )
            if self.status in BUSY:
                self._fail_to_go(news)

    def _cancel(self, news: News) -> None:
        order = self.order
        if order.turns_back or order.replaced is None:
            return
        if self.unconfirmed:
            self.doubt = None
            self._send(news.at, order.replaced._replace(turns_back=True))
        elif self.house != self.company.house:
            self._question(news, f"was told to turn back, but had reported from {self.house}.")

    def _send(self, at: float, order: Order) -> None:
        start, house = self._position(at), self._stop(order.house)
        self.order, self.on_the_way, self.unconfirmed, self.held_up = order, True, True, False
        self._released = None
        if self.status in BUSY:
            return
        # Volunteers must first get to their rig.
        at_home = self.status == "quarters" and start == ((1.0, self._stop(self.company.house)),)
        turnout = (
            self.journeys.city.turnout(self.company, at) if at_home and self.company.turnout else 0
        )
        left = at + 60 * turnout
        arrives = left + 60 * self.journeys.minutes(start, house)
        own = self.absence.own if self.absence and self.status == "returning" else None
        if own and own.ends > arrives:
            self.journey = Drive(start, house, at, own.ends)
        else:
            self.journey = Drive(start, house, left, arrives)
            self.status, self.since, self.absence = "relocating", at, None

    def _fail_to_go(self, news: News) -> None:
        """The company is busy, so it is not on its way, whatever it was told."""
        order = self.order
        if order.house == self.company.house or order.replaced is None or order.at is None:
            return
        doing = self.status.replace("_", " ")
        told = f"was told at {self._clock(order.at)} to go to {order.house}, but is {doing}"
        if order.typed:
            # A dispatch system says where a company answers from; a console only asks it to go.
            self.order, self.on_the_way, self.unconfirmed = order.replaced, False, False
            self._question(news, f"{told}. The board keeps it at {self.house}.")
            self.missed = order
        elif not self.held_up:
            self.held_up = True
            self._question(news, f"{told}. It counts there once it is free.")

    # Both

    def _follow_the_fix(self) -> None:
        fix, journey = self.fix, self.journey
        if fix and journey and fix.at >= journey.left and self.status not in BUSY:
            arrives = fix.at + 60 * self.journeys.from_fix(fix, journey.end)
            self.journey = journey._replace(arrives=arrives)

    def _position(self, at: float) -> Position:
        if self.journey:
            return self.journey.position(at)
        return ((1.0, self.job_stop if self.status in BUSY else self._stop(self.house)),)

    def _stop(self, house: str) -> Stop:
        return self.journeys.stop(house) or UNKNOWN

    def _incident(self, name: str | None) -> Incident | None:
        if name is not None and name not in self.incidents:
            self.incidents[name] = self._named(name)
        return None if name is None else self.incidents[name]

    def _question(self, news: News, words: str) -> None:
        name, self.missed = self.company.id, None
        key = f"order {name[:150]} {news.at:.0f}"
        self.doubt = Doubt(text=f"{name} {words}", company=name, key=key)

    def _clock(self, moment: float) -> str:
        return f"{self.journeys.city.local(moment):%H:%M}"
